package csvio

import (
	"slices"
	"strings"
)

// This file finds where the rows begin and end, among titles, metadata and footers.

// A fit says how well a line's cells agree with the columns.
type fit struct {
	agree, clash int    // cells that are what their column holds, and words where values belong
	complete     bool   // the line is as wide as the table
	key          string // its cell in the first column of dates
	dated        bool   // that cell is a date
}

func (p *parser) dateColumn() *column {
	if i := slices.IndexFunc(p.columns, func(c *column) bool { return c.kind == dateCell }); i >= 0 {
		return p.columns[i]
	}
	return nil
}

// MATLAB prints a common factor above a matrix.
var scaleLine = lazily(`^\s*1\.0e[-+]\d+ \*$`)

func (p *parser) fitOf(l line, dates *column) fit {
	if scaleLine().MatchString(l.text) {
		return fit{clash: 1}
	}
	cells := p.delimiter.split(nil, l.text)
	f := fit{complete: len(cells) >= len(p.columns)}
	for i, c := range p.columns[:min(len(cells), len(p.columns))] {
		kind := p.kindOf(c.bare(cells[i]))
		switch {
		case c.kind == missingCell || c.kind == wordCell || kind == missingCell:
		case kind == c.kind:
			f.agree++
		default:
			f.clash++
		}
		if c == dates {
			f.key, f.dated = cells[i], kind == dateCell
		}
	}
	return f
}

// findFirstRow finds the first flawless row, then takes in the flawed ones above it.
func (p *parser) findFirstRow() int {
	dates := p.dateColumn()
	start, fallback := -1, -1
	for l := range p.text.lines(p.body) {
		if !l.hasContent() {
			continue
		}
		f := p.fitOf(l, dates)
		if f.agree > 0 && f.clash == 0 && f.complete && !p.isNumberedHeader(l) {
			start = l.from
			break
		}
		if fallback < 0 && (f.dated || f.agree > f.clash) {
			fallback = l.from
		}
	}
	if start < 0 {
		return max(fallback, p.body.from)
	}
	for at := start; at > p.body.from; {
		l := p.text.lineBefore(at)
		if at = l.from; !l.hasContent() {
			continue
		}
		if !p.isFlawedRow(l, dates, l.to == start) {
			break
		}
		start = at
	}
	return start
}

func (p *parser) isFlawedRow(l line, dates *column, touchesBody bool) bool {
	f := p.fitOf(l, dates)
	switch {
	case p.isNumberedHeader(l), scaleLine().MatchString(l.text):
		return false
	case f.dated:
		return touchesBody || f.complete
	case dates != nil:
		// A mistyped date has digits; the key of a metadata row such as "Decimals;4" has none.
		return f.agree > 0 && f.complete && touchesBody && hasDigit(f.key) && p.followsHeader(l)
	case f.clash == 0:
		return f.complete && (f.agree > 0 || p.followsHeader(l) || p.isAllMissing(l)) || touchesBody && f.agree > 0 && (len(p.columns) > 2 || p.followsHeader(l))
	case len(p.columns) == 1:
		return touchesBody && hasDigit(l.text) && p.followsHeader(l) && !isUnit(l.text) && len(l.text) < 20 && !hasDigit(p.text.lineBefore(l.from).text)
	}
	return f.complete && (f.agree > f.clash || f.agree > 0 && p.followsHeader(l))
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func (p *parser) isAllMissing(l line) bool {
	return !slices.ContainsFunc(p.delimiter.split(nil, l.text), func(cell string) bool { return !p.missing.has(cell) })
}

// followsHeader reports whether a full line of words stands above l, with only flawed rows between.
func (p *parser) followsHeader(l line) bool {
	const reach = 20
	for i := 0; i < reach && l.from > p.body.from; i++ {
		if l = p.text.lineBefore(l.from); !l.hasContent() {
			return false
		}
		if f := p.fitOf(l, nil); f.agree == 0 && f.clash > 0 {
			return f.complete && filled(p.delimiter.split(nil, l.text)) >= len(p.columns)-1
		}
	}
	return false
}

func rowOf(words string) pattern {
	return lazily(`(?i)^["\s]*(?:` + words + `)[":\s]*(?:[,;\t| ]|$)`)
}

var (
	totalRow = rowOf(`(?:grand |sub)?totals?|sum|summe|gesamt(?:ergebnis|summe)?|insgesamt|somme|mean|average|avg|median|mittelwert|moyenne`)
	// In a column of names, these may be names.
	extremeRow = rowOf(`min(?:imum)?|max(?:imum)?|st\.?dev|std|count`)
)

func (p *parser) trimFooter() {
	dates := p.dateColumn()
	hasNames := p.columns[0].kind == wordCell && monthNamed(p.sample[len(p.sample)/3][0]) == 0
	var footer tally
	for end := p.body.to; end > p.body.from; {
		l := p.text.lineBefore(end)
		if end = l.from; l.hasContent() {
			f := p.fitOf(l, dates)
			isFooter := f.agree == 0 && (f.clash > 0 || !f.complete) || dates != nil && !hasDigit(f.key) ||
				totalRow().MatchString(l.text) || !hasNames && extremeRow().MatchString(l.text)
			if !isFooter {
				break
			}
			footer = tally{footer.count + 1, l.from, l.text}
		}
		p.body.to = end
	}
	if footer.count > 0 {
		p.notice("skipped below the table: %s", p.describe(footer))
	}
}
