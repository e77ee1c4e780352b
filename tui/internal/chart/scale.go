package chart

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/ticks"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// A scale maps values to levels: rows, counted up from the bottom.
type scale struct {
	Bounds
	base, rows int             // the lowest value's level, and how many more the highest has
	staff      map[float64]int // levels that overrule the even spacing
	grid       grid            // likewise, if it has a step
}

// A grid has a round value on every few rows.
type grid struct {
	step    float64 // from one round value to the next
	perStep float64 // rows
	bottom  float64 // the value of level 0, in rows above zero
}

// roundOff widens the scale as little as will put round values, whose labels fit a width, on evenly spaced rows.
func (s *scale) roundOff(width int) {
	const mostApart = 6 // rows
	rows, finest := float64(s.rows), math.Inf(1)
	span := s.High - s.Low
	if !(span > max(-s.Low, s.High)*1e-12) {
		return
	}
	// There are at least two labels, and free rows between them where there is room. Of equal scales, that with more labels wins.
	leastApart := max(1, min(2+math.Floor(rows/24), math.Floor(rows/3)))
	for perStep := min(mostApart, math.Floor((rows+1)/2)); perStep >= leastApart; perStep-- {
		for step := range ticks.Steps(span / (rows + 1) * perStep) {
			low, high := math.Round(s.Low/step*perStep), math.Round(s.High/step*perStep)
			if high-low > rows {
				continue
			}
			g := grid{step, perStep, low - math.Floor((rows-(high-low))/2)}
			if step/perStep <= finest*(1+1e-9) && widest(g.labels(s.rows+1)) <= width {
				s.grid, finest = g, step/perStep
			}
			break
		}
	}
}

// labels returns one for each row from the top, or none.
func (g grid) labels(height int) []string {
	labels := make([]string, height)
	for y := range labels {
		if steps := (g.bottom + float64(height-1-y)) / g.perStep; steps == math.Floor(steps) {
			labels[y] = ticks.Number(steps*g.step, g.step)
		}
	}
	return labels
}

func widest(labels []string) (width int) {
	for _, label := range labels {
		width = max(width, len(label))
	}
	return width
}

func newScale(b Bounds, height int) scale { return scale{Bounds: b, rows: max(0, height-1)} }

func (s scale) level(value float64) float64 {
	if level, onStaff := s.staff[value]; onStaff {
		return float64(level)
	} else if math.IsNaN(value) {
		return value
	}
	return math.Round(s.height(value))
}

// height is a value's level on the even scale, before rounding.
func (s scale) height(value float64) float64 {
	if g := s.grid; g.step > 0 {
		return min(float64(s.rows)+0.49, max(-0.49, value/g.step*g.perStep-g.bottom))
	}
	return float64(s.base) + display.Fraction(value, s.Low, s.High)*float64(s.rows)
}

// row returns the y of a value that is no gap.
func (s scale) row(c canvas.Canvas, value float64) int { return c.H - 1 - int(s.level(value)) }

// evenSteps gives each whole step, such as a semitone, the same number of rows, if there is room.
func (s *scale) evenSteps() {
	const mostRows = 3
	if span := int(s.High - s.Low); span >= 1 && span <= s.rows/2 {
		rows := min(s.rows/span, mostRows) * span
		s.base, s.rows = (s.rows-rows)/2, rows
	}
}

// A Step is a move from one value to another, which is lost if they share a row.
type Step struct {
	From, To float64
	Weight   int
}

// stepsOf gives the move to each value of a sequence a weight.
func stepsOf(sequence []float64, weight func(i int) int) (values []float64, steps []Step) {
	for i := 1; i < len(sequence); i++ {
		steps = append(steps, Step{sequence[i-1], sequence[i], weight(i)})
	}
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(sequence))), math.IsNaN), steps
}

// Staff returns a level below height for each of some pitches, which are sorted and distinct.
func Staff(pitches []float64, steps []Step, height int) []int {
	s := newScale(boundsOf(pitches), height)
	s.evenSteps()
	if len(steps) > 0 {
		s.keepApart(pitches, steps)
	}
	levels := make([]int, len(pitches))
	for k, pitch := range pitches {
		levels[k] = int(s.level(pitch))
	}
	return levels
}

// keepApart bends the scale so that values which differ get different rows, as the shape is all in that.
// Where rows are too few, those that the steps join least share one. The values are sorted and distinct.
func (s *scale) keepApart(values []float64, steps []Step) {
	if len(values) > 2*(s.rows+1) {
		return // so many would share that the scale would mislead
	}
	// cost[k] is what is lost if values k and k+1 share a row. Other things being equal, close ones do.
	cost := make([]float64, max(0, len(values)-1))
	for k := range cost {
		cost[k] = float64(len(values)) * (display.Fraction(values[k+1], s.Low, s.High) - display.Fraction(values[k], s.Low, s.High))
	}
	for _, step := range steps {
		a, okA := slices.BinarySearch(values, step.From)
		b, okB := slices.BinarySearch(values, step.To)
		for k := min(a, b); okA && okB && k < max(a, b); k++ {
			cost[k] += float64(step.Weight) / float64((a-b)*(a-b)*(a-b)*(a-b))
		}
	}
	shares := make([]bool, len(cost))
	for range len(cost) - s.rows {
		k := slices.Index(cost, slices.Min(cost))
		// Three on one row lose more than two pairs do.
		cost[max(0, k-1)] += 4 + cost[k]
		cost[min(len(cost)-1, k+1)] += 4 + cost[k]
		shares[k], cost[k] = true, math.Inf(1)
	}
	staff := make(map[float64]int, len(values))
	level, rowsNeeded := -1, min(len(cost), s.rows)
	for k, value := range values {
		if k == 0 || !shares[k-1] {
			level = max(level+1, min(int(s.level(value)), s.base+s.rows-rowsNeeded))
			rowsNeeded--
		}
		staff[value] = level
	}
	s.staff = staff
}
