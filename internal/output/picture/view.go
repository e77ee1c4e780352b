package picture

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/ticks"
)

// A view is a part of a panel.
type view struct {
	*panel
	part   span
	scaled span // the part whose values set the vertical axis, which the rows of one piece share
}

// A frame maps a view onto the page.
type frame struct {
	box
	across, up span
}

func (f frame) x(at float64) float64 {
	return f.left + f.width()*display.Fraction(at, f.across.from, f.across.to)
}

func (f frame) y(value float64) float64 {
	return f.bottom - f.height()*display.Fraction(value, f.up.from, f.up.to)
}

// perPoint returns how much of the horizontal axis a point of the page holds.
func (f frame) perPoint() float64 { return f.across.length() / f.width() }

// extent returns the left and the right of a span, no closer together than can be seen.
func (f frame) extent(s span, least float64) (left, right float64) {
	left, right = f.x(s.from), f.x(s.to)
	lack := max(0, least-(right-left)) / 2
	return left - lack, right + lack
}

// Every plot has this much above it, and its axis this much below.
const headroom, axisHeight = 10, 34

func (p *page) addView(v view, height float64, fonts *fonts) {
	lanes := arrange(v.layers, frame{box: box{left: plotLeft, right: plotRight}, across: v.part}, fonts)
	p.add(headroom+height+lanes.height()+axisHeight, func(s *sheet, top float64) {
		f := v.plot(s, box{plotLeft, top + headroom, plotRight, top + headroom + height}, lanes.height())
		lanes.draw(s, f.bottom)
	})
}

// plot draws a view in a box, and its horizontal axis some way below.
func (v view) plot(s *sheet, b box, aboveAxis float64) frame {
	up, levels := v.heights(v.scaled, b.height())
	f := frame{b, v.part, up}
	var rules [][]point
	for _, tick := range levels {
		y := f.y(tick.At)
		rules = append(rules, []point{{b.left, y}, {b.right, y}})
		s.text(point{b.left - 6, y}, tickStyle.at(atEnd), tick.Label, gutter+margin-8)
	}
	const characterWidth = 6 // of a tick's label
	axis := v.places(v.part, b.width()/characterWidth)
	axis.Ticks = slices.DeleteFunc(axis.Ticks, func(tick ticks.Tick) bool { return tick.At < v.part.from || tick.At > v.part.to })
	for _, tick := range axis.Ticks {
		rules = append(rules, []point{{f.x(tick.At), b.top}, {f.x(tick.At), b.bottom}})
	}
	s.stroke(gridLine, 0.6, rules...)
	drawAxis(s, f, axis, b.bottom+aboveAxis)

	// The motif lies on top, and otherwise the group that comes first.
	layers := slices.Clone(v.layers)
	slices.Reverse(layers)
	if i := slices.IndexFunc(layers, func(l layer) bool { return l.IsMotif }); i >= 0 {
		layers = append(slices.Concat(layers[:i], layers[i+1:]), layers[i])
	}
	v.draw(s, f, layers)
	return f
}

// drawAxis leaves out a label that would touch the last, and writes a year or a day below the first label that it holds for.
func drawAxis(s *sheet, f frame, axis ticks.Axis, y float64) {
	lines := [][]point{{{f.left, y}, {f.right, y}}}
	free, freeBelow, said := 0.0, 0.0, []string{""}
	for _, tick := range axis.Ticks {
		x, half := f.x(tick.At), s.fonts.measure(tick.Label, tickStyle)/2
		lines = append(lines, []point{{x, y}, {x, y + 4}})
		if x-half < free || x+half > f.right+margin/2 {
			continue
		}
		s.text(point{x, y + 12}, tickStyle.at(atMiddle), tick.Label, pageWidth)
		free = x + half + 6
		if half := s.fonts.measure(tick.Context, tickStyle) / 2; !slices.Contains(said, tick.Context) && x-half >= freeBelow {
			s.text(point{x, y + 25}, tickStyle.at(atMiddle), tick.Context, pageWidth)
			said, freeBelow = append(said, tick.Context), x+half+6
		}
		// A year's label is the context of the months after it, and a day's that of its hours.
		said = append(said, tick.Label, tick.Label+", "+tick.Context)
	}
	s.stroke(axisLine, 0.8, lines...)
	if f.left == plotLeft { // further right it would run into a neighbour
		s.text(point{f.left - 16, y + 12}, tickStyle.at(atEnd), axis.Name, gutter+margin-16)
	}
}
