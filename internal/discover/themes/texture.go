package themes

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/similar/melody"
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
	isTop, isBottom bool // nothing is heard above it as it starts, or below
	isAlone         bool // nothing else sounds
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
	skippingSlur  = 20 // the link passes over a note that is slurred into the second
	changingVoice = 80 // so that a line keeps to its voice while that goes on
	mostStrain    = 60 // beyond it a note follows nothing

	// These only choose among the notes that could come next.
	perWait       = 4  // for each note's length until the second starts, since a line takes the sooner note
	changingLayer = 6  // from the top to within, or back
	leavingEdge   = 60 // for a strand that keeps to the top or the bottom
	edgeHaste     = 3  // such a strand takes every note of its edge, so waiting counts so many times
)

func (p *piece) assignRoles() {
	lead := p.leadVoice()
	for j := range id(len(p.notes)) {
		p.notes[j].role = p.roleOf(j, p.notes[j].Voices&lead != 0)
	}
	p.entrance = id(max(0, slices.IndexFunc(p.notes, func(n note) bool { return n.isLead })))
	for j := range id(len(p.notes)) {
		p.chooseNext(j)
	}
}

// roleOf places a note among those that sound with it.
func (p *piece) roleOf(j id, isLead bool) role {
	const mostBack, mostAhead = 32, 12 // notes that may still sound, and that may be in its chord
	n := &p.notes[j]
	r := role{isTop: true, isBottom: true, isAlone: true, isLead: isLead}
	r.next, r.before, r.strain = [strandCount]id{none, none, none}, none, mostStrain
	for k := max(0, j-mostBack); k < min(id(len(p.notes)), j+mostAhead); k++ {
		switch other := &p.notes[k]; {
		case k != j && other.Chord == n.Chord, k < j && p.holdsThrough(k, j):
			r.isTop, r.isBottom, r.isAlone = r.isTop && other.Pitch < n.Pitch, r.isBottom && other.Pitch > n.Pitch, false
		case k < j && other.ringsOver(n):
			r.isTop = false
		}
	}
	r.isTop = r.isTop || isLead // a singer is heard over a piano that plays higher
	return r
}

// ringsOver reports whether a note stays in the ear, or in the pedal, above a later one that is played much more softly.
func (n *note) ringsOver(later *note) bool {
	const ringing, third, softer = 1.5, 3, 0.75 // seconds, semitones, and a share of the velocity
	return later.Onset-n.Onset < ringing && int(n.Pitch)-int(later.Pitch) >= third && float64(later.Velocity) < softer*float64(n.Velocity)
}

// holdsThrough reports whether a note sounds on through a later one, as another voice's would.
func (p *piece) holdsThrough(j, later id) bool {
	return p.graph.HoldsThrough(j, later) && !p.isSlurred(j, later)
}

// isSlurred reports whether a player has left a key down through the next, in a quick run of steps. A held voice would outlast it.
func (p *piece) isSlurred(j, later id) bool {
	const quick = 0.25 // seconds
	a, b, size := &p.notes[j], &p.notes[later], abs(p.step(j, later))
	return size > 0 && size <= tone && b.Onset-a.Onset < quick && a.Release <= b.Release+shortestGap && p.graph.HoldsThrough(j, later)
}

// strainBetween is how hard it is to hear a link as the next step of a line.
func (p *piece) strainBetween(j id, l melody.Link) float64 {
	a, to := &p.notes[j], l.To()
	isSkipped := func(other melody.Link) bool {
		return other.To() < to && abs(other.Step()) <= tone && p.isSlurred(other.To(), to)
	}
	return float64(p.doubtOf(j, l)) + perSemitone*float64(abs(l.Step())) + perRest*p.rest(j, to)/a.unit() +
		stillSounding*oneIf(p.holdsThrough(j, to)) +
		skippingSlur*oneIf(slices.ContainsFunc(p.graph.Links(j), isSkipped)) +
		changingVoice*oneIf(a.Voices&p.notes[to].Voices == 0)
}

// doubtOf is the search's doubt of a link, which takes a slurred note for a held one.
func (p *piece) doubtOf(j id, l melody.Link) melody.Cost {
	if p.isSlurred(j, l.To()) {
		return 0
	}
	return l.Doubt()
}

// unit is the length that a wait after a note is measured by.
func (n *note) unit() float64 { return max(n.Release-n.Onset, n.Usual, shortestGap) }

// chooseNext picks a note's successor in each strand, and offers it to each note that it links to as the one before.
func (p *piece) chooseNext(j id) {
	a := &p.notes[j]
	least := [strandCount]float64{math.Inf(1), math.Inf(1), math.Inf(1)}
	for _, l := range p.graph.Links(j) {
		b, strain := &p.notes[l.To()], p.strainBetween(j, l)
		if strain < b.strain {
			b.before, b.strain = j, strain
		}
		if a.isLead && !b.isLead {
			continue // when the singer rests, the phrase is over
		}
		wait := perWait * p.gap(j, l.To()) / a.unit()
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
