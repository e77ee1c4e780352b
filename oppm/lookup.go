package oppm

import (
	"slices"
	"sync"

	"github.com/ordgrep/ordgrep/internal/suffixes"
)

// A lookup is where one index has a pattern's first values, in order of position. The pattern
// keeps its latest, so that searches of a text's ranges don't each sort all of the text's matches.
type lookup[T Number] struct {
	index  *Index[T]
	once   sync.Once
	starts []uint32
}

// startsIn returns the positions in [from, to) at which the motif's first indexDepth values match.
func (p *Pattern[T]) startsIn(index *Index[T], from, to int) []uint32 {
	l := p.latest.Load()
	if l == nil || l.index != index {
		l = &lookup[T]{index: index}
		p.latest.Store(l)
	}
	l.once.Do(func() { l.starts = index.array.Starts(index.array.Find(p.motif, p.order), new(suffixes.Room)) })
	first, _ := slices.BinarySearch(l.starts, uint32(from))
	end, _ := slices.BinarySearch(l.starts, uint32(to))
	return l.starts[first:end]
}

// lookUp runs the search on the text's index. It does nothing and returns false if
// KMP should: for contours, which the index doesn't hold, or if verifying would cost more.
func (s *Search[T]) lookUp(end int, yield func(Candidate) bool) (done bool) {
	p, m := s.pattern, len(s.pattern.motif)
	if p.options.Verifier == Contour {
		return false
	}
	index, err := s.text.BuildIndex(s.ctx, 1, nil)
	s.err = err
	if err != nil {
		return true
	}
	starts := p.startsIn(index, s.from, end)
	isSettled := m <= indexDepth && p.options.Verifier == Order
	if !isSettled && p.prefersKMP(len(starts), end-s.from) {
		return false
	}
	s.stats.Windows = end - s.from
	for first, after := range s.text.spoiled(s.from, end, m) {
		s.stats.Windows -= after - first
	}
	s.err = s.ctx.Err()
	for some := range slices.Chunk(starts, 1+promptWork/max(m, wordBits)) {
		s.err = s.ctx.Err()
		if s.err != nil {
			break
		}
		for _, start := range some {
			if !isSettled && !p.matchesAt(s.text.values[start:][:m]) {
				continue
			}
			s.stats.add(1, 1)
			if yield != nil && !yield(Candidate{int(start), true}) {
				return true
			}
		}
	}
	return true
}

// matchesAt verifies a window that may have a gap.
func (p *Pattern[T]) matchesAt(window []T) bool { return p.verify(window) && !hasGap(window) }
