package frame

import (
	"context"
	"slices"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// lastRow returns where the rows end, and counts the lines below them.
func (s survey) lastRow(ctx context.Context, body grid.Span) (end int, footer notice.Tally) {
	// Lines such as "Spread,4" under dates are rows, unless a blank line or a total parts them from the rest.
	var doubtful notice.Tally
	end = body.To
	for at := end; at > body.From && ctx.Err() == nil; {
		l := s.LineBefore(at)
		at = l.From
		if l.HasContent() {
			f := s.fitOf(l)
			isFooter := s.isFooter(f, body)
			if !isFooter && (!f.startsAmiss() || cell.HasDigit(f.cells[0])) {
				break
			}
			doubtful.Add(l.From, l.Text)
			if !isFooter {
				continue
			}
		}
		footer.Merge(doubtful)
		end, doubtful = at, notice.Tally{}
	}
	return end, footer
}

func (s survey) isFooter(f fit, body grid.Span) bool {
	isRagged, filled := len(f.cells) != s.width(), stats.Count(f.cells, func(text string) bool { return text != "" })
	standsApart := f.From > body.From && s.LineBefore(f.From).IsBlank()
	switch {
	case f.dates > 0 && !f.startsAmiss() && s.kinds[0] != cell.Word:
		return false
	case s.isTotal(f, body), f.numbers == 0 && vocabulary.Read(f.cells[0]).StartsWith(vocabulary.Remark):
		return true
	case filled == 1 && s.width() > 1 && (standsApart || len(f.cells) == 1 && s.width() > 2):
		return true
	case f.agrees() > 0: // it may still be a sentence with a number in it
		return len(f.clashes) > f.agrees() && f.startsAmiss() ||
			len(f.clashes) >= f.agrees() && isRagged && (f.startsAmiss() || s.Delimiter == ' ')
	case f.clashes == nil:
		return !f.isComplete
	}
	return (isRagged || standsApart || f.startsAmiss() || filled == 1) && !s.isFamiliar(f, grid.Span{From: body.From, To: f.From})
}

// isTotal also looks in a column of names. There it takes only a whole cell, which no other row has: "Total Recall" is a film.
func (s survey) isTotal(f fit, body grid.Span) bool {
	i := slices.IndexFunc(f.cells, func(text string) bool { return text != "" })
	if i < 0 || isTotalAmongValues(f.cells, s.kinds) {
		return i >= 0
	}
	name := vocabulary.Read(f.cells[i])
	areMonths := cell.MonthNamed(s.cells(s.lines[len(s.lines)/3])[0]) > 0
	if !name.Is(vocabulary.Total) && (!areMonths || !name.Has(vocabulary.Total|vocabulary.Statistic)) {
		return false
	}
	return !slices.ContainsFunc(s.lines, func(l grid.Line) bool {
		return l.From >= body.From && l.From < f.From && grid.At(s.cells(l), i) == f.cells[i]
	})
}
