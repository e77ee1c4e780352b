package column

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/frame"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/stats"
)

// A Format is how a column's numbers are written.
type Format struct {
	Decimal  cell.Decimal
	Unit     string // that they end in, such as "kg"
	HasCodes bool   // of quality, after them
	hasUnits bool
}

// Parse reads a cell in the column's unit. The value is NaN if it is no number.
func (f Format) Parse(text string) (value float64, isConverted bool) {
	if f.HasCodes {
		text, _, _ = strings.Cut(text, ",")
	}
	if f.Unit == "" {
		if value, ok := cell.ParseNumber(text, f.Decimal); ok {
			return value, false
		} else if !cell.HasDigit(text) {
			return math.NaN(), false
		}
	}
	number, ratio := f.cutUnit(text)
	switch value, ok := cell.ParseNumber(number, f.Decimal); {
	case !ok:
		return math.NaN(), false
	case ratio != 1:
		return cell.Convert(value, ratio), true
	default:
		return value, false
	}
}

// cutUnit returns a cell's number, and how many of the column's unit make the cell's.
func (f Format) cutUnit(text string) (number string, ratio float64) {
	if number, found := strings.CutSuffix(text, f.Unit); found && f.Unit != "" {
		number = strings.TrimSpace(number)
		if number != "" && number[len(number)-1]-'0' <= 9 {
			return number, 1
		}
	}
	number, unit := cell.CutUnit(text)
	// Among bytes, a bare number is no billionth of a "B".
	if ratio, ok := cell.UnitRatio(unit, f.Unit); ok && (unit != "" || f.Unit != "B") {
		return number, ratio
	}
	return text, 1
}

// bare returns a cell without its unit or code.
func (f Format) bare(text string) string {
	if f.hasUnits {
		text, _ = f.cutUnit(text)
	}
	if f.HasCodes {
		text, _, _ = strings.Cut(text, ",")
	}
	return text
}

// Oddities are the cells of a series that get a notice.
type Oddities struct{ Strays, Converted notice.Tally }

// Merge counts those of more cells too.
func (o *Oddities) Merge(more Oddities) {
	o.Strays.Merge(more.Strays)
	o.Converted.Merge(more.Converted)
}

// Read returns the value of the cell at a place or NaN, and what was odd about it.
func (c *Column) Read(text string, at int, missing cell.MissingWords) (value float64, odd Oddities) {
	if c.Kind == cell.Date { // a duration, written as a clock is
		if seconds, ok := cell.ParseDuration(text); ok {
			return seconds, odd
		}
	}
	value, isConverted := c.Parse(text)
	if isConverted {
		odd.Converted.Add(at, text)
	} else if math.IsNaN(value) && !missing.Has(text) {
		odd.Strays.Add(at, text)
	}
	return value, odd
}

// NoticesOf says what reading a column's cells took.
func (c *Column) NoticesOf(odd Oddities) notice.List {
	notices := slices.Concat(c.Notices, notice.Strays.At(odd.Strays), notice.Converted.At(odd.Converted, cmp.Or(c.Unit, "plain numbers")))
	if odd.Converted.Count == 0 && len(c.scales) > 1 {
		notices.Add(notice.Scaled.With(strings.Join(c.scales, ", ")))
	}
	if c.Kind == cell.Date {
		notices.Add(notice.Durations.With())
	}
	return notices
}

// Decimals returns how many digits follow the mark, if that is the same in all sampled numbers.
func (c *Column) Decimals() (decimals int) {
	for _, text := range c.Cells {
		if _, end := cell.ScanPlain(text, 0, c.Decimal); end == 0 || end < len(text) {
			continue
		}
		_, fraction, _ := strings.Cut(text, string(c.Decimal))
		if fraction == "" || decimals > 0 && len(fraction) != decimals || strings.ContainsAny(fraction, "eE") {
			return 0
		}
		decimals = len(fraction)
	}
	return decimals
}

