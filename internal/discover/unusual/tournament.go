package unusual

import (
	"math"
	"slices"
)

// absent is the height of a window that has a gap, or is out of the running.
const absent = -math.MaxFloat32

// A tournament knows the highest of some heights as they change.
type tournament struct {
	rounds [][]float32 // the heights, then the highest of each heat of the round before
}

const heat = 16

func newTournament(heights []float32) tournament {
	for i, h := range heights {
		if math.IsNaN(float64(h)) {
			heights[i] = absent
		}
	}
	t := tournament{[][]float32{heights}}
	for size := len(heights); size > 1; {
		size = (size + heat - 1) / heat
		t.rounds = append(t.rounds, make([]float32, size))
	}
	t.replay(0, len(heights))
	return t
}

// top returns the first of the highest.
func (t tournament) top() (cell int, height float32) {
	height = t.rounds[len(t.rounds)-1][0]
	for _, round := range slices.Backward(t.rounds[:len(t.rounds)-1]) {
		cell = cell*heat + slices.Index(round[cell*heat:], height)
	}
	return cell, height
}

// update gives new heights to those of a range that are still in the running.
func (t tournament) update(from, to int, height func(cell int) float32) {
	heights := t.rounds[0]
	from, to = max(0, from), min(len(heights), to)
	for i := from; i < to; i++ {
		if heights[i] != absent {
			heights[i] = height(i)
		}
	}
	t.replay(from, to)
}

func (t tournament) remove(from, to int) { t.update(from, to, func(int) float32 { return absent }) }

func (t tournament) replay(from, to int) {
	for r, round := range t.rounds[1:] {
		from, to = from/heat, (to+heat-1)/heat
		for i := from; i < to; i++ {
			highest := float32(absent)
			for _, h := range t.rounds[r][i*heat : min(len(t.rounds[r]), (i+1)*heat)] {
				if h > highest {
					highest = h
				}
			}
			round[i] = highest
		}
	}
}
