package naming

import (
	"strings"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/ticks"
)

// Place names a position: by bar and beat, by the clock in a performance, or by a table's date.
func Place(s *series.Series, position int) string {
	if s.Melody != nil {
		return ticks.Moment(s, s.Melody.Notes()[position].Start)
	}
	return s.Caption(position)
}

// Match names the place where a match starts.
func Match(m search.Match) string {
	if m.Notes != nil {
		return ticks.Moment(m.Notes[0].Line, m.Notes[0].Start)
	}
	return Place(m.Series, m.Start)
}

var clockPattern = lazy.Regexp(`^\s*(\d+):(\d+(?:\.\d*)?)\s*$`)

// AsTyped turns a place, or a range, in a performance into one that can't be taken for a bar and a beat: 1:30 is 1m30s.
func AsTyped(s *series.Series, place string) string {
	if !s.IsPerformed() {
		return place
	}
	ends := strings.SplitN(place, "..", 2)
	for i, end := range ends {
		ends[i] = clockPattern().ReplaceAllString(end, "${1}m${2}s")
	}
	return strings.Join(ends, "..")
}
