package series

import (
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
)

// SpellLength says how long a stretch of a table is: in time too, if it has dates. "1 day (48 values)".
func (s *Series) SpellLength(start, length int) string {
	values := display.Plural(length, s.Unit())
	end := min(start+length, len(s.Values)-1)
	from, hasFrom := s.Time(start)
	to, hasTo := s.Time(end)
	if !hasFrom || !hasTo || end == start || !to.After(from) {
		return values
	}
	const day = 24 * time.Hour
	seconds := to.Sub(from).Seconds() * float64(length) / float64(end-start)
	for _, unit := range []struct {
		name string
		size time.Duration
	}{{"year", 365*day + day/4}, {"month", 30*day + day/2}, {"week", 7 * day}, {"day", day}, {"hour", time.Hour}, {"minute", time.Minute}} {
		if count := display.Round(seconds/unit.size.Seconds(), 2); count == 1 {
			return "1 " + unit.name + " (" + values + ")"
		} else if count > 1 {
			return display.Number(count) + " " + unit.name + "s (" + values + ")"
		}
	}
	return display.Number(display.Round(seconds, 2)) + " s (" + values + ")"
}
