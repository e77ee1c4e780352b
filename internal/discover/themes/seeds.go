package themes

import (
	"cmp"
	"math"
	"slices"
)

// mostSeeds is how many lines are tried.
const mostSeeds = 400

// A seed is a line whose beginnings may be themes.
type seed struct {
	start    id
	strand   strand
	salience float64
}

// An incipit is a line's first moves. Lines that share one are tried once.
type incipit [11]move

// seeds returns those that most seem to begin a phrase, the likeliest first.
func (p *piece) seeds(leastLength int) []seed {
	const perReturn = 0.1 // of salience, as a line that opens alike elsewhere is sure to return
	var seeds []seed
	var head line
	known := map[incipit]int{}
	for j := range id(len(p.notes)) {
		var own []incipit
		for s, isInStrand := range [strandCount]bool{likeliest: true, top: p.notes[j].isTop, bottom: p.notes[j].isBottom} {
			head = p.follow(head[:0], j, strand(s), len(incipit{})+1)
			if !isInStrand || len(head) < min(leastLength, len(incipit{})) {
				continue
			}
			key := p.incipitOf(head)
			if slices.Contains(own, key) {
				continue
			}
			own = append(own, key)
			salience := p.salience(head, strand(s))
			if i, isKnown := known[key]; isKnown {
				seeds[i].salience = max(seeds[i].salience, salience) + perReturn
				continue
			}
			known[key], seeds = len(seeds), append(seeds, seed{j, strand(s), salience})
		}
	}
	slices.SortStableFunc(seeds, func(a, b seed) int { return cmp.Compare(b.salience, a.salience) })
	return seeds[:min(len(seeds), mostSeeds)]
}

func (p *piece) incipitOf(head line) (key incipit) {
	for i, j := range head[1:] {
		key[i] = p.moveOf(head[i], j) + 1
	}
	return key
}

// salience is how much a line seems to begin a phrase: on top, at the piece's start, out of nowhere, or after a rest or a long note.
func (p *piece) salience(head line, s strand) float64 {
	const inBass, atOpening, outOfNowhere, afterLongNote = -0.3, 2, 1.5, 0.5
	first := &p.notes[head[0]]
	chords := abs(int(first.Chord - p.notes[p.entrance].Chord)) // from the opening
	salience := first.strain/mostStrain + oneIf(first.isTop) + oneIf(first.isLead) + inBass*oneIf(s == bottom) + atOpening/float64(1+chords)
	if first.before == none {
		return salience + outOfNowhere
	}
	pulse := p.pulse(head[:min(len(head), 4)])
	rest, wait := p.rest(first.before, head[0])/pulse, p.gap(first.before, head[0])/pulse
	return salience + min(1, rest) + afterLongNote*clamp(math.Log2(wait), 0, 1)
}
