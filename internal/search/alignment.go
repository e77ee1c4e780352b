package search

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

// A Fate is what became of a note.
type Fate string

// The fates.
const (
	Kept    Fate = "kept"
	Changed Fate = "changed" // it stands for a note of the motif, at another pitch
	Added   Fate = "added"   // the motif lacks it
	Dropped Fate = "dropped" // the piece lacks it
)

// An Alignment is how a melody lies against the motif, in the match's form.
type Alignment struct {
	Shift int // the transposition that most notes have, in semitones
	Pairs []Pair
	// HasOtherOctaves says that some kept notes lie an octave from where they were guessed, which changes the contour.
	HasOtherOctaves bool
	// Overall has what belongs to no note. With the pairs' charges it adds up to what the similarity lacks of 100.
	Overall []Charge
}

// Summary counts the differences: "1 changed, 2 added".
func (a Alignment) Summary() string {
	var parts []string
	for _, fate := range []Fate{Changed, Added, Dropped} {
		count := 0
		for _, pair := range a.Pairs {
			if pair.Fate == fate {
				count++
			}
		}
		if count > 0 {
			parts = append(parts, fmt.Sprint(count, " ", fate))
		}
	}
	if a.HasOtherOctaves {
		parts = append(parts, "other octaves")
	}
	return cmp.Or(strings.Join(parts, ", "), "note for note")
}

// IsTransposition reports whether the melody has the motif's very steps.
func (a Alignment) IsTransposition() bool {
	return !a.HasOtherOctaves && !slices.ContainsFunc(a.Pairs, func(p Pair) bool { return p.Fate != Kept })
}

// A Pair is a note of the motif, a note of the piece, or both.
type Pair struct {
	Fate    Fate
	Motif   int         // the offset in the motif, or -1 if the note is added
	Wanted  int         // the motif's pitch, transposed
	Note    series.Note // unless it is dropped
	Charges []Charge
}

// A Charge is what one difference cost, in points of similarity.
type Charge struct {
	Cause  string  `json:"cause"`
	Points float64 `json:"points"`
}

// Points adds up the pair's charges.
func (p Pair) Points() (total float64) {
	for _, c := range p.Charges {
		total += c.Points
	}
	return total
}

func charged(charges []Charge, cause string, points float64) []Charge {
	if points == 0 {
		return charges
	}
	return append(charges, Charge{cause, points})
}

func (f *melodyMatcher) explain(m Match, to Explainer) { to.Melody(f.align(m)) }

func (f *melodyMatcher) differences(m Match) string {
	if m.Relation != Similar {
		return ""
	}
	return f.align(m).Summary()
}

func (f *melodyMatcher) reach(m Match) (remarks []string) {
	if i := slices.IndexFunc(m.Notes, func(n series.Note) bool { return !n.Line.SharesVoice(m.Notes[0].Line) }); i >= 0 {
		remarks = append(remarks, "partly in "+m.Notes[i].Line.Name)
	}
	if m.Series.IsPerformed() { // its label is in bars that nobody played
		remarks = append(remarks, "at "+display.Clock(m.Notes[0].Onset, 1))
	}
	return remarks
}

func (f *melodyMatcher) align(m Match) Alignment {
	b := aligner{wanted: f.variants[m.Form].values, anyOctave: f.Motif.AnyOctave != nil, added: m.passed}
	paired := slices.DeleteFunc(slices.Clone(m.Notes), func(n series.Note) bool { return slices.Contains(m.passed, n) })
	b.Shift = b.commonestShift(m.path.Steps, paired)
	next := 0
	for k, step := range m.path.Steps {
		cause := "missing at the start"
		if k > 0 {
			cause = ""
		}
		b.bridge(next, int(step.Motif), len(step.Added), cause, float64(step.Notes))
		pair := b.pair(int(step.Motif), paired[k])
		if step.Pitch > 0 {
			wanted := f.stepText(m.Form, m.path.Steps[k-1].Motif, step.Motif)
			heard := int(paired[k].Pitch) - int(paired[k-1].Pitch)
			pair.Charges = charged(pair.Charges, fmt.Sprintf("a step of %+d for %s", heard, wanted), float64(step.Pitch))
		}
		if step.Motif == int32(next) && len(step.Added) == 0 {
			pair.Charges = charged(pair.Charges, "other notes come close", float64(step.Notes))
		}
		pair.Charges = charged(charged(pair.Charges, "may be in another line", float64(step.Line)), "off the rhythm", float64(step.Rhythm))
		b.Pairs, next = append(b.Pairs, pair), int(step.Motif)+1
	}
	b.bridge(next, len(b.wanted), 0, "missing at the end", m.path.Ending)
	b.Overall = charged(nil, "it picks its way among other notes, and no rhythm bears it out", m.path.Wandering)
	b.Overall = charged(b.Overall, f.tempoText(), m.path.Tempo)
	b.Overall = charged(b.Overall, "the motif has no rhythm, and that of its best match here counts only so far", -m.path.Waived)
	b.Overall = charged(b.Overall, "it is at the piece's opening, or near it", -m.path.Opening)
	return b.Alignment
}

type aligner struct {
	Alignment
	wanted    []float64
	anyOctave bool
	added     []series.Note // those not yet placed
}

func (b *aligner) commonestShift(steps []melody.Step, paired []series.Note) (shift int) {
	votes := map[int]int{}
	for k, step := range steps {
		own := int(paired[k].Pitch) - int(b.wanted[step.Motif])
		votes[own]++
		if k == 0 || votes[own] > votes[shift] {
			shift = own
		}
	}
	return shift
}

func (b *aligner) pair(i int, note series.Note) Pair {
	p := Pair{Fate: Changed, Motif: i, Wanted: int(b.wanted[i]) + b.Shift, Note: note}
	if off := int(note.Pitch) - p.Wanted; off == 0 || b.anyOctave && off%12 == 0 {
		p.Fate, p.Wanted = Kept, int(note.Pitch)
		b.HasOtherOctaves = b.HasOtherOctaves || off != 0
	}
	return p
}

// bridge sets the motif's notes in [from, to) against some added ones, and shares a cost among them.
func (b *aligner) bridge(from, to, added int, cause string, points float64) {
	count := max(to-from, added)
	for k := range count {
		var p Pair
		switch i := from + k; {
		case k >= added:
			p = Pair{Fate: Dropped, Motif: i, Wanted: int(b.wanted[i]) + b.Shift}
		case i >= to:
			p = Pair{Fate: Added, Motif: -1, Note: b.added[k]}
		default:
			p = b.pair(i, b.added[k])
		}
		own := map[Fate]string{Kept: "in doubt", Changed: "a wrong note", Added: "an added note", Dropped: "a dropped note"}[p.Fate]
		p.Charges = charged(nil, cmp.Or(cause, own), points/float64(count))
		b.Pairs = append(b.Pairs, p)
	}
	b.added = b.added[added:]
}
