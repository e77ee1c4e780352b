package chart

import (
	"math"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// A Curve is a few values, drawn large.
type Curve struct {
	Values []float64 // NaN where there is none
	Style  canvas.Style
	Dot    string // marks each value, if set
	Nudge  int    // columns by which the dots stand aside, to show where another curve lies on this one
	Bare   bool   // there is no line
	Dotted bool   // the line is dotted, so that it differs from another without colour
}

// A Band fills the rows between two curves, a column for each value.
type Band struct {
	Low, High []float64 // NaN where there is none
	Style     canvas.Style
	Glyph     string
}

func (b Band) draw(c canvas.Canvas, s scale) {
	for x := range b.Low {
		if math.IsNaN(b.Low[x] + b.High[x]) {
			continue
		}
		for y := s.row(c, b.High[x]); y <= s.row(c, b.Low[x]); y++ {
			c.Put(x, y, b.Style, b.Glyph)
		}
	}
}

// A Figure draws curves on one scale, with the same number of columns for each value.
type Figure struct {
	Curves  []Curve
	Bands   []Band // behind the curves
	Apart   []Step // more values to keep on different rows, besides those that follow each other
	Spacing int
	Sloped  bool                       // lines run straight from value to value, not in steps
	HasAxis bool                       // of round values
	Label   func(value float64) string // for an axis on which the values stand for others, such as logarithms
}

// FigureGutter is the columns that a figure's axis takes.
const FigureGutter = 9

// Column returns where a value's dot is, counted from the axis if there is one.
func (f Figure) Column(i int) int { return i*f.Spacing + f.Spacing/2 }

// Draw draws later curves over earlier ones.
func (f Figure) Draw(c canvas.Canvas) {
	bounds := noBounds
	for _, curve := range f.Curves {
		bounds = bounds.union(boundsOf(curve.Values))
	}
	for _, band := range f.Bands {
		bounds = bounds.union(boundsOf(band.Low)).union(boundsOf(band.High))
	}
	if bounds.IsEmpty() || c.H == 0 {
		return
	}
	s := newScale(bounds, c.H)
	if f.Label == nil && !f.HasAxis {
		var all []float64
		for _, curve := range f.Curves {
			all = append(append(all, curve.Values...), math.NaN())
		}
		values, steps := stepsOf(all, func(int) int { return 1 })
		s.keepApart(values, append(steps, f.Apart...))
	} else {
		if f.Label == nil {
			s.roundOff(FigureGutter - 2)
		}
		DrawTicks(c, FigureGutter, f.labels(c, s))
		_, c = c.SplitColumns(FigureGutter)
	}
	for _, band := range f.Bands {
		band.draw(c, s)
	}
	for _, curve := range f.Curves {
		if curve.Bare {
			continue
		}
		stroke(c, f.levels(curve.Values, s, c.W), func(x, y int, glyph string) {
			if curve.Dotted {
				glyph = "·"
			}
			c.Put(x, y, curve.Style, glyph)
		})
	}
	for _, curve := range f.Curves {
		for i, value := range curve.Values {
			if !math.IsNaN(value) && curve.Dot != "" {
				c.Put(f.Column(i)+curve.Nudge, s.row(c, value), curve.Style, curve.Dot)
			}
		}
	}
}

func (f Figure) labels(c canvas.Canvas, s scale) []string {
	if f.Label == nil {
		return s.labels(c, FigureGutter-2)
	}
	labels := make([]string, c.H)
	labels[s.row(c, s.High)] = f.Label(s.High)
	for y := s.rows; y > 1 && s.Low < s.High; y -= 2 + s.rows/10 {
		labels[y] = f.Label(s.High - (s.High-s.Low)*float64(y)/float64(s.rows))
	}
	return labels
}

func (f Figure) levels(values []float64, s scale, width int) []float64 {
	levels := make([]float64, 1+min(width, f.Column(len(values)-1)+1))
	for x := range levels[1:] {
		i, past := (x-f.Spacing/2)/f.Spacing, (x-f.Spacing/2)%f.Spacing
		switch {
		case x < f.Spacing/2:
			levels[x+1] = math.NaN()
		case past == 0:
			levels[x+1] = s.level(values[i])
		case f.Sloped:
			levels[x+1] = s.level(values[i] + (values[i+1]-values[i])*float64(past)/float64(f.Spacing-1))
		default:
			levels[x+1] = s.level(values[x/f.Spacing])
		}
	}
	levels[0] = math.NaN()
	return levels
}
