package melody

import (
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
)

// plainIsAstray walks the likeliest line back from a note, to see whether it goes past an earlier one.
func plainIsAstray(nodes []node, a, c *node) bool {
	for c.chord > a.chord && c.after >= 0 {
		c = &nodes[c.after]
	}
	return c != a && c.chord <= a.chord
}

// plainPassOver goes through every note of a gap.
func plainPassOver(g *gap, b *node) (total Cost, standIns int) {
	a, dearest := g.from, map[int32]Cost{} // by chord
	for _, c := range g.between[:g.count] {
		outside := Cost(max(int(c.pitch)-int(max(a.pitch, b.pitch)), int(min(a.pitch, b.pitch))-int(c.pitch)))
		if g.isSofter(c.node, a) && g.isSofter(c.node, b) {
			c.cost, c.near, c.far = c.cost/2, Cost(g.NearReach), Cost(g.FarReach)
		}
		if outside >= c.far || c.chord == b.chord || a.voices&b.voices&^c.voices != 0 || c.holdsThrough(b) {
			continue
		}
		if outside > c.near {
			c.cost = c.cost * (c.far - outside) / (c.far - c.near)
		}
		if _, isMet := dearest[c.chord]; !isMet && c.cost >= c.standIn {
			standIns++
		}
		dearest[c.chord] = max(dearest[c.chord], c.cost)
	}
	for _, cost := range dearest {
		total += cost
	}
	return total, standIns
}

// plainLinks returns the links from a node, before any is charged for crossing, and how many it had no room for.
func plainLinks(t *testing.T, g *Graph, j int32) (links []Link, dropped int) {
	k, a := linker{gap: g.newGap()}, &g.nodes[j]
	span := float32(max(a.length(), a.usual))
	rank := func(l Link) Cost { return l.plainness() + Cost(float32(g.nodes[l.to].onset-a.onset)*(k.Waiting/span)) }
	k.open(j)
	for to := j + 1; to < min(int32(g.Len()), j+mostScanned) && g.nodes[to].onset <= k.latestNext(a) && !k.isFull(); to++ {
		b := &g.nodes[to]
		if added, passed := plainPassOver(&k.gap, b); canFollow(a, b) && added <= k.MostAdded {
			kind := kindOf(int(b.pitch)-int(a.pitch), inOneLine(a, b), passed > 0)
			links = append(links, Link{to, uint8(added), uint8(k.lineCost(a, b, span)), uint8(passed), kind})
		}
		if len(links) > mostLinks {
			worst := slices.MaxFunc(links[:mostLinks], func(a, b Link) int { return int(rank(a) - rank(b)) })
			if rank(links[mostLinks]) < rank(worst) {
				links[slices.Index(links, worst)] = links[mostLinks]
			}
			links, dropped = links[:mostLinks], dropped+1
		}
		if len(links) == mostLinks && canFollow(a, b) && float32(b.onset-a.release) > k.MostRests*span {
			break
		}
		k.widen(to)
		if k.isAstray[to-j+1] != plainIsAstray(g.nodes, a, b) {
			t.Fatalf("node %d is wrongly placed in or out of the line from %d", to, j)
		}
	}
	return links, dropped
}

func TestLinksAgreeWithThePlainWay(t *testing.T) {
	dropped := 0
	for i, style := range styles {
		g := passageOf(planted.NewPiece(uint64(i), 2, style.traits)).linked().Graph
		for j := range int32(g.Len()) {
			want, lost := plainLinks(t, g, j)
			dropped += lost
			if !slices.EqualFunc(g.Links(j), want, func(got, want Link) bool {
				crossing := want
				crossing.line += uint8(Tuned.Crossing)
				return got == want || got == crossing
			}) {
				t.Fatalf("%s, node %d: got %v, want %v", style.name, j, g.Links(j), want)
			}
		}
	}
	if dropped < 100 {
		t.Errorf("only %d links were dropped, which hardly tests the choice", dropped)
	}
}

func TestAGraphThatIsReadAgainKeepsNothingOfTheLast(t *testing.T) {
	var g Graph
	for i, style := range styles {
		p := passageOf(planted.NewPiece(uint64(i), 1+i%3, style.traits))
		g.Read(p.notes, p.hearing)
		fresh := p.linked().Graph
		if !slices.Equal(g.nodes, fresh.nodes) || !slices.Equal(g.links, fresh.links) || !slices.Equal(g.firsts, fresh.firsts) {
			t.Errorf("%s: the graphs differ", style.name)
		}
		if perNote := fresh.Bytes() / len(p.notes); perNote < 64 || perNote > 180 {
			t.Errorf("%s: a graph takes %d bytes a note", style.name, perNote)
		}
	}
}
