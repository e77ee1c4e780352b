package ticks

import (
	"math"
	"sort"
	"strconv"
	"unicode/utf8"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
)

// A view is the positions [from, to) of a series, on an axis of some width.
type view struct {
	*series.Series
	from, to int
	width    float64
}

// Places names the positions [from, to) of a series: by bars, by the clock, by dates, by its own numbers, or else by its labels.
func Places(s *series.Series, from, to int, width float64) Axis {
	v := view{s, from, to, max(1, width)}
	switch {
	case to <= from:
		return Axis{}
	case s.IsPerformed():
		return v.seconds()
	case s.Melody != nil:
		return v.bars()
	}
	if axis, ok := v.dates(); ok {
		return axis
	}
	if axis, ok := v.numbers(); ok {
		return axis
	}
	return v.captions()
}

// share returns the part of the axis that a label takes, with the gap after it.
func (v view) share(label string) float64 {
	return float64(utf8.RuneCountInString(label)+gap) / v.width
}

// ends returns two positions by which to judge the zoom, and how many times their distance the view is.
func (v view) ends() (first, last int, stretch float64) {
	first, last = v.from, v.to-1
	return first, last, float64(v.to-v.from) / float64(max(1, last-first))
}

// changes returns the places in [from, to) at which a period begins, such as a month, up to so many. Periods are expected
// to run one way. Where they don't, the places that bisection finds are still changes, if not all of them.
func changes(from, to int, most float64, period func(at int) float64) (places []int) {
	for at := max(0, from-1); float64(len(places)) < most; places = append(places, at) {
		current, next := period(at), at+1
		at = next + sort.Search(to-next, func(k int) bool { return period(next+k) != current })
		if at >= to {
			break
		}
	}
	return places
}

func (v view) changes(period func(i int) float64) []int {
	return changes(v.from, v.to, v.width, period)
}

// withOpening adds the series' first position if it is in view, and begins its period as exactly as one with a row before it would.
func (v view) withOpening(positions []int, beginsPeriod bool) []int {
	if v.from == 0 && beginsPeriod {
		return append([]int{0}, positions...)
	}
	return positions
}

// numbers serves labels that rise or fall, such as positions, seconds or depths.
func (v view) numbers() (axis Axis, ok bool) {
	number := func(i int) float64 {
		if value, err := strconv.ParseFloat(v.Label(i), 64); err == nil {
			return value
		}
		return math.NaN()
	}
	first, last, stretch := v.ends()
	if !v.runsOneWay(number) {
		return axis, false
	}
	span, direction := math.Abs(number(last)-number(first)), math.Copysign(1, number(last)-number(first))
	spacing, largest := span/float64(last-first), max(math.Abs(number(first)), math.Abs(number(last)))
	for step := range Steps(max(spacing, span/v.width)) {
		isAwkward := step < 5*spacing && decimalsOf(step) > decimalsOf(2*step) // 2.5, between rows at 2 and 3
		if widest := Number(math.Ceil(largest/step)*step, step); isAwkward || step < span*stretch*v.share(widest+"00") {
			continue
		}
		period := func(i int) float64 { return math.Floor(direction*number(i)/step + 1e-9) }
		for _, i := range v.withOpening(v.changes(period), math.Abs(direction*period(0)*step-number(0)) < spacing/2) {
			round := direction * period(i) * step
			tick := Tick{At: float64(i), Label: Number(round, step)}
			if !(math.Abs(number(i)-round) <= max(spacing, step/10)) {
				tick.Label = v.Label(i) // the round number fell in a hole
			}
			axis.Ticks = append(axis.Ticks, tick)
		}
		break
	}
	return axis, len(axis.Ticks) > 0
}

// runsOneWay asks it of a few positions in view.
func (v view) runsOneWay(key func(i int) float64) bool {
	const asked = 8
	first, last, _ := v.ends()
	whole, before := key(last)-key(first), key(first)
	for k := 1; k <= asked; k++ {
		next := key(first + (last-first)*k/asked)
		if !((next-before)*whole >= 0) {
			return false
		}
		before = next
	}
	return whole != 0 && !math.IsInf(whole, 0)
}

// captions labels round positions with whatever the table calls them.
func (v view) captions() (axis Axis) {
	const longest = 23
	caption := func(i int) string { return display.Excerpt(v.Caption(i), longest) }
	for step := range Steps(max(1, float64(v.to-v.from)*max(v.share(caption(0)), v.share(caption(len(v.Values)-1))))) {
		every := int(math.Ceil(step))
		for i := (v.from + every - 1) / every * every; i < v.to; i += every {
			axis.Ticks = append(axis.Ticks, Tick{At: float64(i), Label: caption(i)})
		}
		break
	}
	return axis
}
