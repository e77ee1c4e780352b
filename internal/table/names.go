package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

func namePattern(words string) lazy.Pattern {
	return lazy.Regexp(`(?i)^[#%_<\s]*(?:` + words + `)>?(?:\s*[(\[].*)?$`)
}

// wordPattern finds a word anywhere in a name.
func wordPattern(words string) lazy.Pattern {
	return lazy.Regexp(`(?i)(?:^|[^a-z])(?:` + words + `)(?:[^a-z]|$)`)
}

var (
	yearName   = namePattern(`years?|yr|yy|yyyy|jahr|année|annee|an|año|anno|ano|jaar|år|rok|yıl|год|年|年份`)
	monthName  = namePattern(`months?|mon?|mm|monat|mois|mes|mese|maand|месяц|月|月份`)
	dayName    = namePattern(`days?|dy|dd|doy|day[ _]of[ _]year|tag|jour|día|dia|giorno|week|quarter`)
	hourName   = namePattern(`hour|hr|hh|stunde|heure`)
	minuteName = namePattern(`minute|min|mn|mm`)
	clockName  = namePattern(`(?:unix[ _]?|elapsed[ _])?time(?:[ _](?:s|ms|us|ns|sec|utc))?|t|ts|seconds?|zeit|uhrzeit|temps|日付|日期|时间|時刻|дата|время`)
	// These words mark a time wherever they stand in a name.
	dateWord    = wordPattern(`date|datetime|datum|fecha|timestamp|unix|epoch|millis|period|year|yyyymm(?:dd)?`)
	counterName = namePattern(`index|idx|id|i|n|no\.?|nr\.?|row|record|step|sample|frame|tick|x|unnamed: 0|`)
)

func isTimeName(name string) bool {
	return clockName().MatchString(name) || dateWord().MatchString(name)
}

func (p *parser) nameColumns(h header) {
	names, parts, rowWidth := h.names, h.parts, grid.Filled(p.sample[0])
	if len(names) > 0 && len(names) < rowWidth {
		// R writes no name over its row names, and spaces split a date from its time.
		first := p.columns[0]
		isIndex := first.kind != cell.Number || p.grid.Delimiter == ' ' || p.isCounter(first, p.sampleValues(first, cell.DecimalPoint))
		if len(names) == rowWidth-1 && isIndex && (p.grid.Delimiter == ' ' || !isTimeName(names[0])) {
			names, parts = slices.Insert(names, 0, ""), slices.Insert(parts, 0, nil)
		} else {
			p.notice("the header names %s, but the rows have %d", display.Plural(len(names), "column"), rowWidth)
		}
	}
	taken, takenPlain := uniqueNames{}, uniqueNames{}
	for i, c := range p.columns {
		c.name, c.isNamed = taken.addColumn(names, i), cleanName(grid.At(names, i)) != ""
		c.isIndex = i == 0 && !c.isNamed && len(names) > 1
		if h.plainNames != nil {
			c.plainName = takenPlain.addColumn(h.plainNames, i)
		}
		if i < len(parts) && len(parts[i]) > 1 {
			c.aliases = slices.DeleteFunc(display.Each(parts[i], cleanName), couldNumberSeries)
		}
	}
}

// couldNumberSeries recognises a name that would hide the series of that number.
func couldNumberSeries(name string) bool { return cell.Int(name) > 0 && len(name) < len("2024") }

func (u uniqueNames) addColumn(names []string, i int) string {
	return u.add(cmp.Or(cleanName(grid.At(names, i)), fmt.Sprint("column ", i+1)))
}

func cleanName(text string) string {
	return strings.Join(strings.Fields(display.Excerpt(text, longestName)), " ")
}

// uniqueNames numbers the names that repeat.
type uniqueNames map[string]int

func (u uniqueNames) add(name string) string {
	unique := name
	for u[unique] > 0 {
		u[name]++
		unique = fmt.Sprintf("%s (%d)", name, u[name])
	}
	u[unique]++
	return unique
}