// units are what a column's numbers end in.
type units struct {
	usual       string
	scales      []string
	all         int // cells that would be words without their unit
	convertible int // those of them that can be had in the usual one
}

// unitsOf takes the cells that are no plain numbers, and the count of those that are.
func unitsOf(cells []string, words map[string]bool, numbers int) (u units) {
	counts, inWords, leading := map[string]int{}, map[string]int{}, ""
	for _, text := range cells {
		_, unit := cell.CutUnit(text)
		if unit == "" {
			continue
		}
		counts[unit]++
		if words[text] {
			u.all, inWords[unit] = u.all+1, inWords[unit]+1
			if inWords[unit] > inWords[leading] {
				leading = unit
			}
		} else if _, isScale := cell.UnitRatio(unit, ""); isScale && counts[unit] == 1 {
			u.scales = append(u.scales, unit)
		}
	}
	if u.all == 0 {
		return u
	}
	kin, kinInWords, commonest := 0, 0, leading
	for _, unit := range slices.Sorted(maps.Keys(counts)) {
		if _, isKin := cell.UnitRatio(unit, leading); isKin || unit == leading {
			kin, kinInWords = kin+counts[unit], kinInWords+inWords[unit]
			if counts[unit] > counts[commonest] {
				commonest = unit
			}
		}
	}
	bare := numbers - (kin - kinInWords)
	switch _, isScale := cell.UnitRatio(leading, ""); {
	case isScale && bare >= counts[commonest]:
		u.convertible = kinInWords
	case kin > bare && 2*kin > len(words):
		u.convertible, u.usual, u.scales = kinInWords, commonest, nil
	}
	return u
}

var codedValue = lazy.Regexp(`^[-+]?\d{3,},[0-9A-Z]$`)

// withQualityCodes returns the columns of cells such as "+0042,1", which are two fields of a fixed-width record: a value and
// its quality. People who write a decimal comma neither pad with zeros nor put commas between cells.
func withQualityCodes(f *frame.Frame, columns []*Column, o option.Options) []*Column {
	if f.Grid == nil || f.Grid.Delimiter != ',' || o.Decimal == cell.DecimalComma {
		return nil
	}
	isPadded := false
	coded := Where(columns, func(c *Column) bool {
		example := slices.Max(c.Cells)
		return c.Kind == cell.Number && strings.Contains(example, ",") &&
			stats.All(c.Cells, func(text string) bool {
				return text == "" || len(text) == len(example) && codedValue().MatchString(text)
			})
	})
	for _, c := range coded {
		isPadded = isPadded || slices.ContainsFunc(c.Cells, func(text string) bool {
			return strings.HasPrefix(strings.TrimLeft(text, "+-"), "0")
		})
	}
	if !isPadded {
		return nil
	}
	return coded
}

// Rounding tells of two whole numbers in a column that differ, but are the same float64.
func (c *Column) Rounding(ctx context.Context, f *frame.Frame) notice.List {
	const (
		exactUpTo = 1 << 53
		mostKept  = 1 << 16 // numbers that are remembered at a time; those far apart share no window
	)
	isWhole := func(text string) bool { return !strings.ContainsAny(text, "eE"+string(c.Decimal)) }
	// Such numbers don't come alone, so the sample shows whether to look.
	if !slices.ContainsFunc(c.Cells, func(text string) bool { return len(text) >= len("9007199254740992")-1 && isWhole(text) }) {
		return nil
	}
	seen := map[float64]string{}
	var cells []string
	for at := range f.Source.Places(ctx, f.Body) {
		cells = f.Source.Cells(cells[:0], at, c.Index+1)
		text := c.In(cells)
		if value, _ := c.Parse(text); math.Abs(value) >= exactUpTo && isWhole(text) {
			if other, found := seen[value]; found && other != text {
				return notice.Rounded.At(notice.Tally{Count: 1, At: at, Text: text}, display.Excerpt(other, 40))
			}
			if len(seen) == mostKept {
				clear(seen)
			}
			seen[value] = text
		}
	}
	return nil
}
