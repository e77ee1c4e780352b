// Package melody finds a melody among all the notes of a piece, as a listener would: transposed or on another
// degree of the scale, with wrong, added and dropped notes, in any voice or passing between voices.
//
// Separating the voices first would break too many melodies, so a match is a path through a graph:
//
//	node     a note of the piece, as it is heard                                                 texture.go
//	link     from a node to one of the few that could follow it in a line                        links.go
//	doubt    what speaks against a link: the notes in its gap, and signs of another line         gap.go
//	form     the motif as it is, inverted or reversed, with the cost of each move through it     form.go
//	pairing  a note of the motif with a node. A path is a list of them, joined by links
//	move     from one pairing to the next: along one link, dropping up to two notes of the motif
//
// The [Graph] depends on the piece alone. For a form of m notes, the least that a path can cost
// after pairing note i with node j, rhythm aside, is its bound:
//
//	bound(i, j) = the least of  MissingLast × (m-1-i),  for stopping there, and
//	              interval(i, i′, l) + dropped(i, i′) + doubt(l) + bound(i′, l.to),  for each link l from j and i < i′ ≤ i+3
//
// A search then takes four steps, in time and memory that are linear in the notes times m:
//
//  1. Fill in the bounds, from the last node backward. They are the filter (bounds.go).
//  2. Settle the rhythm to judge by. A motif with none borrows that of its best matches (rhythm.go).
//  3. From each node that can reach the bar, follow the bounds with a narrow beam that charges for rhythm too
//     (beam.go), and score the path (score.go). That is the verifier.
//  4. Of matches that share many notes, keep the best (choose.go).
//
// Every tuned number is in [Tuned].
package melody

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/ordgrep/ordgrep/oppm"
)

// MaxLength is the most notes that a motif can have.
const MaxLength = 256

// A Motif is one form of what is sought.
type Motif struct {
	Pitches    []int
	AnyOctave  []bool // nil, or whether each note may be in any octave
	IsReversed bool   // the notes, and so the rhythm, run backward
	Prices     Prices // nil, unless the notes are in doubt
}

// Prices stand in for the [Costs] of a motif's own notes where it was sung. A singer also keeps to about the piece's tempo.
type Prices interface {
	// Interval is for hearing so many semitones from one note of the motif to a later one.
	Interval(from, to, heard int) Cost
	// Dropped is for a note that the piece lacks, and Replaced comes on top for each that it has another in place of.
	Dropped(note int) Cost
	Replaced() Cost
}

// Options say how to search.
type Options struct {
	// Rhythm is nil, or for each note of the original form the seconds until the next, and for the last its length.
	Rhythm []float64
	// Filter is auto for the bounds, which lose nothing, none to score every place, or one of the paper's.
	Filter oppm.Filter
	Costs  *Costs // nil for [Tuned]
}

// A Pattern is a compiled motif. It is safe for concurrent use.
type Pattern struct {
	Options
	forms   []*form
	length  int
	allowed Cost // what a match may cost at the usual bar
}

// Compile prepares up to four forms of a motif, which have one length of at least 2.
func Compile(forms []Motif, options Options) (*Pattern, error) {
	options.Costs = cmp.Or(options.Costs, Tuned)
	p := &Pattern{Options: options, length: len(forms[0].Pitches)}
	if p.length > MaxLength {
		return nil, fmt.Errorf("a similar melody can have at most %d notes, and this motif has %d: take its opening", MaxLength, p.length)
	}
	if options.Filter.Q() >= p.length {
		return nil, oppm.Options{Filter: options.Filter}.Validate(p.length)
	}
	if err := p.Costs.check(); err != nil {
		return nil, err
	}
	p.allowed = p.limit(p.UsualBar())
	for _, motif := range forms {
		p.forms = append(p.forms, newForm(motif, p.Costs, options.Filter))
	}
	return p, nil
}

// A Section is some notes of a piece, linked, and those of them where a match may start.
type Section struct {
	Graph    *Graph
	From, To int
	IsFirst  bool // the piece opens with these notes
}

// A Cut is the bounds of a [Section] in its piece: it needs the notes in [First, End), and searches those in [From, To).
type Cut struct{ First, From, To, End int }

