package hum

import (
	"math"
	"slices"
)

// What a path through the frames pays, on the scale of a candidate's roughness.
const (
	noPitchCost     = 0.5  // for a frame; so one that is rougher has no pitch
	onsetCost       = 0.4  // where the pitch begins or ends
	semitoneCost    = 0.08 // from one frame to the next
	leapCost        = 1.0  // the most for any step, which a few frames an octave off don't repay
	costPerDecibel  = 0.05 // for a frame that is under the voice by more than its range, as a mains hum or an echo is
	rangeOfTheVoice = 22.0 // decibels
)

// clearRoughness is that of a frame which surely has a pitch.
const clearRoughness = 0.3

// follow chooses for each frame one of its candidates or none, by the cheapest path (Viterbi's algorithm).
func follow(frames []frame) []Point {
	// State 0 is for no pitch, and the others are a frame's candidates.
	const states = 1 + mostCandidates
	faint := voiceLevel(frames) - rangeOfTheVoice
	came := make([][states]uint8, len(frames))
	var spent [states]float64
	var last frame
	for t, f := range frames {
		var next [states]float64
		for to := range 1 + len(f.candidates) {
			next[to] = math.Inf(1)
			for from := range 1 + len(last.candidates) {
				if c := spent[from] + stepCost(last.pitch(from), f.pitch(to)); c < next[to] {
					next[to], came[t][to] = c, uint8(from)
				}
			}
			next[to] += f.cost(to, faint)
		}
		spent, last = next, f
	}
	curve, ends := make([]Point, len(frames)), spent[:1+len(last.candidates)]
	state := slices.Index(ends, slices.Min(ends))
	for t, f := range slices.Backward(frames) {
		curve[t], state = Point{f.pitch(state), f.level}, int(came[t][state])
	}
	return curve
}

func (f frame) pitch(state int) float64 {
	if state == 0 {
		return 0
	}
	return f.candidates[state-1].pitch
}

func (f frame) cost(state int, faint float64) float64 {
	if state == 0 {
		return noPitchCost
	}
	return f.candidates[state-1].roughness + costPerDecibel*max(0, faint-f.level)
}

func stepCost(from, to float64) float64 {
	if (from == 0) != (to == 0) {
		return onsetCost
	}
	return min(leapCost, semitoneCost*math.Abs(to-from))
}

// voiceLevel is what a tenth of the clearly pitched frames exceed, so a knock or a cough doesn't count. With none, it is above all.
func voiceLevel(frames []frame) float64 {
	var levels []float64
	for _, f := range frames {
		if len(f.candidates) > 0 && f.candidates[0].roughness < clearRoughness {
			levels = append(levels, f.level)
		}
	}
	if len(levels) < shortestNote {
		return math.Inf(1)
	}
	slices.Sort(levels)
	return levels[len(levels)*9/10]
}
