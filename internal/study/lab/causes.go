package lab

import (
	"cmp"
	"context"
	"slices"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/oppm"
)

// farthest is the largest q of any filter. Looking no further also keeps a window's cost linear.
const farthest = 8

// Causes sorts a filter's false positives by their nearest failing pair:
// two values that compare otherwise (<, = or >) than the motif's at those offsets.
type Causes struct {
	ByDistance []Distance `json:"by_distance"` // from 1, as far as the motif and the filters reach
	Farther    int        `json:"farther"`
	InOrder    int        `json:"in_order"` // no pair fails, but the verifier asks for more than order
}

// A Distance counts the false positives whose nearest failing pair is so many places apart.
type Distance struct {
	Distance       int `json:"distance"`
	FalsePositives int `json:"false_positives"`
	// Hidden are those in which each such pair is > on one side and = on the other, so that ≥ can't tell.
	Hidden int `json:"hidden"`
	// Left is how many of all the false positives would remain if ≥ were asked of every pair up to this distance, as NO does
	// with that q. It is nil under mismatches or the contour verifier, where asking that would lose matches.
	Left *int `json:"left"`
}

// findCauses searches once more, since a timed search keeps no candidates.
func findCauses(ctx context.Context, plan *search.Plan, set []*series.Series) (Causes, error) {
	counter, err := newCauseCounter(plan)
	if err != nil {
		return Causes{}, err
	}
	windows := windowReader{set: set, swings: plan.Swings, length: plan.Length()}
	err = plan.Run(ctx, set, search.KeepCandidates, func(part search.Part) error {
		for _, hit := range part.FalseHits {
			if err := ctx.Err(); err != nil {
				return err
			}
			counter.add(hit.Form(), windows.at(hit))
		}
		return nil
	})
	return counter.causes(plan.Options), err
}

// A windowReader gives the values that the filter saw at a hit, which with swings are turning points.
type windowReader struct {
	set    []*series.Series
	swings swing.Size
	length int

	turns   []int
	turnsOf *series.Series
	window  []float64
}

// at's result lasts until the next call.
func (r *windowReader) at(hit search.Hit) []float64 {
	s := r.set[hit.Series()]
	if !r.swings.IsSet() {
		return s.Values[hit.Start():][:r.length]
	}
	if r.turnsOf != s {
		r.turns, r.turnsOf = swing.Points(s.Values, r.swings), s
	}
	first, _ := slices.BinarySearch(r.turns, hit.Start())
	r.window = r.window[:0]
	for _, turn := range r.turns[first:][:r.length] {
		r.window = append(r.window, s.Values[turn])
	}
	return r.window
}

// A shape is one form of the motif.
type shape struct {
	values []float64
	order  *oppm.Pattern[float64]
}

type causeCounter struct {
	shapes []shape // by form
	reach  int

	total, farther, inOrder int
	nearest, hidden, caught [farthest + 1]int // by distance
}

func newCauseCounter(plan *search.Plan) (*causeCounter, error) {
	c := &causeCounter{reach: min(farthest, plan.Length()-1)}
	for _, form := range search.AllForms.List() {
		values := (form & search.Reversed).Apply(plan.Motif.Values)
		for i := 0; i < len(values) && form&search.Inverted != 0; i++ {
			values[i] = -values[i] // which unlike mirroring loses no digit
		}
		order, err := oppm.Compile(values, oppm.Options{Filter: oppm.NoFilter})
		if err != nil {
			return nil, err
		}
		c.shapes = append(c.shapes, shape{values, order})
	}
	return c, nil
}

func (c *causeCounter) add(form search.Form, window []float64) {
	c.total++
	fails, shows := failingDistances(c.shapes[form].values, window, c.reach)
	c.caught[shows]++
	if fails > 0 {
		c.nearest[fails]++
		if shows != fails {
			c.hidden[fails]++
		}
		return
	}
	if verdict, _ := c.shapes[form].order.Check(window); verdict.Match { // a hit has the motif's length and no gap
		c.inOrder++
	} else {
		c.farther++
	}
}

// failingDistances returns the least distance at which a pair fails, and the least at which ≥ shows that. Each is 0 if none is in reach.
func failingDistances(motif, window []float64, reach int) (fails, shows int) {
	for d := 1; d <= reach; d++ {
		for a := range len(motif) - d {
			x, y := cmp.Compare(motif[a], motif[a+d]), cmp.Compare(window[a], window[a+d])
			if x == y {
				continue
			}
			fails = cmp.Or(fails, d)
			if x < 0 || y < 0 {
				return fails, d
			}
		}
	}
	return fails, 0
}

func (c *causeCounter) causes(options oppm.Options) Causes {
	causes, left := Causes{Farther: c.farther, InOrder: c.inOrder}, c.total
	for d := 1; d <= c.reach; d++ {
		left -= c.caught[d]
		distance := Distance{Distance: d, FalsePositives: c.nearest[d], Hidden: c.hidden[d]}
		if options.Mismatches == 0 && options.Verifier != oppm.Contour {
			distance.Left = new(left)
		}
		causes.ByDistance = append(causes.ByDistance, distance)
	}
	return causes
}
