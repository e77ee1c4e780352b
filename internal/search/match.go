package search

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/oppm"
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
	Length     int           // in positions of its series
	Similarity float64       // from 0 to 100, to one decimal, in a similar search
	Cost       float32       // of a similar curve: unrounded, and lower for the better of two with one similarity
	Notes      []series.Note // of a similar melody: those that stand for the motif's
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
	IsScored   bool // it has a similarity

	plan *Plan
}

func (p *Plan) valuesOf(f found) []float64 {
	switch {
	case f.extent == nil:
		return f.series.Values[f.hit.Start():][:p.Length()]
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
	m := Match{Series: f.series, Start: f.hit.Start(), Values: p.valuesOf(f), Form: f.hit.Form(), IsScored: p.Similar, plan: p}
	if m.Length = p.Length(); f.extent != nil {
		m.Extent = *f.extent
	}
	v := p.variants[m.Form]
	if p.Options.Mismatches > 0 {
		m.Mismatched = check(v.pattern, m.Values).Mismatched
	}
	switch m.Relation, m.Shift = p.likeness(m.Values, m.Form); {
	case m.Relation != "" && m.passed == nil:
	case p.Similar:
		m.Relation, m.Shift = Similar, 0
	case len(m.Mismatched) > 0:
		m.Relation = Near
	case p.Motif.Notation == motif.Parsons, p.Options.Verifier == oppm.Contour && !check(v.order(), m.Values).Match:
		m.Relation = Contour
	default:
		m.Relation = Shape
	}
	if len(m.Mismatched) > 0 { // as a transposition is, under --verify exact
		m.Relation, m.Shift = Near, 0
	}
	return m
}

// likeness returns Identical, Transposed with the shift, or nothing.
func (p *Plan) likeness(values []float64, form Form) (Relation, float64) {
	switch v := p.variants[form]; {
	case p.Motif.Notation == motif.Parsons || len(values) != len(v.values):
	case slices.Equal(values, v.values):
		return Identical, 0
	case check(v.interval(), values).Match:
		return Transposed, difference(values[0], v.values[0])
	}
	return "", 0
}

func check(pattern *oppm.Pattern[float64], values []float64) oppm.Verdict {
	verdict, _ := pattern.Check(values) // a hit has the motif's length and no gap
	return verdict
}

// Label names the place where the match starts.
func (m Match) Label() string {
	if m.Notes != nil {
		return m.Notes[0].Line.Melody.LabelAt(m.Notes[0].Start)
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
	slices.SortFunc(all, func(a, b series.Note) int { return cmp.Compare(a.Onset, b.Onset) })
	return slices.Compact(all)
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

// Summary puts the relation and the form in a few words: "inverted, transposed +7".
func (m Match) Summary() string {
	text := string(m.Relation)
	switch {
	case m.Relation == Transposed && m.Shift > 0:
		text += " +" + display.Number(m.Shift)
	case m.Relation == Transposed:
		text += " " + display.Number(m.Shift)
	case m.Relation == Similar && m.Notes != nil:
		text += " (" + m.plan.AlignmentOf(m).Summary() + ")"
	case m.Relation == Near:
		places := display.Each(m.Mismatched, func(offset int) string { return fmt.Sprint(offset + 1) })
		text += fmt.Sprintf(" (%s %s)", m.Series.Unit(), strings.Join(places, ", "))
	}
	if m.Form != Original {
		text = m.Form.String() + ", " + text
	}
	if m.IsScored {
		return Score(m.Similarity) + " " + text
	}
	return text
}
