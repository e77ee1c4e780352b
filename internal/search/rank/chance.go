package rank

import (
	"cmp"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
)

// StandsOutUnder is the chance below which a melody is taken for a find: one search in twenty would give as much in vain.
const StandsOutUnder = 0.05

// The tail is fitted to the best similarities of the 4th to the 25th piece. The first three may well hold the tune.
// Similarities thin out ever faster toward the top, so a longer tail would make every chance too large.
const (
	firstOfTail, lastOfTail = 4, 25
	fewestPieces            = 30 // fewer have no tail to speak of
	// With few pieces over the bar, the tail's fall is mostly taken to be the usual one, which counts as so many pieces.
	usualFall, usualWeight = 3.0, 5
)

// A Field is how well the pieces that were searched resemble the motif, as far as a chance depends on it.
type Field struct {
	pieces int
	floor  float32             // below this, a piece's best is not known
	best   [lastOfTail]float32 // the highest first; 0 where fewer pieces reach the floor
}

// AddPiece takes a piece's best similarity, or 0 if that is under the floor.
func (f *Field) AddPiece(best, floor float64) {
	f.pieces, f.floor = f.pieces+1, float32(floor)
	f.insert(float32(best))
}

func (f *Field) insert(best float32) {
	if at, _ := slices.BinarySearchFunc(f.best[:], best, func(a, b float32) int { return cmp.Compare(b, a) }); at < len(f.best) {
		copy(f.best[at+1:], f.best[at:])
		f.best[at] = best
	}
}

// Add counts another field in.
func (f *Field) Add(other *Field) {
	f.pieces, f.floor = f.pieces+other.pieces, max(f.floor, other.floor)
	for _, best := range other.best[:min(other.pieces, lastOfTail)] {
		f.insert(best)
	}
}

// A Chance is how many pieces as close would be expected among those searched, if none held the tune.
type Chance struct {
	Expected float64
	IsKnown  bool
}

// StandsOut reports whether the chance is known to be slight.
func (c Chance) StandsOut() bool { return c.IsKnown && c.Expected < StandsOutUnder }

// String has two digits, which is as far as a chance can be trusted.
func (c Chance) String() string {
	if c.Expected < leastChance {
		return "<" + display.Number(leastChance)
	}
	return display.Number(display.Round(c.Expected, 2))
}

// Below this, the tail is read too far from where it was fitted for the number to mean more.
const leastChance = 0.001

// KnowsChances reports whether enough pieces have been searched to tell.
func (f *Field) KnowsChances() bool { return f.pieces >= fewestPieces }

// StandingOut counts the pieces that stand out, as far as the end of the tail.
func (f *Field) StandingOut() (pieces int) {
	for _, best := range f.best {
		if best > 0 && f.ChanceOf(float64(best)).StandsOut() {
			pieces++
		}
	}
	return pieces
}

// Pieces returns how many have been searched.
func (f *Field) Pieces() int { return f.pieces }

// ChanceOf fits an exponential tail to the field, and reads it at a similarity.
func (f *Field) ChanceOf(similarity float64) Chance {
	if !f.KnowsChances() {
		return Chance{}
	}
	// The tail is at most the better half. It starts at the last of those, or else at the floor.
	tail := f.best[:min(lastOfTail, f.pieces/2)]
	start := tail[len(tail)-1]
	if unknown := slices.Index(tail, 0); unknown >= 0 {
		tail, start = tail[:unknown], f.floor
	}
	excess, counted := usualFall*usualWeight, float64(usualWeight)
	for i := firstOfTail - 1; i < len(tail); i++ {
		excess, counted = excess+float64(tail[i]-start), counted+1
	}
	if len(tail) >= firstOfTail { // those before it are only known to be as good
		excess += (firstOfTail - 1) * float64(tail[firstOfTail-1]-start)
	}
	expected := float64(max(1, len(tail)-1)) * math.Exp(-(similarity-float64(start))*counted/excess)
	return Chance{min(expected, float64(f.pieces)), true}
}
