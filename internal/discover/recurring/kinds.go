package recurring

import (
	"cmp"
	"math"
	"slices"
)

// A kind is some rounds of a cycle. Distances between rounds are compared by their logs.
type kind struct {
	rounds []int
	within float64 // the mean distance between two of them
	apart  float64 // how much farther the nearest other kind is
}

// worth favours a kind that is well apart, and of two such the larger.
func (k kind) worth() float64 { return k.apart * math.Pow(float64(len(k.rounds)-1), 0.15) }

// isEra reports whether a kind's rounds follow each other, or nearly.
func (k kind) isEra() bool { return 4*(slices.Max(k.rounds)-slices.Min(k.rounds)+1) <= 5*len(k.rounds) }

// kinds sorts a cycle's rounds into groups that are far more alike than the rest, as working days and holidays are.
// It returns the cycle whole if its rounds are of one kind, only change with time, or are too many to compare in pairs.
func (c cycle) kinds(whole candidate) []candidate {
	const leastApart = math.Ln2 // twice as far
	if c.rounds() > mostFolded {
		return []candidate{whole}
	}
	rows := make([][]float64, c.rounds())
	var singles []kind
	for i := range rows {
		rows[i] = make([]float64, whole.points)
		h := c.hit(i)
		whole.trace(rows[i], float64(h.start), float64(h.length)/float64(whole.points))
		if normalise(rows[i]) > flat {
			singles = append(singles, kind{rounds: []int{i}})
		}
	}
	all := cluster(singles, func(i, j int) float64 { return math.Log(1 - dot(rows[i], rows[j]) + copyDistance) })
	slices.SortStableFunc(all, func(a, b kind) int { return cmp.Compare(b.worth(), a.worth()) })
	var found []candidate
	var sorted []int
	for _, k := range all {
		if k.apart < leastApart || slices.ContainsFunc(k.rounds, func(i int) bool { return slices.Contains(sorted, i) }) {
			continue
		}
		if len(found) == 0 && k.isEra() {
			break
		}
		one := whole
		one.hits = nil
		for _, i := range k.rounds {
			one.hits = append(one.hits, c.hit(i))
		}
		found, sorted = append(found, one), append(sorted, k.rounds...)
	}
	if len(found) == 0 || len(sorted) < len(singles)/3 {
		return []candidate{whole}
	}
	return found
}

// cluster joins the two nearest kinds, by average linkage, until one is left. It returns those of several rounds that it met.
func cluster(open []kind, distance func(i, j int) float64) []kind {
	between := make([][]float64, len(open))
	for i := range open {
		for j := range open {
			between[i] = append(between[i], distance(open[i].rounds[0], open[j].rounds[0]))
		}
	}
	var met []kind
	for range len(open) - 1 {
		a, b := nearestPair(open, between)
		sizeA, sizeB := float64(len(open[a].rounds)), float64(len(open[b].rounds))
		sum := between[a][b] * sizeA * sizeB
		for _, k := range []kind{open[a], open[b]} {
			if size := len(k.rounds); size > 1 {
				met = append(met, kind{k.rounds, k.within, between[a][b] - k.within})
				sum += k.within * float64(size*(size-1)/2)
			}
		}
		for i := range open {
			between[a][i] = (sizeA*between[a][i] + sizeB*between[b][i]) / (sizeA + sizeB)
			between[i][a] = between[a][i]
		}
		pairs := (sizeA + sizeB) * (sizeA + sizeB - 1) / 2
		open[a], open[b] = kind{rounds: slices.Concat(open[a].rounds, open[b].rounds), within: sum / pairs}, kind{}
	}
	return met
}

func nearestPair(open []kind, between [][]float64) (a, b int) {
	least := math.Inf(1)
	for j := range open {
		for i := range j {
			if open[i].rounds != nil && open[j].rounds != nil && between[i][j] < least {
				a, b, least = i, j, between[i][j]
			}
		}
	}
	return a, b
}
