package search

import (
	"slices"
	"sync"
	"unsafe"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
	"github.com/ordgrep/ordgrep/music"
)

// GraphBudget is the bytes that [Graphs] are usually given: enough for a million notes of piano music.
const GraphBudget = 256 << 20

// Graphs keeps the pieces of one set linked from one similar search to the next, as linking is most of the work and depends on no motif.
// It keeps those that it meets first, until its budget is spent. Making room for the rest would be no use: each search goes through
// them all in order, so it would put out just what the next needs. It is safe for concurrent use, and a nil one keeps nothing.
type Graphs struct {
	budget int

	mutex sync.Mutex
	first *series.Series // of the set
	kept  map[sectionKey]linked
	bytes int
}

// NewGraphs returns a store that holds at most so many bytes.
func NewGraphs(budget int) *Graphs { return &Graphs{budget: budget, kept: map[sectionKey]linked{}} }

type sectionKey struct {
	line *series.Series // the piece's first, as it is written
	from int
}

// A linking is all that a section's graph depends on.
type linking struct {
	melody.Cut
	melody.Hearing
	first   *series.Series // of the lines, which a rendition replaces
	lines   int
	maxRest float64
}

// A linked is a section's notes, with their graph.
type linked struct {
	linking
	notes []series.Note
	graph *melody.Graph
}

func (l linked) bytes() int {
	if l.graph == nil {
		return 0
	}
	return l.graph.Bytes() + len(l.notes)*int(unsafe.Sizeof(series.Note{}))
}

func (l linked) section() melody.Section {
	return melody.Section{Graph: l.graph, From: l.From - l.First, To: l.To - l.First, IsFirst: l.First == 0}
}

// turnTo lets go of what is kept of another set.
func (g *Graphs) turnTo(set []*series.Series) {
	if g == nil {
		return
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if first := set[0].AsWritten(); g.first != first {
		g.first, g.bytes = first, 0
		clear(g.kept)
	}
}

// Whole returns all the notes of a piece's lines, and their graph, as a search would link them. The caller must not change them.
func (g *Graphs) Whole(lines []*series.Series, options load.MusicOptions) ([]series.Note, *melody.Graph) {
	g.turnTo(lines)
	p := newPiece(lines, 0)
	l := g.link(section{p, melody.Cut{To: p.size, End: p.size}}, options, melody.Tuned, new(workspace))
	return l.notes, l.graph
}

// link returns a section as it was kept, or else links it in a workspace. The result is valid until that is used again.
func (g *Graphs) link(s section, options load.MusicOptions, costs *melody.Costs, space *workspace) linked {
	hearing := melody.Hearing{ChordWindow: options.ChordWindow / 1000, MergeRepeats: options.MergeRepeats, Costs: costs}
	how := linking{s.Cut, hearing, s.lines[0], len(s.lines), options.MaxRest}
	if g == nil {
		return space.link(s, how)
	}
	key := sectionKey{s.lines[0].AsWritten(), s.From}
	g.mutex.Lock()
	old := g.kept[key]
	g.mutex.Unlock()
	if old.linking == how {
		return old
	}
	fresh := space.link(s, how)
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if total := g.bytes - g.kept[key].bytes() + fresh.bytes(); total <= g.budget {
		g.kept[key], g.bytes = linked{how, slices.Clone(fresh.notes), fresh.graph.Clone()}, total
	}
	return fresh
}

// A workspace is the memory to link one section after another.
type workspace struct {
	notes []series.Note
	input []melody.Note
	graph melody.Graph
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func (w *workspace) link(s section, how linking) linked {
	var notes []series.Note
	if s.To-s.From == s.size {
		w.notes = series.AppendNotes(w.notes[:0], s.lines)
		notes = w.notes
	} else {
		notes = s.shared()[s.First:s.End]
	}
	w.input = w.input[:0]
	for _, n := range notes {
		note := melody.Note{Onset: n.Onset, Release: n.Release, Voice: s.indexOf(n.Line), Pitch: n.Pitch, Velocity: n.Velocity}
		if timeline := n.Line.Melody.Voice.Timeline; how.maxRest > 0 {
			const longest = 1 << 40 // ticks
			note.RestUntil = timeline.Seconds(n.End + music.Tick(min(longest, how.maxRest/timeline.Beats(n.End, n.End+1)+1e-6)))
		}
		w.input = append(w.input, note)
	}
	w.graph.Read(w.input, how.Hearing)
	return linked{how, notes, &w.graph}
}
