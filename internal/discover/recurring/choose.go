package recurring

import "slices"

// arrange lists cycles and other shapes together. A series' cycles come first, unless the best shape says more
// about it: a heart is nearly regular, and mains hum is quite so, but the beat is what an ECG is made of.
func arrange(values int, pool []candidate, rhythms []rhythm, limit int) []candidate {
	var leading, trailing []candidate
	for _, r := range rhythms {
		if len(pool) == 0 || r.outdoes(pool[bestOf(pool)]) {
			leading = append(leading, r.cycles...)
			continue
		}
		// One of about the best shape's length is the same thing, told less well.
		for _, c := range r.cycles {
			if c.merit >= clearStrength && !c.isOfOrder(pool[bestOf(pool)]) {
				trailing = append(trailing, c)
			}
		}
	}
	// A shape that lies over a cycle is a part of it or a few rounds, unless it is so long that its blocks hide the rounds.
	taken, longest := newCover(values), 0
	for _, c := range leading {
		taken.add(c.hits)
		longest = max(longest, mostPoints*c.length())
	}
	isOverCycle := func(c candidate) bool { return c.length() <= longest && 2*len(taken.leaves(c.hits)) <= len(c.hits) }
	pool = slices.DeleteFunc(slices.Clone(pool), isOverCycle)
	list := slices.Concat(leading, choose(values, pool, limit-len(leading)), trailing)
	return list[:min(len(list), limit)]
}

// A cycle of the first strength is worth listing beside other shapes. One of the second is as good as any.
const clearStrength, plainStrength = 0.5, 0.75

// outdoes reports whether a series' cycles say more about it than a shape does.
func (r rhythm) outdoes(rival candidate) bool {
	const share = 0.8 // a shape leaves out the rounds that fit worst, and so is flattered
	inside := slices.DeleteFunc(slices.Clone(rival.hits), func(h hit) bool { return h.start < r.from || h.start >= r.to })
	isPlain := func(c candidate) bool { return c.merit >= plainStrength && c.isOfOrder(rival) }
	return slices.ContainsFunc(r.cycles, isPlain) || r.power >= share*rival.power(inside)
}

// isOfOrder reports whether two lengths are within about an order of magnitude.
func (c candidate) isOfOrder(other candidate) bool {
	return max(c.length(), other.length()) <= mostInner*min(c.length(), other.length())
}

func bestOf(pool []candidate) int {
	best := 0
	for i := range pool {
		if pool[i].merit > pool[best].merit {
			best = i
		}
	}
	return best
}

// power returns how much of the values' sum of squares some hits have in common.
func (sc scale) power(hits []hit) float64 {
	members := sample(hits)
	sum, points, own := make([]float64, sc.points), make([]float64, sc.points), 0.0
	for _, h := range members {
		sc.values.Means(points, float64(h.start), float64(h.length)/float64(sc.points))
		if norm := normalise(points); norm > 0 {
			for i, point := range points {
				sum[i] += point * norm
			}
			own += norm * norm
		}
	}
	pairs := float64(max(1, len(members)*(len(members)-1)))
	return (dot(sum, sum) - own) / pairs * sc.block * float64(len(hits))
}

// choose lists the best candidate, then the best of what that leaves, and so on. It uses up the pool.
func choose(values int, pool []candidate, limit int) []candidate {
	var chosen []candidate
	taken := newCover(values)
	for len(chosen) < limit && len(pool) > 0 {
		best := bestOf(pool)
		// Merit can only fall, so only the best need be brought up to date.
		c := pool[best]
		if free := taken.leaves(c.hits); len(free) == len(c.hits) {
			chosen = append(chosen, c)
			taken.add(c.hits)
		} else if pool[best] = c.reducedTo(free); pool[best].isBeyondChance() {
			continue
		}
		pool = slices.Delete(pool, best, best+1)
	}
	return chosen
}
