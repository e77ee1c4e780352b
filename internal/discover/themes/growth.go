package themes

import (
	"cmp"
	"iter"
	"slices"

	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

// What a statement may cost, on the search's scale, where a wrong note is about 60.
// It is about what a search allows, less what that needs for dropped notes, which growth doesn't follow.
const (
	allowedAtFirst = 30
	allowedPerStep = 18
	chanceSteps    = 2  // any piece has so many by chance, so they earn nothing
	credit         = 25 // a path may run so far over, in the hope of good notes to come
)

func allowance(steps int) melody.Cost {
	return melody.Cost(allowedAtFirst + allowedPerStep*max(0, steps-chanceSteps))
}

// mostTips bounds a seed's work. One that is still heard from all over the piece is a texture, such as a repeated note, and no theme.
func (g *grower) mostTips() int {
	const perNote, inAnyPiece = 3, 2000
	return len(g.directions) * (perNote*len(g.notes) + inAnyPiece)
}

// A tip is the end of a path that has kept up with the seed so far.
type tip struct {
	note, start id
	parent      int32 // in grower.tips, or -1
	cost        melody.Cost
	direction   int8 // -1 for an inversion
	pace        melody.Pace
}

// A grower matches seeds, one after another, in memory of its own.
type grower struct {
	*piece
	directions []int8

	tips   []tip
	tipAt  []int32 // by note and direction: the latest tip there
	claims []int32 // by note: the round that took it
	chords []int32 // by chord: the round that took it, plus the step
	round  int32

	order      []int32
	paths      line
	statements []statement
}

func (p *piece) newGrower(inverts bool) *grower {
	n := len(p.notes)
	return &grower{piece: p, directions: directionsOf(inverts), tipAt: make([]int32, 2*n), claims: make([]int32, n), chords: make([]int32, n)}
}

func directionsOf(inverts bool) []int8 {
	if inverts {
		return []int8{1, -1}
	}
	return []int8{1}
}

// grow yields each beginning of a seed that has so many notes and is stated twice, with its statements in order of time.
// These are valid until the next.
func (g *grower) grow(seed line, leastLength int) iter.Seq2[line, []statement] {
	return func(yield func(line, []statement) bool) {
		g.tips = g.tips[:0]
		for _, direction := range g.directions {
			for j := range id(len(g.notes)) {
				g.tips = append(g.tips, tip{note: j, start: j, parent: -1, direction: direction})
			}
		}
		for steps, from := 1, 0; steps < len(seed) && len(g.tips) < g.mostTips(); steps++ {
			to := len(g.tips)
			g.advance(seed, steps, from)
			from = to
			if len(g.tips)-from < 2 {
				return
			}
			if beginning := seed[:steps+1]; len(beginning) >= leastLength {
				if statements := g.gather(beginning, from); len(statements) > 1 && !yield(beginning, statements) {
					return
				}
			}
		}
	}
}

// advance takes the tips from an index on through one more step of the seed. Of those that meet at a note, the cheapest goes on.
func (g *grower) advance(seed line, steps, from int) {
	const widestTempo = 3    // times as fast or as slow as the seed
	const fewestForPulse = 6 // notes
	a, b, to := seed[steps-1], seed[steps], len(g.tips)
	limit, wanted := allowance(steps)+credit, float32(g.gap(a, b))
	link, _ := g.linkBetween(a, b)
	own := link.Doubt() // the seed's own doubts are no fault in a statement
	pulse := float32(g.pulse(seed[:min(len(seed), max(steps+1, fewestForPulse))]))
	var prices [2*melody.WidestStep + 1]melody.Cost
	for i := range prices {
		prices[i] = melody.Tuned.Interval(g.step(a, b), i-melody.WidestStep, steps-1)
	}
	for k := from; k < to; k++ {
		t := g.tips[k]
		for _, l := range g.graph.Links(t.note) {
			cost := t.cost + prices[l.Step()*int(t.direction)+melody.WidestStep] + max(0, l.Doubt()-own)
			if cost > limit {
				continue
			}
			took := float32(g.gap(t.note, l.To()))
			if steps == 1 && (took > widestTempo*wanted || widestTempo*took < wanted) {
				continue
			}
			if pace, late := melody.Tuned.Timing(t.pace, wanted, took, pulse); cost+late <= limit {
				g.offer(tip{l.To(), t.start, int32(k), cost + late, t.direction, pace}, to)
			}
		}
	}
}

// offer adds a tip to those from an index on, unless a cheaper one is at its note.
func (g *grower) offer(t tip, from int) {
	slot := &g.tipAt[2*t.note+id(1-t.direction)/2]
	if at := int(*slot); at < from || at >= len(g.tips) || g.tips[at].note != t.note || g.tips[at].direction != t.direction {
		*slot, g.tips = int32(len(g.tips)), append(g.tips, t)
	} else if t.cost < g.tips[at].cost {
		g.tips[at] = t
	}
}

// gather turns the tips from an index on into statements, the cheapest first where they share notes.
func (g *grower) gather(beginning line, from int) []statement {
	// A theme comes back at about its own speed, while chance has any.
	const freeTempo, perTempo, mostForTempo = 1.4, 66, 70
	span, allowed := g.span(beginning), allowance(len(beginning)-1)
	g.order = g.order[:0]
	for k := from; k < len(g.tips); k++ {
		t := &g.tips[k]
		ratio := g.gap(t.start, t.note) / span
		if t.cost+melody.Cost(clamp(perTempo*(max(ratio, 1/ratio)-freeTempo), 0, mostForTempo)) <= allowed {
			g.order = append(g.order, int32(k))
		}
	}
	slices.SortFunc(g.order, func(a, b int32) int { return cmp.Or(int(g.tips[a].cost-g.tips[b].cost), int(a-b)) })
	g.round += mostLength
	g.paths, g.statements = slices.Grow(g.paths[:0], len(g.order)*len(beginning)), g.statements[:0]
	for _, k := range g.order {
		path := g.paths[len(g.paths):][:len(beginning)]
		for i, at := len(path)-1, k; at >= 0; i, at = i-1, g.tips[at].parent {
			path[i] = g.tips[at].note
		}
		if g.claim(path) {
			g.paths, g.statements = g.paths[:len(g.paths)+len(path)], append(g.statements, statement{path, g.tips[k].cost, g.tips[k].direction})
		}
	}
	slices.SortFunc(g.statements, func(a, b statement) int { return int(cmp.Or(a.line[0]-b.line[0], a.last()-b.last())) })
	return g.statements
}

// claim takes a path's notes, unless it is made of those of better paths, or doubles one as in octaves or thirds.
func (g *grower) claim(path line) bool {
	shared, doubled := 0, 0
	for i, j := range path {
		if g.claims[j] == g.round {
			shared++
		}
		if g.chords[g.notes[j].Chord] == g.round+int32(i) {
			doubled++
		}
	}
	if shared > max(1, 3*len(path)/10) || 2*doubled > len(path) {
		return false
	}
	for i, j := range path {
		g.claims[j], g.chords[g.notes[j].Chord] = g.round, g.round+int32(i)
	}
	return true
}
