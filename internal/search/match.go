package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search/rank"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
	"github.com/ordgrep/ordgrep/music"
)

// A Relation says how like the motif a match is.
type Relation string

// The relations.
const (
	Identical  Relation = "identical"
	Transposed Relation = "transposed"
	Shape      Relation = "shape"
	Near       Relation = "near"    // it needs a mismatch
	Contour    Relation = "contour" // only its ups and downs agree
	Similar    Relation = "similar"
)

// An Extent is what a match covers, which for a similar one or for swings is not a window of the motif's length.
type Extent struct {
	Length     int           // in positions of its series, up to any jump
	Similarity float64       // from 0 to 100, to one decimal, in a similar search
	Cost       float32       // of a similar curve: unrounded, and lower for the better of two with one similarity
	Notes      []series.Note // of a similar melody, or any that jumps: those that stand for the motif's
	Turns      []int         // with swings: the positions of the turning points

	path   *melody.Match
	passed []series.Note // by the path's steps, as wrong or added notes
}

// A Match is a hit, spelled out.
type Match struct {
	Series *series.Series
	Start  int
	Extent
	Values     []float64
	Form       Form
	Relation   Relation
	Shift      float64 // from the motif, if transposed
	Mismatched []int
	IsScored   bool        // it has a similarity
	Chance     rank.Chance // of a similar melody, once a collection has been searched

	matcher matcher
}

// An Explainer shows how a match lies against the motif. A matcher calls the one function that suits it.
type Explainer struct {
	Window func() // value by value
	Melody func(Alignment)
	Curve  func(Warp)
}

// Explain works out how the match lies against the motif.
func (m Match) Explain(to Explainer) { m.matcher.explain(m, to) }

// values returns those of a match that stand for the motif's, of which there are so many.
func (f found) values(length int) []float64 {
	switch {
	case f.extent == nil:
		return f.series.Values[f.hit.Start():][:length]
	case f.extent.Turns != nil:
		return valuesAt(f.series.Values, f.extent.Turns)
	case f.extent.Notes == nil:
		return f.series.Values[f.hit.Start():][:f.extent.Length]
	}
	pitches := make([]float64, len(f.extent.Notes))
	for i, note := range f.extent.Notes {
		pitches[i] = float64(note.Pitch)
	}
	return pitches
}

func (p *Plan) describe(f found) Match {
	m := Match{
		Series: f.series, Start: f.hit.Start(), Extent: Extent{Length: p.Length()},
		Values: f.values(p.Length()), Form: f.hit.Form(), matcher: p.matcherFor(f.series),
	}
	if f.extent != nil {
		m.Extent = *f.extent
	}
	m.matcher.relate(&m)
	return m
}

// Label names the place where the match starts.
func (m Match) Label() string {
	if m.Notes != nil {
		return m.Notes[0].Label()
	}
	return m.Series.Label(m.Start)
}

// Place returns where a match in music starts.
func (m Match) Place() (bar int, beat, seconds float64) {
	if m.Notes != nil {
		return m.Notes[0].Line.Melody.PlaceAt(m.Notes[0].Start)
	}
	return m.Series.Melody.Place(m.Start)
}

// Movement returns the one that a match in music starts in, from 1, or 0 if its piece has no others.
func (m Match) Movement() int {
	start := m.Series.Melody.Notes()[m.Start].Start
	if m.Notes != nil {
		start = m.Notes[0].Start
	}
	return m.Series.Melody.Piece.MovementAt(start)
}

// Words spells the values, up to limit of them.
func (m Match) Words(limit int) []string {
	var words []string
	switch count := min(limit, len(m.Values)); {
	case m.Notes != nil:
		words = display.Each(m.Notes[:count], series.Note.Spell)
	case m.Turns != nil:
		words = display.Each(m.Turns[:count], m.Series.Spell)
	default:
		return m.Series.SpellRange(m.Start, m.Length, limit)
	}
	if len(m.Values) > limit {
		words = append(words, "…")
	}
	return words
}

// Heard returns the notes of a similar melody, with those that are added among them.
func (e Extent) Heard() []series.Note {
	if e.passed == nil {
		return e.Notes
	}
	all := slices.Concat(e.Notes, e.passed)
	slices.SortFunc(all, func(a, b series.Note) int { return cmp.Compare(a.PlayedAt(), b.PlayedAt()) })
	return slices.Compact(all)
}

// Jumps returns the notes that the match goes on with, after a repeat sign or in place of an ending.
func (e Extent) Jumps() (landings []series.Note) {
	for i := 1; i < len(e.Notes); i++ {
		if e.Notes[i].Delay != e.Notes[i-1].Delay {
			landings = append(landings, e.Notes[i])
		}
	}
	return landings
}

// Tones returns the match as something to play.
func (m Match) Tones() []music.Tone {
	if m.Notes != nil {
		return series.TonesOf(m.Heard())
	}
	return m.Series.Tones(m.Start, m.Length)
}

// Score writes a similarity as a whole number, of which only a perfect one is 100: "≈97".
func Score(similarity float64) string { return "≈" + display.Number(math.Floor(similarity)) }

// Summary puts the relation and the form in a few words: "≈94 inverted, similar (1 changed)".
func (m Match) Summary() string {
	text := string(m.Relation)
	if m.Relation == Transposed {
		text = Transposition(m.Shift)
	} else if differences := m.matcher.differences(m); differences != "" {
		text += " (" + differences + ")"
	}
	text = m.Form.Qualify(text)
	if m.IsScored {
		return Score(m.Similarity) + " " + text
	}
	return text
}

// Transposition words a shift: "transposed +7".
func Transposition(shift float64) string {
	if shift > 0 {
		return "transposed +" + display.Number(shift)
	}
	return "transposed " + display.Number(shift)
}

// Reach says what the place and the values don't of where the match lies: "to 2020-03-23", or "partly in alto".
func (m Match) Reach() []string { return m.matcher.reach(m) }

func (m Match) end() string { return "to " + m.Series.Label(m.Start+m.Length-1) }

// HasSteps reports whether the match is the motif itself, at some height.
func (m Match) HasSteps() bool { return m.Relation == Identical || m.Relation == Transposed }

// FewMatches is as many as the shape of a short melody may have by chance.
const FewMatches = 4

// FoundByChance reports whether an exact search for notes has a few matches in all, and none with their steps.
// A note or an octave is then likely wrong. It is given the first matches.
func (q Query) FoundByChance(first []Match, total int) bool {
	isLikely := func(m Match) bool { return m.HasSteps() || m.IsScored }
	return q.IsMelodic() && total > 0 && total <= FewMatches && len(first) == total && !slices.ContainsFunc(first, isLikely)
}

// ChanceAdvice says what to try after [Query.FoundByChance], where octaves were guessed.
func (q Query) ChanceAdvice() string {
	return "no match has the steps of the motif, read as " + q.asRead() + "; --similar lets a note typed without an octave be in any"
}
