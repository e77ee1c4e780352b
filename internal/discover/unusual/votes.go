package unusual

import (
	"cmp"
	"math"
	"slices"
)

// A vote is one curve's say for one of its peaks.
type vote struct {
	start, width int
	weight       float64
	surprise     float64
}

var W = map[string]float64{"shape": 1, "size": 1, "texture": 1, "stepshape": 1, "-bend": 1, "+turns": .5, "+bend": .2, "+spread": .2, "-spread": .4, "-turns": .4, "+level": .2, "-level": .2}

// votes shares out a curve's leads. The gap under its k-th peak, as a share of the height of the first,
// is a lead that the k above it have in common. Squaring it leaves chance gaps little say.
func (c curve) votes() []vote {
	var votes []vote
	if len(c.peaks) < 2 || c.peaks[0].height-c.usual <= negligible {
		return nil
	}
	above := func(k int) float64 { return max(0, float64(c.peaks[k].height-c.usual)) }
	lead := 0.0
	for k := len(c.peaks) - 2; k >= 0; k-- {
		gap := (above(k) - above(k+1)) / above(0) / float64(k+1)
		if lead += gap * gap; lead > 0 {
			votes = append(votes, vote{c.peaks[k].start, c.width, lead * W[c.kind] * c.trust(), 0})
		}
	}
	return votes
}

// trust falls with the width: there are fewer wide windows, so one leads by chance more often.
func (c curve) trust() float64 {
	if c.width < mostPoints && c.kind[0] > '-' {
		return 0.5 * math.Sqrt(mostPoints/float64(c.width))
	}
	return math.Sqrt(mostPoints/float64(c.width)) * min(1, 512/float64(c.width))
}

func (v vote) middle() int { return v.start + v.width/2 }

// support returns how much of a vote goes to a place.
func (v vote) support(place int) float64 {
	return v.weight * max(0, 1-math.Abs(float64(place-v.middle()))/float64(max(v.width, 64)))
}

// elect returns the place with the most support, then the one with the most of the other votes, and so on.
func elect(votes []vote, limit int) []Stretch {
	votes = slices.Clone(votes)
	slices.SortStableFunc(votes, func(a, b vote) int { return cmp.Compare(b.weight, a.weight) })
	var found []Stretch
	for len(found) < limit && len(votes) > 0 {
		var place int
		var most float64
		for _, nominee := range votes[:min(len(votes), 100)] {
			total := 0.0
			for _, v := range votes {
				total += v.support(nominee.middle())
			}
			if total > most {
				place, most = nominee.middle(), total
			}
		}
		loudest := slices.MaxFunc(votes, func(a, b vote) int {
			return cmp.Compare(a.support(place)*math.Sqrt(float64(a.width)), b.support(place)*math.Sqrt(float64(b.width)))
		})
		found = append(found, Stretch{Start: loudest.start, Length: loudest.width, Score: most, StandsOut: most > 0.8, Nearest: -1})
		votes = slices.DeleteFunc(votes, func(v vote) bool {
			return v.support(place) > 0 || v.weight == 0 || v.start < loudest.start+loudest.width && loudest.start < v.start+v.width
		})
	}
	return found
}
