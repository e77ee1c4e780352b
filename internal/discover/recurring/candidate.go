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
	judge judge
	hits     []hit // the nearest first
	gain     float64
	jump     float64
	form     form
	merit    float64
	F        []float64
	refined  bool
	isCycle  bool
	evidence float64
}

// A hit is a place that matches a candidate, among all the values.
type hit struct {
	start, length int
	distance      float32 // about 1 − correlation
}

func (h hit) end() int { return h.start + h.length }

// A matcher finds the hits of shapes at one scale, on one goroutine.
type matcher struct {
	scale
	set     *windows.Set
	scanner windows.Scanner
	query   windows.Query
}

// candidates returns the best shapes of a scale.
func (sc scale) candidates(ctx context.Context) ([]candidate, error) {
	set, err := windows.NewSet(ctx, sc.track(), sc.points, windows.Metric{ByShape: true, Floor: 1e-4, SizeWeight: T["size"] * math.Sqrt2})
	if err != nil {
		return nil, err
	}
	m := &matcher{scale: sc, set: set}
	var tried []candidate
	for _, seed := range seeds(ctx, set) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if c := m.fromSeed(seed); len(c.hits) > 1 {
			tried = append(tried, c)
		}
	}
	slices.SortStableFunc(tried, func(a, b candidate) int { return cmp.Compare(b.promise(), a.promise()) })
	var kept []candidate
	for _, c := range tried {
		if len(kept) < int(T["keep"]) && !slices.ContainsFunc(kept, c.repeats) {
			kept = append(kept, c)
		}
	}
	for _, c := range kept {
		if T["refine"] > 0 {
			for _, r := range m.refine(c) {
				if len(r.hits) > 1 {
					kept = append(kept, r)
				}
			}
		}
	}
	j := newJudge(sc, stepEntropy(sc.values.Values()))
	for i := range kept {
		kept[i].judge = j
		kept[i].weigh()
	}
	return kept, ctx.Err()
}

func (c candidate) promise() float64 {
	f := c.form
	return c.gain * math.Pow(c.jump+T["jump"], T["jumpPower"]) * math.Pow(f.richness, T["rich"]) * math.Pow(f.size, T["big"]) * math.Exp(-T["centre"]*f.offCentre-T["edge"]*f.rim)
}

// repeats reports whether a candidate's seed is, near enough, a hit of another.
func (c candidate) repeats(other candidate) bool {
	seed := c.hits[0]
	return slices.ContainsFunc(other.hits, func(h hit) bool { return 6*max(h.start-seed.start, seed.start-h.start) < seed.length })
}

func (m *matcher) fromSeed(seed int) candidate {
	m.set.Window(&m.query, seed)
	hits, mirrored := m.scan(1)
	points := make([]float64, m.points)
	for i, step := range m.set.Steps(seed) {
		points[i+1] = points[i] + float64(step)
	}
	c := candidate{scale: m.scale, form: formOf(points)}
	c.form.size, c.form.mirrored = m.set.Size(seed), mirrored
	c.cut(hits)
	return c
}

// scan returns the query's hits in order of place, taking it for a shape stretched by some factor, and its nearest upside down.
func (m *matcher) scan(stretch float64) (hits []hit, mirrored float64) {
	length := int(math.Round(float64(m.length()) * stretch))
	matches := m.scanner.Scan(m.set, &m.query, 0, m.set.Count, float32(2*T["far"]), int(T["apart"]*float64(m.points)))
	hits = make([]hit, 0, len(matches))
	for _, match := range matches {
		start := int(math.Round(float64(match.At)*m.block + float64(m.length()-length)/2))
		if start >= 0 && start+length <= len(m.values.Values()) {
			hits = append(hits, hit{start, length, match.Distance / 2})
		}
	}
	return hits, min(1, max(0, float64(m.scanner.Mirrored)/2))
}

// cut keeps the nearest hits.
func (c *candidate) cut(hits []hit) {
	floor := T["floor"]
	chance := T["chance"] - T["simple"]/c.form.richness + T["mirror"]*math.Log(c.form.mirrored+floor)
	bound := float32(math.Exp(chance) - floor)
	hits = slices.DeleteFunc(hits, func(h hit) bool { return h.distance >= bound })
	slices.SortFunc(hits, func(a, b hit) int { return cmp.Or(cmp.Compare(a.distance, b.distance), a.start-b.start) })
	worth := func(i int) float64 {
		if i == len(hits) {
			return 0
		}
		return chance - float64(windows.Log(hits[i].distance+float32(floor)))
	}
	gain, best, j0, jp := 0.0, 0.0, T["jump"], float32(T["jumpPower"])
	for i := 1; i < len(hits); i++ {
		gain += worth(i)
		jump := max(0, worth(i)-worth(i+1))
		if score := 100 + float64(windows.Log(float32(max(gain, 1e-9)))+jp*windows.Log(float32(jump+j0))); score > best {
			best, c.gain, c.jump, c.hits = score, max(gain, 1e-9), jump, hits[:i+1]
		}
	}
	c.hits = slices.Clone(c.hits)
}
