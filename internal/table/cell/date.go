package cell

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

var (
	clockPattern = lazy.Regexp(`(?i)(?:^|T|[\s,_]+)((\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?[\s\x{a0}\x{202f}]*([ap]\.? ?m\.?)?\s*` +
		`(Z|UTC|GMT|[A-Z]{1,3}T|Uhr)?\s*(?:([-+]\d\d):?(\d\d)?)?)$`)
	// Quarters, halves, weeks and months with the year on either side, and fiscal or split years.
	periodPattern = lazy.Regexp(`(?i)^(?:(\d{4})[-/ ]?([QHSWM])(\d{1,2})|(?:[QH]([1-4])[-/ ']|([1-4])[QH] ?)(\d{4}|\d\d)|` +
		`FY ?(\d{4}|\d\d)|(\d{4})[-/](?:\d{4}|1[3-9]|[2-9]\d))$`)
)

// ParseStamp reads a whole cell as a date, a time of day, or both.
func ParseStamp(cell string) (s Stamp, ok bool) {
	const longest = 60
	if len(cell) > longest || !HasDigit(cell) {
		return s, false
	}
	cell = untangle(withMinutes(withoutEra(cell)))
	if strings.Contains(cell, ":") {
		m := clockPattern().FindStringSubmatch(cell)
		if m == nil {
			return s, false
		}
		s.readClock(m)
		cell = cell[:len(cell)-len(m[0])]
		if cell == "" {
			return s, true
		}
	}
	if m := matchPeriod(cell); m != nil {
		s.Year = FullYear(m[1] + m[6] + m[7] + m[8])
		s.readPeriod(cell, Int(m[3]+m[4]+m[5]))
		return s, true
	}
	return s, s.readDate(cell) && (s.IsValid() || s.In(MonthFirst).IsValid())
}

// matchPeriod spares whole dates the cost of the pattern.
func matchPeriod(cell string) []string {
	if len(cell) > len("2023/2024") {
		return nil
	}
	return periodPattern().FindStringSubmatch(cell)
}

// Spellings that put the time of day elsewhere than last and apart: date(1), web servers' logs, East Asian hours, and ISO's compact form.
var tangled = []struct {
	spelling lazy.Pattern
	plain    string
}{
	{lazy.Regexp(`^(.*) (\d\d:\d\d:\d\d(?: [A-Z]{3,4})?) (\d{4})$`), "$1 $3 $2"},
	{lazy.Regexp(`^(\d\d/\pL{3}/\d{4}):(.*)$`), "$1 $2"},
	{lazy.Regexp(`^(.*[日일]) ?(\d\d?)[時时시] ?(\d\d)[分분]$`), "$1 $2:$3"},
	{lazy.Regexp(`^(.*[日일]) ?(\d\d?)[時时시]$`), "$1 $2:00"},
	{lazy.Regexp(`^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)(.*)$`), "$1-$2-$3 $4:$5:$6$7"},
}

var wholeHour = lazy.Regexp(`(?i)((?:^|[^:.\d])\d\d?)( ?[ap]\.?m\.?)$`)

// withMinutes writes "8 pm" as "8:00 pm".
func withMinutes(cell string) string {
	if end := strings.TrimSuffix(cell, "."); end[len(end)-1]|0x20 != 'm' || strings.Contains(cell, ":") {
		return cell
	}
	return wholeHour().ReplaceAllString(cell, "$1:00$2")
}

func untangle(cell string) string {
	if len(cell) < len("20240131T100000") || cell[4] == '-' {
		return cell
	}
	for _, t := range tangled {
		cell = t.spelling().ReplaceAllString(cell, t.plain)
	}
	return cell
}

func (s *Stamp) readClock(m []string) {
	s.Clock = m[1]
	if m[5] != "" {
		s.half = m[5][0] | ('a' - 'A')
	}
	s.timeOfDay, _ = scanClock(m[1], s.half)
	s.zone = 3600 * Int(m[7])
	if strings.HasPrefix(m[7], "-") {
		s.zone -= 60 * Int(m[8])
	} else {
		s.zone += 60 * Int(m[8])
	}
	s.IsZoned = m[7] != "" || slices.Contains([]string{"Z", "UTC", "GMT"}, strings.ToUpper(m[6]))
}

