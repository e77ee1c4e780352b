// Package vocabulary holds every word that the reader of a table knows in a name, and matches only whole words.
//
// A name is parted into words at anything but letters, and where its case changes: "nadir_temp" has no "dir", but "WindDir" has.
package vocabulary

import (
	"strings"
	"sync"
	"unicode"
)

// A Meaning is what a word says of a column or a row. Several can be joined with |, to ask for any of them.
type Meaning uint64

// The meanings.
const (
	Year Meaning = 1 << iota
	Month
	Day
	Week
	Quarter
	Hour
	Minute
	Period      // a column of codes such as M08
	Season      // some other part of a year or a day, which tells rows apart but is no key
	Clock       // as a whole name, the time
	TimeUnit    // after such a name, what it counts in
	Date        // a date, wherever it stands in a name
	Stamp       // a time, wherever it stands in a name
	Moment      // a time, over numbers that could count from 1970
	Life        // a date that describes a row's subject, and not when it was measured
	Counter     // row numbers
	Step        // numbers that count within a run
	Identifier  // last in a name, numbers that name something
	Thing       // what such numbers may name
	Serial      // after a thing, its number
	Source      // what a series comes from, where "customer" or "gender" only describes an event
	Device      // a source, if an identifier follows
	Label       // what heads a column of names
	Place       // coordinates
	Bookkeeping // as a whole name, what an exporter adds
	Quality     // last in a name, a mark on another column
	Class       // the label of a series, as machine learning keeps them
	Money       // shops like nines as much as instruments do
	UpToHundred // what may be 99, whatever the other values are
	Generic     // in a long table, it is the key that says what is measured
	Total       // a row that sums up others
	Statistic   // likewise, unless the rows have names: Max is one
	Remark      // what starts a footnote
)

// A name of several words is also looked up with them joined, so "dayofyear" covers "day_of_year".
var words = map[Meaning]string{
	Year:    "year years yr yy yyyy jahr année annee an año anno ano jaar år rok yıl год 年 年份",
	Month:   "month months mo mon mm mnth monat mois mes mese maand месяц 月 月份",
	Day:     "day days dy dd doy dayofyear tag jour día dia giorno",
	Week:    "week wk",
	Quarter: "quarter qtr",
	Hour:    "hour hr hh stunde heure",
	Minute:  "minute min mn mm",
	Period:  "period periode half semester",
	Season:  "he second interval slot season seas weekday dekad pentad tz timezone",
	Clock: "time unixtime elapsed elapsedtime t ts second seconds zeit uhrzeit temps " +
		"日付 日期 时间 時刻 дата время",
	TimeUnit:   "s ms us ns sec utc",
	Date:       "date datum fecha yymmdd ddmmyy mmddyy",
	Stamp:      "datetime timestamp unix epoch millis period yyyymm yyyymmdd",
	Moment:     "time stamp created updated t ts utc at dt unixtime opentime closetime starttime endtime",
	Life:       "birth birthday birthdate born dob death died geburtsdatum geburtsjahr naissance nacimiento",
	Counter:    "index idx id i n no nr row record step sample frame tick x unnamed indexlevel",
	Step:       "step timestep cycle iteration iter frame tick",
	Identifier: "id key code fips zip wban usaf wmo zipcode postcode userid stationid siteid sensorid deviceid",
	Thing:      "station stn site sensor device node user subject patient store serial account phone order invoice",
	Serial:     "no nr num number",
	Source:     "sensor entity ticker symbol series station metric variable parameter measurement field topic instrument signal tag",
	Device:     "device meter node statistic metadata",
	Label:      "name country region state city county item product category group geo",
	Place:      "lat latitude lon lng longitude",
	// InfluxDB numbers its result tables, Finam notes the length of its bars, and SDMX the scale of its numbers.
	Bookkeeping: "table result per version ignore rowname rownames unnamed unitmult decimals",
	Quality:     "flag flags qc attributes seq",
	Class:       "class label target y",
	Money:       "$ € £ ¥ ₹ ₩ ₽ price prices preis prix cost costs amount betrag sales revenue fee fare usd eur gbp",
	UpToHundred: "% dir wdir winddir direction bearing heading azimuth percent percentage percentile pct humid humidity " +
		"batt battery score scores cpu wd mwd rh age",
	Generic: "value val state reading obsvalue",
	Total: "total totals grandtotal subtotal subtotals sum summe gesamt gesamtergebnis gesamtsumme insgesamt somme totale totaal " +
		"итого 合計 合计 总计 mean average avg median mittelwert moyenne",
	Statistic: "min minimum max maximum stdev stddev std count ytd",
	Remark:    "source sources note notes copyright quelle",
}

