package recurring

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A candidate is a shape that may be listed.
type candidate struct {
	scale
	form
	cut
	judge    judge
	evidence float64
	merit    float64
	isCycle  bool
}

// A hit is a place that matches a candidate, among all the values.
type hit struct {
	start, length int
	distance      float32 // about 1 − correlation
}

func (h hit) end() int { return h.start + h.length }

func (h hit) middle() int { return h.start + h.length/2 }

// isNear reports whether a hit lies within a share of its length of any of some others.
func (h hit) isNear(others []hit, share float64) bool {
	reach := int(math.Ceil(share * float64(h.length)))
	return slices.ContainsFunc(others, func(other hit) bool { return other.start > h.start-reach && other.start < h.start+reach })
}

// A matcher finds the hits of shapes at one scale, on one goroutine.
type matcher struct {
	scale
	set     *windows.Set
	scanner windows.Scanner
	query   windows.Query
}

// metric makes a hit of twice the size cost as much as a correlation of 0.93 would.
var metric = windows.Metric{ByShape: true, Floor: 1e-4, SizeWeight: 0.55}

const (
	// farthest is the distance beyond which nothing is a hit.
	farthest = 0.5
	// leastApart is how near two hits can be, as a share of their length. Beats that come early overlap a little.
	leastApart = 0.8
)

// candidates returns the best shapes of a scale.
func (sc scale) candidates(ctx context.Context, entropy float64) ([]candidate, error) {
	set, err := windows.NewSet(ctx, sc.track(), sc.points, metric)
	if err != nil {
		return nil, err
	}
	m := &matcher{scale: sc, set: set}
	var tried []candidate
	for _, seed := range seeds(ctx, set) {
		if c := m.fromSeed(ctx, seed); len(c.hits) > 1 {
			tried = append(tried, c)
		}
	}
	slices.SortStableFunc(tried, func(a, b candidate) int { return cmp.Compare(b.promise(), a.promise()) })
	var best []candidate
	for _, c := range tried {
		isSame := func(other candidate) bool { return c.hits[0].isNear(other.hits, 1.0/6) }
		if len(best) < max(2, seedCount(set.Count)/12) && !slices.ContainsFunc(best, isSame) {
			best = append(best, c)
		}
	}
	var found []candidate
	j := newJudge(sc, entropy)
	for _, seeded := range best {
		for _, c := range append([]candidate{seeded}, m.refine(ctx, seeded)...) {
			c.judge = j
			if c := c.weighed(); c.isBeyondChance() {
				found = append(found, c)
			}
		}
	}
	return found, ctx.Err()
}

func (m *matcher) fromSeed(ctx context.Context, seed int) candidate {
	m.set.Window(&m.query, seed)
	hits, mirrored := m.scan(ctx, 1)
	points := make([]float64, m.points)
	for i, step := range m.set.Steps(seed) {
		points[i+1] = points[i] + float64(step)
	}
	f := formOf(points, m.set.Size(seed))
	return candidate{scale: m.scale, form: f, cut: cutAt(hits, f.chance(mirrored))}
}

// scan returns the query's hits in order of place, taking it for a shape stretched by some factor,
// and the distance of its best match upside down. Once cancelled it finds nothing.
func (m *matcher) scan(ctx context.Context, stretch float64) (hits []hit, mirrored float64) {
	if ctx.Err() != nil {
		return nil, 0
	}
	length := int(math.Round(float64(m.length()) * stretch))
	matches := m.scanner.Scan(m.set, &m.query, 0, m.set.Count, 2*farthest, int(leastApart*float64(m.points)))
	hits = make([]hit, 0, len(matches))
	margin := float64(m.length()-length) / 2
	for _, match := range matches {
		if start := int(math.Round(float64(match.At)*m.block + margin)); start >= 0 && start+length <= len(m.values.Values()) {
			hits = append(hits, hit{start, length, match.Distance / 2})
		}
	}
	return hits, min(1, max(0, float64(m.scanner.Mirrored)/2))
}
