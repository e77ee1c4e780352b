package melody

import "math/bits"

// A gap is the notes that have started since one, which a link from it would pass over.
// The listener hears some as added to its line, and the rest as other lines.
// This is where a search spends most of its time, so it keeps sets as bits, and avoids branches that depend on the music.
type gap struct {
	*LinkCosts
	nodes         []node
	mergesRepeats bool

	from     *node
	first    int32 // from's index
	between  [mostBetween]passed
	count    int
	reaches  [2]thresholds // the least step, up and down, whose line each may be in
	heard    uint64        // a bit for each pitch, counted from WidestStep below from's
	highest  int           // pitch
	solid    Cost          // the least that any further link pays for them
	isAstray [mostScanned + 1]bool
}

// A passed is a note in a gap.
type passed struct {
	*node
	cost      Cost // if it is within a link's range of pitch
	standIn   Cost // the least that it must cost, to stand in for a note of the motif
	near, far Cost // its reaches beyond that range
	isSofter  bool // than the note that the gap follows
}

// thresholds has a byte under 128 for each note of a gap, so that eight can be compared at once.
type thresholds [mostBetween / 8]uint64

func (t *thresholds) set(i, value int) { t[uint(i)/8%4] |= uint64(value) << (uint(i) % 8 * 8) }

// upTo returns a bit for each threshold that is no more than a value.
func (t *thresholds) upTo(value int) (mask uint64) {
	const everyByte, topBits, gather = 0x0101010101010101, 0x8080808080808080, 0x0002040810204081
	values := uint64(value)*everyByte | topBits
	return (values-t[0])&topBits*gather>>56 | (values-t[1])&topBits*gather>>56<<8 |
		(values-t[2])&topBits*gather>>56<<16 | (values-t[3])&topBits*gather>>56<<24
}

func (g *gap) open(j int32) {
	g.from, g.first, g.count, g.reaches, g.heard, g.highest, g.solid = &g.nodes[j], j, 0, [2]thresholds{}, 1<<WidestStep, -WidestStep, 0
	g.isAstray[0], g.isAstray[1] = true, false
}

func (g *gap) isFull() bool { return g.solid > g.MostAdded || g.count == mostBetween }

// widen takes in the next note. One that sounds under the first is in another line.
func (g *gap) widen(j int32) {
	a, c := g.from, &g.nodes[j]
	isAstray := oneIf(c.chord == a.chord)|oneIf(c.after >= 0)&oneIf(g.isAstray[max(0, c.after-g.first+1)]) != 0
	g.isAstray[j-g.first+1] = isAstray
	if !canFollow(a, c) || a.holdsThrough(c) {
		return
	}
	step, p := int(c.pitch)-int(a.pitch), &g.between[g.count]
	// One that is nearly free, for being in another line, can't stand in.
	p.node, p.isSofter, p.standIn = c, g.isSofter(c, a), (g.AddedNote+1)/2
	bit, whole, share := uint64(1)<<(uint(step+WidestStep)%64), g.AddedNote, Cost(100)
	if c.isPassing {
		whole = g.AddedPassing
	}
	if repeat := g.AddedRepeat; g.heard&bit != 0 {
		whole = repeat
	}
	if g.mergesRepeats && step == 0 {
		whole = 0
	}
	// Among other notes, one belongs to the nearest line. By itself it is heard in the melody, unless it is far off.
	near, far := g.NearReach, g.FarReach
	switch {
	case inOnePart(a, c):
		near, far, p.standIn = g.PartNearReach, g.PartFarReach, 1
		whole = max(whole, g.AddedChord*Cost(oneIf(whole > 0)))
	case c.isSolo && c.voices&a.voices == 0: // another voice's line can't be added to this one, though the melody may pass to it
		near, far, whole, share, bit = g.SoloNearReach, g.SoloFarReach, g.AddedNote, g.ElsewhereShare, 0
	case c.isSolo:
		near, far = g.SoloNearReach, g.SoloFarReach
	default:
		share = g.CrowdedShare + (g.ElsewhereShare-g.CrowdedShare)*Cost(oneIf(isAstray))
	}
	if inOneLine(a, c) {
		p.standIn = 0
	}
	p.cost, p.near, p.far = whole*c.weight*share/(100*100), Cost(near), Cost(far)
	if c.isSolo && a.voices&^c.voices == 0 && abs(step) <= g.SoloNearReach && !p.isSofter {
		g.solid += p.cost
	}
	const never = 127
	g.reaches[0].set(g.count, max(step-far+1, never*oneIf(step <= -far)))
	g.reaches[1].set(g.count, max(-step-far+1, never*oneIf(step >= far)))
	g.count, g.heard, g.highest = g.count+1, g.heard|bit, max(g.highest, int(c.pitch))
}

