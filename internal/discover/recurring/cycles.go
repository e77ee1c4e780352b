package recurring

import (
	"context"
	"math"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A cycle is a series cut into rounds of one length, which need not be whole, from its first value on.
type cycle struct {
	values   *windows.Pyramid
	from, to int // the series, among the values
	period   float64
	points   int
	// inner is how many rounds of a shorter cycle one round holds. What they have in common is taken out, unless it is 0.
	inner    int
	strength float64 // the share of a round's variance that all rounds have in common
}

const (
	leastRounds = 3
	// leastStrength is where a cycle can be seen by eye.
	leastStrength = 0.33
	// mostInner is enough for the days of a week, and the months of a year.
	mostInner = 12
)

// nested returns a series' cycles, the shortest first. Each says something that those before it don't.
func (c cycle) nested(ctx context.Context) []cycle {
	var found []cycle
	for shortest := float64(MinLength); ; {
		next, exists := c.first(ctx, shortest, found)
		for exists {
			found = append(found, next)
			next, exists = next.multiple()
		}
		if len(found) == 0 || shortest == mostInner*found[len(found)-1].period {
			return found
		}
		shortest = mostInner * found[len(found)-1].period
	}
}

func (c cycle) withPeriod(period float64) cycle {
	c.period, c.points, c.inner = period, min(mostPoints, int(period+0.5)), 0
	return c
}

// first returns the shortest cycle from some period on. Blocks are no shorter than the last cycle found, which hides that one.
func (c cycle) first(ctx context.Context, shortest float64, found []cycle) (cycle, bool) {
	const step = 1 + 1.0/96 // half a point
	const highestOvertone, overtoneShare = 4.2, 0.8
	at := func(period float64) cycle {
		tried := c.withPeriod(period)
		if len(found) > 0 {
			tried.points = min(tried.points, int(period/found[len(found)-1].period+0.5))
		}
		return tried
	}
	var before, current float64
	var place int
	var fits []cycle
	strongest, last := 0.0, float64(c.to-c.from)*step/leastRounds
	for period := shortest / step; period <= last && ctx.Err() == nil; period *= step {
		next, nextPlace := at(period * step).echo()
		if current > leastStrength/2 && current >= before && current > next {
			if fitted := at(period).fit(place); fitted.strength > strongest && fitted.isReal() && fitted.showsBeside(found) {
				fits, strongest, last = append(fits, fitted), fitted.strength, min(last, highestOvertone*fitted.period)
			}
		}
		before, current, place = current, next, nextPlace
	}
	// An overtone comes first, but is weaker than the cycle itself.
	for _, each := range fits {
		if each.strength >= overtoneShare*strongest {
			return each, true
		}
	}
	return c, false
}

// showsBeside reports whether a cycle swings enough to be seen, once blocks of whole rounds hide the shorter ones.
// Blocks that only nearly hold whole rounds leave a ripple, which is as regular as any cycle.
func (c cycle) showsBeside(shorter []cycle) bool {
	const leastShare = 0.05 // about a row of a chart
	if len(shorter) == 0 {
		return true
	}
	first, last := shorter[0], shorter[len(shorter)-1]
	block := last.period * math.Ceil(c.period/last.period/mostPoints)
	return c.swing(block) >= leastShare*first.swing(first.period/float64(first.points))
}

// multiple returns the shortest cycle whose rounds each hold several of this one's, and differ from them: the week, from the day.
func (c cycle) multiple() (cycle, bool) {
	for inner := 2; inner <= mostInner; inner++ {
		whole := c.withPeriod(c.period * float64(inner))
		whole.points = inner * min(c.points, 2*mostPoints/inner)
		rest := whole
		rest.inner = inner
		whole.inner, whole.strength = inner, whole.agreement(0, whole.rounds())
		// Less than this is lost in drawing a round whose length is not whole.
		const leastGain = 0.03
		rest.strength = rest.agreement(0, rest.rounds())
		if whole.strength >= c.strength+leastGain && rest.isReal() {
			return whole, true
		}
	}
	return c, false
}

// rounds counts one that is all but whole, as ten years are without their leap days.
func (c cycle) rounds() int { return int(float64(c.to-c.from)/c.period + 0.02) }

// isReal reports whether a cycle is strong, and more so than chance would make one at any period.
func (c cycle) isReal() bool {
	const leastOdds, leastOddsInDetail = 13, 20 // as logs
	if c.rounds() < leastRounds || c.strength < leastStrength {
		return false
	}
	// The worst case is a random walk, whose rounds differ in only two ways that matter: how much of a sine and of a cosine they hold.
	oddsOfRound := -math.Log(1 - min(1, c.strength))
	if float64(min(c.rounds(), mostFolded)-1)*oddsOfRound >= leastOdds {
		return true
	}
	// Fewer rounds will do if they agree in detail.
	hits := make([]hit, min(c.rounds(), mostAveraged))
	if c.inner > 0 { // each inner round is one more way to differ
		return float64((len(hits)-1)*c.inner)/2*oddsOfRound >= leastOddsInDetail
	}
	for i := range hits {
		hits[i] = c.hit(i)
	}
	b := fitBackground(newScale(c.values, hits[0].length), stepEntropy(c.values.Values()[c.from:c.to]))
	return b.likeness(hits) >= leastOddsInDetail
}

func (c cycle) hit(round int) hit {
	start, end := c.from+int(math.Round(float64(round)*c.period)), min(c.to, c.from+int(math.Round(float64(round+1)*c.period)))
	return hit{start: start, length: end - start}
}

// echo returns the mean correlation of a round with the next, at some places, and the place where it is highest.
func (c cycle) echo() (mean float64, place int) {
	const places = 12
	room := c.to - c.from - int(2*c.period) - 1
	var buffers [2][mostPoints]float64
	first, second, count, highest := buffers[0][:c.points], buffers[1][:c.points], 0.0, -1.0
	for i := 0; room > 0 && i < 4*places && count < float64(min(places, 2*c.rounds())); i++ {
		start := c.from + windows.Scatter(i, room)
		c.values.Means(first, float64(start), c.period/float64(c.points))
		c.values.Means(second, float64(start)+c.period, c.period/float64(c.points))
		rise := meanOf(second) - meanOf(first)
		if tilt(first, -rise) > 0 && tilt(second, -rise) > 0 {
			r := dot(first, second)
			mean, count = mean+r, count+1
			if r > highest {
				highest, place = r, start
			}
		}
	}
	return mean / max(1, count), place
}

// fit finds the period exactly, from ever more rounds about a place, and with it the strength.
func (c cycle) fit(place int) cycle {
	const tries = 5 // to either side
	for span := 8; ; span *= 4 {
		span = min(span, c.rounds())
		first := max(0, min(int(float64(place-c.from)/c.period)-span/2, c.rounds()-span))
		isWhole, tried, centre := span == c.rounds(), c, c.period
		compared := span
		if isWhole { // a period must not gain by pushing an odd last round over the end
			compared = max(leastRounds, span-1)
		}
		c.strength = 0
		try := func(period, allowance float64) {
			tried.period = period
			tried.strength = tried.agreement(first, compared)
			if tried.strength+allowance > c.strength {
				c = tried
			}
		}
		for i := -tries; i <= tries; i++ { // the farthest round moves by up to a point each time
			try(centre*(1+float64(i)/float64(mostPoints*max(span, 2))*2), 0)
		}
		if isWhole { // noise blurs a period, and most are a year, go evenly into their table, or are whole numbers
			const daysInYear, allowance, near = 365.25, 0.02, 0.02
			length := float64(c.to - c.from)
			for _, plain := range []float64{daysInYear, length / math.Round(length/c.period)} {
				if math.Abs(plain/c.period-1) < near {
					try(plain, allowance)
				}
			}
			try(math.Round(c.period), allowance)
			c.strength = c.agreement(0, c.rounds())
		}
		if isWhole || c.strength < leastStrength/2 {
			return c
		}
	}
}
