// Package score holds every note of a piece, and finds among them those in a
// stretch of time, and those that make up a voice. It draws nothing.
package score

import (
	"iter"
	"math"
	"slices"
	"sort"

	"github.com/ordgrep/ordgrep/internal/series"
)

const (
	blockSize = 64    // notes
	together  = 0.035 // seconds within which notes start as one chord
)

// A Score is a piece's notes, which are known by their index.
type Score struct {
	Notes []series.Note // by onset, and then from the top down
	End   float64       // in seconds
	Pace  float64       // the usual seconds from one onset to the next
	// IsPolyphonic is set if notes sound together more than legato playing makes them.
	IsPolyphonic bool

	all      *Set
	releases []float64 // the last of each block
}

// New takes the lines of one piece.
func New(lines []*series.Series) *Score { return of(series.AppendNotes(nil, lines)) }

func of(notes []series.Note) *Score {
	s := &Score{Notes: notes, Pace: 0.25}
	s.all = s.NewSet()
	s.releases = make([]float64, len(s.all.blocks))
	var steps []float64
	overlaps := 0
	for i, note := range s.Notes {
		if i > 0 && note.Onset-s.Notes[i-1].Onset > together {
			steps = append(steps, note.Onset-s.Notes[i-1].Onset)
		}
		if i > 0 && note.Release > note.Onset && s.End >= note.Onset+0.75*(note.Release-note.Onset) {
			overlaps++
		}
		s.all.Add(i)
		s.releases[i/blockSize] = max(s.releases[i/blockSize], note.Release)
		s.End = max(s.End, note.Release)
	}
	if len(steps) > 0 {
		slices.Sort(steps)
		s.Pace = steps[len(steps)/2]
	}
	const rare = 20 // a tune may end on a chord
	s.IsPolyphonic = overlaps*rare > len(s.Notes)
	return s
}

// All returns the set of every note.
func (s *Score) All() *Set { return s.all }

// From returns the first note that starts at or after a time, or the number of notes.
func (s *Score) From(seconds float64) int {
	return sort.Search(len(s.Notes), func(i int) bool { return s.Notes[i].Onset >= seconds })
}

// Index finds a note. For one that isn't there, such as a rest, it returns a neighbour.
func (s *Score) Index(note series.Note) int {
	first := sort.Search(len(s.Notes), func(i int) bool {
		n := &s.Notes[i]
		return n.Onset > note.Onset || n.Onset == note.Onset && n.Pitch <= note.Pitch
	})
	for i := first; i < len(s.Notes) && s.Notes[i].Onset == note.Onset && s.Notes[i].Pitch == note.Pitch; i++ {
		if s.Notes[i].Line.SharesVoice(note.Line) {
			return i
		}
	}
	return min(first, len(s.Notes)-1)
}

// Pick returns notes by their indexes, in order of time.
func (s *Score) Pick(indexes []int) []series.Note {
	notes := make([]series.Note, len(indexes))
	for k, i := range slices.Sorted(slices.Values(indexes)) {
		notes[k] = s.Notes[i]
	}
	return notes
}

// Held yields the notes that started before a time and still sound at it.
func (s *Score) Held(seconds float64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, end := 0, s.From(seconds); i < end; i++ {
			if s.releases[i/blockSize] <= seconds {
				i += blockSize - 1
			} else if s.Notes[i].Release > seconds && !yield(i) {
				return
			}
		}
	}
}

// Near returns the note nearest to a time and a pitch, where a semitone counts as so many seconds.
func (s *Score) Near(seconds, pitch, semitone float64) int {
	best, least := 0, math.Inf(1)
	consider := func(i int) {
		n := &s.Notes[i]
		// Of notes that touch, the one that starts there is meant.
		away := max(0, n.Onset-seconds, seconds-n.Release) + math.Abs(n.Onset-seconds)/100
		if d := math.Hypot(away, (float64(n.Pitch)-pitch)*semitone); d < least {
			best, least = i, d
		}
	}
	for i := range s.Held(seconds) {
		consider(i)
	}
	at := s.From(seconds)
	for i := max(0, at-reach); i < min(len(s.Notes), at+reach); i++ {
		consider(i)
	}
	return best
}
