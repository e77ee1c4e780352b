package themes

import (
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

// An id is a note's index in its piece.
type id = int32

const none id = -1

// A note is a node of the piece's graph, with its place in the texture.
type note struct {
	melody.Node
	role
}

// A line is notes, each linked to the next.
type line []id

func (l line) last() id { return l[len(l)-1] }

// A piece is what discovery knows of the music. It doesn't change once it is read.
type piece struct {
	lines    []*series.Series
	written  []series.Note
	graphs   *search.Graphs // for its searches
	notes    []note
	graph    *melody.Graph
	entrance id // the first note of the leading voice, or else of the piece
	idiom
}

func readPiece(lines []*series.Series, options load.MusicOptions) *piece {
	p := &piece{lines: lines, graphs: search.NewGraphs(search.GraphBudget)}
	p.written, p.graph = p.graphs.Whole(lines, options)
	p.notes = make([]note, p.graph.Len())
	for j := range p.notes {
		p.notes[j].Node = p.graph.Node(id(j))
	}
	p.assignRoles()
	p.idiom = p.learnIdiom()
	return p
}

// Intervals, in semitones.
const tone, fifth, octave = 2, 7, 12

// shortestGap keeps ratios of times finite. Notes that are any closer are heard as one chord.
const shortestGap = 0.02

// gap is the seconds from one onset to a later.
func (p *piece) gap(from, to id) float64 {
	return max(shortestGap, p.notes[to].Onset-p.notes[from].Onset)
}

func (p *piece) span(l line) float64 { return p.gap(l[0], l.last()) }

// pulse is the mean seconds from one note of a line to the next.
func (p *piece) pulse(l line) float64 { return p.span(l) / float64(len(l)-1) }

func (p *piece) step(from, to id) int { return int(p.notes[to].Pitch) - int(p.notes[from].Pitch) }

// rest is the silence in a line between two of its notes.
func (p *piece) rest(from, to id) float64 { return max(0, p.notes[to].Onset-p.notes[from].Release) }

// linkBetween fails only for a statement that a search has found note for note, through whatever else sounds.
func (p *piece) linkBetween(from, to id) (l melody.Link, exists bool) {
	for _, l := range p.graph.Links(from) {
		if l.To() == to {
			return l, true
		}
	}
	return l, false
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

func clamp(x, least, most float64) float64 { return max(least, min(most, x)) }

func abs(n int) int { return max(n, -n) }

// chordOf bounds the notes that start with one, as far as hands and orchestras reach.
func (p *piece) chordOf(j id) (from, to id) {
	const reach = 32
	for from = j; from > max(0, j-reach) && p.notes[from-1].Chord == p.notes[j].Chord; {
		from--
	}
	for to = j + 1; to < min(id(len(p.notes)), j+reach) && p.notes[to].Chord == p.notes[j].Chord; {
		to++
	}
	return from, to
}
