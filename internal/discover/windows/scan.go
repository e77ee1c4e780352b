package windows

import (
	"math"
	"math/bits"
)

// A Match is a window that is nearer to a query than those on either side of it.
type Match struct {
	At       int
	Distance float32
}

// batch is how many windows are scored at a time, so that they stay in the first cache.
const batch = 16 * group

// A Scanner holds the memory that a scan needs. Each goroutine has its own.
type Scanner struct {
	// Mirrored is the least distance, in the last scan, from the query turned upside down.
	// It may take in a few windows beyond the range.
	Mirrored float32

	distances [batch + 2]float32 // with an infinite one at each end
	marks     [batch / group]uint64
	matches   []Match
}

// Scan returns the matches nearer than a bound among the windows from one up to another, in order. Of two that are
// less than some windows apart, the nearer stays. The result is valid until the next scan.
func (sc *Scanner) Scan(s *Set, q *Query, from, to int, bound float32, apart int) []Match {
	infinite := float32(math.Inf(1))
	sc.matches, sc.Mirrored, sc.distances[0] = sc.matches[:0], infinite, infinite
	for to = min(to, s.Count); from < to; from += batch {
		count := min(batch, to-from)
		groups := (count + group - 1) / group
		distances := sc.distances[1:][:groups*group]
		mirrored := score(distances, q.taps[:s.tapCount()], s.steps[from:], s.own[from:], s.scale[from:], s.level[from:], q.own, q.level)
		sc.Mirrored = min(sc.Mirrored, mirrored)
		sc.distances[1+count] = infinite
		markDips(sc.marks[:groups], sc.distances[:], bound)
		for g, marks := range sc.marks[:groups] {
			for ; marks != 0; marks &= marks - 1 {
				if i := g*group + bits.TrailingZeros64(marks); i < count {
					sc.keep(Match{from + i, max(0, distances[i])}, apart)
				}
			}
		}
	}
	return sc.matches
}

func (sc *Scanner) keep(m Match, apart int) {
	last := len(sc.matches) - 1
	if last < 0 || m.At-sc.matches[last].At >= apart {
		sc.matches = append(sc.matches, m)
	} else if m.Distance < sc.matches[last].Distance {
		sc.matches[last] = m
	}
}
