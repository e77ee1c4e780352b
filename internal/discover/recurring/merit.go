package recurring

import "math"

// Merit is a logarithm. With these weights it is about that of the values that a shape explains, times how well it does.
const (
	byLength   = 1.05 // a little over 1, so that a whole beats its parts
	byRichness = 0.37 // an intricate shape says more than a hump
	bySize     = 0.53 // a large one says more than a ripple
	// A shape is cut where little happens, with its movement in the middle.
	byOffCentre = -0.85
	byRim       = -0.5
	byEvidence  = 0.15
	// byLoss is for the share of its hits that better shapes leave it.
	byLoss = 1.5
)

// leastEvidence is what the best candidates of noise and of random walks stay under.
const leastEvidence = 3

// promise is the part of the merit that tells candidates of one length apart, and costs little to know.
func (c candidate) promise() float64 {
	return c.quality() + byRichness*math.Log(c.richness) + bySize*math.Log(c.size+flat) + byOffCentre*c.offCentre + byRim*c.rim
}

// weighed returns a candidate with its evidence and merit.
func (c candidate) weighed() candidate {
	const slight = 10 // evidence that adds little merit
	if len(c.hits) > 1 {
		c.evidence = c.judge.evidence(c.hits)
		c.merit = c.promise() + byLength*math.Log(float64(c.length())) + byEvidence*math.Log(max(0, c.evidence)+slight)
	}
	return c
}

func (c candidate) isBeyondChance() bool { return len(c.hits) > 1 && c.evidence >= leastEvidence }

// reducedTo returns a candidate with only some of its hits.
func (c candidate) reducedTo(hits []hit) candidate {
	share := float64(len(hits)-1) / float64(len(c.hits)-1)
	c.hits = hits
	if share > 0 {
		c.merit, c.evidence = c.merit+byLoss*math.Log(share), c.judge.evidence(hits)
	}
	return c
}
