// Package naming gives files, voices and places the short names that suit a screen.
// The commands print the full ones.
package naming

import (
	"path/filepath"
	"strings"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// File names a series' piece by its title, or else by its file.
func File(s *series.Series) string {
	switch {
	case s.Melody != nil && s.Melody.Piece.Tune != "":
		return s.Melody.Piece.Tune
	case s.Heading().Title != "":
		return s.Heading().Title
	case s.File == load.StdinPath:
		return "standard input"
	}
	return filepath.Base(s.File)
}

// Voice names the voice that a line is drawn from.
func Voice(line *series.Series) string { return strings.TrimSuffix(line.ShortName(), " (bottom)") }

// Line names a series within its file. The two lines of a lone voice are just its top and its bottom.
func Line(s *series.Series) string {
	if s.Melody != nil && s.LineInPiece() != "" {
		return s.LineInPiece()
	}
	return s.ShortName()
}

// What tells a voice or a tune from its namesakes.
var ending = lazy.Regexp(`(?: [\d.]+)?(?: \((?:bottom|joined|X:\w+)\))*$`)

// Shorten fits a name of a series, or of its file, to a width. One in words, of a voice or a tune, keeps its start,
// and its ending if there is room. Those of files and columns often differ only at their ends, and lose their middles.
func Shorten(c canvas.Canvas, of *series.Series, name string, width int) string {
	const leastStart = 6
	switch {
	case c.Width(name) <= width:
		return name
	case name == filepath.Base(of.File):
		return c.Shorten(strings.TrimSuffix(name, filepath.Ext(name)), width)
	case of.Melody == nil:
		return c.Shorten(name, width)
	}
	end := ending().FindString(name)
	start := strings.TrimSuffix(name, end)
	for c.Width(end) > max(0, width-min(leastStart, c.Width(start))) {
		end = end[:strings.LastIndexByte(end, ' ')]
	}
	return c.Truncate(start, width-c.Width(end)) + end
}
