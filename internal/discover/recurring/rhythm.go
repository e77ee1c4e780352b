package recurring

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A rhythm is the cycles of one series.
type rhythm struct {
	from, to int
	cycles   []candidate // the shortest first; their merit is their strength
	power    float64     // that of the strongest
}

// findRhythms returns those of the series that have one, the strongest first.
func findRhythms(ctx context.Context, values *windows.Pyramid, count int, options Options) ([]rhythm, error) {
	var found []rhythm
	for series := range count {
		from, to := values.Range(series)
		r := rhythm{from: from, to: to}
		cycles := cycle{values: values, from: from, to: to}.nested(ctx)
		for _, c := range cycles {
			if length := int(math.Round(c.period)); length < options.Shortest || length > cmp.Or(options.Longest, length) {
				continue
			}
			whole := c.candidate()
			r.power = max(r.power, whole.power(whole.hits))
			// Where a longer cycle says when each kind of round comes, the kinds are no news.
			if len(cycles) == 1 {
				r.cycles = c.kinds(whole)
			} else {
				r.cycles = append(r.cycles, whole)
			}
		}
		if len(r.cycles) > 0 {
			found = append(found, r)
		}
	}
	slices.SortStableFunc(found, func(a, b rhythm) int { return cmp.Compare(b.cycles[0].merit, a.cycles[0].merit) })
	return found, ctx.Err()
}

// candidate returns the rounds that are like the rest.
func (c cycle) candidate() candidate {
	c = c.withPeriod(c.period)
	mean, _ := c.fold(0, c.rounds())
	normalise(mean)
	found := candidate{scale: newScale(c.values, int(math.Round(c.period))), merit: c.strength, isCycle: true}
	points := make([]float64, c.points)
	for i := range c.rounds() {
		if !c.round(points, i) {
			continue
		}
		// A usual round has a correlation of the square root of the strength.
		if r := dot(points, mean); r >= 0.4*math.Sqrt(c.strength) {
			found.hits = append(found.hits, c.hit(i))
		}
	}
	return found
}
