package themes

import (
	"math"
	"slices"
)

// A move is a step of a line as it is remembered: so many degrees up or down, after about so long.
type move uint16

const (
	widestDegrees = 14 // two octaves
	longestClass  = 7  // classes of length on either side of the usual
	classCount    = 2*longestClass + 1
	moveCount     = (2*widestDegrees + 1) * classCount
)

// An idiom is how a piece's lines usually move. What departs from it is remembered, and doesn't return by chance.
type idiom struct {
	usualGap float64
	surprise [moveCount]float64 // in nats
}

// degreesOf gives an interval in steps of a scale, so that major and minor thirds are alike.
func degreesOf(semitones int) int { return int(math.Round(float64(semitones) * 7 / 12)) }

func (p *piece) moveOf(from, to id) move {
	const classesPerDoubling = 1.5 // wide enough for a player's timing, and yet a half falls in another class
	class := int(math.Round(classesPerDoubling * math.Log2(p.gap(from, to)/p.usualGap)))
	degrees := max(-widestDegrees, min(widestDegrees, degreesOf(p.step(from, to))))
	return move((degrees+widestDegrees)*classCount + longestClass + max(-longestClass, min(longestClass, class)))
}

func (p *piece) learnIdiom() idiom {
	const rarest = 0.002 // the share that any move is given, lest one odd leap make a theme
	var gaps []float64
	for j, n := range p.notes {
		if next := n.next[likeliest]; next != none {
			gaps = append(gaps, p.gap(id(j), next))
		}
	}
	if len(gaps) == 0 {
		return idiom{usualGap: 1}
	}
	slices.Sort(gaps)
	p.usualGap = gaps[len(gaps)/2]
	var counts [moveCount]float64
	for j, n := range p.notes {
		if next := n.next[likeliest]; next != none {
			counts[p.moveOf(id(j), next)]++
		}
	}
	for m, count := range counts {
		p.surprise[m] = -math.Log(count/float64(len(gaps)) + rarest)
	}
	return p.idiom
}

// surpriseOf is how unlikely the piece is to play a line by chance at any one place, in nats.
func (p *piece) surpriseOf(l line) (total float64) {
	for i, j := range l[1:] {
		total += p.surprise[p.moveOf(l[i], j)]
	}
	return total
}
