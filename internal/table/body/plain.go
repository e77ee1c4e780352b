package body

import (
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

// A step is what the fast path does with one column.
type step struct {
	values  []float64 // nil if the cell is passed over
	mark    cell.Decimal
	isTimed bool
}

// fastSteps returns nil for a table whose rows can't be told by their cells alone, or whose numbers are never plain.
func (r *reader) fastSteps() []step {
	delimiter := r.Frame.Grid.Delimiter
	if delimiter == ' ' || r.Frame.HasLookalikes {
		return nil
	}
	steps := make([]step, len(r.Columns))
	for i, c := range r.Columns {
		steps[i] = step{r.Values[i], c.Decimal, r.Times != nil && slices.Contains(r.Times.Columns, c)}
		if (r.IsRead[i] || steps[i].isTimed && r.Times.Tick != 0) && (byte(c.Decimal) == byte(delimiter) || c.Unit != "") {
			return nil
		}
	}
	return steps
}

// startsAsRow reports whether text starts as no comment, total or repeated header that has numbers does.
func (r *reader) startsAsRow(text string) bool {
	text = strings.TrimPrefix(text, `"`)
	if text == "" {
		return false
	}
	return text[0]-'0' <= 9 || text[0] == '-' || text[0]|0x20-'a' < 26 && r.Frame.StartsWithWords()
}

// readPlainRow is the fast path: a row that starts like data, and has every column, with plain numbers or none.
// It returns where the next line starts, or start if the row is otherwise.
// It reads a time that is a plain number, and otherwise keeps the cells that tell the time.
func (r *reader) readPlainRow(text string, start, row int, timeCells []string) (next int, hasTime bool) {
	if r.steps == nil || text[start]-'0' > 9 && !r.startsAsRow(text[start:]) {
		return start, false
	}
	steps, delimiter, at, hasNumber := r.steps, r.delimiter, start, false
	for i := range steps {
		s, from := &steps[i], at
		switch {
		case s.values != nil:
			s.values[row], at = cell.ScanPlain(text, at, s.mark)
			if at == from {
				s.values[row] = math.NaN() // if the cell is not empty, no delimiter follows
			} else {
				hasNumber = true
			}
		case s.isTimed && r.Times.Tick != 0:
			at, hasTime = r.readPlainTime(text, at, row, s.mark)
		default:
			at = grid.SkipCell(text, at, delimiter)
		}
		if s.isTimed && !hasTime {
			timeCells[i] = grid.Unwrap(text[from:at])
		}
		if i < len(steps)-1 {
			if at == len(text) || text[at] != delimiter {
				return start, false
			}
			at++
		}
	}
	if at < len(text) && text[at] == '\r' {
		at++
	}
	if !hasNumber || at == len(text) || text[at] != '\n' {
		return start, false
	}
	return at + 1, hasTime
}

// readPlainTime returns where the cell ends, and whether it was a plain number.
func (r *reader) readPlainTime(text string, at, row int, mark cell.Decimal) (end int, ok bool) {
	ticks, end := cell.ScanPlain(text, at, mark)
	if end == at || end == len(text) || text[end] != r.delimiter && text[end] != '\n' {
		return grid.SkipCell(text, at, r.delimiter), false
	}
	r.Seconds[row] = ticks * r.Times.Tick
	return end, true
}
