package xlsx

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
)

// styleTags returns what a number is in each of a workbook's styles.
func styleTags(file *excelize.File) (tags []tag) {
	if file.Styles == nil || file.Styles.CellXfs == nil {
		return nil
	}
	custom := map[int]tag{}
	if file.Styles.NumFmts != nil {
		for _, format := range file.Styles.NumFmts.NumFmt {
			custom[format.NumFmtID] = formatTag(format.FormatCode)
		}
	}
	for _, style := range file.Styles.CellXfs.Xf {
		id := *cmp.Or(style.NumFmtID, new(0))
		tags = append(tags, cmp.Or(custom[id], builtInTag(id)))
	}
	return tags
}

// builtInTag knows the formats that a workbook gives only by number. Those from 27 on are East Asian and Thai.
func builtInTag(id int) tag {
	switch {
	case id >= 14 && id <= 17, id >= 27 && id <= 31, id >= 34 && id <= 36, id >= 50 && id <= 58, id >= 71 && id <= 74, id == 81:
		return dateTag
	case id == 22, id == 77:
		return dateTimeTag
	case id >= 18 && id <= 21, id == 32, id == 33, id == 75, id == 76:
		return clockTag
	case id >= 45 && id <= 47, id >= 78 && id <= 80:
		return durationTag
	}
	return numberTag
}

var (
	// Quoted and escaped text, padding, and colours, conditions and locales in brackets.
	literals = lazy.Regexp(`"[^"]*"|[\\_*].|\[[^\]]*\]`)
	elapsed  = lazy.Regexp(`\[(?:h+|m+|s+)\]`)
)

// formatTag reads a format's code. One that counts past a day, as [h]:mm does, or has no hours, is of a duration.
func formatTag(code string) tag {
	code = strings.ToLower(code)
	letters := literals().ReplaceAllString(code, "")
	hasClock := strings.ContainsAny(letters, "hs")
	hasDate := strings.ContainsAny(letters, "yd") || !hasClock && strings.Contains(letters, "m")
	switch {
	case elapsed().MatchString(code):
		return durationTag
	case strings.ContainsAny(letters, "#?") || strings.Contains(letters, "0") && !strings.Contains(letters, "s.0"),
		strings.Contains(letters, "standard"): // General, in German
		return numberTag
	case hasDate && hasClock:
		return dateTimeTag
	case hasDate:
		return dateTag
	case hasClock && !strings.Contains(letters, "h"):
		return durationTag
	case hasClock:
		return clockTag
	}
	return numberTag
}

// spell writes a tagged value as a table's reader will take it.
func (r *reader) spell(kind tag, raw string) string {
	raw = strings.TrimSpace(raw)
	value, err := strconv.ParseFloat(raw, 64)
	const lastDay = 2958465 // of the year 9999
	switch {
	case kind == booleanTag:
		return strings.ToUpper(strconv.FormatBool(value == 1 || raw == "true"))
	case err != nil:
		return raw
	case kind == durationTag:
		return r.spellNumber(math.Round(value*cell.DayLength*1000)/1000) + " s"
	case kind != numberTag && math.Abs(value) <= lastDay:
		return r.spellTime(kind, value)
	case !strings.ContainsAny(raw, ".eE"):
		return raw // with all its digits, so that any rounding can be noticed
	}
	return r.spellNumber(value)
}

func (r *reader) spellNumber(value float64) string {
	whole, fraction, hasFraction := strings.Cut(display.Number(value), ".")
	if !hasFraction {
		return whole
	}
	if len(fraction) == 3 && !strings.Contains(fraction, "e") && len(strings.TrimPrefix(whole, "-")) <= 3 {
		fraction += "0" // or 1.234 could be taken for a thousand, beside text such as 2,5
	}
	return whole + string(cmp.Or(r.Decimal, cell.DecimalPoint)) + fraction
}

func (r *reader) spellTime(kind tag, days float64) string {
	const dayLength, falseLeapDay = 24 * 60 * 60 * 1000, 60
	isClock := kind == clockTag && days >= 0 && days <= 1 || kind == dateTimeTag && days > 0 && days < 1
	start := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if r.isFrom1904 {
		start = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	} else if days >= 1 && days < falseLeapDay { // Excel counts a 29 February 1900
		days++
	}
	milliseconds := int64(math.Round(days * dayLength))
	t := time.UnixMilli(start.UnixMilli() + milliseconds).UTC()
	switch {
	case isClock:
		return t.Format("15:04:05.999")
	case kind == dateTag && milliseconds%dayLength == 0:
		return t.Format(time.DateOnly)
	}
	return t.Format("2006-01-02 15:04:05.999")
}
