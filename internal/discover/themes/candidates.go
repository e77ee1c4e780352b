package themes

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"sync"

	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

// A statement is a place where a line is heard.
type statement struct {
	line
	cost      melody.Cost
	direction int8 // -1 for an inversion
}

// A candidate is a line that returns.
type candidate struct {
	line
	stated   []id // the notes of all its statements
	traits   traits
	evidence float64
	worth    float64 // its score, less what it has lost to better themes
	// These are set once it has been searched for, and its statements are no longer those that grew with its seed.
	theme       *Theme
	occurrences []statement
}

// appraise takes a line with two statements or more, in order of time. It doesn't keep them.
func (p *piece) appraise(l line, statements []statement) candidate {
	t := p.traitsOf(l, statements)
	return candidate{line: l, stated: notesOf(statements), traits: t, evidence: p.evidence(l, statements), worth: t.score()}
}

func notesOf(statements []statement) (notes []id) {
	for _, s := range statements {
		notes = append(notes, s.line...)
	}
	return notes
}

// A ranking is candidates in order of worth. Of two that tie, the first to come stays first.
type ranking []candidate

func (r ranking) with(c candidate) ranking {
	return slices.Insert(r, sort.Search(len(r), func(i int) bool { return r[i].worth < c.worth }), c)
}

// candidates returns the best beginnings of each seed.
func (p *piece) candidates(ctx context.Context, request Request) (ranking, error) {
	least, most := request.lengths()
	seeds := p.seeds(least)
	growers := sync.Pool{New: func() any { return p.newGrower(request.inverts()) }}
	work := func(ctx context.Context, i int) ranking {
		g := growers.Get().(*grower)
		defer growers.Put(g)
		return g.bestBeginnings(ctx, p.follow(nil, seeds[i].start, seeds[i].strand, most), least)
	}
	var all ranking
	done := 0
	err := parallel.Ordered(ctx, len(seeds), request.Threads, work, func(found ranking) error {
		all, done = append(all, found...), done+1
		request.report(grownAt * float64(done) / float64(len(seeds)))
		return nil
	})
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(b.worth, a.worth) })
	return all, err
}

// bestBeginnings keeps several, since a better theme may spend the notes that the best one ends with.
func (g *grower) bestBeginnings(ctx context.Context, seed line, leastLength int) (best ranking) {
	const kept = 4
	for beginning, statements := range g.grow(seed, leastLength) {
		if ctx.Err() != nil {
			break
		}
		if g.evidence(beginning, statements) >= leastEvidence {
			best = best.with(g.appraise(beginning, statements))
			best = best[:min(len(best), kept)]
		}
	}
	return best
}
