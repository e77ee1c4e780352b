package themes

import (
	"math"
	"slices"
)

// A strand is a way to follow a line through the texture.
type strand uint8

const (
	likeliest strand = iota // by the smallest steps and the fewest doubts
	top
	bottom
	strandCount
)

// A role is a note's place in the texture.
type role struct {
	isTop, isBottom bool // nothing sounds above it as it starts, or below
	isLead          bool // it is in the voice that carries the tune
	next            [strandCount]id
	before          id      // the note that it most likely follows
	strain          float64 // of coming from there
}

// What it strains the ear to follow a link, on the scale of its doubt.
const (
	perSemitone   = 1.5
	perRest       = 6  // for each note's length of silence
	stillSounding = 20 // the first note holds through the second
	perWait       = 4  // for each note's length until the second starts, since a line takes the sooner note
	changingLayer = 6  // from the top to within, or back
	changingVoice = 80
	leavingEdge   = 60 // for a strand that keeps to the top or the bottom
	edgeHaste     = 3  // such a strand takes every note of its edge, so waiting counts so many times
	mostStrain    = 60 // beyond it a note follows nothing
)

func (p *piece) assignRoles() {
	lead := p.leadVoice()
	for j := range id(len(p.notes)) {
		r := role{next: [strandCount]id{none, none, none}, before: none, strain: mostStrain, isLead: p.notes[j].Voices&lead != 0}
		r.isTop, r.isBottom = p.edgesAt(j)
		r.isTop = r.isTop || r.isLead // a singer is heard over a piano that plays higher
		p.notes[j].role = r
	}
	p.entrance = id(max(0, slices.IndexFunc(p.notes, func(n note) bool { return n.isLead })))
	for j := range id(len(p.notes)) {
		p.chooseNext(j)
	}
}

func (p *piece) edgesAt(j id) (isTop, isBottom bool) {
	const mostBack, mostAhead = 32, 12 // notes that may still sound, and that may be in its chord
	n := &p.notes[j]
	isTop, isBottom = true, true
	for k := max(0, j-mostBack); k < min(id(len(p.notes)), j+mostAhead); k++ {
		if other := &p.notes[k]; k != j && (other.Chord == n.Chord || k < j && p.holdsThrough(k, j)) {
			isTop, isBottom = isTop && other.Pitch < n.Pitch, isBottom && other.Pitch > n.Pitch
		}
	}
	return isTop, isBottom
}

// holdsThrough reports whether a note sounds on through a later one, as another voice's would.
func (p *piece) holdsThrough(j, later id) bool {
	return p.graph.HoldsThrough(j, later) && !p.isSlurred(j, later)
}

// isSlurred reports whether a player has left a key down through the next, in a quick run of steps. A held voice would outlast it.
func (p *piece) isSlurred(j, later id) bool {
	const quick, tone = 0.25, 2
	a, b, size := &p.notes[j], &p.notes[later], abs(p.step(j, later))
	return size > 0 && size <= tone && b.Onset-a.Onset < quick && a.Release <= b.Release+shortestGap && p.graph.HoldsThrough(j, later)
}

// chooseNext picks a note's successor in each strand, and offers it to each of them as the note before.
func (p *piece) chooseNext(j id) {
	a := &p.notes[j]
	unit := max(a.Release-a.Onset, a.Usual)
	least := [strandCount]float64{math.Inf(1), math.Inf(1), math.Inf(1)}
	for _, l := range p.graph.Links(j) {
		b := &p.notes[l.To()]
		strain := float64(l.Doubt()) + perSemitone*float64(abs(l.Step())) + perRest*p.rest(j, l.To())/unit + stillSounding*oneIf(p.holdsThrough(j, l.To()))
		if p.isSlurred(j, l.To()) {
			strain -= float64(l.Doubt())
		}
		strain += changingVoice * oneIf(a.Voices&b.Voices == 0)
		if strain < b.strain {
			b.before, b.strain = j, strain
		}
		wait := perWait * p.gap(j, l.To()) / unit
		for s, total := range [strandCount]float64{
			likeliest: strain + wait + changingLayer*oneIf(a.isTop != b.isTop),
			top:       strain + edgeHaste*wait + leavingEdge*oneIf(!b.isTop),
			bottom:    strain + edgeHaste*wait + leavingEdge*oneIf(!b.isBottom),
		} {
			if total < least[s] {
				least[s], a.next[s] = total, l.To()
			}
		}
	}
}

// follow appends up to so many notes of a strand, from a start on.
func (p *piece) follow(l line, start id, s strand, most int) line {
	for at := start; at != none && len(l) < most; at = p.notes[at].next[s] {
		l = append(l, at)
	}
	return l
}
