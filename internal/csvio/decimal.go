package csvio

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// decimalEvidence is what a column's cells say about its decimal mark.
type decimalEvidence struct {
	points, commas int    // cells that are numbers with only that mark
	ambiguous      string // a cell such as "1,234", which is a number with either
	plain          bool   // some cell is the same number with either
}

func (e *decimalEvidence) add(cell string) {
	if !e.addPlain(cell) {
		e.addAny(cell)
	}
}

func (e *decimalEvidence) addAny(cell string) {
	withPoint, fitsPoint := parseNumber(cell, DecimalPoint)
	withComma, fitsComma := parseNumber(cell, DecimalComma)
	switch {
	case fitsPoint && fitsComma && withPoint == withComma:
		e.plain = true
	case fitsPoint && fitsComma:
		e.ambiguous = cmp.Or(e.ambiguous, cell)
	case fitsPoint:
		e.points++
	case fitsComma:
		e.commas++
	}
}

// addPlain is add for a cell of digits and at most one mark. It reports whether the cell was one.
func (e *decimalEvidence) addPlain(cell string) bool {
	digits := strings.TrimPrefix(cell, "-")
	mark := -1
	for i := range len(digits) {
		if (digits[i] == '.' || digits[i] == ',') && mark < 0 && i > 0 && i < len(digits)-1 {
			mark = i
		} else if digits[i]-'0' > 9 || i > 50 {
			return false
		}
	}
	switch {
	case mark < 0:
		e.plain = e.plain || digits != ""
	case mark <= 3 && digits[0] != '0' && len(digits)-mark == len(".123"):
		e.ambiguous = cmp.Or(e.ambiguous, cell)
	case digits[mark] == '.':
		e.points++
	default:
		e.commas++
	}
	return true
}

// verdict is the mark that more cells need, or 0 if none needs either.
func (e *decimalEvidence) verdict() Decimal {
	switch {
	case e.commas > e.points:
		return DecimalComma
	case e.points > 0:
		return DecimalPoint
	}
	return 0
}

// chooseDecimals settles each numeric column's mark: by its own cells, or else by the table's.
func (p *parser) chooseDecimals() error {
	var ambiguous []*column
	for _, c := range p.columns {
		if c.kind != numberCell && c.kind != missingCell {
			continue
		}
		for _, cells := range p.sample {
			c.evidence.add(c.bare(cellAt(cells, c.index)))
		}
		if p.isOpen(c) && p.isInDoubt(c) {
			ambiguous = append(ambiguous, c)
		}
	}
	p.survey(ambiguous)
	return p.settleDecimals(p.columns)
}

// isInDoubt reports whether a column has a cell that reads two ways, and no custom to settle it.
func (p *parser) isInDoubt(c *column) bool {
	return c.evidence.ambiguous != "" && !p.isCustomary(c.evidence.ambiguous)
}

// isCustomary reports whether a cell such as "1.234" can be taken at face value, as it can unless semicolons hint at another custom.
func (p *parser) isCustomary(cell string) bool {
	return !strings.Contains(cell, ",") && p.delimiter != ';'
}

// isOpen reports whether cells outside the sample could change a column's mark.
func (p *parser) isOpen(c *column) bool {
	return p.Decimal == 0 && c.evidence.verdict() == 0 && p.adjacent < len(p.sample)
}

// survey adds the evidence of every row.
func (p *parser) survey(columns []*column) {
	if len(columns) == 0 {
		return
	}
	var cells []string
	for l := range p.text.lines(p.body) {
		cells = p.delimiter.split(cells[:0], l.text)
		for _, c := range columns {
			if c.index < len(cells) && c.evidence.verdict() == 0 && !l.isComment() {
				c.evidence.add(c.bare(cells[c.index]))
			}
		}
	}
}

// reviseDecimals looks again at columns that the sample left open, and whose
// body has turned out to hold something new. It reports whether any must be read again.
func (p *parser) reviseDecimals() (changed bool, err error) {
	var surprises []*column
	for _, c := range p.columns {
		wasSurveyed := p.isInDoubt(c)
		if c.isRead && p.isOpen(c) && !wasSurveyed && (c.metMarks || p.delimiter == ';' && slices.ContainsFunc(c.values, isFraction)) {
			surprises = append(surprises, c)
		}
	}
	p.survey(surprises)
	if len(surprises) == 0 {
		return false, nil
	}
	before := make([]Decimal, len(p.columns))
	for i, c := range p.columns {
		before[i], c.notices = c.decimal, nil
	}
	err = p.settleDecimals(p.columns)
	return slices.ContainsFunc(p.columns, func(c *column) bool { return c.isRead && c.decimal != before[c.index] }), err
}

func isFraction(value float64) bool { return value > math.Floor(value) }

func (p *parser) settleDecimals(columns []*column) error {
	var table decimalEvidence
	for _, c := range columns {
		table.points += c.evidence.points
		table.commas += c.evidence.commas
	}
	for _, c := range columns {
		c.decimal = cmp.Or(p.Decimal, c.evidence.verdict(), table.verdict())
		if c.decimal != 0 {
			continue
		}
		if err := p.guessDecimal(c); err != nil {
			return err
		}
	}
	return nil
}

// guessDecimal decides a column in which every mark stands before exactly three digits.
// If every cell has one, the guess changes the scale but not the shape. If some don't,
// 987 lies either below 1,234 or above it, and only the custom of the delimiter can tell.
func (p *parser) guessDecimal(c *column) error {
	cell := c.evidence.ambiguous
	c.decimal = DecimalPoint
	switch {
	case cell == "" || p.isCustomary(cell):
		return nil
	case c.evidence.plain && p.delimiter != ',':
		return fmt.Errorf("in %q, the mark in %q could be a decimal one or group thousands: pass --decimal point or --decimal comma", c.name, cell)
	case strings.Contains(cell, ",") && p.delimiter == ';':
		c.decimal = DecimalComma
	}
	value, _ := parseNumber(cell, c.decimal)
	c.notices = append(c.notices, fmt.Sprintf("%q is read as %v; --decimal %v reads it the other way", cell, value, c.decimal.other()))
	return nil
}
