package melody

// Hearing says how notes are taken, whatever is sought among them.
type Hearing struct {
	ChordWindow  float64 // notes that start within so many seconds are one chord
	MergeRepeats bool    // a repeated note costs nothing
}

// A Graph is the notes of a piece, each linked to the few that could follow it in a line.
// It depends on no motif, and is safe for concurrent use.
type Graph struct{ piece }

// NewGraph links notes, which are in order of onset and then from the top down. It doesn't keep them.
func NewGraph(notes []Note, hearing Hearing) *Graph {
	g := new(Graph)
	g.read(notes, Options{ChordWindow: hearing.ChordWindow, MergeRepeats: hearing.MergeRepeats}, false)
	return g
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

// Len returns the number of nodes. They are in the order of their notes.
func (g *Graph) Len() int { return len(g.nodes) }

// Node describes a node.
func (g *Graph) Node(j int32) Node {
	n, seconds := &g.nodes[j], func(t micros) float64 { return float64(t) / float64(second) }
	return Node{seconds(n.onset), seconds(n.release), seconds(n.usual), n.voices, n.note, n.chord, n.pitch, n.velocity, n.isSolo}
}

// HoldsThrough reports whether a node still sounds through most of a later one, so that they are hardly one line.
func (g *Graph) HoldsThrough(j, later int32) bool { return g.nodes[j].holdsThrough(&g.nodes[later]) }

// Links returns the links from a node, in no order. The caller must not change them.
func (g *Graph) Links(j int32) []Link { return g.linksFrom(j) }

// A Link leads from a node to one that could be the next in a line.
type Link = link

// To returns the node that it leads to.
func (l link) To() int32 { return l.to }

// Step returns its interval, in semitones.
func (l link) Step() int { return int(l.step) }

// Doubt returns what speaks against it: the notes that it passes over, and signs that its ends are in different lines.
func (l link) Doubt() Cost { return cost(l.doubt()) }

// A Cost counts against a match. A wrong note costs about 60.
type Cost = cost

// WidestStep is the most semitones between two notes of a line.
const WidestStep = widestStep

// Costs prices the ways in which a match can differ from its motif.
type Costs struct{}

// Tuned is the costs that searches use. Nothing changes it.
var Tuned = &Costs{}

// Interval is for hearing one interval where the motif has another, at the step from its note number from.
func (*Costs) Interval(wanted, heard, from int) Cost {
	return intervalCost(wanted, heard, from < headLength)
}

// Allowed is the most that a match of so many notes may cost, for a listener to call it the same melody.
func (*Costs) Allowed(length int) Cost { return allowedPerNote * cost(max(1, length-chanceNotes)) }

// A Pace is a path's tempo so far. The zero value is that of a path with one note.
type Pace = pace

// Timing returns the pace after a step that took some time where the motif wanted another, and what that costs.
// The motif's steps take usual on average. The three are in any one unit.
func (*Costs) Timing(p Pace, wanted, taken, usual float32) (Pace, Cost) {
	return p.next(wanted, taken, usual/4)
}
