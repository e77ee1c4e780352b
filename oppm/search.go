package oppm

import (
	"context"
	"errors"
	"iter"
	"math"
)

// Stats count the work of a search. Candidates = FalsePositives + Matches.
type Stats struct {
	Windows        int // places where the motif fits without spanning a gap
	Candidates     int // windows that the filter let through
	FalsePositives int // candidates that the verifier rejected
	Matches        int
}

// A Candidate is a window that passed the filter.
type Candidate struct {
	Start int
	Match bool // false for a false positive
}

// A Search is one pass of a pattern over a text. It works as its results are
// read, and each loop over them starts afresh. It is not safe for concurrent use.
type Search[T Number] struct {
	ctx      context.Context
	pattern  *Pattern[T]
	text     *Text[T]
	from, to int

	scanner      Scanner
	changedToKMP bool
	stats        Stats
	err          error
}

// Search looks for the pattern in the whole text, until ctx is done.
func (p *Pattern[T]) Search(ctx context.Context, text *Text[T]) *Search[T] {
	return p.SearchRange(ctx, text, 0, math.MaxInt)
}

// SearchRange looks at the windows that start in [from, to), as far as the text
// has them. Ranges can be searched in parallel, and their [Stats] added up.
func (p *Pattern[T]) SearchRange(ctx context.Context, text *Text[T], from, to int) *Search[T] {
	return &Search[T]{ctx: ctx, pattern: p, text: text, from: max(0, from), to: to}
}

// Candidates yields the matches and the false positives, in order of position.
func (s *Search[T]) Candidates() iter.Seq[Candidate] { return s.run }

// Matches yields the start of each match, in order.
func (s *Search[T]) Matches() iter.Seq[int] {
	return func(yield func(int) bool) {
		s.run(func(c Candidate) bool { return !c.Match || yield(c.Start) })
	}
}

// Count runs the search for its counters alone.
func (s *Search[T]) Count() (Stats, error) {
	s.run(func(Candidate) bool { return true })
	return s.stats, s.err
}

// Stats returns the counters so far. Inside a loop over the results, Windows
// runs ahead of the others, as windows are scanned in batches.
func (s *Search[T]) Stats() Stats { return s.stats }

// Err returns what cut the last loop short, such as the context's error, or nil.
func (s *Search[T]) Err() error { return s.err }

// Scanner returns the scanner that ran, with [AutoScanner] resolved.
func (s *Search[T]) Scanner() Scanner { return s.scanner }

// ChangedToKMP reports whether [AutoScanner] met so many candidates that it
// gave part of the text to KMP. The counters are the filter's all the same.
func (s *Search[T]) ChangedToKMP() bool { return s.changedToKMP }

func (s *Search[T]) run(yield func(Candidate) bool) {
	s.stats, s.err, s.changedToKMP = Stats{}, nil, false
	if s.ctx == nil || s.text == nil || s.pattern == nil || len(s.pattern.motif) == 0 {
		s.err = errors.New("a search needs a context, a text and a compiled pattern")
		return
	}
	s.scanner = s.pattern.scannerFor(s.text)
	end := min(s.to, len(s.text.values)-len(s.pattern.motif)+1)
	if s.from >= end {
		s.err = s.ctx.Err()
		return
	}
	b := batch[T]{pattern: s.pattern, text: s.text, scanner: s.scanner}
	size := s.pattern.batchSize(s.scanner)
	for base := s.from / wordBits * wordBits; base < end; base += size {
		if s.err = s.ctx.Err(); s.err != nil {
			return
		}
		b.scan(base, max(base, s.from), min(base+size, end))
		s.stats.Windows += b.windows
		s.changedToKMP = s.changedToKMP || b.byKMP && s.scanner != KMP
		if !s.verify(&b, yield) {
			return
		}
	}
}

func (s *Search[T]) verify(b *batch[T], yield func(Candidate) bool) bool {
	var room [groupSize]int
	var verdicts [groupSize]bool
	for group, next := b.nextGroup(room[:0], 0); len(group) > 0; group, next = b.nextGroup(room[:0], next) {
		b.judge(group, &verdicts)
		for k, i := range group {
			match := verdicts[k]
			s.stats.Candidates++
			s.stats.Matches += int(bit(match))
			s.stats.FalsePositives += int(bit(!match))
			if !yield(Candidate{b.base + i, match}) {
				return false
			}
		}
	}
	return true
}
