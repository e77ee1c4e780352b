// Package chart draws series, at a cost that depends on the screen's width and not on their length.
package chart

const widestPoint = 8 // columns

// A Viewport maps a series' positions to columns. Columns are counted on a grid
// that spans the whole series, so that panning never regroups the points.
type Viewport struct {
	length, width   int
	points, columns int // the scale: so many points to so many columns
	left            int
	isFitted        bool
}

// NewViewport shows the whole of a series.
func NewViewport(length int) Viewport {
	v := Viewport{length: max(1, length), width: 1}
	v.Fit()
	return v
}

// Resize sets the number of columns.
func (v *Viewport) Resize(width int) {
	v.width = max(1, width)
	if v.isFitted || v.points > v.columns && v.fits() {
		v.Fit()
	}
	v.Pan(0)
}

// fits reports whether the whole series has room at the present scale.
func (v *Viewport) fits() bool { return v.length*v.columns <= v.width*v.points }

// Fit shows the whole series.
func (v *Viewport) Fit() {
	v.points, v.columns, v.left, v.isFitted = v.length, v.width, 0, true
	if v.length <= v.width {
		v.points, v.columns = 1, min(widestPoint, v.width/v.length)
	}
}

// IsFitted reports whether the viewport was last told to show the whole series.
func (v *Viewport) IsFitted() bool { return v.isFitted }

// Magnify gives each point the given number of columns, unless it has as many already.
func (v *Viewport) Magnify(columns int) {
	if v.columns < columns*v.points {
		v.points, v.columns, v.isFitted = 1, columns, false
	}
}

// Zoom goes a step in or out, and keeps a position in its column.
func (v *Viewport) Zoom(in bool, around int) {
	column := v.Column(around)
	switch perColumn := v.Step(); {
	case !in && v.fits():
		return
	case in && v.points > v.columns:
		v.points, v.columns = max(1, (perColumn+1)/2), 1
	case in:
		v.points, v.columns = 1, min(widestPoint, v.columns+(v.columns+2)/3)
	case v.columns > v.points:
		v.points, v.columns = 1, v.columns-(v.columns+3)/4
	default:
		v.points, v.columns = 2*perColumn, 1
	}
	v.isFitted = false
	v.left += v.Column(around) - column
	v.Resize(v.width)
}

// Pan scrolls by columns, as far as the series goes.
func (v *Viewport) Pan(columns int) {
	v.left = max(0, min(v.left+columns, ceilDiv(v.length*v.columns, v.points)-v.width))
}

// Follow scrolls just enough to keep a position clear of the edges.
func (v *Viewport) Follow(position int) {
	margin, column := v.width/12, v.Column(position)
	v.Pan(min(0, column-margin) + max(0, column-(v.width-1-margin)))
}

// Show makes a window visible and legible, moving and zooming only if it isn't.
func (v *Viewport) Show(start, length int) {
	const legible = 5 // columns
	end := min(v.length, start+length) - 1
	span := func() int { return v.Column(end) - v.Column(start) }
	switch {
	case length > v.width/4 && span() < v.width/8:
		// A long window is seen among its neighbours.
		for span() < v.width/4 && v.Step() > 1 {
			v.Zoom(true, start)
		}
	case span() < min(legible, length-1):
		v.Magnify(max(2, min(4, v.width/(5*length))))
	}
	for span() >= v.width-2 && !v.isFitted && !v.fits() {
		v.Zoom(false, start)
	}
	if v.Column(start) < 0 || v.Column(end) >= v.width {
		v.Pan(v.Column(start) - (v.width-span())/2)
	}
	v.Pan(0)
}

// Width returns the number of columns.
func (v *Viewport) Width() int { return v.width }

// Step returns the points that a column holds, at least 1.
func (v *Viewport) Step() int { return ceilDiv(v.points, v.columns) }

// Column returns where a position is drawn, which may be off the screen.
func (v *Viewport) Column(position int) int {
	return position*v.columns/v.points + v.columns/v.points/2 - v.left
}

// Range returns the positions that a column shows. It is empty beyond the series.
func (v *Viewport) Range(column int) (from, to int) {
	column = max(0, column+v.left)
	if v.columns > v.points {
		from = column / v.columns
		to = from + 1
	} else {
		from, to = ceilDiv(column*v.points, v.columns), ceilDiv((column+1)*v.points, v.columns)
	}
	return min(from, v.length), min(to, v.length)
}

// Position returns the position nearest to a column.
func (v *Viewport) Position(column int) int {
	from, _ := v.Range(column)
	return min(from, v.length-1)
}

// Visible returns the positions on screen.
func (v *Viewport) Visible() (from, to int) {
	from, _ = v.Range(0)
	_, to = v.Range(v.width - 1)
	return from, to
}

// isRiser reports whether a column only joins a wide point to the one before.
func (v *Viewport) isRiser(column int) bool {
	return v.columns > v.points && (column+v.left)%v.columns == 0
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
