package table

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

var (
	identifierName = lazy.Regexp(`[a-z]I[dD]$|(?i:(?:^|[^a-z])(?:id|key|code|fips|zip|wban|usaf|wmo)[\W_]*$|^id[ _]|zipcode|postcode|` +
		`^\W*(?:station|stn|site|sensor|device|node|user|subject|patient|store|serial|account|phone|order|invoice)[ _]?(?:id|no|nr|num|number)?[\W_]*$)`)
	placeName = namePattern(`(?:\w+[ _])?(?:lat|latitude|lon|long|lng|longitude)(?:_deg|_dd)?`)
	// InfluxDB numbers its result tables, and Finam notes the length of its bars.
	bookkeepingName = namePattern(`table|result|per|version|(?:.*[ _.])?seq|ignore|unnamed: \d+|unit_mult|decimals|(?:\w+[ _.])?(?:flags?|qc|attributes)`)
)

// isIdentifier recognises numbers that name something, by the column's name or by their leading zeros.
func (p *parser) isIdentifier(c *column) bool {
	if c.kind == cell.Number && !p.isWhole(c) {
		return false
	}
	isPadded := func(cells []string) bool {
		text := grid.At(cells, c.index)
		return len(text) > 3 && text[0] == '0' && cell.Int(text) > 0
	}
	return c.isNamed && identifierName().MatchString(c.name) || slices.ContainsFunc(p.sample, isPadded)
}

func (p *parser) isWhole(c *column) bool {
	return !slices.ContainsFunc(p.sample, func(cells []string) bool {
		value, _, _ := c.parse(grid.At(cells, c.index))
		return isFraction(value)
	})
}

// isAncillary recognises a column of numbers that says what, where or when a row is, and measures nothing.
func (p *parser) isAncillary(c *column) bool {
	if c.role != measure || c.isTimed || c.isClass || p.isIdentifier(c) {
		return true
	}
	if c.isNamed && (placeName().MatchString(c.name) || bookkeepingName().MatchString(c.name) || p.isFinerTime(c)) {
		return true
	}
	// A second time, such as when a bar closes, keeps close to the first.
	instant := p.withRole(instantRole)
	if instant == nil || !p.axis.isEpochOf(instant) {
		return false
	}
	first := p.sample[0]
	value, _, _ := c.parse(grid.At(first, c.index))
	start, _, _ := instant.parse(grid.At(first, instant.index))
	return math.Abs(value-start) < start/100
}

func (a *timeAxis) isEpochOf(c *column) bool { return a != nil && a.isEpoch && a.columns[0] == c }

// roundingNotices tells of two whole numbers in a column that differ, but are the same float64.
func (p *parser) roundingNotices(c *column) []string {
	const (
		exactUpTo = 1 << 53
		mostKept  = 1 << 16 // numbers that are remembered at a time; those far apart share no window
	)
	// Scanning every value of every table would cost more than looking at the sampled ones, and such numbers don't come alone.
	if c.role != measure || p.allCells(c, func(text string) bool {
		return len(text) < len("9007199254740992")-1 || strings.Contains(text, string(c.decimal))
	}) {
		return nil
	}
	seen := map[float64]string{}
	var cells []string
	for l := range p.grid.Lines(p.ctx, p.body) {
		cells = p.grid.Delimiter.SplitFirst(cells[:0], l.Text, c.index+1)
		text := grid.At(cells, c.index)
		value, _, _ := c.parse(text)
		if math.Abs(value) < exactUpTo || math.IsNaN(value) || strings.ContainsAny(text, "eE"+string(c.decimal)) {
			continue
		}
		if other, found := seen[value]; found && other != text {
			return []string{fmt.Sprintf("whole numbers of over 15 digits are rounded, so some that differ count as equal: %s and %s",
				display.Excerpt(other, 40), p.describe(tally{1, l.From, text}))}
		}
		if len(seen) == mostKept {
			clear(seen)
		}
		seen[value] = text
	}
	return nil
}
