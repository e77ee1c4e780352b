package session

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/music"
)

// A Choice is a motif and where it came from.
type Choice struct {
	Motif   motif.Motif
	Text    string // if it was typed
	Series  int    // and At, if it is a stretch of a series
	At      settings.Span
	Notes   []series.Note // if it was selected in music, where it need not keep to a line
	Problem error         // why there is no motif, though one was begun
}

// IsSet reports whether there is a motif to search for.
func (c Choice) IsSet() bool { return len(c.Motif.Values) > 0 }

// IsSingle reports whether just one value is selected.
func (c Choice) IsSingle() bool { return c.At.Length == 1 || len(c.Notes) == 1 }

// Select takes a stretch of the series on the chart as the motif.
func (s *Session) Select(start, length int) {
	choice := Choice{Series: s.Current, At: settings.Span{Start: start, Length: length}}
	if choice.Motif, choice.Problem = motif.Take(s.Shown(), start, length); choice.IsSet() && s.Shown().Melody != nil {
		choice.Notes = s.Shown().NotesIn(start, length)
	}
	s.Choose(choice)
}

// SelectNotes takes notes of the piece on screen as the motif. They are in order of time.
func (s *Session) SelectNotes(notes []series.Note) {
	choice := Choice{Series: s.Current, Notes: notes}
	choice.Motif, choice.Problem = motif.OfTones(series.TonesOf(notes), display.Each(notes, series.Note.Spell))
	from, to := series.PieceAt(s.Series, s.Current)
	for i := from; i < to && choice.At.Length == 0; i++ {
		line := s.Series[i].Melody
		start := line.Nearest(notes[0].Start)
		window := line.Notes()[start:min(start+len(notes), len(line.Notes()))]
		if slices.EqualFunc(notes, window, func(a series.Note, b music.Note) bool { return a.Note == b }) {
			choice.Series, choice.At = i, settings.Span{Start: start, Length: len(notes)}
		}
	}
	s.Choose(choice)
}

// SelectMatch takes a match as the motif.
func (s *Session) SelectMatch(hit search.Hit) {
	if extent := s.Result.Extent(hit); extent.Notes != nil {
		s.SelectNotes(extent.Notes)
	} else {
		s.Current = hit.Series()
		s.Select(hit.Start(), extent.Length)
	}
}

// Type takes text as the motif.
func (s *Session) Type(text string) {
	choice := Choice{Text: text}
	choice.Motif, choice.Problem = motif.Parse(text)
	s.Choose(choice)
}

// Choose sets the motif, and searches.
func (s *Session) Choose(choice Choice) {
	s.Choice, s.staysExact, s.IsOpening = choice, false, false
	s.Search()
}

// MotifNotes returns the notes of the motif, if it was selected in the piece on screen.
func (s *Session) MotifNotes() []series.Note {
	if notes, shown := s.Choice.Notes, s.Shown().Melody; notes != nil && shown != nil && notes[0].Line.Melody.Piece == shown.Piece {
		return notes
	}
	return nil
}

// isNamedByPlace reports whether --at can name the motif, as it takes from the first series alone.
func (s *Session) isNamedByPlace() bool {
	return s.Choice.At.Length > 0 && s.Choice.Series == 0 && series.Default(s.Series) == 0
}

// sought is the motif just as [Session.Command] gives it. Where that must spell out a rhythm, it is rounded.
func (s *Session) sought() motif.Motif {
	if s.Choice.Text != "" || s.isNamedByPlace() {
		return s.Choice.Motif
	}
	return s.Choice.Motif.Rounded()
}

// SketchSpan is the span of a similar search for a few typed numbers, unless the user sets one:
// they stand for a pattern of any width up to half a year of trading days. For other motifs it is zero.
func (s *Session) SketchSpan() search.Span {
	const longestSketch, widest = 20, 120
	length, longest := len(s.Choice.Motif.Values), 0
	if s.Choice.Text == "" || s.Choice.Motif.Notation != motif.Numbers || length > longestSketch {
		return search.Span{}
	}
	for _, one := range s.Series {
		if one.Melody == nil {
			longest = max(longest, len(one.Values))
		}
	}
	if longest < 4*length {
		return search.Span{}
	}
	span := search.Span{Min: length, Max: min(widest, longest/2)}
	// At its own width, a short sketch is everywhere in noise, and the exact search has those.
	const longestByChance, valuesPerLeg = 10, 3
	if narrowest := valuesPerLeg * (length - 1); length <= longestByChance && 2*narrowest <= span.Max {
		span.Min = narrowest
	}
	return span
}

// unplacedChoice returns the motif without its place, for series that have been replaced.
func (s *Session) unplacedChoice() Choice {
	if s.Query.Swings.IsSet() && s.Choice.Text == "" {
		return Choice{Motif: s.Query.Motif}
	}
	return Choice{Motif: s.Choice.Motif, Text: s.Choice.Text}
}
