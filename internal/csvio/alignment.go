package csvio

import "slices"

// Spaces can't mark an empty cell, so a short row of a table that they delimit
// can be read only if the table is lined up, and its cells show where they belong.

func cellSpans(text string) []span {
	var spans []span
	for i := range len(text) {
		switch {
		case text[i] == ' ' || text[i] == '\t':
		case len(spans) > 0 && spans[len(spans)-1].to == i:
			spans[len(spans)-1].to++
		default:
			spans = append(spans, span{i, i + 1})
		}
	}
	return spans
}

// findAlignment finds the stretch of a line that each column keeps to, if they all do.
func (p *parser) findAlignment() {
	if p.delimiter != ' ' {
		return
	}
	lines, _ := p.text.sample(p.body)
	var columns []span
	isPadded := false
	for _, l := range lines {
		spans := cellSpans(l.text)
		if len(spans) != len(p.columns) {
			continue
		}
		if columns == nil {
			columns = spans
		}
		for i, s := range spans {
			columns[i] = span{min(s.from, columns[i].from), max(s.to, columns[i].to)}
			if i > 0 && columns[i].from <= columns[i-1].to {
				return
			}
			isPadded = isPadded || i > 0 && s.from > spans[i-1].to+1
		}
	}
	if isPadded {
		p.alignment = columns
	}
}

// alignedCells puts each cell of a short row in the column that it stands under. It returns nil if it can't.
func (p *parser) alignedCells(text string) []string {
	cells := make([]string, len(p.alignment))
	next := 0
	for _, s := range cellSpans(text) {
		i := slices.IndexFunc(p.alignment[next:], func(column span) bool { return s.from < column.to && column.from < s.to })
		if i < 0 {
			return nil
		}
		cells[next+i] = text[s.from:s.to]
		next += i + 1
	}
	return cells
}
