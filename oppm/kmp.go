package oppm

// An automaton is Knuth, Morris and Pratt's matcher with "equal" replaced by a
// verifier's idea of a match, as Kubica et al. and Kim et al. did for order. It
// works for every verifier because parts of matching windows match too.
// It takes O(m log m) to build, and O(n) to run.
type automaton[T Number] struct {
	motif    []T
	verifier Verifier
	borders  []int // the longest proper suffix of motif[:k] that matches a prefix
	// Among the values before each offset, below has the highest that is not
	// higher than it, and above the lowest that is. -1 stands for none.
	below, above []int
}

func newAutomaton[T Number](motif []T, verifier Verifier) *automaton[T] {
	a := &automaton[T]{motif: motif, verifier: verifier, borders: make([]int, len(motif)+1)}
	if verifier == Order || verifier == Interval {
		a.below, a.above = nearestEarlier(motif)
	}
	for end := 2; end <= len(motif); end++ {
		a.borders[end] = a.advance(motif[:end], a.borders[end-1])
	}
	return a
}

// nearestEarlier links the values in sorted order, then unlinks them from the
// last to the first, which leaves each pointing at its nearest earlier values.
func nearestEarlier[T Number](motif []T) (below, above []int) {
	order, _ := sortOrder(motif)
	below, above = make([]int, len(motif)), make([]int, len(motif))
	below[order[0]], above[order[len(order)-1]] = -1, -1
	for k := 1; k < len(order); k++ {
		below[order[k]], above[order[k-1]] = order[k-1], order[k]
	}
	for i := len(motif) - 1; i >= 0; i-- {
		if below[i] >= 0 {
			above[below[i]] = above[i]
		}
		if above[i] >= 0 {
			below[above[i]] = below[i]
		}
	}
	return below, above
}

// scan sets the bit of each window of text that matches.
func (a *automaton[T]) scan(text []T, hits bitmap) {
	matched := 0
	for end := 1; end <= len(text); end++ {
		matched = a.advance(text[:end], matched)
		if matched == len(a.motif) {
			hits.set(end - matched)
			matched = a.borders[matched]
		}
	}
}

// advance returns the longest prefix that matches the end of text, given the
// longest that did before text's last value.
func (a *automaton[T]) advance(text []T, matched int) int {
	for !a.extends(text[len(text)-1-matched:]) {
		if matched == 0 {
			return 0
		}
		matched = a.borders[matched]
	}
	return matched + 1
}

// extends reports whether y matches a prefix of the motif, given that all but its last value do.
func (a *automaton[T]) extends(y []T) bool {
	x, k := a.motif, len(y)-1
	switch {
	case a.verifier == Exact:
		return x[k] == y[k]
	case k == 0:
		return true
	case a.verifier == Contour:
		return sameDirection(x[k-1], x[k], y[k-1], y[k])
	case a.verifier == Interval && !sameStep(x[k-1], x[k], y[k-1], y[k]):
		return false
	}
	below, above := a.below[k], a.above[k]
	if below >= 0 && x[below] == x[k] {
		return y[below] == y[k]
	}
	return (below < 0 || y[below] < y[k]) && (above < 0 || y[k] < y[above])
}
