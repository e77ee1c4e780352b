package unusual

import (
	"context"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A profile is how far each cell's window is from its nearest neighbours, as far as is known.
//
// Only its peaks matter, and a distance can only fall as more is searched. So every window looks at those near it,
// and then whichever is highest looks twice as far, until the highest has seen the whole series. It is then a true peak.
// Most windows never look further, as in DAMP (Lu, Wu, Mueen, Zuluaga and Keogh, 2022).
type profile struct {
	scale
	set   *windows.Set
	cells []neighbours
}

// neighbourCount is more than one so that a fault that happens twice doesn't pass as usual.
const neighbourCount = 3

var Weights = [neighbourCount]float32{1, 0, 0}

// neighbours are the nearest to a window among those within its reach.
type neighbours struct {
	distances [neighbourCount]float32 // rising
	places    [neighbourCount]int32
	reach     int32 // in points, to either side
}

// An effort bounds the comparisons of windows that a profile may take, so that time is linear.
type effort struct {
	firstReach int
	// widening is how many may go on doubling reaches: so many for each point, and some more.
	perPoint, more int
	// wholeScans is how many windows may then still be compared with the whole series.
	wholeScans int
}

var usualEffort = effort{firstReach: 128, perPoint: 32, more: 1 << 22, wholeScans: 20}

// far stands for the distance of a neighbour that hasn't been found.
const far = 1e30

func newProfile(set *windows.Set, sc scale) *profile {
	return &profile{sc, set, make([]neighbours, sc.cells())}
}

// A seeker is what one goroutine needs to look for neighbours.
type seeker struct {
	windows.Scanner
	query windows.Query
}

func (p *profile) curve(ctx context.Context, e effort) (curve, error) {
	err := windows.InChunks(ctx, len(p.cells)*p.stride(), func(from, to int) {
		var s seeker
		for cell := (from + p.stride() - 1) / p.stride(); cell*p.stride() < to; cell++ {
			p.cells[cell] = neighbours{distances: [neighbourCount]float32{far, far, far}, places: [neighbourCount]int32{-1 << 30, -1 << 30, -1 << 30}}
			p.widen(&s, cell, e.firstReach)
		}
	})
	if err != nil {
		return curve{}, err
	}
	c := curve{width: p.width()}
	c.usual, c.upper = p.usualHeight()
	c.peaks, err = p.peaks(ctx, e, c.usual)
	return c, err
}

// widen takes a cell's search out to a reach, and returns how many windows that took.
func (p *profile) widen(s *seeker, cell, reach int) (compared int) {
	n, at := &p.cells[cell], cell*p.stride()
	if reach = min(reach, p.set.Count); int(n.reach) >= reach {
		return 0
	}
	near := p.points + int(n.reach) // a window that overlaps this one is no neighbour
	n.reach = int32(reach)
	if p.set.HasGap(at) {
		return 1
	}
	p.set.Window(&s.query, at)
	for _, side := range [2][2]int{{at - p.points - reach + 1, at - near + 1}, {at + near, at + p.points + reach}} {
		from, to := max(0, side[0]), min(p.set.Count, side[1])
		for _, m := range s.Scan(p.set, &s.query, from, to, n.distances[neighbourCount-1], p.points/2) {
			n.offer(m, p.points/2)
		}
		compared += max(0, to-from)
	}
	return compared
}

// offer adds a match, in place of the farthest or of one that is the same place again.
func (n *neighbours) offer(m windows.Match, apart int) {
	slot := neighbourCount - 1
	for i, place := range n.places {
		if offset := m.At - int(place); offset > -apart && offset < apart {
			slot = i
			break
		}
	}
	if m.Distance >= n.distances[slot] {
		return
	}
	for ; slot > 0 && n.distances[slot-1] > m.Distance; slot-- {
		n.distances[slot], n.places[slot] = n.distances[slot-1], n.places[slot-1]
	}
	n.distances[slot], n.places[slot] = m.Distance, int32(m.At)
}

// isolation returns how far a cell is from its neighbours, or NaN if it has a gap or can have no neighbour.
func (p *profile) isolation(cell int) float32 {
	n := &p.cells[cell]
	if p.set.HasGap(cell*p.stride()) || n.distances[0] == far && int(n.reach) == p.set.Count {
		return float32(math.NaN())
	}
	var sum, last float32
	for i, d := range n.distances {
		if d < far || int(n.reach) < p.set.Count {
			last = float32(math.Sqrt(float64(d)))
		}
		sum += Weights[i] * last
	}
	return sum
}

// around returns the cells whose windows have at least half in common with one's.
func (p *profile) around(cell int) (from, to int) {
	half := p.points / 2 / p.stride()
	return cell - half, cell + half + 1
}

// height is the mean isolation around a cell: what is really odd is so in every window that holds it.
// Beyond an end or across a gap, windows count as usual.
func (p *profile) height(cell int, usual float32) float32 {
	from, to := p.around(cell)
	var sum float32
	for i := from; i < to; i++ {
		isolation := usual
		if i >= 0 && i < len(p.cells) {
			isolation = p.isolation(i)
		}
		if math.IsNaN(float64(isolation)) {
			if i == cell {
				return absent
			}
			isolation = usual
		}
		sum += isolation
	}
	return sum / float32(to-from)
}

// usualHeight is the median isolation of some windows that look far enough to have found what is like them.
func (p *profile) usualHeight() (median, upper float32) {
	const sampled, reach = 63, 1 << 14
	var s seeker
	var sample []float32
	for i := 0; len(sample) < sampled && i < 16*sampled; i++ {
		cell := windows.Scatter(i, len(p.cells))
		p.widen(&s, cell, reach)
		if isolation := p.isolation(cell); isolation < float32(math.Sqrt(far))/neighbourCount/2 {
			sample = append(sample, isolation)
		}
	}
	if len(sample) == 0 {
		return 0, 0
	}
	slices.Sort(sample)
	return windows.Median(sample), sample[len(sample)*9/10]
}

// peaks returns the highest peaks. Once the effort is spent, the rest may be too high, but never higher than a true one before them.
func (p *profile) peaks(ctx context.Context, e effort, usual float32) ([]peak, error) {
	height := func(cell int) float32 { return p.height(cell, usual) }
	heights := make([]float32, len(p.cells))
	err := windows.InChunks(ctx, len(heights), func(from, to int) {
		for cell := from; cell < to; cell++ {
			heights[cell] = height(cell)
		}
	})
	if err != nil {
		return nil, err
	}
	var s seeker
	var peaks []peak
	spare := e.wholeScans * p.set.Count
	budget := e.perPoint*p.set.Count + e.more + spare
	for t := newTournament(heights); len(peaks) < peakCount && ctx.Err() == nil; {
		top, topHeight := t.top()
		if topHeight == absent {
			break
		}
		cell := p.leastSearched(top)
		reach := int(p.cells[cell].reach)
		if reach == p.set.Count || budget <= 0 || topHeight <= negligible {
			peaks = append(peaks, peak{top * p.stride() * p.block, topHeight})
			t.remove(top-p.apart()+1, top+p.apart())
			continue
		}
		if reach *= 2; budget < spare {
			reach = p.set.Count
		}
		budget -= p.widen(&s, cell, reach)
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