// Sections cuts a piece of so many notes into parts that can be searched apart, each in bounded memory.
func (p *Pattern) Sections(notes int) (cuts []Cut) {
	// In notes, for a melody that is a thirtieth of all that sounds. Motifs of about one length get the same cuts, and so share graphs.
	reach := 256 + 32*len(p.forms[0].table.ends)
	size := max(1<<14, 4*reach)
	for from := 0; from < notes; from += size {
		cuts = append(cuts, Cut{max(0, from-reach), from, min(notes, from+size), min(notes, from+size+2*reach)})
	}
	return cuts
}

// Findings are the outcome of a search. Each candidate is a match, a duplicate or a false positive.
type Findings struct {
	Matches           []Match // by their first notes
	FalsePositives    []Place
	Found, Duplicates int
	Best              float64 // the highest similarity that reaches either the bar or the usual one, or 0
}

// A Place is where a form could start.
type Place struct{ Note, Form int32 }

// Search finds the matches whose similarity reaches the bar. Which they are doesn't otherwise depend on it.
// It spells out the best, up to most of them. With most at 0 it counts them all. Otherwise it counts all that reach the usual bar,
// but goes under that only as far as it must to find the best, since poor matches are many and slow to verify.
// If ctx is done, the findings are not whole.
func (p *Pattern) Search(ctx context.Context, section Section, bar float64, most int) Findings {
	s := p.newSearcher(section)
	defer s.release()
	s.fillBounds()
	j, limit := judge{s, s.settleTiming(ctx)}, p.limit(bar)
	paths, f := j.choose(ctx, max(limit, p.allowed), p.Filter, most)
	paths = slices.DeleteFunc(paths, func(found path) bool { return !s.isOwn(found.start()) })
	for i := range paths {
		paths[i] = j.pardoned(paths[i])
		if paths[i].cost > limit {
			f.FalsePositives = append(f.FalsePositives, s.place(paths[i].form, paths[i].start()))
		}
	}
	slices.SortStableFunc(paths, byCost)
	for i, found := range paths {
		similarity := p.similarity(found.cost)
		f.Best = max(f.Best, similarity)
		if found.cost > limit {
			break
		}
		// Those that tie with the last are spelled out too, as the caller breaks ties.
		f.Found++
		if i < most || most > 0 && similarity == f.Matches[most-1].Similarity {
			f.Matches = append(f.Matches, j.describe(found))
		}
	}
	slices.SortFunc(f.Matches, func(a, b Match) int { return cmp.Or(cmp.Compare(a.Steps[0].Note, b.Steps[0].Note), a.Form-b.Form) })
	return f
}

// Align returns the best path from any of some notes, however poor it is, or false if no note can follow them.
func (p *Pattern) Align(ctx context.Context, section Section, starts []int) (Match, bool) {
	s := p.newSearcher(section)
	defer s.release()
	s.fillBounds()
	j, best := judge{s, s.settleTiming(ctx)}, path{cost: unlimited}
	for form := range p.forms {
		for _, start := range starts {
			best = better(best, j.verify(form, s.Graph.nodeOf(start), unlimited))
		}
	}
	if !best.isFound() {
		return Match{}, false
	}
	return j.describe(j.pardoned(best)), true
}

// A searcher is a pattern, a section and the memory to search the one in the other. It is reused, as a folder has thousands of sections.
type searcher struct {
	*Pattern
	Section
	nodes   []node    // the graph's
	bounds  []bounds  // by form
	pairs   []pairing // of every path
	steps   []stepCost
	beam    beam
	chooser chooser
}

// A judge is a searcher with a rhythm to judge by.
type judge struct {
	*searcher
	timing
}

var searchers = sync.Pool{New: func() any { return new(searcher) }}

func (p *Pattern) newSearcher(section Section) *searcher {
	s := searchers.Get().(*searcher)
	s.Pattern, s.Section, s.nodes, s.pairs = p, section, section.Graph.nodes, s.pairs[:0]
	return s
}

func (s *searcher) release() {
	s.Pattern, s.Section, s.nodes = nil, Section{}, nil
	searchers.Put(s)
}

// isOwn reports whether a node is the section's to report, and not just there to show what is near its edges.
func (s *searcher) isOwn(j int32) bool {
	return int(s.nodes[j].note) >= s.From && int(s.nodes[j].note) < s.To
}

func (s *searcher) place(form int, start int32) Place { return Place{s.nodes[start].note, int32(form)} }

// resize reuses a slice's memory, and leaves its contents to be overwritten.
func resize[T any](s []T, length int) []T { return slices.Grow(s[:0], length)[:length] }

func abs(n int) int { return max(n, -n) }

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
