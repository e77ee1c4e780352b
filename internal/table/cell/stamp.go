package cell

import (
	"fmt"
	"strings"
	"time"
)

// A DateOrder says how to read a date such as 01/02/2024.
type DateOrder uint8

// The date orders. The zero value leaves it to the dates themselves.
const (
	DayFirst DateOrder = iota + 1
	MonthFirst
)

var dateOrderNames = []string{"auto", "dmy", "mdy"}

// UnmarshalText reads "dmy" or "mdy".
func (o *DateOrder) UnmarshalText(text []byte) error {
	for i, name := range dateOrderNames {
		if strings.EqualFold(name, string(text)) {
			*o = DateOrder(i)
			return nil
		}
	}
	return fmt.Errorf("%q is no date order: use dmy or mdy", text)
}

func (o DateOrder) String() string { return dateOrderNames[o] }

// MarshalText is the inverse of UnmarshalText.
func (o DateOrder) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// A Stamp is a date, a time of day, or both.
type Stamp struct {
	Year, Month, Day int    // 0 where not given
	Period           string // a quarter or a week, as written
	Clock            string // as written
	Swappable        bool   // day and month came first, as digits; they are held day first
	IsZoned          bool   // it says how far it is from UTC

	monthsIn, daysIn int // from New Year to the start of the period
	timeOfDay        time.Duration
	zone             int  // seconds east of UTC
	half             byte // 'a' or 'p' on a clock of twelve hours
}

// In returns the stamp as read in the given order.
func (s Stamp) In(order DateOrder) Stamp {
	if s.Swappable && order == MonthFirst {
		s.Day, s.Month = s.Month, s.Day
	}
	return s
}

// IsValid reports whether the calendar has such a day.
func (s Stamp) IsValid() bool {
	if s.Period != "" || s.Year == 0 {
		return true
	}
	return s.Month >= 1 && s.Month <= 12 && s.Day <= time.Date(s.Year, time.Month(s.Month+1), 0, 0, 0, 0, 0, time.UTC).Day()
}

// Time returns when the stamp starts. Without a zone it is in UTC, and without a year in year 0.
func (s Stamp) Time() time.Time {
	zone := time.UTC
	if s.zone != 0 {
		zone = time.FixedZone("", s.zone)
	}
	return time.Date(s.Year, time.Month(max(1, s.Month)+s.monthsIn), max(1, s.Day)+s.daysIn, 0, 0, 0, 0, zone).Add(s.timeOfDay)
}

// String writes the date in ISO form, and the rest as it was.
func (s Stamp) String() string {
	date := s.Period
	switch {
	case s.Day > 0:
		date = fmt.Sprintf("%04d-%02d-%02d", s.Year, s.Month, s.Day)
	case s.Month > 0:
		date = fmt.Sprintf("%04d-%02d", s.Year, s.Month)
	}
	return strings.TrimSpace(date + " " + s.Clock)
}

// CompactDate reads 20240131, with or without hours, minutes and seconds after it.
func CompactDate(n int) (s Stamp, ok bool) {
	if n < 1e7 || n >= 1e14 {
		return s, false
	}
	isClock := true
	for ; n >= 1e9; n /= 100 {
		isClock = isClock && n%100 < 60
		s.Clock = string([]byte{byte('0' + n/10%10), byte('0' + n%10), ':'}) + s.Clock
		s.timeOfDay = s.timeOfDay/60 + time.Duration(n%100)*time.Hour
	}
	s.Clock = strings.TrimSuffix(s.Clock, ":")
	if len(s.Clock) == 2 {
		s.Clock += ":00"
	}
	s.Year, s.Month, s.Day = n/10000, n/100%100, n%100
	return s, isClock && s.Year >= 1800 && s.Year <= 2200 && s.Day > 0 && s.IsValid() && s.Clock < "24:01"
}

// Lengths of time, in seconds.
const (
	MinuteLength = 60
	HourLength   = 60 * MinuteLength
	DayLength    = 24 * HourLength
	YearLength   = 365.25 * DayLength
)

// ParseDuration reads 25:14 or 3:25:14.5 as seconds. The last field is always the seconds.
func ParseDuration(cell string) (seconds float64, ok bool) {
	fields := strings.Split(strings.Replace(cell, ",", ".", 1), ":")
	for _, field := range fields {
		value, end := ScanPlain(field, 0, DecimalPoint)
		if end == 0 || end < len(field) || value < 0 {
			return 0, false
		}
		seconds = 60*seconds + value
	}
	return seconds, len(fields) == 2 || len(fields) == 3
}

// IsOfDay reports whether the clock says that it is a time of day, by "am", "pm" or a zone, and so no duration.
func (s Stamp) IsOfDay() bool { return s.half != 0 || s.IsZoned }
