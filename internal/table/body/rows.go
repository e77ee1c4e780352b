package body

import (
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

// readLines reads a block of text.
func (r *reader) readLines(b *block) {
	g, text := r.Frame.Grid, r.Frame.Grid.Text[:b.To]
	var times *cell.TimeReader
	if r.Times != nil {
		times = r.Times.NewReader()
		defer r.Times.Release(times)
	}
	timeCells := make([]string, len(r.Columns))
	var split []string
	var next int
	for at := b.From; at < b.To; at = next {
		row, cells := b.firstRow+b.rows, timeCells
		var hasTime bool
		next, hasTime = r.readPlainRow(text, at, row, timeCells)
		if next == at {
			l := g.LineAt(at)
			split, next = g.Delimiter.Split(split[:0], l.Text), l.To
			if !r.isRow(b, l, split) {
				continue
			}
			cells = r.Frame.Place(l, split)
			if cells == nil {
				b.misfits.Add(at, l.Text)
			}
			r.readCells(b, at, cells, row)
		}
		if r.Times != nil && !hasTime {
			if r.Times.IsSummary != nil && r.Times.IsSummary(cells) {
				b.summaries.Add(at, g.LineAt(at).Text)
				continue
			}
			r.Seconds[row] = r.Times.Seconds(times, cells)
		}
		if r.Places != nil {
			r.Places[row] = uint32(at)
		}
		b.rows++
	}
}

// isRow counts in the block a line that is none.
func (r *reader) isRow(b *block, l grid.Line, cells []string) bool {
	switch {
	case l.IsBlank():
		b.blank.Add(l.From, "")
	case l.IsComment || r.Frame.Interrupts(l, cells):
		b.skipped.Add(l.From, l.Text)
	default:
		return true
	}
	return false
}

func (r *reader) readCells(b *block, at int, cells []string, row int) {
	for i, c := range r.Columns {
		if r.IsRead[i] {
			r.Values[i][row] = r.readCell(b, c, at, c.In(cells))
		}
	}
}

func (r *reader) readCell(b *block, c *column.Column, at int, text string) float64 {
	value, odd := c.Read(text, at, r.Frame.Missing)
	if odd != (column.Oddities{}) {
		all := b.odd[c.Index]
		all.Merge(odd)
		b.odd[c.Index] = all
	}
	if c.Surprises(text, odd) {
		b.surprised[c.Index] = true
	}
	return value
}

// readRecords reads a block of a table that has types. Numbers are copied, and only text is parsed.
func (r *reader) readRecords(b *block) {
	fields := r.Frame.Records.Fields
	b.rows = b.To - b.From
	for i, c := range r.Columns {
		if r.IsRead[i] && fields[i].Numbers != nil {
			copy(r.Values[i][b.From:b.To], fields[i].Numbers[b.From:])
			continue
		}
		for at := b.From; at < b.To && r.IsRead[i]; at++ {
			r.Values[i][at] = r.readCell(b, c, at, fields[i].Text(at))
		}
	}
	for at := b.From; at < b.To && r.Places != nil; at++ {
		r.Places[at] = uint32(at)
	}
	if r.Times == nil {
		return
	}
	if stored := fields[r.Times.Columns[0].Index].Time; stored != nil && len(r.Times.Columns) == 1 {
		for at := b.From; at < b.To; at++ {
			r.Seconds[at] = r.Times.Since(stored(at))
		}
		return
	}
	times, cells := r.Times.NewReader(), make([]string, len(fields))
	defer r.Times.Release(times)
	for at := b.From; at < b.To; at++ {
		for _, c := range r.Times.Columns {
			cells[c.Index] = fields[c.Index].Text(at)
		}
		r.Seconds[at] = r.Times.Seconds(times, cells)
	}
}
