package session

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/motif/hum"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/music"
)

// A Choice is a motif and where it came from.
type Choice struct {
	Motif     motif.Motif
	Text      string // if it was typed, played or sung
	Series    int    // and At, if it is a stretch of a series
	At        settings.Span
	Notes     []series.Note // if it was selected in music, where it need not keep to a line
	Heard     hum.Tune      // if it was sung
	IsSamples bool          // it came with a sample, and goes with it
	IsFinding bool          // it was taken from the list of findings
	Problem   error         // why there is no motif, though one was begun
}

// ChoiceOf is for a motif that comes from outside the open files.
func ChoiceOf(taken settings.TakenMotif) Choice {
	if taken.Motif.IsSung() {
		return Choice{Motif: taken.Motif, Text: taken.Motif.Text(), Heard: taken.Heard}
	}
	return Choice{Motif: taken.Motif}
}

// IsSet reports whether there is a motif to search for.
func (c Choice) IsSet() bool { return len(c.Motif.Values) > 0 }

// IsSingle reports whether just one value is selected.
func (c Choice) IsSingle() bool { return c.At.Length == 1 || len(c.Notes) == 1 }

// A Chooser holds the motif, and takes new ones.
type Chooser struct {
	Choice
	// IsOpening is set while the motif is still the one that the explorer opens on when it is given nothing.
	IsOpening bool

	files   *Files
	cursor  *Cursor
	changed func()
}

// Select takes a stretch of the series on the chart as the motif.
func (c *Chooser) Select(start, length int) {
	choice := Choice{Series: c.cursor.Current, At: settings.Span{Start: start, Length: length}}
	choice.Motif, choice.Problem = motif.Take(c.cursor.Shown(), start, length)
	if choice.IsSet() && c.cursor.Shown().Melody != nil {
		choice.Notes = c.cursor.Shown().NotesIn(start, length)
	}
	c.Set(choice)
}

// SelectNotes takes notes of the piece on screen as the motif. They are in order of time.
func (c *Chooser) SelectNotes(notes []series.Note) {
	choice := Choice{Series: c.cursor.Current, Notes: notes}
	choice.Motif, choice.Problem = motif.OfTones(series.TonesOf(notes), display.Each(notes, series.Note.Spell))
	from, to := series.PieceAt(c.files.Series, c.cursor.Current)
	for i := from; i < to && choice.At.Length == 0; i++ {
		line := c.files.Series[i].Melody
		start := line.Nearest(notes[0].Start)
		window := line.Notes()[start:min(start+len(notes), len(line.Notes()))]
		if slices.EqualFunc(notes, window, func(a series.Note, b music.Note) bool { return a.Note == b }) {
			choice.Series, choice.At = i, settings.Span{Start: start, Length: len(notes)}
		}
	}
	c.Set(choice)
}

// Type takes text as the motif.
func (c *Chooser) Type(text string) { c.Set(c.Read(text)) }

// Read returns the choice that some text would be.
func (c *Chooser) Read(text string) Choice {
	choice := Choice{Text: text}
	choice.Motif, choice.Problem = motif.Parse(text)
	if notice := choice.Motif.DegreesNotice(); notice != "" && c.cursor.Shown().Melody != nil {
		choice.Motif.Notices = append(choice.Motif.Notices, notice)
	}
	return choice
}

// Set sets the motif, and searches.
func (c *Chooser) Set(choice Choice) {
	c.Choice, c.IsOpening = choice, false
	c.changed()
}

// NotesOnScreen returns the notes of the motif, if it was selected in the piece on screen.
func (c *Chooser) NotesOnScreen() []series.Note {
	if c.cursor.isInPiece(c.Notes) {
		return c.Notes
	}
	return nil
}

// isNamedByPlace reports whether --at can name the motif, as it takes from the first series alone.
func (c *Chooser) isNamedByPlace() bool {
	return c.At.Length > 0 && c.Series == 0 && series.Default(c.files.Series) == 0
}

// sought is the motif just as [Search.Command] gives it. Where that must spell out a rhythm, it is rounded.
func (c *Chooser) sought() motif.Motif {
	if c.Text != "" || c.isNamedByPlace() {
		return c.Motif
	}
	return c.Motif.Rounded()
}

// SketchSpan is the span of a similar search for a few typed numbers, unless the user sets one:
// they stand for a pattern of any width up to half a year of trading days. For other motifs it is zero.
func (c *Chooser) SketchSpan() search.Span {
	const longestSketch, widest = 20, 120
	length, longest := len(c.Motif.Values), 0
	if c.Text == "" || c.Motif.Notation != motif.Numbers || length > longestSketch {
		return search.Span{}
	}
	for _, one := range c.files.Series {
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

// isAt reports whether a window is the stretch that was selected.
func (c Choice) isAt(hit search.Hit) bool {
	return c.At.Length > 0 && hit == search.NewHit(c.Series, c.At.Start, search.Original)
}
