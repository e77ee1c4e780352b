package themes

import (
	"math"
)

// sameBefore is the share of statements that are reached by the commonest move.
func (p *piece) sameBefore(statements []statement) float64 {
	var counts [moveCount]uint8
	most := uint8(0)
	for _, s := range statements {
		if before := p.notes[s.line[0]].before; before != none {
			m := p.moveOf(before, s.line[0])
			counts[m]++
			most = max(most, counts[m])
		}
	}
	return float64(most) / float64(len(statements))
}

// sameAfter is the share of the notes after each statement that the next few statements also go on to.
func (p *piece) sameAfter(statements []statement) float64 {
	const notesAhead, mostOthers = 3, 3
	others, shared := min(mostOthers, len(statements)-1), 0.0
	var sequel line
	for i, a := range statements {
		sequel = p.follow(sequel[:0], a.last(), likeliest, 1+notesAhead)
		for k := 1; k <= others; k++ {
			b := statements[(i+k)%len(statements)]
			tempo, direction := p.pulse(b.line)/p.pulse(a.line), int(a.direction*b.direction)
			for _, j := range sequel[1:] {
				shared += oneIf(p.isFollowedBy(b.last(), tempo*p.gap(a.last(), j), direction*p.step(a.last(), j)))
			}
		}
	}
	return shared / float64(len(statements)*others*notesAhead)
}

// frayed is the share of a line's other statements that end with another step.
func (p *piece) frayed(l line, statements []statement) float64 {
	lastStep := func(l line) int { return p.step(l[len(l)-2], l.last()) }
	differs := func(s statement) bool { return abs(int(s.direction)*lastStep(s.line)-lastStep(l)) > 1 }
	return min(1, count(statements, differs)/float64(len(statements)-1))
}

// isFollowedBy reports whether, about so long after a note, any starts at about such an interval from it.
func (p *piece) isFollowedBy(from id, seconds float64, step int) bool {
	const rubato, mostScanned = 0.15, 128
	due, slack := p.notes[from].Onset+seconds, rubato*seconds+shortestGap
	for j := from + 1; j < min(id(len(p.notes)), from+mostScanned) && p.notes[j].Onset <= due+slack; j++ {
		if p.notes[j].Onset >= due-slack && abs(p.step(from, j)-step) <= 1 {
			return true
		}
	}
	return false
}

// A wait is measured in doublings of another. Beyond these it is no more of a boundary, or no less.
const leastDoublings, mostDoublings = -1, 2

func doublings(wait, against float64) float64 {
	return clamp(math.Log2(wait/against), leastDoublings, mostDoublings)
}

// pauseBefore measures the wait for a line's first note against its pulse.
func (p *piece) pauseBefore(l line) float64 {
	before := p.notes[l[0]].before
	if before == none {
		return mostDoublings
	}
	return doublings(p.gap(before, l[0]), p.pulse(l))
}

// closure is high if a line's last note is held, and low if it has a longer wait inside, where a listener would sooner cut it.
func (p *piece) closure(l line) float64 {
	longest := 0.0
	for i, j := range l[1:] {
		longest = max(longest, p.gap(l[i], j))
	}
	return p.lastLength(l) - math.Log2(longest/p.pulse(l))
}

// lastLength measures a line's last note against its pulse.
func (p *piece) lastLength(l line) float64 {
	last := &p.notes[l.last()]
	return doublings(max(shortestGap, last.Release-last.Onset), p.pulse(l))
}

// twiceOver is how much of a figure at a line's start is said again to end it: 1 for all of it.
func (p *piece) twiceOver(l line) (most float64) {
	const shortestFigure, mostlyAlike, sameLength = 3, 0.75, math.Sqrt2
	for period := shortestFigure; period+2 < len(l); period++ {
		again, same := l[period:], 0.0
		for i, j := range again[1:] {
			ratio := p.gap(again[i], j) / p.gap(l[i], l[i+1])
			same += oneIf(abs(p.step(again[i], j)-p.step(l[i], l[i+1])) <= 1 && ratio < sameLength && ratio*sameLength > 1)
		}
		if same >= mostlyAlike*float64(len(again)-1) {
			most = max(most, min(1, same/float64(period-1)))
		}
	}
	return most
}
