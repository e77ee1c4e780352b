package oppm

import (
	"cmp"
	"math"
	"slices"
)

// A filter is only a set of comparisons y[i+a] ≥ y[i+a+d], each with the answer
// that the motif gives. The text keeps the answers for each distance d as a plane
// of bits, so shifting plane d by a lines up one comparison for every window:
//
//	window       0 1 2 3 4 5 6 7
//	plane 1      0 1 0 1 0 1 0 1    y[i] ≥ y[i+1], as wanted
//	plane 2 >>1  1 0 1 1 1 0 0 1    y[i+1] ≥ y[i+3], wanted false
//	alive        0 1 0 0 0 1 0 0    plane 1 AND NOT plane 2
//
// A block of windows is dropped once none is alive. The survivors are exactly the
// filter's candidates. It takes O(n/w) steps on random text, for words of w bits.

// A comparison is one that the filter makes, with the motif's answer.
type comparison struct {
	Pair
	want   bool
	margin float64 // between the motif's two values
}

// slicedTests lists the head's comparisons, without those that two others imply.
func (p *piece[T]) slicedTests() []comparison {
	x, q := p.values[:p.headLength()], p.filter.Q()
	sources := p.filter.sources(len(x))
	compared := func(a, b int) bool { return min(a, b) < sources } // for a and b within q of each other
	// With ties going to the earlier value, ≥ is a strict order, and so transitive.
	beats := func(a, b int) bool { return x[a] > x[b] || x[a] == x[b] && a < b }
	implied := func(a, b int) bool {
		for c := max(0, b-q); c <= min(a+q, len(x)-1); c++ {
			if c != a && c != b && beats(a, c) == beats(c, b) && compared(a, c) && compared(c, b) {
				return true
			}
		}
		return false
	}
	tests := make([]comparison, 0, 2*len(x))
	for a := range sources {
		for b := a + 1; b <= min(a+q, len(x)-1); b++ {
			if !implied(a, b) {
				tests = append(tests, comparison{Pair{a, b}, x[a] >= x[b], math.Abs(float64(x[a]) - float64(x[b]))})
			}
		}
	}
	// Close values go first: a text's trend or period decides their order least, so they reject most.
	slices.SortFunc(tests, func(a, b comparison) int { return cmp.Compare(a.margin, b.margin) })
	return tests
}

func (p *piece[T]) scanSliced(text *Text[T], base int, hits bitmap) {
	var room [64]planeTest
	tests := room[:0]
	for _, c := range p.tests() {
		first := base + p.offset + c.A
		test := planeTest{words: text.plane(c.B - c.A)[first/wordBits:][:len(hits)+1], shift: uint64(first % wordBits)}
		if !c.want {
			test.flip = math.MaxUint64
		}
		tests = append(tests, test)
	}
	intersect(hits, tests)
}
