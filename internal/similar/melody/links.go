package melody

import (
	"math"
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
	ranks  []Cost // of the links from the node in hand: the lower, the likelier
	rivals []rivals
}

// rivals is the smallest steps by which a note is plainly followed and preceded.
type rivals struct{ after, before uint8 }

func (k *linker) link(g *Graph) {
	k.Graph, k.costs, k.rivals = g, &g.hearing.Costs.LinkCosts, resize(k.rivals, len(g.nodes))
	for j := range k.rivals {
		k.rivals[j] = rivals{math.MaxUint8, math.MaxUint8}
	}
	g.links, g.firsts = g.links[:0], append(g.firsts[:0], 0)
	for j := range g.nodes {
		g.links = k.appendLinks(g.links, j)
		g.firsts = append(g.firsts, int32(len(g.links)))
	}
	for j := range int32(len(g.nodes)) {
		links := g.Links(j)
		for i := 0; i < len(links) && !g.nodes[j].isSolo; i++ {
			if l := &links[i]; abs(l.Step()) > int(max(k.rivals[j].after, k.rivals[l.to].before)) {
				l.line += uint8(k.costs.Crossing)
			}
		}
	}
}

func (k *linker) appendLinks(links []Link, j int) []Link {
	nodes, a, first := k.nodes, &k.nodes[j], len(links)
	k.open(int32(j))
	k.ranks = k.ranks[:0]
	latest, span := k.latestNext(a), float32(max(a.length(), a.usual))
	waiting := k.costs.Waiting / span
	for to := j + 1; to < min(len(nodes), j+mostScanned) && nodes[to].onset <= latest && !k.isFull(); to++ {
		b := &nodes[to]
		step := int(b.pitch) - int(a.pitch)
		if b.chord == a.chord || abs(step) > WidestStep {
			continue
		}
		if added, passed := k.passOver(b, nil); added <= k.costs.MostAdded {
			l := Link{int32(to), uint8(added), uint8(k.lineCost(a, b, span)), uint8(passed), kindOf(step, inOneLine(a, b), passed > 0)}
			if size := uint8(abs(step)); l.Doubt() == 0 {
				k.rivals[j].after, k.rivals[to].before = min(k.rivals[j].after, size), min(k.rivals[to].before, size)
			}
			// Of links that are equally clear, a line is likelier to take the smaller step and the sooner note.
			if rank := l.plainness() + Cost(float32(b.onset-a.onset)*waiting); len(k.ranks) < mostLinks {
				links, k.ranks = append(links, l), append(k.ranks, rank)
			} else if worst := slices.Max(k.ranks); rank < worst {
				i := slices.Index(k.ranks, worst)
				links[first+i], k.ranks[i] = l, rank
			}
		}
		k.widen(int32(to))
	}
	return links
}

// latestNext is when the next note of a line can start.
func (k *linker) latestNext(n *node) micros {
	latest := n.release + max(microsOf(float64(k.costs.LongestRest)), micros(k.costs.UsualRests)*n.usual)
	if n.restUntil > 0 {
		return min(latest, n.restUntil)
	}
	return latest
}

// lineCost is for signs that two nodes are in different lines. A rest between them is measured in spans.
func (k *linker) lineCost(a, b *node, span float32) (cost Cost) {
	c := k.costs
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
		cost += Cost(float32(c.Rest) * (min(c.MostRests, rest/span) - 1))
	}
	return cost
}
