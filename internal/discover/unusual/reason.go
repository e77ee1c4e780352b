package unusual

import (
	"fmt"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
	"github.com/ordgrep/ordgrep/internal/display"
)

// An Aspect is a way in which a stretch can be odd.
type Aspect string

// The aspects. A stretch whose size, level and roughness are all ordinary is odd in its shape.
const (
	Shape     Aspect = "shape"
	Size      Aspect = "size"
	Level     Aspect = "level"
	Roughness Aspect = "roughness"
)

// A Reason says what is odd about a stretch.
type Reason struct {
	Aspect Aspect
	Detail string // such as "3.1 times as rough as usual"
}

// String returns both: "roughness: 3.1 times as rough as usual".
func (r Reason) String() string { return string(r.Aspect) + ": " + r.Detail }

// explain gives each stretch its reason.
func (s *signal) explain(found []Stretch) []Stretch {
	byLength := map[int]norms{}
	for i, stretch := range found {
		if _, isKnown := byLength[stretch.Length]; !isKnown {
			byLength[stretch.Length] = s.norms(stretch.Length)
		}
		found[i].Reason = byLength[stretch.Length].judge(s.look(stretch.Start, stretch.Length), s.detail(stretch))
	}
	return found
}

// A look is what an eye would take from a stretch and its sides. A field is NaN where a gap hides it.
type look struct {
	spread, bend float64
	lift         float64 // how far its mean lies above both sides, or below; 0 if it is between them
	jump         float64 // from the side before to the side after
}

func (s *signal) look(start, length int) look {
	var buffer [mostPoints]float64
	points := buffer[:min(length, mostPoints)]
	measure := func(p *windows.Pyramid, start int) (mean, spread float64) {
		if start < 0 || start+length > len(p.Values()) {
			return math.NaN(), math.NaN()
		}
		var means, variances [1]float32
		p.Means(points, float64(start), float64(length)/float64(len(points)))
		base := points[0] // which single precision could lose
		for i := range points {
			points[i] -= base
		}
		windows.Moments(means[:], variances[:], points, len(points))
		return base + float64(means[0]), math.Sqrt(float64(variances[0]))
	}
	level, spread := measure(s.values, start)
	bend, _ := measure(s.bends, start)
	before, _ := measure(s.values, start-length)
	after, _ := measure(s.values, start+length)
	l := look{spread: spread, bend: bend, jump: after - before}
	if math.IsNaN(before) {
		before = after
	} else if math.IsNaN(after) {
		after = before
	}
	l.lift = max(0, level-max(before, after)) + min(0, level-min(before, after))
	return l
}

// A detail is what shows only in a stretch's single values.
type detail struct {
	isSpike    bool // most of its roughness is one value that leaves and comes back
	isStraight bool // a third of it or more doesn't bend at all
}

func (s *signal) detail(stretch Stretch) detail {
	values, bends := s.values.Values(), s.bends.Values()[stretch.Start:][:stretch.Length]
	total, run, longestRun := 0.0, 0, 0
	for _, bend := range bends {
		total, run = total+bend, run+1
		if bend > negligible {
			run = 0
		}
		longestRun = max(longestRun, run)
	}
	d := detail{isStraight: 3*longestRun >= len(bends)}
	if at := stretch.Start + slices.Index(bends, slices.Max(bends)); at > 0 && at+1 < len(values) {
		// Its neighbours bend half as much, so a lone spike has half of the total.
		sharpest := bend(values[at-1], values[at], values[at+1])
		d.isSpike = 3*sharpest > total && 3*math.Abs(values[at+1]-values[at-1]) < sharpest
	}
	return d
}

// A norm is one field of the looks of stretches from all over a series.
type norm struct{ low, median, high float64 }

type norms struct{ spread, bend, lift, jump norm }

func (s *signal) norms(length int) norms {
	looks := make([]look, 256)
	for i := range looks {
		looks[i] = s.look(windows.Scatter(i, len(s.values.Values())-length+1), length)
	}
	of := func(field func(look) float64) norm {
		sizes := make([]float64, len(looks))
		for i, l := range looks {
			sizes[i] = math.Abs(field(l)) + negligible
		}
		sizes = windows.Sample(sizes)
		if len(sizes) == 0 {
			return norm{math.NaN(), math.NaN(), math.NaN()}
		}
		// In a short series, the stretch itself is a large part of the sample.
		tail := min(len(sizes)/4, max(len(sizes)/20, 2*len(sizes)*length/len(s.values.Values())))
		return norm{sizes[tail], windows.Median(sizes), sizes[len(sizes)-1-tail]}
	}
	return norms{
		of(func(l look) float64 { return l.spread }), of(func(l look) float64 { return l.bend }),
		of(func(l look) float64 { return l.lift }), of(func(l look) float64 { return l.jump }),
	}
}

// beyond returns by what factor a size lies outside the ordinary range.
func (n norm) beyond(size float64) float64 { return max(size/n.high, n.low/(size+negligible)) }

func (n norms) judge(l look, d detail) Reason {
	// A size must be outside the ordinary range by this factor to be the reason. Levels vary more.
	const clearly, clearlyInLevel = 1.25, 2
	size, roughness := n.spread.beyond(l.spread), n.bend.beyond(l.bend)
	switch lift, jump := math.Abs(l.lift), math.Abs(l.jump); {
	case d.isStraight && n.bend.low > 2*negligible && l.spread < n.spread.median:
		return Reason{Size, "flat, where the series usually moves"}
	// A change of level makes a stretch's spread large too, but no larger than half of the change.
	case lift > clearlyInLevel*n.lift.high && lift > 0.7*l.spread:
		return Reason{Level, bySign(l.lift, "higher", "lower") + " than on either side"}
	case jump > clearlyInLevel*n.jump.high && jump > 1.5*l.spread:
		return Reason{Level, "steps " + bySign(l.jump, "up", "down")}
	case d.isSpike && roughness > clearly:
		return Reason{Size, "a spike"}
	// What is larger is rougher in proportion, so roughness is the reason only where it outdoes size.
	case roughness > clearly && roughness > clearly*size:
		return Reason{Roughness, compare(l.bend/n.bend.median, "rough", "rougher")}
	case size > clearly:
		return Reason{Size, "swings " + compare(l.spread/n.spread.median, "wide", "wider")}
	}
	return Reason{Shape, "unlike the rest"}
}

func bySign(value float64, positive, negative string) string {
	if value > 0 {
		return positive
	}
	return negative
}

// compare words a ratio to what is usual: "3.1 times as rough as usual", or "only 20% as rough as usual".
func compare(ratio float64, much, more string) string {
	switch {
	case ratio >= 100:
		return "far " + more + " than usual"
	case ratio < 1:
		return fmt.Sprintf("only %.0f%% as %s as usual", 100*ratio, much)
	}
	return fmt.Sprintf("%s times as %s as usual", display.Number(display.Round(ratio, 2)), much)
}
