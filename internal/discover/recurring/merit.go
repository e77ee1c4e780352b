package recurring

import (
	"math"
	"slices"
)

var Names = []string{"gain", "length", "jump", "rich", "size", "centre", "rim", "refined", "count", "evid", "meanD", "mirror", "flankHi", "flankLo", "edgeLo", "tiled", "overlap", "inner", "cover", "flankE", "evid1", "rawCentre", "regular"}
var W = []float64{1, 1.05, .26, .37, .53, -.85, -.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}

func (c *candidate) weigh() {
	m, k := c.points, float64(len(c.hits))
	fl := m / 4
	members := sample(c.hits)
	var rows [][]float64
	sum := make([]float64, m+2*fl)
	for _, h := range members {
		b := float64(h.length) / float64(m)
		row := make([]float64, m+2*fl+1)
		c.values.Smoothed(row, float64(h.start)-float64(fl+1)*b, b)
		for i := range row[1:] {
			if row[i] = row[i+1] - row[i]; math.IsNaN(row[i]) {
				row[i] = 0
			}
		}
		row = row[:m+2*fl]
		n := math.Sqrt(dot(row[fl:fl+m], row[fl:fl+m])) + 1e-12
		for i := range row {
			row[i] /= n
		}
		add(sum, row)
		rows = append(rows, row)
	}
	n := float64(len(rows))
	agree := func(a, b int) (float64, float64) {
		own := 1e-12
		for _, r := range rows {
			own += dot(r[a:b], r[a:b])
		}
		return (dot(sum[a:b], sum[a:b]) - own) / (n - 1) / own, own / n
	}
	l, le := agree(0, fl)
	r, re := agree(fl+m, m+2*fl)
	el, _ := agree(fl, 2*fl)
	er, _ := agree(m, m+fl)
	ordered := slices.Clone(c.hits)
	slices.SortFunc(ordered, func(a, b hit) int { return a.start - b.start })
	tiled, overlap, meanD := 0.0, 0.0, 0.0
	var gaps []float64
	for i, h := range ordered[1:] {
		g := float64(h.start-ordered[i].end()) / float64(h.length)
		gaps = append(gaps, g+1)
		if g < .25 {
			tiled++
		}
		overlap += max(0, -g)
		meanD += math.Log(float64(c.hits[i+1].distance) + .003)
	}
	slices.Sort(gaps)
	core := sum[fl : fl+m]
	inner, centre := 0.0, 0.0
	for lag := m / 6; lag <= m*2/3; lag++ {
		inner = max(inner, dot(core[lag:], core)/(dot(core, core)+1e-12))
	}
	for i, p := range core {
		centre += p * p * (float64(i)/float64(m-1) - .5) / (dot(core, core) + 1e-12)
	}
	c.evidence = c.judge.evidence(c.hits)
	f := c.form
	ref := 0.0
	if c.refined {
		ref = 1
	}
	c.F = []float64{math.Log(c.gain), math.Log(float64(c.length())), math.Log(c.jump + .3), math.Log(f.richness), math.Log(f.size + 1e-3), f.offCentre, f.rim, ref,
		math.Log(k - 1), math.Log(max(0, c.evidence) + 10), meanD / (k - 1), math.Log(f.mirrored + .003), max(l, r), min(l, r), min(el, er), tiled / (k - 1), overlap / (k - 1), inner,
		k * float64(c.length()) / float64(len(c.values.Values())), math.Log(max(0, l*le) + max(0, r*re) + .03), math.Log(max(0, c.evidence/k) + 2), math.Abs(centre), min(1, math.Log(gaps[len(gaps)*3/4]/gaps[len(gaps)/4]))}
	c.merit = dot(c.F, W)
}

