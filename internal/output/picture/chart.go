package picture

import (
	"image/color"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/ticks"
)

// mostPerPoint is how many values a point of the page can hold as a line.
const mostPerPoint = 5

// A chart shows a series as a line. Its horizontal axis counts positions.
type chart struct{ *series.Series }

func (c chart) whole() span             { return span{0, float64(max(1, len(c.Values)-1))} }
func (c chart) rows(float64) int        { return 1 }
func (c chart) legible() float64        { return 40 }
func (c chart) locate(m Mark) span      { return span{float64(m.Start), float64(m.Start + m.Length - 1)} }
func (c chart) placeName(m Mark) string { return c.Caption(m.Start) }

// positions returns those in a span, as [from, to).
func (c chart) positions(s span) (from, to int) {
	return int(math.Ceil(s.from)), min(len(c.Values), int(s.to)+1)
}

func (c chart) places(part span, characters float64) ticks.Axis {
	from, to := c.positions(part)
	axis := ticks.Places(c.Series, from, to, characters)
	if c.Axis.Label == nil {
		axis.Name = "position"
	}
	return axis
}

func (c chart) heights(part span, height float64) (span, []ticks.Tick) {
	const tickEvery, padding = 24, 0.04 // points, and of the range
	from, to := c.positions(part)
	all := summarise(c.Values[from:to])
	pad := all.high*padding - all.low*padding
	if pad == 0 {
		pad = max(1, math.Abs(all.low)*padding)
	}
	up := span{max(-math.MaxFloat64, all.low-pad), min(math.MaxFloat64, all.high+pad)}
	return up, ticks.Values(up.from, up.to, min(8, int(height/tickEvery)))
}

// A summary is of some values, gaps aside. It is all zeros if there are none.
type summary struct {
	low, high, mean float64
	count           int
}

func summarise(values []float64) (s summary) {
	for _, v := range values {
		if math.IsNaN(v) {
			continue
		}
		s.count++
		if s.count == 1 {
			s.low, s.high = v, v
		}
		s.low, s.high, s.mean = min(s.low, v), max(s.high, v), s.mean+v/float64(len(values))
	}
	if s.count > 0 {
		s.mean *= float64(len(values)) / float64(s.count)
	}
	return s
}

func (c chart) draw(s *sheet, f frame, layers []layer) {
	const mostBands = 40 // more would only stripe the plot
	parts, count := make([][]span, len(layers)), 0
	for i, l := range layers {
		parts[i] = l.covered(f.across, f.perPoint()/2)
		count += len(l.marks)
	}
	for i := 0; i < len(layers) && count <= mostBands; i++ {
		for _, part := range parts[i] {
			left, right := f.extent(part, 3)
			s.boxes(tint(layers[i].colour, 0.14), box{left, f.top, right, f.bottom})
		}
	}
	c.trace(s, f, []span{f.across}, unmarked, 1)
	for i, l := range layers {
		c.trace(s, f, parts[i], l.colour, 1.8)
	}
}

// trace draws parts of the line. Where a point of the page holds many values, it draws their range, and in that their mean.
func (c chart) trace(s *sheet, f frame, parts []span, colour color.NRGBA, weight float64) {
	var lines, ranges [][]point
	perColumn := 1
	if f.perPoint() > mostPerPoint {
		perColumn = int(math.Ceil(f.perPoint()))
	}
	for _, part := range parts {
		from, to := c.positions(part)
		for _, run := range c.runs(f, from, to, perColumn) {
			lines, ranges = append(lines, run.means), append(ranges, run.outline())
		}
	}
	if perColumn > 1 {
		s.fill(tint(colour, 0.45), ranges...)
		s.stroke(tint(colour, 0.45), 0.6, ranges...)
	}
	if f.perPoint() > 1 {
		weight *= 0.65
	}
	s.stroke(colour, weight, lines...)
}

// A run is columns with no gap between them.
type run struct{ lows, means, highs []point }

func (r run) outline() []point {
	outline := slices.Concat(r.highs, r.lows, r.highs[:1])
	slices.Reverse(outline[len(r.highs) : len(outline)-1])
	return outline
}

// runs cuts [from, to) into columns, at multiples of their size, so that a marked part lies exactly on the whole.
func (c chart) runs(f frame, from, to, perColumn int) (runs []run) {
	isOpen := false
	for first := from / perColumn * perColumn; first < to; first += perColumn {
		start, end := max(from, first), min(to, first+perColumn)
		column := summarise(c.Values[start:end])
		if column.count > 0 && !isOpen {
			runs = append(runs, run{})
		}
		isOpen = column.count > 0
		if isOpen {
			runs[len(runs)-1].add(f, f.x(float64(start+end-1)/2), column)
		}
	}
	// A column alone has no line to lie on, so it becomes a dash.
	for i, r := range runs {
		if len(r.means) == 1 {
			runs[i] = run{dash(r.lows[0]), dash(r.means[0]), dash(r.highs[0])}
		}
	}
	return runs
}

func (r *run) add(f frame, x float64, column summary) {
	r.lows = append(r.lows, point{x, f.y(column.low)})
	r.means = append(r.means, point{x, f.y(column.mean)})
	r.highs = append(r.highs, point{x, f.y(column.high)})
}

func dash(p point) []point { return []point{{p.x - 0.7, p.y}, {p.x + 0.7, p.y}} }
