package unusual

import (
	"fmt"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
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

// A look is what an eye would take from a stretch. A field is NaN where a gap hides it.
type look struct {
	spread, bend float64
	lift         float64 // how far its mean lies above or below both of its sides; 0 if it is between them
}

func (s *signal) look(start, length int) look {
	count := min(length, mostPoints)
	block := float64(length) / float64(count)
	var buffer [mostPoints]float64
	measure := func(p *windows.Pyramid, start int) (mean, spread float64) {
		if start < 0 || start+length > len(p.Values()) {
			return math.NaN(), math.NaN()
		}
		p.Means(buffer[:count], float64(start), block)
		for _, point := range buffer[:count] {
			mean += point / float64(count)
		}
		for _, point := range buffer[:count] {
			spread += (point - mean) * (point - mean) / float64(count)
		}
		return mean, math.Sqrt(spread)
	}
	level, spread := measure(s.values, start)
	bend, _ := measure(s.bends, start)
	before, _ := measure(s.values, start-length)
	after, _ := measure(s.values, start+length)
	return look{spread, bend, (level - before + level - after) / 2}
}

// explain gives each stretch its reason.
func (s *signal) explain(found []Stretch) []Stretch {
	usual := map[int]norms{}
	for i, stretch := range found {
		if _, isKnown := usual[stretch.Length]; !isKnown {
			usual[stretch.Length] = s.norms(stretch.Length)
		}
		found[i].Reason = usual[stretch.Length].judge(s.look(stretch.Start, stretch.Length))
	}
	return found
}

// norms are the looks of stretches from all over a series, each field in rising order.
type norms struct{ spreads, bends, lifts []float64 }

func (s *signal) norms(length int) norms {
	var n norms
	for i := range 256 {
		l := s.look(windows.Scatter(i, len(s.values.Values())-length+1), length)
		n = norms{append(n.spreads, l.spread), append(n.bends, l.bend), append(n.lifts, l.lift)}
	}
	return norms{windows.Sample(n.spreads), windows.Sample(n.bends), windows.Sample(n.lifts)}
}

func (n norms) judge(l look) Reason {
	if l.spread < negligible && windows.Median(n.spreads) > negligible {
		return Reason{Size, "flat, where the series usually moves"}
	}
	size, rough := ratio(l.spread, n.spreads), ratio(l.bend, n.bends)
	type claim struct {
		Reason
		strength float64
	}
	claims := []claim{
		{Reason{Shape, "unlike any other stretch"}, 1},
		{Reason{Size, compare(size, "swings %s as wide as usual", "swings far wider than usual")}, beyond(l.spread, n.spreads)},
		{Reason{Roughness, compare(rough, "%s as rough as usual", "far rougher than usual")}, beyond(l.bend, n.bends)},
	}
	best := slices.MaxFunc(claims, func(a, b claim) int { return int(math.Copysign(1, a.strength-b.strength)) })
	return best.Reason
}

func ratio(value float64, sorted []float64) float64 {
	return value / (windows.Median(sorted) + negligible)
}

func beyond(value float64, sorted []float64) float64 {
	if len(sorted) == 0 {
		return 0
	}
	return max(value/(sorted[len(sorted)*19/20]+negligible), sorted[len(sorted)/20]/(value+negligible)) / 1.3
}

func compare(ratio float64, format, extreme string) string {
	if ratio > 1000 {
		return extreme
	}
	return fmt.Sprintf(format, fmt.Sprintf("%.2g times", ratio))
}
