package unusual

import (
	"context"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A profile is how far each cell's window is from its nearest neighbours, as far as is known.
//
// Only its peaks matter, and a distance can only fall as more is searched. So each window takes a glance around,
// and then whichever is highest looks twice as far, until the highest has seen the whole series. That is a true peak.
// Most windows never look further.
type profile struct {
	scale
	set        *windows.Set
	wanted     int // neighbours
	cells      []neighbours
	isolations []float32 // NaN at a gap
}

// An effort bounds the comparisons of windows that a profile may take after the glances, so that time is linear.
type effort struct {
	// So many for each point, and some more, may go on doubling reaches.
	perPoint, more int
	// wholeScans is how many windows may then still be compared with the whole series.
	wholeScans int
}

var usualEffort = effort{perPoint: 8, more: 1 << 22, wholeScans: 12}

// glanceReach is how many points to either side a window is compared with at first.
const glanceReach = 64

func newProfile(set *windows.Set, sc scale, wanted int) *profile {
	return &profile{sc, set, wanted, make([]neighbours, sc.cells()), make([]float32, sc.cells())}
}

// A seeker is what one goroutine needs to look for neighbours.
type seeker struct {
	windows.Scanner
	query windows.Query
}

func (p *profile) curve(ctx context.Context, e effort) (curve, error) {
	sample := p.sample()
	c := curve{scale: p.scale, bulk: bulkOf(sample, max(leastScatter*windows.Median(sample), leastIsolation))}
	ordinary := c.usual + c.scatter
	err := windows.InChunks(ctx, p.set.Count, func(from, to int) {
		var s seeker
		before := &noNeighbours
		for cell := (from + p.stride() - 1) / p.stride(); cell*p.stride() < to; cell++ {
			p.glance(&s, cell, before, ordinary)
			before = &p.cells[cell]
		}
	})
	if err == nil {
		c.peaks, err = p.peaks(ctx, e, c.usual)
	}
	return c, err
}

// leastIsolation is a difference too small to see, as a share of a window's usual spread.
const leastIsolation = 0.02

// sample returns, in rising order, the isolations of some windows that look far enough to have found what is like them.
func (p *profile) sample() []float32 {
	const size, reach = 63, 1 << 13
	var s seeker
	var sample []float32
	for i := 0; len(sample) < size && i < 16*size; i++ {
		cell := windows.Scatter(i, len(p.cells))
		if p.begin(&s, cell) {
			p.widen(&s, cell, reach)
			if p.cells[cell].distances[p.wanted-1] < far || int(p.cells[cell].reach) == p.set.Count {
				sample = append(sample, p.isolations[cell])
			}
		}
	}
	sample = slices.DeleteFunc(sample, isNaN)
	slices.Sort(sample)
	return sample
}

func isNaN(v float32) bool { return math.IsNaN(float64(v)) }

// begin forgets a cell's neighbours, and makes its window the seeker's query unless it has a gap.
func (p *profile) begin(s *seeker, cell int) (hasNoGap bool) {
	p.cells[cell] = noNeighbours
	if p.set.HasGap(cell * p.stride()) {
		p.cells[cell].reach, p.isolations[cell] = int32(p.set.Count), float32(math.NaN())
		return false
	}
	p.set.Window(&s.query, cell*p.stride())
	return true
}

// glance first tries what follows the neighbours of the cell before. In a series that repeats, that is mostly enough.
func (p *profile) glance(s *seeker, cell int, before *neighbours, ordinary float32) {
	if !p.begin(s, cell) {
		return
	}
	n := &p.cells[cell]
	for _, place := range before.places[:p.wanted] {
		if at := int(place) + p.stride(); at >= 0 && at < p.set.Count {
			n.offer(windows.Match{At: at, Distance: max(0, p.set.Distance(&s.query, at))}, p.wanted, p.points/2)
		}
	}
	p.isolations[cell] = n.isolation(p.wanted, false)
	if p.isolations[cell] > ordinary {
		p.widen(s, cell, glanceReach)
	}
}

// widen takes the search of a cell, whose window is the seeker's query, out to a reach. It returns how many windows that took.
func (p *profile) widen(s *seeker, cell, reach int) (compared int) {
	n, at := &p.cells[cell], cell*p.stride()
	near := p.points + int(n.reach) // a window that overlaps this one is no neighbour
	reach = min(reach, p.set.Count)
	for _, side := range [2][2]int{{at - p.points - reach + 1, at - near + 1}, {at + near, at + p.points + reach}} {
		from, to := max(0, side[0]), min(p.set.Count, side[1])
		for _, m := range s.Scan(p.set, &s.query, from, to, n.distances[p.wanted-1], p.points/2) {
			n.offer(m, p.wanted, p.points/2)
		}
		compared += max(0, to-from)
	}
	n.reach, p.isolations[cell] = int32(reach), n.isolation(p.wanted, reach == p.set.Count)
	return compared
}

// around returns the cells whose windows have at least half in common with one's.
func (p *profile) around(cell int) (from, to int) {
	half := p.points / 2 / p.stride()
	return cell - half, cell + half + 1
}

// height is the mean isolation around a cell: what is really odd is so in every window that holds it.
// Beyond an end or across a gap, windows count as usual.
func (p *profile) height(cell int, usual float32) float32 {
	if isNaN(p.isolations[cell]) {
		return absent
	}
	from, to := p.around(cell)
	var excess float32
	for _, isolation := range p.isolations[max(0, from):min(to, len(p.cells))] {
		if !isNaN(isolation) {
			excess += isolation - usual
		}
	}
	return usual + excess/float32(to-from)
}

// peaks returns the highest peaks. Once the effort is spent, the rest may be too high, but never higher than a true one before them.
func (p *profile) peaks(ctx context.Context, e effort, usual float32) ([]peak, error) {
	height := func(cell int) float32 { return p.height(cell, usual) }
	heights := make([]float32, len(p.cells))
	for cell := range heights {
		heights[cell] = height(cell)
	}
	var s seeker
	var peaks []peak
	spare := e.wholeScans * p.set.Count
	budget := e.perPoint*p.set.Count + e.more + spare
	for t := newTournament(heights); len(peaks) < p.peakCount() && ctx.Err() == nil; {
		top, topHeight := t.top()
		if topHeight == absent {
			break
		}
		cell := p.leastSearched(top)
		reach := int(p.cells[cell].reach)
		if reach == p.set.Count || budget <= 0 || topHeight < leastIsolation {
			peaks = append(peaks, p.takePeak(t, top, topHeight))
			continue
		}
		reach = max(2*reach, 4*glanceReach)
		if budget < spare {
			reach = p.set.Count
		}
		p.set.Window(&s.query, cell*p.stride())
		budget -= p.widen(&s, cell, reach) + glanceReach
		from, to := p.around(cell)
		t.update(from, to, height)
	}
	return peaks, ctx.Err()
}

// leastSearched returns the cell of the shortest reach around one.
func (p *profile) leastSearched(cell int) int {
	from, to := p.around(cell)
	for i := max(0, from); i < min(to, len(p.cells)); i++ {
		if p.cells[i].reach < p.cells[cell].reach {
			cell = i
		}
	}
	return cell
}
