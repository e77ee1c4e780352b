package xlsx

import (
	"cmp"
	"errors"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
)

// A sheet is the rows of one, from its first.
type sheet struct {
	rows         [][]string
	merged       []string // areas such as A2:A9
	isComplete   bool
	unsolved     int
	hasDurations bool
}

// readSheet returns nil for a sheet with no cells, such as a chart.
func (r *reader) readSheet(name string) (*grid.Grid, error) {
	rows, err := r.file.Rows(name)
	if err != nil {
		return nil, damaged(err)
	}
	var s sheet
	for !s.isComplete && rows.Next() {
		cells, err := rows.Columns()
		if err != nil {
			return nil, damaged(err)
		}
		if err := r.addRow(&s, cells); err != nil {
			return nil, err
		}
	}
	if err := rows.Close(); err != nil || len(s.rows) > 0 && !s.isComplete {
		return nil, damaged(cmp.Or(err, errCutShort))
	}
	for _, area := range s.merged {
		r.room -= s.fillDown(area)
		if r.room < 0 {
			return nil, ErrTooLarge
		}
	}
	s.dropMidnights()
	g, err := grid.FromCells(r.ctx, s.rows, MaxSize)
	if errors.Is(err, grid.ErrTooLarge) {
		return nil, ErrTooLarge
	}
	if s.unsolved > 0 && err == nil {
		g = cmp.Or(g, &grid.Grid{Delimiter: ','})
		g.Notices = notice.Unsolved.With(display.Plural(s.unsolved, "formula"))
	}
	if s.hasDurations && g != nil {
		g.Notices.Add(notice.Durations.With())
	}
	return g, err
}

func (r *reader) addRow(s *sheet, cells []string) error {
	for i, text := range cells {
		if tagged, isTagged := strings.CutPrefix(text, tagStart); isTagged && tagged != "" {
			switch kind, raw := tag(tagged[0]), tagged[1:]; kind {
			case endTag:
				s.merged, s.isComplete = strings.Fields(raw), true
				return nil
			case unsolvedTag:
				cells[i] = ""
				s.unsolved++
			default:
				cells[i], s.hasDurations = r.spell(kind, raw), s.hasDurations || kind == durationTag
			}
		}
		r.room -= cellCost + len(cells[i])
	}
	s.rows = append(s.rows, cells)
	if r.room < 0 {
		return ErrTooLarge
	}
	const often = 1 << 10
	r.done++
	if r.Progress != nil && r.done%often == 0 {
		r.Progress(min(1, float64(r.done)/float64(max(1, r.rows))))
	}
	return r.ctx.Err()
}

// cellCost is the memory that even an empty cell takes.
const cellCost = 16

// fillDown repeats the value of cells that are merged down a column, as a long table's key often is. It returns the room that took.
func (s *sheet) fillDown(area string) (cost int) {
	from, to, _ := strings.Cut(area, ":")
	left, top, errFrom := excelize.CellNameToCoordinates(from)
	right, bottom, errTo := excelize.CellNameToCoordinates(to)
	if errFrom != nil || errTo != nil || left != right || top > len(s.rows) {
		return 0
	}
	text := grid.At(s.rows[top-1], left-1)
	for row := top; row < min(bottom, len(s.rows)); row++ {
		lacking := max(0, left-len(s.rows[row])) // a row ends at its last value
		cost += cellCost * (1 + lacking)
		if cost > MaxSize {
			break
		}
		s.rows[row] = append(s.rows[row], make([]string, lacking)...)
		s.rows[row][left-1] = text
	}
	return cost
}
