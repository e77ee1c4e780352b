package place

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/ordgrep/ordgrep/internal/series"
)

// A period is a date or a time as written, which lasts as long as its last unit: 2020-02 is all of February.
type period struct {
	start, end time.Time // on the wall clock, held as UTC
	offset     time.Duration
	hasZone    bool
}

var (
	datePattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\d{4})(?:[-/ ]?Q([1-4])|(\d\d)(\d\d)|[-/.](\d\d?)(?:[-/.](\d\d?))?)?(?:[T ] *(\d\d?:.*))?$`)
	})
	clockPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)? *([AP]M)? *` +
			`(Z|UTC|GMT)? *(?:([-+])(\d\d):?(\d\d)?)?$`)
	})
)

// digits reads a group of a pattern, which is 0 if it is absent.
func digits(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

// parseDate reads a year, quarter, month or day with the year first, and then perhaps a time of day.
func parseDate(text string) (p period, ok bool) {
	m := datePattern().FindStringSubmatch(strings.ToUpper(text))
	if m == nil {
		return p, false
	}
	month, day, clock := 1, 1, m[7]
	months, days := 12, 0
	if m[2] != "" {
		month, months = 3*digits(m[2])-2, 3
	}
	if text := m[3] + m[5]; text != "" {
		month, months = digits(text), 1
	}
	if text := m[4] + m[6]; text != "" {
		day, months, days = digits(text), 0, 1
	}
	p.start = time.Date(digits(m[1]), time.Month(month), day, 0, 0, 0, 0, time.UTC)
	p.end = p.start.AddDate(0, months, days)
	switch {
	case int(p.start.Month()) != month || p.start.Day() != day:
		return p, false
	case clock == "":
		return p, true
	}
	p, ok = parseClock(p.start, clock)
	return p, ok && days == 1
}

func parseClock(midnight time.Time, text string) (p period, ok bool) {
	m := clockPattern().FindStringSubmatch(strings.ToUpper(text))
	if m == nil {
		return p, false
	}
	hour, unit := digits(m[1]), time.Minute
	switch m[5] {
	case "AM":
		hour %= 12
	case "PM":
		hour = hour%12 + 12
	}
	if m[3] != "" {
		unit = time.Second / time.Duration(math.Pow10(len(m[4])))
	}
	p.start = midnight.Add(time.Duration(3600*hour+60*digits(m[2])+digits(m[3]))*time.Second + time.Duration(digits(m[4]))*unit)
	p.end, p.hasZone = p.start.Add(max(unit, time.Microsecond)), m[6]+m[7] != ""
	p.offset = time.Duration(60*digits(m[8])+digits(m[9])) * time.Minute
	if m[7] == "-" {
		p.offset = -p.offset
	}
	return p, digits(m[1]) <= 24
}

// timeKey counts microseconds, which a float64 holds exactly for some centuries either side of 1970.
func timeKey(t time.Time) float64 { return float64(t.UnixMicro()) }

func readWallTime(place string) (low, high float64, ok bool) {
	p, ok := parseDate(place)
	return timeKey(p.start), timeKey(p.end), ok && !p.hasZone
}

func readInstant(place string) (low, high float64, ok bool) {
	p, ok := parseDate(place)
	return timeKey(p.start.Add(-p.offset)), timeKey(p.end.Add(-p.offset)), ok && len(place) > len("2020")
}

func readClock(place string) (low, high float64, ok bool) {
	p, ok := parseClock(time.Unix(0, 0), place)
	return timeKey(p.start), timeKey(p.end), ok
}

// The rows of a table have keys in time.
type rows struct{ *series.Series }

// rowTime prefers the label, as that is what the user sees and types. A label such as 2020 or 2020.5 may be a mere number.
func (r rows) rowTime(i int) (wall time.Time, offset time.Duration, isKnown bool) {
	if label := r.Label(i); math.IsNaN(finite(label)) {
		if p, ok := parseDate(label); ok {
			return p.start, p.offset, true
		}
	}
	t, isKnown := r.Time(i)
	_, seconds := t.Zone()
	offset = time.Duration(seconds) * time.Second
	return t.Add(offset), offset, isKnown
}

func (r rows) wallKey(i int) float64 {
	if wall, _, isKnown := r.rowTime(i); isKnown {
		return timeKey(wall)
	}
	return math.NaN()
}

func (r rows) instantKey(i int) float64 {
	if wall, offset, isKnown := r.rowTime(i); isKnown {
		return timeKey(wall.Add(-offset))
	}
	return math.NaN()
}

// clockKey is the time of day, on whatever day.
func (r rows) clockKey(i int) float64 {
	if key, _, ok := readClock(r.Label(i)); ok {
		return key
	}
	day, key := float64((24 * time.Hour).Microseconds()), r.wallKey(i)
	return key - day*math.Floor(key/day)
}
