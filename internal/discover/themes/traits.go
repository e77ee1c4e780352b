package themes

import (
	"math"
	"slices"
)

// A trait is something about a candidate that makes it more or less of a theme.
type trait uint8

const (
	saving trait = iota
	fewness
	roughness
	sameBefore
	sameAfter
	backToBack
	endsOnChord
	onTop
	variety
	repeatedNotes
	oddDuration
	earliness
	opening
	traitCount
)

type traits [traitCount]float64

var weights = traits{
	saving: 0.3, fewness: -2.5, roughness: -3.2, sameBefore: -4.5, sameAfter: -4.3, backToBack: 3.7, endsOnChord: 1.8, onTop: 2.4,
	variety: 0.9, repeatedNotes: -3.1, oddDuration: -0.9, earliness: 0.5, opening: 2,
}

func (t *traits) score() (total float64) {
	for i, value := range t {
		total += weights[i] * value
	}
	return total
}

func (p *piece) traitsOf(l line, statements []statement) (t traits) {
	notes, count := float64(len(l)), float64(len(statements))
	surprise, pitches := 0.0, []uint8{p.notes[l[0]].Pitch}
	for i, j := range l[1:] {
		surprise, pitches = surprise+p.surprise[p.moveOf(l[i], j)], append(pitches, p.notes[j].Pitch)
		t[repeatedNotes] += oneIf(p.step(l[i], j) == 0) / (notes - 1)
	}
	slices.Sort(pitches)
	span := p.span(l)
	room := span * notes / (notes - 1)
	var befores, afters [moveCount]int32
	for k, s := range statements {
		first, last := s.line[0], s.last()
		if before := p.notes[first].before; before != none {
			befores[p.moveOf(before, first)]++
		}
		if after := p.notes[last].next[likeliest]; after != none {
			afters[p.moveOf(last, after)]++
		}
		if period := p.gap(statements[max(0, k-1)].line[0], first); period > 0.8*span && period < 2.5*room {
			t[backToBack] += min(1, room/period) / count
		}
		t[roughness] += float64(s.cost) / notes / 10 / count
		t[endsOnChord] += oneIf(p.isInChord(last)) / count
		t[onTop] += oneIf(!slices.ContainsFunc(s.line, func(j id) bool { return !p.notes[j].isTop })) / count
	}
	first := statements[0].line[0]
	t[saving], t[fewness] = math.Log(1+(count-1)*max(0, surprise-12)), 2/count
	t[sameBefore], t[sameAfter] = float64(slices.Max(befores[:]))/count, float64(slices.Max(afters[:]))/count
	t[variety], t[oddDuration] = math.Log(float64(len(slices.Compact(pitches)))), math.Pow(math.Log(span/3), 2)
	t[earliness], t[opening] = -math.Log(0.01+p.gap(0, first)/p.gap(0, id(len(p.notes)-1))), oneIf(p.notes[first].Chord == 0)
	return t
}

func (p *piece) isInChord(j id) bool {
	chord := p.notes[j].Chord
	return j > 0 && p.notes[j-1].Chord == chord || int(j)+1 < len(p.notes) && p.notes[j+1].Chord == chord
}
