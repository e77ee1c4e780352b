package option

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
)

// A Step is a length of time.
type Step time.Duration

var daysAndRest = lazy.Regexp(`^(\d+\.?\d*)([dwy])(\d.*)?$`)

// UnmarshalText reads "90s", "1h30m", "7d", "2w" or "1y". A bare number is seconds, or whatever unit a table counts time in.
func (s *Step) UnmarshalText(text []byte) error {
	rest, seconds := string(text), 0.0
	if m := daysAndRest().FindStringSubmatch(rest); m != nil {
		count, _ := strconv.ParseFloat(m[1], 64) // the pattern admits only numbers
		// A year is a leap year, so that "1y" lets every yearly step pass.
		seconds, rest = count*cell.DayLength*map[string]float64{"d": 1, "w": 7, "y": 366}[m[2]], cmp.Or(m[3], "0")
	} else if strings.Trim(rest, "0123456789.") == "" {
		rest += "s"
	}
	d, err := time.ParseDuration(strings.Replace(rest, "min", "m", 1))
	if err != nil || d < 0 || seconds+d.Seconds() > 250*cell.YearLength {
		return fmt.Errorf("%q is no length of time up to 250 years: try 90s, 15m, 1h, 7d, 2w or 1y", text)
	}
	*s = Step(time.Duration(seconds*float64(time.Second)) + d)
	return nil
}

func (s Step) String() string {
	const day = cell.DayLength * time.Second
	d := time.Duration(s)
	switch {
	case d == 0:
		return "0"
	case d%day == 0:
		return fmt.Sprintf("%dd", d/day)
	case d > day:
		return Step(d-d%day).String() + Step(d%day).String()
	case d%time.Hour == 0:
		return strings.TrimSuffix(d.String(), "0m0s")
	case d%time.Minute == 0:
		return strings.TrimSuffix(d.String(), "0s")
	}
	return d.String()
}

// MarshalText is the inverse of UnmarshalText.
func (s Step) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// IsExceededBy allows for rounding in times such as 0.1 and 0.3, and for the hour that clocks go back.
func (s Step) IsExceededBy(seconds float64) bool {
	limit := time.Duration(s).Seconds()
	if math.Mod(limit, cell.DayLength) == 0 && math.Abs(seconds) == limit+cell.HourLength {
		return false
	}
	return math.Abs(seconds) > limit*(1+1e-6)
}
