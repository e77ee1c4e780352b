package melody

import "slices"

// A gap is the notes that have started since one, which a link from it would pass over.
// The listener hears some as added to its line, and the rest as other lines.
type gap struct {
	*Graph
	costs *LinkCosts

	from    int32
	between []passed
	heard   uint64 // a bit for each pitch, counted from WidestStep below from's
	solid   Cost   // the least that any further link pays for them
}

type passed struct {
	node int32
	cost Cost // if it is within the step's range of pitch
}

func (g *gap) open(from int32) {
	g.from, g.between, g.heard, g.solid = from, g.between[:0], 1<<WidestStep, 0
}

func (g *gap) isFull() bool { return g.solid > g.costs.MostAdded || len(g.between) == mostBetween }

// widen takes in the next note. One that sounds under the first is in another line.
func (g *gap) widen(j int32) {
	a, c := &g.nodes[g.from], &g.nodes[j]
	if a.holdsThrough(c) {
		return
	}
	step, whole := int(c.pitch)-int(a.pitch), g.costs.AddedNote
	// A single line in another voice can't be added to this one, though the melody may pass to it.
	if c.isSolo && c.voices&a.voices == 0 {
		g.between = append(g.between, passed{j, g.costs.AddedNote * c.weight * g.costs.ElsewhereShare / 10_000})
		return
	}
	switch bit := uint64(1) << (step + WidestStep); {
	case step == 0 && g.hearing.MergeRepeats:
		whole = 0
	case g.heard&bit != 0:
		whole = g.costs.AddedRepeat
	default:
		if g.heard |= bit; c.isPassing {
			whole = g.costs.AddedPassing
		}
	}
	share := Cost(100)
	switch {
	case inOnePart(a, c):
		whole = max(whole, g.costs.AddedChord*Cost(oneIf(whole > 0)))
	case c.isSolo:
	case g.isElsewhere(a, c):
		share = g.costs.ElsewhereShare
	default:
		share = g.costs.CrowdedShare
	}
	g.between = append(g.between, passed{j, whole * c.weight * share / 10_000})
	if c.isSolo && a.voices&^c.voices == 0 && abs(step) <= g.costs.SoloNearReach && !g.isSofter(c, a) {
		g.solid += g.between[len(g.between)-1].cost
	}
}

// isElsewhere reports whether the likeliest line back from a note goes past an earlier one.
func (g *gap) isElsewhere(a, c *node) bool {
	for c.chord > a.chord && c.after >= 0 {
		c = &g.nodes[c.after]
	}
	return c != a && c.chord <= a.chord
}

// isSofter is true of an accompaniment under its melody, and of a ghost note.
func (g *gap) isSofter(c, than *node) bool {
	return 100*int(c.velocity) < g.costs.SofterShare*int(than.velocity)
}

// passOver adds up the notes that a link to b passes over in its line, where a chord counts once. If each is set, it is told of them.
func (g *gap) passOver(b *node, each func(*node)) (total Cost, count int) {
	a := &g.nodes[g.from]
	low, high := int(min(a.pitch, b.pitch)), int(max(a.pitch, b.pitch))
	voices := a.voices & b.voices // if one of them lacks a note in between, it goes straight from a to b
	chord, chordCost := int32(-1), Cost(0)
	for _, p := range g.between {
		c := &g.nodes[p.node]
		// Among other notes, one belongs to the nearest line. By itself it is heard in the melody, unless it is far off or soft.
		outside, near, far := max(int(c.pitch)-high, low-int(c.pitch)), g.costs.NearReach, g.costs.FarReach
		isSoft := g.isSofter(c, a) && g.isSofter(c, b)
		switch {
		case isSoft:
		case inOnePart(a, c):
			near, far = g.costs.PartNearReach, g.costs.PartFarReach
		case c.isSolo:
			near, far = g.costs.SoloNearReach, g.costs.SoloFarReach
		}
		if outside >= far || c.chord == b.chord || voices&^c.voices != 0 || c.holdsThrough(b) {
			continue
		}
		added := p.cost >> oneIf(isSoft)
		if outside > near {
			added = added * Cost(far-outside) / Cost(far-near)
		}
		if c.chord != chord {
			chord, chordCost = c.chord, 0
			// One that is nearly free, for being in another line, can't stand in for a note of the motif.
			if inOneLine(a, c) || inOnePart(a, c) && added > 0 || 2*added >= g.costs.AddedNote {
				if count++; each != nil {
					each(c)
				}
			}
		}
		total, chordCost = total+max(0, added-chordCost), max(added, chordCost)
	}
	return total, count
}

// passedOver lists the notes that a link passes over in its own line.
func (graph *Graph) passedOver(from, to int32) (notes []int32) {
	g, a := gap{Graph: graph, costs: &graph.hearing.Costs.LinkCosts}, &graph.nodes[from]
	g.open(from)
	for k := from + 1; k < to; k++ {
		if c := &g.nodes[k]; c.chord != a.chord && abs(int(c.pitch)-int(a.pitch)) <= WidestStep {
			g.widen(k)
		}
	}
	g.passOver(&g.nodes[to], func(c *node) { notes = append(notes, c.note) })
	return notes
}

// liesBelow reports whether the notes in between are all well under both ends.
// The ear then holds on to the line above them, however short its notes are played.
func (g *gap) liesBelow(b *node) bool {
	lowest := int(min(g.nodes[g.from].pitch, b.pitch))
	return !slices.ContainsFunc(g.between, func(p passed) bool { return int(g.nodes[p.node].pitch)+g.costs.FarReach >= lowest })
}
