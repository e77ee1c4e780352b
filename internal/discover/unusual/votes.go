package unusual

import (
	"cmp"
	"math"
	"slices"
)

// A vote is one curve's say for one of its peaks.
type vote struct {
	start, width int
	reach        int     // how far from its middle it still supports a place
	weight       float64 // toward the rank of a place
	surprise     float64 // toward its standing out
}

// standingOut returns the surprise, summed over the curves of some widths, that noise and random walks stay under.
// A chance event shows at no more than about four.
func standingOut(widths int) float64 { return float64(3 + min(widths, 4)) }

// votes shares out a curve's leads. The gap under its k-th peak, beside the height of the first, is a lead
// that the k above it have in common. Squaring it leaves chance gaps little say.
func (c curve) votes() []vote {
	if len(c.peaks) < 2 {
		return nil
	}
	above := func(k int) float64 { return max(0, float64(c.peaks[k].height-c.usual)) }
	scatter := float64(c.scatter)
	// A peak is a surprise by what it has over one that is high, but too far down the list to be unusual itself.
	ordinary := above(min(len(c.peaks)-1, max(1, c.sideBySide()/8)))
	var votes []vote
	lead := 0.0
	for k := len(c.peaks) - 2; k >= 0; k-- {
		gap := (above(k) - above(k+1)) / (above(0) + scatter) / float64(k+1)
		lead += gap * gap
		if lead > negligible*negligible {
			votes = append(votes, vote{
				start: c.peaks[k].start, width: c.width, reach: max(c.width, c.eventSpan()),
				weight:   lead * c.inRank * c.trust(),
				surprise: c.inStandingOut * max(0, above(k)-ordinary) / (ordinary + 4*scatter),
			})
		}
	}
	return votes
}

// trust falls as windows widen: they are fewer, so one leads by chance more often, and they hold more that is usual.
func (sc scale) trust() float64 {
	const wide, few = 512, 32
	width := float64(sc.width)
	return math.Sqrt(mostPoints/width) * min(1, wide/width) * min(1, float64(sc.sideBySide())/few)
}

func (v vote) middle() int { return v.start + v.width/2 }

// share returns how much of a vote goes to a place.
func (v vote) share(place int) float64 {
	return max(0, 1-math.Abs(float64(place-v.middle()))/float64(v.reach))
}

// overlap returns what the windows of two votes have in common, over what either has.
func (v vote) overlap(other vote) float64 {
	common := max(0, min(v.start+v.width, other.start+other.width)-max(v.start, other.start))
	return float64(common) / float64(v.width+other.width-common)
}

// elect returns the place with the most votes, then the one with the most of those that are left, and so on.
// One stands out if its surprise reaches a bar.
func elect(votes []vote, bar float64, limit int) []Stretch {
	votes = slices.Clone(votes)
	slices.SortStableFunc(votes, func(a, b vote) int { return cmp.Compare(b.weight, a.weight) })
	var found []Stretch
	for len(found) < limit && len(votes) > 0 {
		place, score := favourite(votes)
		backers := slices.DeleteFunc(slices.Clone(votes), func(v vote) bool { return v.share(place) == 0 })
		extent, surprise := extentOf(backers, place), 0.0
		for _, v := range backers {
			surprise += v.surprise
		}
		found = append(found, Stretch{Start: extent.start, Length: extent.width, Score: score, StandsOut: surprise >= bar, Nearest: -1})
		votes = slices.DeleteFunc(votes, func(v vote) bool { return v.share(place) > 0 || v.overlap(extent) > 0 })
	}
	return found
}

// favourite returns the best supported of the places that the heaviest votes name.
func favourite(votes []vote) (place int, score float64) {
	const nominees = 40
	for _, nominee := range votes[:min(len(votes), nominees)] {
		total := 0.0
		for _, v := range votes {
			total += v.weight * v.share(nominee.middle())
		}
		if total > score {
			place, score = nominee.middle(), total
		}
	}
	return place, score
}

// extentOf returns the vote whose window agrees best with the others'. Here wide ones get back the trust that they lost.
func extentOf(backers []vote, place int) (extent vote) {
	best := -1.0
	for _, candidate := range backers {
		agreement := 0.0
		for _, v := range backers {
			agreement += candidate.overlap(v) * v.weight * v.share(place) * math.Sqrt(float64(v.width))
		}
		if agreement > best {
			extent, best = candidate, agreement
		}
	}
	return extent
}
