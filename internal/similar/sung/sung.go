// Package sung says what the differences between a melody and someone's singing of it cost.
//
// A typed note is sure, and a piece that differs from it is another version. With singing it is the motif that is in doubt:
// its pitches lie between the keys, and a scoop or a wobble may have been heard as a note. So a step costs
// by how far it is off, and a brief note counts for little. As only steps are compared, the key may drift.
package sung

import (
	"math"

	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

// Costs are those of a search for a sung motif, besides what its [Notes] say. The links are the same as for a typed one.
var Costs = func() *melody.Costs {
	c := *melody.Tuned
	c.MissingLast = 60 // or a poor singer's tune would gain by breaking off
	c.Rubato = 1.35    // a sung note has no sharp start
	c.Memory = 0.85    // so the tempo is taken over more of them
	// People remember a tune's tempo, and sing near it, while a tune that fits by chance has any.
	c.FreeTempo, c.TwiceTheTempo, c.MostForTempo = 1.5, 70, 150
	return &c
}()

// A step that is off by its tolerance costs half of wrongStep. Sizes are in semitones.
const (
	wrongStep      = 100
	inTune         = 0.3 // good singers come no nearer, and this much is free
	tolerance      = 1.7
	leapTolerance  = 0.15 // more for each semitone of the step, as leaps are missed by more
	wrongOctave    = 40   // for a note that was heard, or had to be sung, in another octave
	octave         = 12
	distinctBeyond = 2 // a note that is nearer to its neighbour may be a part of it
)

// What a note costs that the piece lacks.
const (
	droppedBrief    = 20
	droppedHeld     = 25  // more, if it was held,
	droppedDistinct = 30  // and more again if it stands apart from both its neighbours
	heldSeconds     = 0.2 // any shorter may be a glide or a consonant
	replaced        = 60  // or dropping a wrong note would be cheaper than the two steps that it spoils
)

// A Note is as it was heard.
type Note struct{ Pitch, Seconds float64 }

// Notes are a motif. They implement [melody.Prices].
type Notes []Note

// Interval is for a step in the piece, where the singer went from one note to another.
func (n Notes) Interval(from, to, inPiece int) melody.Cost {
	step := n[to].Pitch - n[from].Pitch
	cost := func(off float64) float64 {
		ratio := max(0, math.Abs(off)-inTune) / (tolerance + leapTolerance*math.Abs(step))
		return wrongStep * ratio * ratio / (1 + ratio*ratio) // it levels off, as a wrong note is wrong by any amount
	}
	off := math.Abs(step - float64(inPiece))
	return melody.Cost(math.Round(min(cost(off), wrongOctave+cost(off-octave))))
}

// Dropped is for a note that the piece lacks.
func (n Notes) Dropped(i int) melody.Cost {
	apart := float64(distinctBeyond)
	for _, neighbour := range []int{i - 1, i + 1} {
		if neighbour >= 0 && neighbour < len(n) {
			apart = min(apart, math.Abs(n[i].Pitch-n[neighbour].Pitch))
		}
	}
	held := min(1, n[i].Seconds/heldSeconds)
	return melody.Cost(droppedBrief + held*(droppedHeld+droppedDistinct*apart/distinctBeyond))
}

// Replaced comes on top of that, where the piece has another note in its place.
func (Notes) Replaced() melody.Cost { return replaced }
