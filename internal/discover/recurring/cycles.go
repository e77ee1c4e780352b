package recurring

import (
	"cmp"
	"context"
	"math"
	"slices"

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

// A rhythm is the cycles of one series.
type rhythm struct {
	from, to int
	cycles   []candidate // the shortest first; their merit is their strength
	power    float64     // that of the strongest
}

// findRhythms returns those of the series that have one, the strongest first.
func findRhythms(ctx context.Context, values *windows.Pyramid, count int, options Options) ([]rhythm, error) {
	var found []rhythm
	for series := range count {
		from, to := values.Range(series)
		r := rhythm{from: from, to: to}
		cycles := cycle{values: values, from: from, to: to}.nested(ctx)
		for _, c := range cycles {
			if length := int(math.Round(c.period)); length < options.Shortest || length > cmp.Or(options.Longest, length) {
				continue
			}
			whole := c.candidate(c.strength)
			r.power = max(r.power, whole.power(whole.hits))
			// Where a longer cycle says when each kind of round comes, the kinds are no news.
			if kinds := c.kinds(whole); len(cycles) == 1 && len(kinds) > 0 {
				r.cycles = append(r.cycles, kinds...)
			} else {
				r.cycles = append(r.cycles, whole)
			}
		}
		if len(r.cycles) > 0 {
			found = append(found, r)
		}
	}
	slices.SortStableFunc(found, func(a, b rhythm) int { return cmp.Compare(b.cycles[0].merit, a.cycles[0].merit) })
	return found, ctx.Err()
}

// nested returns a series' cycles, the shortest first. Each says something that those before it don't.
func (c cycle) nested(ctx context.Context) []cycle {
	var found []cycle
	for shortest := float64(MinLength); ; {
		next, exists := c.first(ctx, shortest, found)
		for exists {
			found = append(found, next)
			next, exists = next.multiple()
		}
		if T["debug"] > 0 {
			for _, f := range found {
				println(f.period, f.strength, f.inner)
			}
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
	at := func(period float64) cycle {
		tried := c.withPeriod(period)
		if len(found) > 0 {
			tried.points = min(tried.points, int(period/found[len(found)-1].period+0.5))
		}
		return tried
	}
	var before, current float64
	var place int
	var found_ []cycle
	strongest, last := 0.0, float64(c.to-c.from)*step/leastRounds
	for period := shortest / step; period <= last && ctx.Err() == nil; period *= step {
		next, nextPlace := at(period * step).echo()
		if current > leastStrength/2 && current >= before && current > next {
			if fitted := at(period).fit(place); fitted.strength > strongest && fitted.isReal() {
				if found_ = append(found_, fitted); strongest*1.25 < fitted.strength {
					last = min(last, 4.2*fitted.period)
				}
				strongest = fitted.strength
			}
		}
		before, current, place = current, next, nextPlace
	}
	// An overtone comes first, but is weaker than the cycle itself.
	for _, each := range found_ {
		if 1.25*each.strength >= strongest {
			return each, true
		}
	}
	return c, false
}

// multiple returns the shortest cycle whose rounds each hold several of this one's, and differ from them: the week, from the day.
func (c cycle) multiple() (cycle, bool) {
	for inner := 2; inner <= mostInner; inner++ {
		whole := c.withPeriod(c.period * float64(inner))
		whole.points = inner * min(c.points, windows.MaxPoints*2/inner)
		rest := whole
		rest.inner = inner
		whole.inner, whole.strength = inner, whole.agreement(0, whole.rounds())
		// Less than this is lost in drawing a round whose length is not whole.
		const leastGain = 0.03
		if rest.strength = rest.agreement(0, rest.rounds()); whole.strength >= c.strength+leastGain && rest.isReal() {
			return whole, true
		}
	}
	return c, false
}

func (c cycle) rounds() int { return int(float64(c.to-c.from)/c.period + 0.02) }

// isReal reports whether a cycle is strong, and more so than chance would make one at any period. That takes the worst case,
// a random walk, whose rounds differ in only two ways that matter: how much of a sine and of a cosine they hold.
func (c cycle) isReal() bool {
	const logOdds = 13
	rounds := float64(min(c.rounds(), mostFolded))
	if rounds < leastRounds || c.strength < leastStrength {
		return false
	}
	if -(rounds-1)*math.Log(1-min(1, c.strength)) >= logOdds {
		return true
	}
	return c.likeness() >= T["cyc"]
}

func (c cycle) likeness() float64 {
	var hits []hit
	for i := range min(c.rounds(), mostAveraged) {
		hits = append(hits, c.hit(i))
	}
	if c.inner > 0 {
		// What is left has about one degree of freedom for each inner round.
		return -float64(len(hits)-1) * float64(c.inner) / 2 * math.Log(1-min(1, c.strength))
	}
	return fitBackground(newScale(c.values, hits[0].length), stepEntropy(c.values.Values()[c.from:c.to])).likeness(hits)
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
			if mean, count = mean+r, count+1; r > highest {
				highest, place = r, start
			}
		}
	}
	return mean / max(1, count), place
}

// tilt adds a line that rises by so much over some points, and normalises them.
func tilt(points []float64, rise float64) (norm float64) {
	rise /= float64(len(points))
	for i := range points {
		points[i] += rise * float64(i)
	}
	return normalise(points)
}

// fit finds the period exactly, from ever more rounds about a place, and with it the strength.
func (c cycle) fit(place int) cycle {
	const tries = 5 // to either side
	for span := 8; ; span *= 4 {
		span = min(span, c.rounds())
		first := max(0, min(int(float64(place-c.from)/c.period)-span/2, c.rounds()-span))
		isWhole, tried, centre := span == c.rounds(), c, c.period
		c.strength = 0
		try := func(period, allowance float64) {
			tried.period = period
			if tried.strength = tried.agreement(first, span); tried.strength+allowance > c.strength {
				c = tried
			}
		}
		for i := -tries; i <= tries; i++ { // the farthest round moves by up to a point each time
			try(centre*(1+float64(i)/float64(mostPoints*max(span, 2))*2), 0)
		}
		if isWhole { // most cycles are of a whole number of values
			const daysInYear = 365.25
			fitted, allowance := c.period, 0.01
			for _, plain := range []float64{math.Round(fitted), float64(c.to-c.from) / math.Round(float64(c.to-c.from)/fitted), daysInYear} {
				if math.Abs(plain/fitted-1) < 0.05 {
					try(plain, allowance)
				}
			}
		}
		if isWhole || c.strength < leastStrength/2 {
			return c
		}
	}
}

// mostFolded is how many rounds are laid over each other to judge a cycle.
const mostFolded = 64

// agreement returns the mean correlation between two of some rounds.
func (c cycle) agreement(first, span int) float64 {
	sum, count := c.fold(first, span)
	if count < leastRounds || 2*count < float64(min(span, mostFolded)) {
		return 0
	}
	return (dot(sum, sum) - count) / (count * (count - 1))
}

// fold adds up some rounds, and counts those that are neither flat nor broken by a gap.
func (c cycle) fold(first, span int) (sum []float64, count float64) {
	sum, points := make([]float64, c.points), make([]float64, c.points)
	for i := range min(span, mostFolded) {
		if span > mostFolded {
			i = windows.Scatter(i, span)
		}
		if first+i < c.rounds() && c.round(points, first+i) {
			add(sum, points)
			count++
		}
	}
	return sum, count
}

// round writes the normalised points of a round, without the drift from the one before to the one after.
func (c cycle) round(points []float64, index int) (hasShape bool) {
	var levels [3]float64
	start := float64(c.from) + float64(index)*c.period
	c.values.Means(points, start, c.period/float64(c.points))
	levels[1] = meanOf(points)
	rise, sides := 0.0, 0.0
	for _, side := range [2]int{-1, 1} {
		if other := index + side; other >= 0 && other < c.rounds() {
			var beside [16]float64
			c.values.Means(beside[:min(16, c.points)], start+float64(side)*c.period, c.period/float64(min(16, c.points)))
			if level := meanOf(beside[:min(16, c.points)]); !math.IsNaN(level) {
				rise, sides = rise+float64(side)*(level-levels[1]), sides+1
			}
		}
	}
	if !(tilt(points, -rise/max(1, sides)) > flat) {
		return false
	}
	if c.inner == 0 {
		return true
	}
	size := c.points / c.inner
	for phase := range size {
		common := 0.0
		for i := phase; i < c.points; i += size {
			common += points[i] / float64(c.inner)
		}
		for i := phase; i < c.points; i += size {
			points[i] -= common
		}
	}
	return normalise(points) > flat
}

// candidate returns the rounds that are like the rest.
func (c cycle) candidate(merit float64) candidate {
	c = c.withPeriod(c.period)
	mean, _ := c.fold(0, c.rounds())
	normalise(mean)
	found := candidate{scale: newScale(c.values, int(math.Round(c.period))), merit: merit, isCycle: true}
	points := make([]float64, c.points)
	for i := range c.rounds() {
		if !c.round(points, i) {
			continue
		}
		// A usual round has a correlation of the square root of the strength.
		if r := dot(points, mean); r >= 0.6*math.Sqrt(c.strength) {
			found.hits = append(found.hits, c.hit(i))
		}
	}
	return found
}

func meanOf(points []float64) float64 {
	sum := 0.0
	for _, p := range points {
		sum += p
	}
	return sum / float64(len(points))
}
