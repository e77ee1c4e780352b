package recurring

import (
	"cmp"
	"math"
	"slices"
)

// kinds sorts a cycle's rounds into groups that are each far more alike than the rounds are in general,
// as working days and holidays are. It returns none if the rounds are all of one kind.
func (c cycle) kinds(whole candidate) []candidate {
	if c.rounds() > mostFolded {
		return nil
	}
	var rounds []int
	var rows [][]float64
	for i := range c.rounds() {
		row, h := make([]float64, whole.points), c.hit(i)
		c.values.Smoothed(row, float64(h.start), float64(h.length)/float64(len(row)))
		for i := len(row) - 1; i > 0; i-- {
			row[i] -= T["kw"] * row[i-1]
		}
		row[0] *= 1 - T["kw"]
		if normalise(row) > flat {
			rounds, rows = append(rounds, i), append(rows, row)
		}
	}
	type group struct {
		members []int
		height  float64
	}
	apart := func(a, b group) float64 {
		sum := 0.0
		for _, i := range a.members {
			for _, j := range b.members {
				sum += math.Log(1 + T["kf"] - dot(rows[i], rows[j]))
			}
		}
		return sum / float64(len(a.members)*len(b.members))
	}
	var open []group
	for i := range rows {
		open = append(open, group{members: []int{i}})
	}
	type scored struct {
		group
		worth, jump float64
	}
	var all []scored
	for len(open) > 1 {
		a, b, least := 0, 1, math.Inf(1)
		for i := range open {
			for j := range i {
				if d := apart(open[i], open[j]); d < least {
					a, b, least = j, i, d
				}
			}
		}
		for _, g := range []group{open[a], open[b]} {
			if len(g.members) > 1 {
				all = append(all, scored{g, (least - g.height) * math.Pow(float64(len(g.members)-1), T["kind"]), least - g.height})
			}
		}
		pairs := func(g group) float64 { return float64(len(g.members) * (len(g.members) - 1) / 2) }
		joined := group{members: slices.Concat(open[a].members, open[b].members)}
		joined.height = (pairs(open[a])*open[a].height + pairs(open[b])*open[b].height + least*float64(len(open[a].members)*len(open[b].members))) / pairs(joined)
		open[a] = joined
		open = slices.Delete(open, b, b+1)
	}
	slices.SortStableFunc(all, func(a, b scored) int { return cmp.Compare(b.worth, a.worth) })
	var kinds []candidate
	used := map[int]bool{}
	for _, g := range all {
		if g.jump < T["kindJump"] || slices.ContainsFunc(g.members, func(i int) bool { return used[i] }) {
			continue
		}
		if spread := slices.Max(g.members) - slices.Min(g.members) + 1; len(kinds) == 0 && 4*spread <= 5*len(g.members) {
			return nil
		}
		kind := whole
		kind.hits = nil
		for _, i := range g.members {
			used[i], kind.hits = true, append(kind.hits, c.hit(rounds[i]))
		}
		kinds = append(kinds, kind)
	}
	if len(used) < len(rows)/3 {
		return nil
	}
	return kinds
}
