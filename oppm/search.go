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

func (s *Stats) add(candidates, matches int) {
	s.Candidates += candidates
	s.FalsePositives += candidates - matches
	s.Matches += matches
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
func (s *Search[T]) Candidates() iter.Seq[Candidate] {
	return func(yield func(Candidate) bool) { s.run(true, yield) }
}

// Matches yields the start of each match, in order.
func (s *Search[T]) Matches() iter.Seq[int] {
	return func(yield func(int) bool) { s.run(false, func(c Candidate) bool { return yield(c.Start) }) }
}

// Count runs the search for its counters alone, which is quicker where matches are many.
func (s *Search[T]) Count() (Stats, error) {
	s.run(false, nil)
	return s.stats, s.err
}

// Stats returns the counters so far. Inside a loop over the results, Windows
// runs ahead of the others, as windows are scanned in batches.
func (s *Search[T]) Stats() Stats { return s.stats }

// Err returns what cut the last loop short, such as the context's error, or nil.
func (s *Search[T]) Err() error { return s.err }

// Scanner returns the scanner that ran, with [AutoScanner] resolved.
func (s *Search[T]) Scanner() Scanner { return s.scanner }

// ChangedToKMP reports whether [AutoScanner] or [IndexScanner] gave part of the
// text to KMP, having met too many candidates. The counters don't change with that.
func (s *Search[T]) ChangedToKMP() bool { return s.changedToKMP }

// run only counts if yield is nil.
func (s *Search[T]) run(withFalsePositives bool, yield func(Candidate) bool) {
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
	scanner := s.scanner
	if scanner == IndexScanner {
		if s.lookUp(end, yield) {
			return
		}
		scanner = KMP
	}
	b := batch[T]{pattern: s.pattern, text: s.text, scanner: scanner, findings: spareFindings.Get().(*findings)}
	defer spareFindings.Put(b.findings)
	size := s.pattern.batchSize(scanner)
	for base := s.from / wordBits * wordBits; base < end; base += size {
		s.err = s.ctx.Err()
		if s.err != nil {
			return
		}
		b.scan(base, max(base, s.from), min(base+size, end))
		b.judge()
		s.stats.Windows += b.windows
		s.changedToKMP = s.changedToKMP || b.byKMP && s.scanner != KMP
		if yield == nil || b.matched == 0 && (!withFalsePositives || b.found == 0) {
			s.stats.add(b.found, b.matched)
		} else if !b.report(&s.stats, withFalsePositives, yield) {
			return
		}
	}
}
