package naming

import (
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
)

// Place names a position: by bar and beat, by the clock in a performance, or by a table's date.
func Place(s *series.Series, position int) string {
	if s.Melody != nil {
		return Moment(s, s.Melody.Notes()[position].Start)
	}
	return s.Caption(position)
}

// Moment names a time in a line's piece.
func Moment(line *series.Series, at music.Tick) string {
	if line.IsPerformed() {
		return display.Clock(line.Melody.Voice.Timeline.Seconds(at), 1)
	}
	return line.Melody.LabelAt(at)
}

// Match names the place where a match starts.
func Match(m search.Match) string {
	if m.Notes != nil {
		return Moment(m.Notes[0].Line, m.Notes[0].Start)
	}
	return Place(m.Series, m.Start)
}

var clockPattern = lazy.Regexp(`^\s*(\d+):(\d+(?:\.\d*)?)\s*$`)

// AsTyped turns a place, or a range, as the screen shows it into one that [series.Series.Locate] can't take for a bar and a beat.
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
