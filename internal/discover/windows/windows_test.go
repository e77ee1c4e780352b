package windows

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
)

func setOf(tb testing.TB, values []float64, points int, metric Metric) *Set {
	tb.Helper()
	track := Track{len(values), func(part []float64, from int) { copy(part, values[from:]) }}
	set, err := NewSet(context.Background(), track, points, metric)
	if err != nil {
		tb.Fatal(err)
	}
	return set
}

func plainMoments(points []float64) (mean, variance float64) {
	for _, p := range points {
		mean += (p - points[0]) / float64(len(points))
	}
	for _, p := range points {
		off := p - points[0] - mean
		variance += off * off / float64(len(points))
	}
	return points[0] + mean, variance
}

// plainDistance follows the definitions of [Metric].
func plainDistance(a, b []float64, metric Metric, usual float64) float64 {
	meanA, unitA := plainMoments(a)
	meanB, unitB := plainMoments(b)
	if !metric.ByShape {
		unitA, unitB = usual, usual
	}
	if metric.ByLevel {
		meanA, meanB = 0, 0
	}
	distance := math.Pow(metric.SizeWeight*math.Log(unitA/unitB)/2, 2)
	for i := range a {
		distance += math.Pow((a[i]-meanA)/math.Sqrt(unitA)-(b[i]-meanB)/math.Sqrt(unitB), 2) / float64(len(a))
	}
	return distance
}

func TestAScanFindsTheDipsOfThePlainDistance(t *testing.T) {
	for _, metric := range []Metric{{}, {ByShape: true}, {ByShape: true, SizeWeight: 0.5}, {ByLevel: true}} {
		for _, points := range []int{4, 17, 32, 48, MaxPoints} {
			values := planted.Walk(1, 900)
			if !metric.ByLevel {
				for i := range values {
					values[i] += 1e9 * float64(i/450) // far beyond single precision
				}
				values[449] = math.NaN()
			}
			set, query, scanner := setOf(t, values, points, metric), Query{}, Scanner{}
			set.Window(&query, 100)
			plain := func(i int) float64 {
				return plainDistance(values[100:][:points], values[i:][:points], metric, set.usual)
			}
			matches := scanner.Scan(set, &query, 0, set.Count, math.MaxFloat32, 1)
			for _, m := range matches {
				want, slack := plain(m.At), 2e-3*(1+plain(m.At))
				if !(math.Abs(float64(m.Distance)-want) < slack && math.Abs(float64(set.Distance(&query, m.At))-want) < slack) {
					t.Fatalf("%+v, %d points: %+v, want %g", metric, points, m, want)
				}
			}
			for i := 1; i+1 < set.Count; i++ {
				isDip := 1.01*plain(i)+0.01 < min(plain(i-1), plain(i+1))
				if isDip && !slices.ContainsFunc(matches, func(m Match) bool { return m.At == i }) {
					t.Fatalf("%+v, %d points: the dip at %d is missed", metric, points, i)
				}
			}
		}
	}
}

func TestTheKernelsAgreeWithTheirTwins(t *testing.T) {
	const count = 3 * group
	row := func(seed uint64, length int) (values []float32) {
		for _, v := range planted.Noise(seed, length) {
			values = append(values, float32(v))
		}
		return values
	}
	isNear := func(a, b float32) bool { return a == b || math.Abs(float64(a-b)) < 1e-3 }
	for size := tapGroup; size <= MaxPoints; size += tapGroup {
		taps, steps, own, scale, level := row(1, size), row(2, count+size-1), row(3, count), row(4, count), row(5, count)
		own[7] = float32(math.Inf(1))
		got, want := make([]float32, count+2), make([]float32, count+2)
		gotMirrored := score(got[:count], taps, steps, own, scale, level, 0.5, 2)
		wantMirrored := scoreGo(want[:count], taps, steps, own, scale, level, 0.5, 2)
		if !slices.EqualFunc(got, want, isNear) || !isNear(gotMirrored, wantMirrored) || !isNear(dot(taps, steps), dotGo(taps, steps)) {
			t.Errorf("%d taps: the scores differ", size)
		}
		got[20], got[21] = -99, -99 // a tie
		var gotMarks, wantMarks [count / group]uint64
		markDips(gotMarks[:], got, 3)
		markDipsGo(wantMarks[:], got, 3)
		if gotMarks != wantMarks || gotMarks[0] == 0 {
			t.Errorf("%d taps: marks %x, want %x", size, gotMarks, wantMarks)
		}
	}
}

func TestAHugeValueSpoilsOnlyItsOwnWindows(t *testing.T) {
	values := planted.Noise(1, 100)
	values[30], values[70] = 1e12, math.NaN()
	means, variances := make([]float32, 93), make([]float32, 93)
	Moments(means, variances, values, 8)
	for i, got := range variances {
		if _, want := plainMoments(values[i:][:8]); math.IsNaN(want) != math.IsNaN(float64(got)) || math.Abs(float64(got)/want-1) > 1e-5 {
			t.Errorf("window %d: variance %g, want %g", i, got, want)
		}
	}
}

func TestMeansAreThoseOfTheValues(t *testing.T) {
	p, err := NewPyramid(t.Context(), planted.Noise(1, 40), planted.Walk(2, 999))
	if err != nil {
		t.Fatal(err)
	}
	if series, start := p.Locate(41); series != 1 || start != 0 || !math.IsNaN(p.Values()[40]) {
		t.Errorf("position 41 is %d of series %d", start, series)
	}
	for _, block := range []int{1, 2, 3, 8, 12, 64} {
		got, want := make([]float64, 9), make([]float64, 9)
		p.Means(got, 64, float64(block))
		p.Inside(want, 64, 9*block)
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
			t.Errorf("blocks of %d: %v, want %v", block, got, want)
		}
	}
}

func TestOnlyASteadyTrendIsTakenOut(t *testing.T) {
	trend, jump := planted.Noise(1, 1600), planted.Noise(1, 1600)
	for i := range trend {
		trend[i], jump[i] = trend[i]+3*float64(i), jump[i]+100*float64(i/800)
	}
	if got := steadySlope(trend); math.Abs(got-3) > 0.01 || steadySlope(jump) != 0 {
		t.Errorf("slopes %g and %g, want 3 and 0", got, steadySlope(jump))
	}
}

func TestLog(t *testing.T) {
	for x := 1e-9; x < 1e9; x *= 1.01 {
		if got := float64(Log(float32(x))); math.Abs(got-math.Log(x)) > 0.001 {
			t.Fatalf("Log(%g) = %g, want %g", x, got, math.Log(x))
		}
	}
}

func BenchmarkScore(b *testing.B) {
	set, query, distances := setOf(b, planted.Walk(1, 2*batch), 32, Metric{ByShape: true}), Query{}, make([]float32, batch)
	set.Window(&query, 0)
	for name, kernel := range map[string]func(_, _, _, _, _, _ []float32, _, _ float32) float32{"chosen": score, "go": scoreGo} {
		b.Run("kernel="+name, func(b *testing.B) {
			for b.Loop() {
				kernel(distances, query.taps[:32], set.steps, set.own, set.scale, set.level, 1, 0)
			}
		})
	}
}
