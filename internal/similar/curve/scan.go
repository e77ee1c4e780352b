package curve

import (
	"context"
	"math"
	"slices"
	"sync"
)

// A Request is a piece of a series to scan.
type Request struct {
	Values      []float64 // the whole series, with NaN at gaps
	From, To    int       // the starts to try
	Bar         float64   // the least similarity of a match
	KeepRejects bool
}

// Found is what a scan found.
type Found struct {
	Matches        []Match // in order of position
	Rejects        []Place // if asked for: where false positives start, in order and with no length
	Windows        int     // places with no gap, counting each length and form
	Candidates     int     // places that were scored
	FalsePositives int     // candidates under the bar
}

// Duplicates returns the number of candidates that reached the bar, but lost to a better one nearby.
func (f *Found) Duplicates() int { return f.Candidates - f.FalsePositives - len(f.Matches) }

// A scanner holds the state of one scan, and memory for the next.
type scanner struct {
	batch batch // first, where it is aligned for the kernels
	*Pattern
	Request
	ctx     context.Context
	found   Found
	highest float32 // the greatest cost that reaches the bar

	// A run is a stretch between gaps. Places count from its start until they are found.
	run                 []float64
	runStart, runStarts int
	blocks              blocks
	contenders          []Match // the places that are better than their neighbours
	costs               []float32
	rejects             bitmap // by start in the piece, then form

	filter  filter
	climb   climb
	thinner thinner
}

var scanners = sync.Pool{New: func() any { return new(scanner) }}

// Scan finds the matches that start in a piece of a series. It returns early, with only some, once ctx is done.
func (p *Pattern) Scan(ctx context.Context, r Request) Found {
	s := scanners.Get().(*scanner)
	s.Pattern, s.Request, s.ctx, s.found, s.highest = p, r, ctx, Found{}, highestCost(r.Bar)
	s.rejects.reset((r.To - r.From) * len(p.forms))
	end := min(len(r.Values), r.To+p.longest()-1)
	for start := r.From; start < min(r.To, end) && ctx.Err() == nil; {
		length := gapless(r.Values[start:end])
		if length >= p.Shortest() {
			s.run, s.runStart, s.runStarts = r.Values[start:][:length], start, r.To-start
			s.scanRun()
		}
		start += length + 1
	}
	found := s.found
	for i := range s.rejects.all {
		found.Rejects = append(found.Rejects, Place{Start: r.From + i/len(p.forms), Form: i % len(p.forms)})
	}
	s.Pattern, s.Request, s.ctx, s.found, s.run, s.blocks.mean = nil, Request{}, nil, Found{}, nil, nil // lets go of the series
	scanners.Put(s)
	return found
}

// gapless returns the number of values before the first gap.
func gapless(values []float64) int {
	for i, v := range values {
		if !(math.Abs(v) <= math.MaxFloat64) {
			return i
		}
	}
	return len(values)
}

// starts returns how many stretches of a width start in the run.
func (s *scanner) starts(w *width) int { return min(s.runStarts, len(s.run)-w.length+1) }

func (s *scanner) scanRun() {
	s.blocks.reset(s.run)
	s.contenders = s.contenders[:0]
	for _, widths := range octaves(s.fitting(len(s.run))) {
		s.blocks.widen(widths[0].block)
		for _, w := range widths {
			s.found.Windows += s.starts(w) * len(s.distinct)
		}
		for _, form := range s.distinct {
			switch {
			case s.ctx.Err() != nil:
				return
			case s.unfiltered:
				s.scoreAll(widths, form)
			default:
				s.climbFrom(s.propose(widths, form), widths, form)
			}
		}
	}
	slices.SortFunc(s.contenders, byPlace)
	winners := s.thinner.thin(s.contenders, 1)
	s.found.Matches = slices.Grow(s.found.Matches, len(winners))
	for _, m := range winners {
		s.found.FalsePositives -= s.fails(m.Cost)
		m.Cost = settle(m.Cost, s.forms[m.Form], s.run[m.Start:][:m.Length])
		s.found.FalsePositives += s.fails(m.Cost)
		m.Start += s.runStart
		if m.Cost <= s.highest {
			s.found.Matches = append(s.found.Matches, m)
		}
	}
}

// isCancelled asks the context now and then, given how many places a loop has scored.
func (s *scanner) isCancelled(scored int) bool { return scored%(1<<12) == 0 && s.ctx.Err() != nil }

func (s *scanner) fails(cost float32) int {
	if cost > s.highest {
		return 1
	}
	return 0
}

// score verifies up to laneCount candidates, and counts them.
func (s *scanner) score(w *width, form int, starts []int) lanes {
	costs := s.batch.score(&s.blocks, w, form, starts)
	s.found.Candidates += len(starts)
	for lane, start := range starts {
		s.found.FalsePositives += s.fails(costs[lane])
		if s.KeepRejects && costs[lane] > s.highest {
			s.rejects.add((s.runStart+start-s.From)*len(s.forms) + form)
		}
	}
	return costs
}

// contend enters a place for thinning. One under the bar could only put out worse ones, so it is left out.
func (s *scanner) contend(m Match) {
	if m.Cost <= max(s.highest, nearCopy) {
		s.contenders = append(s.contenders, m)
	}
}

// scoreAll is the search with no filter.
func (s *scanner) scoreAll(widths []*width, form int) {
	for _, w := range widths {
		costs := resized(s.costs, s.starts(w))
		var starts [laneCount]int
		for from := 0; from < len(costs); from += laneCount {
			if s.isCancelled(from) {
				return
			}
			for lane := range starts {
				starts[lane] = from + lane
			}
			scored := s.score(w, form, starts[:min(laneCount, len(costs)-from)])
			copy(costs[from:], scored[:])
		}
		earlier := len(s.contenders)
		for i, cost := range costs {
			if cost <= costs[max(0, i-1)] && cost <= costs[min(len(costs)-1, i+1)] {
				s.contend(Match{Place{i, w.length, form}, cost})
			}
		}
		// Thinning as it goes keeps a wide span from filling the memory.
		s.costs, s.contenders = costs, s.contenders[:earlier+len(s.thinner.thin(s.contenders[earlier:], 1))]
	}
}
