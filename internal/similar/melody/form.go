package melody

import "github.com/ordgrep/ordgrep/oppm"

// A form is a motif with the cost of each move that a path can make through it.
type form struct {
	Motif
	// dropping[i] is the cost of dropping every note before i.
	dropping []cost
	// moves[dropped][replaced] has a row for each heard interval, and in it the cost from each note of the motif.
	moves [mostDropped + 1][2][]lanes
	words int     // in a row
	ends  []lanes // the cost of stopping at each note
	codes []oppm.Code
}

func newForm(motif Motif, filter oppm.Filter) *form {
	pitches, m := motif.Pitches, len(motif.Pitches)
	f := &form{Motif: motif, dropping: make([]cost, m+1), words: (m + laneCount - 1) / laneCount, codes: encode(filter, pitches)}
	for i, pitch := range pitches {
		c := droppedNote
		if i > 0 && pitch == pitches[i-1] {
			c = droppedRepeat
		} else if i > 0 && i+1 < m && isPassing(pitches[i-1], pitch, pitches[i+1]) {
			c = droppedPassing
		}
		f.dropping[i+1] = f.dropping[i] + c
	}
	f.ends = f.pack(nil, f.endCost)
	for dropped := range f.moves {
		for replaced := range f.moves[dropped] {
			for heard := -widestStep; heard <= widestStep; heard++ {
				f.moves[dropped][replaced] = f.pack(f.moves[dropped][replaced], func(i int) cost {
					if i+dropped+1 >= m {
						return impossible
					}
					return f.pitchCost(i, i+dropped+1, heard) + f.dropCost(i, i+dropped+1, replaced == 1)
				})
			}
		}
	}
	return f
}

// A tonal answer changes a step or two near the subject's start, where it moves between tonic and dominant.
const headLength = 4

// pitchCost is for hearing an interval between two notes of the motif.
func (f *form) pitchCost(from, to, heard int) cost {
	wanted, isInHead := f.Pitches[to]-f.Pitches[from], from < headLength && to == from+1
	if f.AnyOctave != nil && (f.AnyOctave[from] || f.AnyOctave[to]) {
		return classCost(wanted, heard, isInHead)
	}
	return intervalCost(wanted, heard, isInHead)
}

// dropCost is for the motif's notes between two. If others stand in their place, they are wrong rather than missing.
func (f *form) dropCost(from, to int, isReplaced bool) cost {
	c := f.dropping[to] - f.dropping[from+1]
	if isReplaced {
		return c / 2
	}
	return c
}

// startCost is for beginning at a note of the motif.
func startCost(i int) cost {
	if i == 0 {
		return 0
	}
	return missingFirst + cost(i-1)*missingSecond
}

func (f *form) endCost(i int) cost {
	return missingLast * cost(max(0, len(f.Pitches)-1-i))
}

// move returns the row of costs for following a link while dropping some notes, and the link's own cost.
func (f *form) move(l link, dropped int) (row []lanes, extra cost) {
	replaced := 0
	if dropped > 0 && l.passed > 0 {
		replaced = 1
	}
	return f.moves[dropped][replaced][(int(l.step)+widestStep)*f.words:][:f.words], l.addedCost(dropped) + cost(l.line)
}
