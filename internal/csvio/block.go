package csvio

import (
	"math"
	"slices"
	"strings"
)

// A block is a run of lines that one goroutine reads, and what it found there.
type block struct {
	span
	firstRow, rows int

	blank, skipped, misfits tally
	strays                  map[*column]tally
	marked                  map[*column]bool
}

func (p *parser) readBlock(s span, firstRow int, rowStarts []uint32) block {
	b := block{span: s, firstRow: firstRow, strays: map[*column]tally{}, marked: map[*column]bool{}}
	text := p.text.string[:s.to]
	var cells []string
	for at := s.from; at < s.to; {
		row := firstRow + b.rows
		next := p.readPlainRow(text, at, row)
		isRow := next > at
		if !isRow {
			l := p.text.lineAt(at)
			cells = p.delimiter.split(cells[:0], l.text)
			next, isRow = l.to, p.readAnyLine(&b, l, cells, row)
		}
		if isRow {
			if rowStarts != nil {
				rowStarts[row] = uint32(at)
			}
			b.rows++
		}
		at = next
	}
	return b
}

// readPlainRow is the fast path: a row that starts like data, with plain numbers and
// every column present. It returns where the next line starts, or start if the row is otherwise.
func (p *parser) readPlainRow(text string, start, row int) int {
	delimiter := byte(p.delimiter)
	if first := strings.TrimPrefix(text[start:], `"`); first == "" || first[0]-'0' > 9 && first[0] != '-' || delimiter == ' ' {
		return start
	}
	at, last, anyRead := start, len(p.columns)-1, false
	for i, c := range p.columns {
		from := at
		switch {
		case c.isRead && c.kind == missingCell && at < len(text) && (text[at] == delimiter || text[at] <= '\r'):
			c.values[row] = math.NaN()
		case c.isRead:
			if c.values[row], at = scanPlain(text, at, c.decimal); at == from || byte(c.decimal) == delimiter {
				return start
			}
			anyRead = true
		default:
			at = skipCell(text, at, delimiter)
		}
		if i < last {
			if at == len(text) || text[at] != delimiter {
				return start
			}
			at++
		}
	}
	if at < len(text) && text[at] == '\r' {
		at++
	}
	if !anyRead || at == len(text) || text[at] != '\n' {
		return start
	}
	return at + 1
}

// skipCell stops at the end of a cell, or short of it at anything unusual.
func skipCell(text string, at int, delimiter byte) int {
	if at < len(text) && text[at] == '"' {
		if end := strings.IndexAny(text[at+1:], "\"\n"); end >= 0 && text[at+1+end] == '"' {
			return at + end + 2
		}
	}
	for at < len(text) && text[at] != delimiter && text[at] != '\n' && text[at] != '"' {
		at++
	}
	return at
}

// readAnyLine reports whether the line is a row.
func (p *parser) readAnyLine(b *block, l line, cells []string, row int) bool {
	switch {
	case l.isBlank():
		b.blank.add(l.from, "")
		return false
	case l.isComment():
		return false
	case p.interrupts(l, cells):
		b.skipped.add(l.from, l.text)
		return false
	}
	if cells = p.placeCells(l, cells); cells == nil {
		b.misfits.add(l.from, l.text)
	}
	for i, c := range p.columns {
		if !c.isRead {
			continue
		}
		cell := cellAt(cells, i)
		var isStray bool
		if c.values[row], isStray = p.value(c, cell); isStray {
			strays := b.strays[c]
			strays.add(l.from, cell)
			b.strays[c] = strays
		}
		if p.isOpen(c) && (isStray || strings.IndexByte(cell, byte(c.decimal.other())) >= 0) && hasDigit(cell) {
			b.marked[c] = true
		}
	}
	return true
}

// interrupts recognises a repeated header, a subtotal and a subheading.
func (p *parser) interrupts(l line, cells []string) bool {
	if first := cells[0]; first != "" && first[0]-'0' <= 9 {
		return false
	}
	isHeading := len(p.columns) > 1 && filled(cells) == 1 && (len(cells) == 1 || p.columns[0].kind == dateCell) && p.kindOf(cells[0]) == wordCell
	return isHeading || p.preamble[strings.TrimPrefix(l.text, byteOrderMark)] || p.columns[0].kind != wordCell && totalRow().MatchString(l.text)
}

// placeCells returns a row's cells by column, or nil if there is no telling which is which.
func (p *parser) placeCells(l line, cells []string) []string {
	width := len(p.columns)
	switch {
	case len(cells) > width && slices.ContainsFunc(cells[width:], func(cell string) bool { return p.kindOf(cell) == numberCell }):
		return nil // an unquoted delimiter has pushed the cells along
	case len(cells) < width && p.delimiter == ' ':
		return p.alignedCells(l.text)
	}
	return cells
}
