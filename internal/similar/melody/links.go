package melody

import (
	"math"
	"math/bits"
	"slices"
)

// These bound the work for each note, however dense the piece.
const (
	mostLinks   = 14
	mostScanned = 160
	mostBetween = 32
)

// A linker links the nodes of a graph.
type linker struct {
	gap
	rivals []rivals
}

// rivals is the smallest steps by which a note is plainly followed and preceded.
type rivals struct{ after, before uint8 }

func (k *linker) link(g *Graph) {
	k.gap, k.rivals = g.newGap(), resize(k.rivals, len(g.nodes))
	for j := range k.rivals {
		k.rivals[j] = rivals{math.MaxUint8, math.MaxUint8}
	}
	g.links, g.firsts = g.links[:0], append(g.firsts[:0], 0)
	for j := range int32(len(g.nodes)) {
		g.links = k.appendLinks(g.links, j)
		g.firsts = append(g.firsts, int32(len(g.links)))
	}
	for j := range int32(len(g.nodes)) {
		links := g.Links(j)
		for i := 0; i < len(links) && !g.nodes[j].isSolo; i++ {
			l := &links[i]
			l.line += uint8(int(k.Crossing) * oneIf(abs(l.Step()) > max(int(k.rivals[j].after), int(k.rivals[l.to].before))))
		}
	}
}

// appendLinks keeps the likeliest links from a node. Of those that are equally clear, a line takes the smaller step and the sooner note.
func (k *linker) appendLinks(links []Link, j int32) []Link {
	const slotBits = 4 // a rank ends in its slot, counted down, so that the highest also says which link is the first of the worst
	const lastSlot = 1<<slotBits - 1
	nodes, a, first := k.nodes, &k.nodes[j], len(links)
	latest, span := k.latestNext(a), float32(max(a.length(), a.usual))
	waiting, worst, ranks := k.Waiting/span, Cost(0), [mostLinks]Cost{}
	k.open(j)
	for to := j + 1; to < min(int32(len(nodes)), j+mostScanned) && nodes[to].onset <= latest && !k.isFull(); to++ {
		if b := &nodes[to]; canFollow(a, b) {
			step := int(b.pitch) - int(a.pitch)
			added, standIns := k.passOver(b, k.within(step))
			kind := kindOf(step, inOneLine(a, b), standIns != 0)
			l := Link{to, uint8(added), uint8(k.lineCost(a, b, span)), uint8(bits.OnesCount64(standIns)), kind}
			if size := uint8(abs(step)); added == 0 && l.line == 0 {
				k.rivals[j].after, k.rivals[to].before = min(k.rivals[j].after, size), min(k.rivals[to].before, size)
			}
			switch rank, slot := (l.plainness()+Cost(float32(b.onset-a.onset)*waiting))<<slotBits|lastSlot, Cost(len(links)-first); {
			case added > k.MostAdded:
			case slot < mostLinks:
				links, ranks[slot], worst = append(links, l), rank-slot, max(worst, rank-slot)
			case rank < worst:
				slot = lastSlot - worst&lastSlot
				links[first+int(slot)], ranks[slot] = l, rank-slot
				worst = slices.Max(ranks[:])
			}
			if len(links)-first == mostLinks && float32(b.onset-a.release) > k.MostRests*span {
				break
			}
		}
		k.widen(to)
	}
	return links
}

// latestNext is when the next note of a line can start.
func (k *linker) latestNext(n *node) micros {
	latest := n.release + max(microsOf(float64(k.LongestRest)), micros(k.UsualRests)*n.usual)
	if n.restUntil > 0 {
		return min(latest, n.restUntil)
	}
	return latest
}

// lineCost is for signs that two nodes are in different lines. A rest between them is measured in spans.
func (k *linker) lineCost(a, b *node, span float32) (cost Cost) {
	c := k.LinkCosts
	switch {
	case a.voices&b.voices == 0:
		cost = c.OtherVoice + c.LeavingLine*Cost(oneIf(a.isFollowed && b.isPreceded))
	case !inBlocks(a, b), a.above+b.above == 0, a.below+b.below == 0:
	case inOnePart(a, b):
		cost = c.InnerPart
	default:
		cost = c.OtherPart
	}
	switch rest := float32(b.onset - a.release); {
	case a.holdsThrough(b) && abs(int(a.pitch)-int(b.pitch)) > tone:
		cost += c.RingingOn
	case a.holdsThrough(b):
		cost += c.HeldThrough
	case !inOneLine(a, b) && rest > span && !k.liesBelow(b):
		cost += min(Cost(float32(c.Rest)*(rest/span-1)), c.Rest*Cost(c.MostRests-1))
	}
	return cost
}
