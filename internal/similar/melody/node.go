package melody

// A micros is a time in microseconds.
type micros int64

const (
	millisecond micros = 1000
	second             = 1000 * millisecond
)

func microsOf(seconds float64) micros {
	const latest = 1e9 // seconds, which leaves room to multiply
	return micros(min(seconds, latest)*float64(second) + 0.5)
}

func (t micros) seconds() float64 { return float64(t) / float64(second) }

// A node is a [Node], with what linking needs to know of its surroundings.
type node struct {
	onset, release, restUntil, usual micros
	voices                           uint64
	note, chord                      int32
	after                            int32 // the node that it most likely follows, or -1
	weight                           Cost  // in hundredths: 100 for a note of the usual length, and less for a shorter
	pitch, velocity                  uint8
	isSolo                           bool // its voice has nothing else sounding as it starts, nor at most notes around it
	isPassing                        bool
	isPreceded, isFollowed           bool // in a single line, with no rest between
	part
}

func (n *node) length() micros { return n.release - n.onset }

func (n *node) holdsThrough(later *node) bool {
	const legato = 100 * millisecond // the overlap that a player leaves between the notes of one line
	overlap := n.release - later.onset
	return 2*overlap > later.length() && (overlap > legato || 2*overlap > n.length())
}

// inOneLine reports whether two nodes are in a voice that is a single line there.
func inOneLine(a, b *node) bool { return a.isSolo && b.isSolo && a.voices&b.voices != 0 }

// A part is a note's place in a block chord: two or more notes of about one length that a voice strikes together,
// with nothing else of it sounding. A run of such chords has nearly any melody somewhere among its notes,
// but is heard as parts that keep their places, the outer ones best.
type part struct{ above, below uint8 }

func (p part) isInBlock() bool { return p != part{} }

func inBlocks(a, b *node) bool { return a.isInBlock() && b.isInBlock() && a.voices&b.voices != 0 }

// inOnePart reports whether two notes are in the same part of one voice's block chords.
func inOnePart(a, b *node) bool { return inBlocks(a, b) && (a.above == b.above || a.below == b.below) }