var meanings = sync.OnceValue(func() map[string]Meaning {
	all := map[string]Meaning{}
	for meaning, list := range words {
		for word := range strings.FieldsSeq(list) {
			all[word] |= meaning
		}
	}
	return all
})

// A Name is what the words of one mean. A unit or remark in brackets counts only for [Name.Has].
type Name struct {
	whole, first, last, anywhere Meaning
	Length                       int // in words
}

// Read looks a name's words up.
func Read(text string) (n Name) {
	known, remark := meanings(), ""
	if i := strings.IndexAny(text, "(["); i > 0 {
		text, remark = text[:i], text[i:]
	}
	all := split(strings.Replace(text, "%time", "time", 1)) // as rostopic writes it
	n.Length = len(all)
	if n.Length > 0 {
		n.whole, n.first, n.last = known[strings.Join(all, "")], known[all[0]], known[all[n.Length-1]]
	}
	if n.Length == 2 && n.StartsWith(Clock) && n.EndsWith(TimeUnit) {
		n.whole = Clock
	}
	// "day1" and "t2" are readings, but pandas numbers an index that has no name.
	if strings.ContainsAny(text, "0123456789") && !strings.HasPrefix(text, "Unnamed: ") && !strings.HasPrefix(text, "__index") {
		n.whole = 0
	}
	for _, word := range append(all, split(remark)...) {
		n.anywhere |= known[word]
	}
	return n
}

// split returns words in lower case. The signs for percent and for currencies are words too.
func split(text string) (all []string) {
	start, before := -1, ' '
	for i, r := range text + " " {
		if start >= 0 && (!unicode.IsLetter(r) || unicode.IsUpper(r) && unicode.IsLower(before)) {
			all, start = append(all, strings.ToLower(text[start:i])), -1
		}
		if r == '%' || unicode.Is(unicode.Sc, r) {
			all = append(all, string(r))
		} else if start < 0 && unicode.IsLetter(r) {
			start = i
		}
		before = r
	}
	return all
}

// Is reports whether the whole name has a meaning.
func (n Name) Is(m Meaning) bool { return n.whole&m != 0 }

// Has reports whether any of its words has.
func (n Name) Has(m Meaning) bool { return (n.whole|n.anywhere)&m != 0 }

// StartsWith reports whether its first word has.
func (n Name) StartsWith(m Meaning) bool { return n.first&m != 0 }

// EndsWith reports whether its last word has.
func (n Name) EndsWith(m Meaning) bool { return n.last&m != 0 }

// IsTime reports whether it is a name for times.
func (n Name) IsTime() bool { return n.Is(Clock) || n.Has(Date|Stamp|Year) }

// IsIdentifier recognises "user_id", "id_sensor", "station" and "site no".
func (n Name) IsIdentifier() bool {
	return n.EndsWith(Identifier) || n.first&(Identifier|Counter) == Identifier|Counter || n.Is(Thing) ||
		n.Length == 2 && n.StartsWith(Thing) && n.EndsWith(Serial)
}

// IsSource recognises "sensor", "series name" and "device_id".
func (n Name) IsSource() bool {
	return n.Is(Source) || n.Length == 2 && (n.StartsWith(Source) && n.EndsWith(Identifier|Label) ||
		n.StartsWith(Device) && n.EndsWith(Identifier))
}
