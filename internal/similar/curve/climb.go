package curve

import "slices"

const (
	// Of seeds whose middles are within 1/seedShare of a stretch, only the best climbs.
	seedShare = 4
	// Climbing seldom takes a quarter off a cost, so a seed that costs more than this stays where it is.
	hopelessCost = 1.35
)

// A climber moves to whichever neighbouring place costs least, and shortens its step when none is better.
type climber struct {
	at, best foothold
	step     int
}

type foothold struct {
	rung, start int // the rung is an index into the octave's widths
	cost        float32
}

// A queue gathers the places of one width that climbers ask about, until there are enough for a batch.
type queue struct {
	starts, askers [laneCount]int
	length         int
}

// climb is the state of the climbers of one form, in one octave of widths.
type climb struct {
	widths   []*width
	form     int
	climbers []climber
	queues   []queue // by rung
	visited  bitmap  // by rung, then start. No place is scored twice: whoever got there first has it
	pitch    int     // of visited
}

func (c *climb) reset(widths []*width, starts int) {
	c.widths, c.pitch, c.climbers = widths, starts, c.climbers[:0]
	c.visited.reset(len(widths) * starts)
	c.queues = resized(c.queues, len(widths))
	clear(c.queues)
}

func (c *climb) visit(rung, start int) (isNew bool) {
	isNew = !c.visited.has(rung*c.pitch + start)
	c.visited.add(rung*c.pitch + start)
	return isNew
}

// climbFrom takes the best seeds to the best places near them, which become contenders.
func (s *scanner) climbFrom(seeds []Match, widths []*width, form int) {
	c := &s.climb
	c.form = form
	seeds = s.thinner.thin(seeds, seedShare)
	hopeless := max(hopelessCost, s.thinner.costAtRank(plenty))
	for _, seed := range seeds {
		if seed.Cost > hopeless {
			s.contend(seed)
			continue
		}
		rung, _ := slices.BinarySearchFunc(widths, seed.Length, func(w *width, length int) int { return w.length - length })
		at := foothold{rung, seed.Start, seed.Cost}
		step := widths[rung].pace()
		if len(widths) > 1 { // the length may be out by half the distance between those that the filter tries
			step = max(1, seed.Length/filterFineness/2)
		}
		c.climbers = append(c.climbers, climber{at, at, step})
	}
	for len(c.climbers) > 0 && s.ctx.Err() == nil {
		for i := range c.climbers {
			s.lookAround(i)
		}
		for rung := range c.queues {
			s.answer(rung)
		}
		going := c.climbers[:0]
		for _, one := range c.climbers {
			switch {
			case one.best != one.at:
				one.at = one.best
			case one.step > 1 && one.at.cost < 1: // a likely match is worth more care, as the slopes have small hollows
				one.step = one.step * 3 / 4
			case one.step > 1:
				one.step = (one.step + 1) / 2
			default:
				s.contend(Match{Place{one.at.start, widths[one.at.rung].length, form}, one.at.cost})
				continue
			}
			going = append(going, one)
		}
		c.climbers = going
	}
}

// lookAround asks about moving a stretch by a step, and about changing its length at either end or at both.
func (s *scanner) lookAround(asker int) {
	c := &s.climb
	at, step := c.climbers[asker].at, c.climbers[asker].step
	length := c.widths[at.rung].length
	rungs := max(1, step/max(1, length/ladderFineness))
	for _, way := range [...]int{-1, 1} {
		s.ask(asker, at.rung, min(max(at.start+way*step, 0), s.starts(c.widths[at.rung])-1))
		if len(c.widths) == 1 {
			continue
		}
		one, both := min(max(at.rung+way*rungs, 0), len(c.widths)-1), min(max(at.rung+2*way*rungs, 0), len(c.widths)-1)
		s.ask(asker, one, at.start)
		s.ask(asker, one, at.start+length-c.widths[one].length)
		s.ask(asker, both, at.start+(length-c.widths[both].length)/2)
	}
}

func (s *scanner) ask(asker, rung, start int) {
	c := &s.climb
	if start < 0 || start >= s.starts(c.widths[rung]) || !c.visit(rung, start) {
		return
	}
	q := &c.queues[rung]
	q.starts[q.length], q.askers[q.length] = start, asker
	q.length++
	if q.length == laneCount {
		s.answer(rung)
	}
}

func (s *scanner) answer(rung int) {
	c := &s.climb
	q := &c.queues[rung]
	if q.length == 0 {
		return
	}
	costs := s.score(c.widths[rung], c.form, q.starts[:q.length])
	for lane, asker := range q.askers[:q.length] {
		if best := &c.climbers[asker].best; costs[lane] < best.cost {
			*best = foothold{rung, q.starts[lane], costs[lane]}
		}
	}
	q.length = 0
}