// readPeriod takes the number of a month, quarter, half or week. It is 0 for a fiscal or split year.
func (s *Stamp) readPeriod(text string, number int) {
	switch letter := strings.ToUpper(strings.Trim(text, "0123456789-/ '")); letter {
	case "M":
		s.Month = number
		return
	case "Q":
		s.monthsIn = 3 * (number - 1)
	case "H", "S":
		s.monthsIn = 6 * (number - 1)
	case "W":
		// ISO 8601's first week is the one that has 4 January.
		sinceMonday := int(time.Date(s.Year, time.January, 4, 0, 0, 0, 0, time.UTC).Weekday()+6) % 7
		s.daysIn = 3 - sinceMonday + 7*(number-1)
	}
	s.Period = text
}

func (s *Stamp) readDate(text string) bool {
	if first, _ := utf8.DecodeRuneInString(text); !unicode.IsLetter(first) && !unicode.IsDigit(first) {
		return false
	}
	numbers, shape := make([]string, 0, 3), make([]byte, 0, 3)
	for i, rest := 0, text; ; i++ {
		var part string
		part, rest = cutDatePart(rest)
		if part == "" {
			break
		}
		switch word := strings.ToLower(part); {
		case part[0] <= '9' && len(part) <= 2:
			numbers, shape = append(numbers, part), append(shape, 'd')
		case part[0] <= '9' && len(part) == 4:
			numbers, shape = append(numbers, part), append(shape, 'Y')
		case part[0] <= '9':
			return false
		case MonthNamed(word) > 0:
			if s.Month > 0 {
				return false // a range, such as "Jan 1 - Jan 28"
			}
			s.Month = MonthNamed(word)
		case !isFiller(word) && (i > 0 || !IsWeekday(word)):
			return false
		}
	}
	if s.Month > 0 {
		return s.readAroundMonth(text, string(shape), numbers)
	}
	return s.readDigits(text, string(shape), numbers)
}

// cutDatePart returns the first run of digits or of letters, and what follows it.
func cutDatePart(text string) (part, rest string) {
	isDigit := func(r rune) bool { return r >= '0' && r <= '9' }
	text = strings.TrimLeftFunc(text, func(r rune) bool { return !isDigit(r) && !unicode.IsLetter(r) })
	rest = strings.TrimLeftFunc(text, isDigit)
	if len(rest) == len(text) {
		rest = strings.TrimLeftFunc(text, unicode.IsLetter)
	}
	return text[:len(text)-len(rest)], rest
}

func (s *Stamp) readAroundMonth(text, shape string, n []string) bool {
	switch {
	case shape == "Y", shape == "d" && (Int(n[0]) > 31 || strings.HasSuffix(text, "-"+n[0]) || strings.HasSuffix(text, "'"+n[0])):
		s.Year = FullYear(n[0]) // Jan-24
	case shape == "d":
		s.Day = Int(n[0]) // 24-Jan, Jan 24
	case shape == "dY" || shape == "dd":
		s.Day, s.Year = Int(n[0]), FullYear(n[1])
	case shape == "Yd":
		s.Year, s.Day = Int(n[0]), Int(n[1])
	default:
		return false
	}
	return true
}

func (s *Stamp) readDigits(text, shape string, n []string) bool {
	// Without these tests, "2020,5" and "1 2 2020" would be dates.
	separators := strings.Count(text, "-") + strings.Count(text, "/") + strings.Count(text, "年") + strings.Count(text, "月") +
		strings.Count(text, "년") + strings.Count(text, "월")
	if len(n) == 3 && separators == 0 {
		separators = strings.Count(text, ".")
	}
	switch {
	case separators < len(n)-1:
		return false
	case shape == "Ydd":
		s.Year, s.Month, s.Day = Int(n[0]), Int(n[1]), Int(n[2])
	case shape == "Yd":
		s.Year, s.Month = Int(n[0]), Int(n[1])
	case shape == "dY":
		s.Month, s.Year = Int(n[0]), Int(n[1])
	case shape == "ddY" || shape == "ddd" && len(n[2]) == 2:
		s.Day, s.Month, s.Year = Int(n[0]), Int(n[1]), FullYear(n[2])
		s.Swappable = !strings.Contains(text, ".") || s.Month > 12 // dots go with the day first
	default:
		return false
	}
	return true
}

// FullYear reads two digits as a year from 1950 to 2049.
func FullYear(digits string) int {
	year := Int(digits)
	if len(digits) > 2 {
		return year
	}
	return 1950 + (year+50)%100
}

// Int reads a whole number. Anything else, such as an optional part that is absent, is 0.
func Int(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
