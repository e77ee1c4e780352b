package themes

import (
	"math"
	"slices"
)

// Any piece has some few notes that come again. Evidence, in nats, tells a theme from those.
const (
	// Among random tunes of n notes, the line that returns best by luck seldom has more than luckiest × log n.
	luckiest = 2.2
	// Once one line is beyond luck, the piece is composed, and the others need only be unlikely where they stand.
	leastEvidence = 3
)

func (p *piece) isBeyondLuck(c candidate) bool {
	return c.evidence > luckiest*math.Log(float64(len(p.notes)))
}

// evidence is the nats by which a line's three best returns go beyond chance. Each pays for its wrong notes,
// and for being picked from all the places in the piece, unless it follows straight on from another.
func (p *piece) evidence(l line, statements []statement) float64 {
	const costPerNat, forFollowingOn = 13, 1
	surprise, forAnywhere := p.surpriseOf(l), math.Log(float64(len(p.notes)))
	var best [3]float64
	for k, s := range statements[1:] {
		forPlace := forAnywhere
		if p.followsOn(statements[k].line, s.line) {
			forPlace = forFollowingOn
		}
		least := slices.Index(best[:], slices.Min(best[:]))
		best[least] = max(best[least], surprise-float64(max(s.cost, statements[0].cost))/costPerNat-forPlace)
	}
	return best[0] + best[1] + best[2]
}

// followsOn reports whether a line starts with no more than a breath or a linking note after another.
func (p *piece) followsOn(a, b line) bool {
	const breath = 1.3 // pulses
	last, first := &p.notes[a.last()], &p.notes[b[0]]
	wait, isNext := first.Onset-last.Onset, last.next[likeliest] == none || p.notes[last.next[likeliest]].Chord >= first.Chord
	return first.Chord >= last.Chord && wait < p.span(a) && (isNext || wait < breath*p.pulse(a))
}
