package place

import (
	"fmt"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/series"
)

// IsDate reports whether a place is a year, a quarter, a month, a day or a time on one, and so a stretch by itself.
func IsDate(place string) bool {
	_, ok := parseDate(strings.TrimSpace(place))
	return ok
}

// FinerThanLabels says so if a stretch cuts through the years, months or days that the series' values stand for. Otherwise it is "".
func FinerThanLabels(s *series.Series, from, to string) string {
	if !s.HasTimes() || len(s.Values) == 0 {
		return ""
	}
	own, ok := parseDate(s.Label(0))
	if !ok || own.length() < 24*time.Hour {
		return ""
	}
	first, hasFirst := parseDate(strings.TrimSpace(from))
	last, hasLast := parseDate(strings.TrimSpace(to))
	cuts := func(p period, edge time.Time) bool {
		return 2*p.length() < own.length() && (s.Column.Monthly != nil || !own.couldStartAt(edge))
	}
	if (!hasFirst || !cuts(first, first.start)) && (!hasLast || !cuts(last, last.end)) {
		return ""
	}
	notice := fmt.Sprintf("the dates are finer than the labels of %q, such as %s", s.Name, s.Label(0))
	if s.Column.Monthly != nil {
		notice += fmt.Sprintf("; the series %q has every month", s.Column.Monthly.Name)
	}
	return notice
}

func (p period) length() time.Duration { return p.end.Sub(p.start) }

// couldStartAt reports whether a period of the same kind, a day or longer, starts at a time.
func (p period) couldStartAt(t time.Time) bool {
	const shortestMonth = 28 * 24 * time.Hour
	months := min(12, int(p.length()/shortestMonth))
	return t.Equal(t.Truncate(24*time.Hour)) && (months == 0 || t.Day() == 1 && int(t.Month()-1)%months == 0)
}
