package melody

import "github.com/ordgrep/ordgrep/oppm"

// mostDropped is how many notes of the motif can be missing in a row, inside it or at its start.
const mostDropped = 2

// A form is a motif with the cost of each move that a path can make through it.
type form struct {
	Motif
	costs *Costs
	// intervals[i][dropped][WidestStep+heard] is for hearing an interval from note i to the next that is not dropped.
	intervals [][mostDropped + 1][2*WidestStep + 1]int16
	dropping  []Cost // dropping[i] is for dropping every note before i
	table     moveTable
	codes     []oppm.Code
}

func newForm(motif Motif, costs *Costs, filter oppm.Filter) *form {
	pitches, m := motif.Pitches, len(motif.Pitches)
	f := &form{Motif: motif, costs: costs, dropping: make([]Cost, m+1), codes: encode(filter, pitches)}
	f.intervals = resize(f.intervals, m)
	for i, pitch := range pitches {
		c := costs.DroppedNote
		switch {
		case f.Prices != nil:
			c = f.Prices.Dropped(i)
		case i > 0 && pitch == pitches[i-1]:
			c = costs.DroppedRepeat
		case i > 0 && i+1 < m && isPassing(pitches[i-1], pitch, pitches[i+1]):
			c = costs.DroppedPassing
		}
		f.dropping[i+1] = f.dropping[i] + c
		for to := i + 1; to < min(m, i+mostDropped+2); to++ {
			for heard := -WidestStep; heard <= WidestStep; heard++ {
				f.intervals[i][to-i-1][WidestStep+heard] = int16(f.priceInterval(i, to, heard))
			}
		}
	}
	f.table = newMoveTable(f)
	return f
}

// priceInterval is for hearing an interval between two notes of the motif. Where the octave of either is unknown, it tries each.
func (f *form) priceInterval(from, to, heard int) Cost {
	if f.Prices != nil {
		return f.Prices.Interval(from, to, heard)
	}
	c, wanted, isInHead := f.costs, f.Pitches[to]-f.Pitches[from], from < f.costs.HeadLength && to == from+1
	best := c.interval(wanted, heard, isInHead)
	if f.AnyOctave == nil || !f.AnyOctave[from] && !f.AnyOctave[to] {
		return best
	}
	for other := wanted%octave - WidestStep; other <= WidestStep; other += octave {
		// Melodies leap by sixths and octaves, but seldom by sevenths or more than an octave, and hardly ever by tenths.
		const sixth, tenth = 9, 15
		size := abs(other)
		best = min(best, c.interval(other, heard, isInHead)+c.UnlikelyOctave*Cost(oneIf(size > sixth && size != octave)+oneIf(size >= tenth)))
	}
	return best
}

// Intervals, in semitones.
const (
	tone   = 2
	fourth = 5
	octave = 12
)

// Interval is for hearing one interval where a motif has another, from its note of some number to the next.
func (c *Costs) Interval(wanted, heard, from int) Cost {
	return c.interval(wanted, heard, from < c.HeadLength)
}

func (c *Costs) interval(wanted, heard int, isInHead bool) Cost {
	off, isContrary := abs(heard-wanted), wanted*heard < 0
	switch {
	case off == 0:
		return 0
	case off == 1 && isOtherDegree(wanted, heard):
		return c.OtherDegree
	case off == octave:
		return c.OtherOctave
	case isContrary && off <= 2*tone:
		return c.NearInterval + c.OtherDirection
	case isContrary:
		return c.FarInterval + c.OtherDirection
	case off <= tone && isInHead:
		return c.TonalStep
	case off <= tone:
		return c.NearInterval
	case off <= 2*tone:
		return (c.NearInterval + c.FarInterval) / 2
	}
	return c.FarInterval
}

// isOtherDegree reports whether two intervals a semitone apart are the same in steps of a scale, as are major and minor thirds.
// The smaller is then a minor second, third, sixth or seventh, or one of the two is a tritone.
func isOtherDegree(a, b int) bool {
	return [octave]bool{1: true, 3: true, 5: true, 6: true, 8: true, 10: true}[min(abs(a), abs(b))%octave]
}

// isPassing reports whether a note is reached and left by step, as a passing note or a neighbour is.
func isPassing(before, note, after int) bool {
	return note != before && note != after && abs(note-before) <= tone && abs(after-note) <= tone
}

func (f *form) pitchCost(from, to int32, l Link) Cost {
	return Cost(f.intervals[from][to-from-1][WidestStep+l.Step()])
}

// dropCost is for the motif's notes between two. If others stand in their place, they are wrong rather than missing, and cost half.
func (f *form) dropCost(from, to int32, isReplaced bool) Cost {
	if f.Prices != nil && isReplaced {
		return f.dropping[to] - f.dropping[from+1] + f.Prices.Replaced()*Cost(to-from-1)
	}
	return (f.dropping[to] - f.dropping[from+1]) >> oneIf(isReplaced)
}

// startCost is for beginning at a note of the motif.
func (f *form) startCost(i int32) Cost {
	if i == 0 || f.Prices != nil {
		return f.dropping[i]
	}
	return f.costs.MissingFirst + Cost(i-1)*f.costs.MissingSecond
}

func (f *form) endCost(i int32) Cost {
	return f.costs.MissingLast * Cost(max(0, len(f.Pitches)-1-int(i)))
}

// leapCost adds to a link's doubt, where the motif has no octaves.
func (f *form) leapCost(l Link) Cost {
	return f.costs.GuessedLeap * Cost(oneIf(f.AnyOctave != nil && !l.isInOneLine())*max(0, abs(l.Step())-fourth))
}

// A stepCost is what it costs to get to a pairing from the one before.
type stepCost struct{ pitch, notes, line, rhythm Cost }

func (c stepCost) total() Cost { return c.pitch + c.notes + c.line + c.rhythm }

// move prices following a link from one note of the motif to another, rhythm aside.
func (f *form) move(from, to int32, l Link) stepCost {
	notes := f.dropCost(from, to, l.passesNotes()) + l.addedCost(to-from-1)
	return stepCost{pitch: f.pitchCost(from, to, l), notes: notes, line: Cost(l.line) + f.leapCost(l)}
}
