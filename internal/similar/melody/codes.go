package melody

import (
	"slices"

	"github.com/ordgrep/ordgrep/oppm"
)

// lineCodes is a filter from the paper's codes. Those need a line, so each
// note has the code of the likeliest line from it: the clearest link each time.
type lineCodes struct {
	next  []int32 // or -1
	codes []int32 // -1 where the line is too short
}

func encode(filter oppm.Filter, pitches []int) []oppm.Code {
	if filter.Q() == 0 {
		return nil
	}
	codes, _ := oppm.Encode(filter, pitches) // there are enough pitches
	return codes
}

func (g *Graph) codes(filter oppm.Filter) (c lineCodes) {
	if filter.Q() == 0 {
		return c
	}
	c = lineCodes{make([]int32, len(g.nodes)), make([]int32, len(g.nodes))}
	pitches := make([]int, 0, filter.Q()+1)
	for j := int32(len(g.nodes)) - 1; j >= 0; j-- {
		c.next[j], c.codes[j] = -1, -1
		if links := g.Links(j); len(links) > 0 {
			c.next[j] = slices.MinFunc(links, func(a, b Link) int { return int(a.plainness() - b.plainness()) }).to
		}
		pitches = pitches[:0]
		for k := j; k >= 0 && len(pitches) < cap(pitches); k = c.next[k] {
			pitches = append(pitches, int(g.nodes[k].pitch))
		}
		if len(pitches) == cap(pitches) {
			c.codes[j] = int32(encode(filter, pitches)[0])
		}
	}
	return c
}

// passes reports whether the line from a node has a quarter of the motif's codes, each within a note of its place.
func (c lineCodes) passes(f *form, j int32) bool {
	agreeing := 0
	for i := 0; i <= len(f.codes) && j >= 0; i, j = i+1, c.next[j] {
		agreeing += oneIf(c.codes[j] >= 0 && slices.Contains(f.codes[max(0, i-1):min(len(f.codes), i+2)], oppm.Code(c.codes[j])))
	}
	return 4*agreeing >= len(f.codes)
}
