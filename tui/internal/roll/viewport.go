package roll

import "math"

// The zoom, in columns for each step of a piece's pace.
const (
	usualSpacing  = 1
	widestSpacing = 12
)

// A Viewport maps seconds to columns. Its left edge is a whole number of columns
// from the piece's start, so that panning never changes a note's shape.
type Viewport struct {
	end, pace float64
	scale     float64 // seconds in a column
	left      float64
	width     int
	isFitted  bool
}

func newViewport(end, pace float64) Viewport {
	return Viewport{end: end + pace/2, pace: pace, scale: pace / usualSpacing, width: 1}
}

// Resize sets the number of columns.
func (v *Viewport) Resize(width int) {
	v.width = max(1, width)
	if v.isFitted {
		v.Fit()
	}
	v.Pan(0)
}

func (v *Viewport) fitted() float64 { return max(v.end/float64(v.width), v.pace/widestSpacing) }

// Fit shows the whole piece.
func (v *Viewport) Fit() { v.scale, v.left, v.isFitted = v.fitted(), 0, true }

// IsCrowded reports whether notes are too close to be told apart.
func (v *Viewport) IsCrowded() bool { return v.scale > 2*v.pace }

// Magnify goes back to the usual zoom if notes are crowded, and keeps a time in its column.
func (v *Viewport) Magnify(around float64) {
	if v.IsCrowded() {
		v.rescale(v.pace/usualSpacing, around)
	}
}

// Zoom goes a step in or out, and keeps a time in its column.
func (v *Viewport) Zoom(in bool, around float64) {
	const step = 1.5
	switch {
	case in:
		v.rescale(max(v.scale/step, v.pace/widestSpacing), around)
	case v.scale*step < v.fitted():
		v.rescale(v.scale*step, around)
	case v.scale < v.fitted():
		v.Fit()
	}
}

func (v *Viewport) rescale(scale, around float64) {
	column := v.Column(around)
	v.scale, v.isFitted = scale, false
	v.Pan(v.Column(around) - column)
}

// Pan scrolls by columns, as far as the piece goes.
func (v *Viewport) Pan(columns int) {
	v.left = max(0, min(v.left+float64(columns), math.Ceil(v.end/v.scale-1e-6)-float64(v.width)))
}

// Follow scrolls just enough to keep a time clear of the edges.
func (v *Viewport) Follow(seconds float64) {
	margin, column := v.width/12, v.Column(seconds)
	v.Pan(min(0, column-margin) + max(0, column-(v.width-1-margin)))
}

// Show makes a stretch visible and legible, moving and zooming only if it isn't.
func (v *Viewport) Show(from, to float64) {
	const legible = 5 // columns
	span := func() int { return v.Column(to) - v.Column(from) }
	if span() < legible {
		v.Magnify(from)
	}
	for span() >= v.width-2 && v.scale < v.fitted() {
		v.Zoom(false, from)
	}
	if v.Column(from) < 0 || v.Column(to) >= v.width {
		v.Pan(v.Column(from) - (v.width-span())/2)
	}
}

// Width returns the number of columns.
func (v *Viewport) Width() int { return v.width }

// Column returns where a time is drawn, which may be off the screen.
func (v *Viewport) Column(seconds float64) int { return v.dot(seconds) >> 1 }

// dot is Column in halves.
func (v *Viewport) dot(seconds float64) int {
	const slack = 1e-6 // so that notes on a grid fall alike
	return int(math.Floor(2*(seconds/v.scale-v.left) + slack))
}

// Time returns when a column starts.
func (v *Viewport) Time(column int) float64 { return (v.left + float64(column)) * v.scale }

// Visible returns the time on screen.
func (v *Viewport) Visible() (from, to float64) { return v.Time(0), min(v.end, v.Time(v.width)) }
