package melody

import (
	"cmp"
	"slices"
	"sort"
	"sync"
	"unsafe"
)

// A Note is a note of a piece.
type Note struct {
	Onset, Release  float64 // in seconds
	RestUntil       float64 // if not 0, the latest onset of the next note in a match
	Voice           int
	Pitch, Velocity uint8
}

// Hearing says how notes are taken, whatever is sought among them.
type Hearing struct {
	ChordWindow  float64 // notes that start within so many seconds are one chord
	MergeRepeats bool    // a repeated note costs nothing
	Costs        *Costs  // nil for [Tuned]
}

// A Graph is the notes of a piece, each linked to the few that could follow it in a line.
// It depends on no motif, and any number of searches may read it at once.
type Graph struct {
	hearing Hearing
	nodes   []node
	links   []Link
	firsts  []int32 // where each node's links start, and last their number
}

// A builder is the memory for building a graph.
type builder struct {
	texture
	linker
}

var builders = sync.Pool{New: func() any { return new(builder) }}

// NewGraph links notes, which are in order of onset and then from the top down.
func NewGraph(notes []Note, hearing Hearing) *Graph { return new(Graph).Read(notes, hearing) }

// Read makes g the graph of other notes, in the memory that it has, and returns it.
func (g *Graph) Read(notes []Note, hearing Hearing) *Graph {
	b := builders.Get().(*builder)
	defer builders.Put(b)
	hearing.Costs = cmp.Or(hearing.Costs, Tuned)
	g.hearing, g.nodes = hearing, b.hear(g.nodes, notes, microsOf(hearing.ChordWindow))
	b.link(g)
	return g
}

// Clone returns a copy with no memory to spare, for keeping.
func (g *Graph) Clone() *Graph {
	return &Graph{g.hearing, slices.Clone(g.nodes), slices.Clone(g.links), slices.Clone(g.firsts)}
}

// Len returns the number of nodes. They are in the order of their notes.
func (g *Graph) Len() int { return len(g.nodes) }

// Bytes returns the memory that a clone holds.
func (g *Graph) Bytes() int {
	return len(g.nodes)*int(unsafe.Sizeof(node{})) + len(g.links)*int(unsafe.Sizeof(Link{})) + len(g.firsts)*4
}

// A Node is a note as it is heard: voices that play it together count once.
type Node struct {
	Onset, Release  float64 // in seconds
	Usual           float64 // the length of the notes around it
	Voices          uint64  // a bit for each, modulo 64
	Note, Chord     int32   // counted from 0
	Pitch, Velocity uint8
	IsSolo          bool // its voice is a single line there
}

// Node describes a node.
func (g *Graph) Node(j int32) Node {
	n := &g.nodes[j]
	return Node{n.onset.seconds(), n.release.seconds(), n.usual.seconds(), n.voices, n.note, n.chord, n.pitch, n.velocity, n.isSolo}
}

// nodeOf returns the node of a note, or if that doubles another, one of its chord.
func (g *Graph) nodeOf(note int) int32 {
	return int32(sort.Search(len(g.nodes), func(j int) bool { return int(g.nodes[j].note) > note }) - 1)
}

// HoldsThrough reports whether a node still sounds through most of a later one, so that they are hardly one line.
func (g *Graph) HoldsThrough(j, later int32) bool { return g.nodes[j].holdsThrough(&g.nodes[later]) }

// Links returns the links from a node, in no order. The caller must not change them.
func (g *Graph) Links(j int32) []Link { return g.links[g.firsts[j]:g.firsts[j+1]] }

// WidestStep is the most semitones between two notes of a line.
const WidestStep = 24

// A Link leads from a node to one that could be the next in a line.
type Link struct {
	to     int32
	added  uint8 // the cost of the notes that it passes over
	line   uint8 // the cost of signs that the two are in different lines
	passed uint8 // how many notes of its own line it passes over
	kind   uint8 // all that a form's costs depend on: see [kindOf]
}

const linkKinds = (2*WidestStep + 1) << 2

func kindOf(step int, isInOneLine, passesNotes bool) uint8 {
	return uint8((step+WidestStep)<<2 | oneIf(isInOneLine)<<1 | oneIf(passesNotes))
}

// To returns the node that it leads to.
func (l Link) To() int32 { return l.to }

// Step returns its interval, in semitones.
func (l Link) Step() int { return int(l.kind>>2) - WidestStep }

// Doubt returns what speaks against it: the notes that it passes over, and signs that its ends are in different lines.
func (l Link) Doubt() Cost { return Cost(l.added) + Cost(l.line) }

func (l Link) isInOneLine() bool { return l.kind&2 != 0 }
func (l Link) passesNotes() bool { return l.kind&1 != 0 }

// addedCost is half where the notes passed over stand in for as many that are dropped from the motif.
func (l Link) addedCost(dropped int32) Cost {
	return Cost(l.added >> oneIf(dropped > 0 && int32(l.passed) == dropped))
}

// plainness is lower for the link that a listener would sooner follow.
func (l Link) plainness() Cost { return l.Doubt() + 2*Cost(abs(l.Step())) }