// isSofter is true of an accompaniment under its melody, and of a ghost note.
func (g *gap) isSofter(c, than *node) bool {
	return 100*int(c.velocity) < g.SofterShare*int(than.velocity)
}

// within returns a bit for each note that may be in the line of a step.
func (g *gap) within(step int) uint64 {
	return g.reaches[oneIf(step < 0)].upTo(abs(step)) & (1<<(uint(g.count)%64) - 1)
}

// passOver adds up what a link to b pays for some of the notes, where a chord counts once.
// It also returns a bit for each that could stand in for a note of the motif.
func (g *gap) passOver(b *node, notes uint64) (total Cost, standIns uint64) {
	low, high := min(Cost(g.from.pitch), Cost(b.pitch)), max(Cost(g.from.pitch), Cost(b.pitch))
	voices := g.from.voices & b.voices // if one of them lacks a note in between, it goes straight to b
	chord, chordCost := int32(-1), Cost(0)
	for ; notes != 0; notes &= notes - 1 {
		c := &g.between[bits.TrailingZeros64(notes)%mostBetween]
		outside, added, near, far := max(Cost(c.pitch)-high, low-Cost(c.pitch)), c.cost, c.near, c.far
		if c.isSofter && g.isSofter(c.node, b) {
			added, near, far = added/2, Cost(g.NearReach), Cost(g.FarReach)
			if outside >= far {
				continue
			}
		}
		if c.chord == b.chord || voices&^c.voices != 0 || c.holdsThrough(b) {
			continue
		}
		added = added * (far - max(near, outside)) / (far - near)
		isNew := oneIf(c.chord != chord)
		chordCost &= Cost(isNew - 1)
		standIns |= notes & -notes * uint64(isNew&oneIf(added >= c.standIn))
		total, chord, chordCost = total+max(0, added-chordCost), c.chord, max(added, chordCost)
	}
	return total, standIns
}

// liesBelow reports whether the notes in between are all well under both ends.
// The ear then holds on to the line above them, however short its notes are played.
func (g *gap) liesBelow(b *node) bool {
	return g.highest+g.FarReach < min(int(g.from.pitch), int(b.pitch))
}

// canFollow reports whether a note could come after another in a line.
func canFollow(a, b *node) bool {
	return b.chord != a.chord && abs(int(b.pitch)-int(a.pitch)) <= WidestStep
}

func (g *Graph) newGap() gap {
	return gap{LinkCosts: &g.hearing.Costs.LinkCosts, nodes: g.nodes, mergesRepeats: g.hearing.MergeRepeats}
}

// passedOver lists the notes that a link passes over in its own line.
func (g *Graph) passedOver(from, to int32) (notes []int32) {
	gap := g.newGap()
	gap.open(from)
	for k := from + 1; k < to; k++ {
		gap.widen(k)
	}
	b := &g.nodes[to]
	for _, standIns := gap.passOver(b, gap.within(int(b.pitch)-int(gap.from.pitch))); standIns != 0; standIns &= standIns - 1 {
		notes = append(notes, gap.between[bits.TrailingZeros64(standIns)].note)
	}
	return notes
}
