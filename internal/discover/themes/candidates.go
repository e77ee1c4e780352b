package themes

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/search"
)

// A candidate is a line that returns.
type candidate struct {
	line
	stated []id // the notes of all its statements, one statement after another
	traits traits
	score  float64
}

// candidates returns the best beginnings of each seed, the best of all first.
func (p *piece) candidates(ctx context.Context, request Request) ([]candidate, error) {
	least, most := request.lengths()
	seeds, inverts := p.seeds(least), slices.Contains(request.Forms.List(), search.Inverted)
	growers := sync.Pool{New: func() any { return p.newGrower(inverts) }}
	work := func(ctx context.Context, i int) []candidate {
		g := growers.Get().(*grower)
		defer growers.Put(g)
		return g.bestBeginnings(ctx, p.follow(nil, seeds[i].start, seeds[i].strand, most+1), least, most)
	}
	var all []candidate
	done := 0
	err := parallel.Ordered(ctx, len(seeds), request.Threads, work, func(found []candidate) error {
		all, done = append(all, found...), done+1
		request.report(grownAt * float64(done) / float64(len(seeds)))
		return nil
	})
	slices.SortStableFunc(all, byScore)
	return all, err
}

func byScore(a, b candidate) int { return cmp.Compare(b.score, a.score) }

// bestBeginnings keeps several, since a better theme may spend the notes that the best ends with.
func (g *grower) bestBeginnings(ctx context.Context, seed line, least, most int) (best []candidate) {
	const kept = 4
	for beginning, statements := range g.grow(seed, least) {
		if ctx.Err() != nil || len(beginning) > most {
			break
		}
		c := candidate{line: beginning, traits: g.traitsOf(beginning, statements)}
		c.score = c.traits.score()
		if at, _ := slices.BinarySearchFunc(best, c, byScore); at < kept {
			c.stated = slices.Clone(g.paths)
			best = slices.Insert(best, at, c)
			best = best[:min(len(best), kept)]
		}
	}
	return best
}
