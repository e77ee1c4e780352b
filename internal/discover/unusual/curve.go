package unusual

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A curve is what one view made of the windows of one width.
type curve struct {
	kind  string
	width int
	usual float32 // the median height
	upper float32
	peaks []peak // the highest first
}

// A peak is a window that is higher than any near it.
type peak struct {
	start  int
	height float32
}

const peakCount = 12

var Apart = 64

// apart returns how many cells a peak keeps to itself on each side, so that one event makes one peak.
func (sc scale) apart() int {
	return max(2*sc.width(), min(Apart, sc.trackLen*sc.block/32)) / (sc.block * sc.stride())
}

// curve finds the peaks of heights that are known. It uses them up.
func (sc scale) curve(kind string, heights []float32) curve {
	sample := windows.Sample(heights)
	c := curve{kind: kind, width: sc.width(), usual: windows.Median(sample)}
	if len(sample) > 0 {
		c.upper = sample[len(sample)*9/10]
	}
	for t := newTournament(heights); len(c.peaks) < peakCount; {
		cell, height := t.top()
		if height == absent {
			break
		}
		c.peaks = append(c.peaks, peak{cell * sc.stride() * sc.block, height})
		t.remove(cell-sc.apart()+1, cell+sc.apart())
	}
	return c
}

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
