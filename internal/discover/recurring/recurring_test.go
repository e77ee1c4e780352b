package recurring

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// find also checks what must hold of any result.
func find(tb testing.TB, options Options, set ...[]float64) []Shape {
	tb.Helper()
	options.Limit = 5
	found, err := Find(context.Background(), set, options)
	if err != nil {
		tb.Fatal(err)
	}
	for _, shape := range found {
		var last Occurrence
		for _, o := range shape.Occurrences {
			if slices.ContainsFunc(set[o.Series][o.Start:][:o.Length], math.IsNaN) || !(o.Similarity >= 0 && o.Similarity <= 100) ||
				o.Series == last.Series && o.Start < last.Start+last.Length {
				tb.Fatalf("%+v has a gap, has no similarity or overlaps", o)
			}
			last = o
		}
		if !slices.Contains(shape.Occurrences, shape.Typical) {
			tb.Errorf("%+v is no occurrence", shape.Typical)
		}
	}
	return found
}

func summary(found []Shape) string {
	var words []string
	for _, shape := range found {
		words = append(words, fmt.Sprintf("%d×%d", len(shape.Occurrences), shape.Length))
	}
	return fmt.Sprint(words)
}

// f1 holds the first shape against some stretches. An occurrence is right if they have half of what they cover in common.
func f1(found []Shape, starts []int, length int) float64 {
	if len(found) == 0 {
		return 0
	}
	right := 0
	for _, o := range found[0].Occurrences {
		if slices.ContainsFunc(starts, func(s int) bool {
			return 2*(min(s+length, o.Start+o.Length)-max(s, o.Start)) >= max(s+length, o.Start+o.Length)-min(s, o.Start)
		}) {
			right++
		}
	}
	return 2 * float64(right) / float64(len(starts)+len(found[0].Occurrences))
}

func changed(values []float64, change func(i int, value float64) float64) []float64 {
	for i, value := range values {
		values[i] = change(i, value)
	}
	return values
}

// plant adds an intricate shape.
func plant(values []float64, start, length int, height float64) {
	changed(values[start:][:length], func(i int, v float64) float64 {
		at := float64(i) / float64(length)
		return v + height*math.Sin(math.Pi*at)*math.Sin(30*at*at)
	})
}

func TestTheFirstShapeIsOneBeatInAwkwardData(t *testing.T) {
	for name, change := range map[string]func(i int, value float64) float64{
		"plain":  func(_ int, v float64) float64 { return v },
		"offset": func(_ int, v float64) float64 { return v + 1e12 },
		"huge":   func(_ int, v float64) float64 { return v * 1e307 },
		"trend":  func(i int, v float64) float64 { return v + 50*float64(i) },
		"drift":  func(i int, v float64) float64 { return v + 2*math.Sin(float64(i*i)/2e6) },
		"gaps":   func(i int, v float64) float64 { return v + 0/float64(i%1900) },
		"flat":   func(i int, v float64) float64 { return v * float64(min(1, i/300)) },
		"hum":    func(i int, v float64) float64 { return v + 0.1*math.Sin(float64(i)*math.Pi/3) },
	} {
		values, starts := planted.Beats(1, 6000, 150, 0.02)
		if found := find(t, Options{}, changed(values, change)); f1(found, starts, 150) < 0.88 {
			t.Errorf("%s: %s, want %d×150", name, summary(found), len(starts))
		}
	}
}

func TestShapesOfUnevenSpeedAreFoundInAWalk(t *testing.T) {
	const seeds = 6
	total := 0.0
	for seed := range uint64(seeds) {
		values, length := planted.Walk(seed, 6000), 80+40*int(seed)
		starts := []int{300, 1150, 2400, 3050, 4300, 5500}
		for i, start := range starts {
			own := length * (90 + 4*i) / 100
			changed(values[start:][:own], func(i int, v float64) float64 {
				at := float64(i) / float64(own)
				swing := planted.Bell(at, 0.15, 0.05) - planted.Bell(at, 0.4, 0.08) + 0.7*planted.Bell(at, 0.6, 0.05) + planted.Bell(at, 0.85, 0.06)
				return v + 2.5*math.Sqrt(float64(length))*swing
			})
		}
		found := find(t, Options{}, values)
		t.Logf("6×%d: %s", length, summary(found))
		total += f1(found, starts, length) / seeds
	}
	if total < 0.75 {
		t.Errorf("F1 %.2f", total)
	}
}

func TestSeedsIncludeTheClosestPairOfAnExactSearch(t *testing.T) {
	values := planted.Noise(1, 3000)
	plant(values, 410, 48, 12)
	plant(values, 2777, 48, 12)
	pyramid, _ := windows.NewPyramid(t.Context(), values)
	set, _ := windows.NewSet(t.Context(), newScale(pyramid, 48).track(), 48, metric)
	var query windows.Query
	closest, least := 0, float32(math.MaxFloat32)
	for later := range set.Count {
		set.Window(&query, later)
		for earlier := range later - 48 {
			if d := set.Distance(&query, earlier); d < least {
				closest, least = later, d
			}
		}
	}
	if got := twins(t.Context(), set, 3); !slices.ContainsFunc(got, func(at int) bool { return max(at-closest, closest-at) < 24 }) {
		t.Errorf("twins at %v, but the closest pair ends at %d", got, closest)
	}
}

func TestNothingRecursInNoise(t *testing.T) {
	all := [][]float64{nil, {1}, make([]float64, 500),
		changed(make([]float64, 500), func(i int, _ float64) float64 { return 0.1 * float64(i) })}
	for seed := range uint64(3) {
		for _, length := range []int{50, 400, 3000} {
			level := 0.0
			ticks := changed(planted.Noise(seed, length), func(_ int, v float64) float64 { level += math.Copysign(1, v); return level })
			all = append(all, planted.Noise(seed, length), planted.Walk(seed, length), ticks)
		}
	}
	for i, values := range all {
		if found := find(t, Options{}, values); len(found) > 0 {
			t.Errorf("series %d: %s", i, summary(found))
		}
	}
}

// traffic has rush hours, but not on a day off.
func traffic(days int, isOff func(day int) bool) []float64 {
	return changed(planted.Noise(1, 48*days), func(i int, noise float64) float64 {
		hour := float64(i%48) / 2
		if isOff(i / 48) {
			return noise + 18*planted.Bell(hour, 15, 4) + 10*planted.Bell(hour, 1, 1.5)
		}
		return noise + 14*planted.Bell(hour, 8.5, 1.5) + 12*planted.Bell(hour, 13, 3) + 19*planted.Bell(hour, 19, 2)
	})
}

func TestCycles(t *testing.T) {
	wave := func(length int, period, noise float64) []float64 {
		return changed(planted.Noise(1, length), func(i int, v float64) float64 { return noise*v + math.Cos(2*math.Pi*float64(i)/period) })
	}
	growing := changed(wave(144, 12, 0.1), func(i int, v float64) float64 { return (5 + v) * math.Exp(float64(i)/90) })
	shifting := changed(planted.Noise(1, 3650), func(i int, noise float64) float64 {
		daysEarly := [10]int{15, 15, 0, 0, 0, 0, 0, -15, -15, -15}[i/365]
		return 0.5*noise + math.Cos(2*math.Pi*float64(i+daysEarly)/365)
	})
	swelling := changed(wave(4800, 24, 0.1), func(i int, v float64) float64 { return v + 0.3*math.Sin(2*math.Pi*float64(i)/600) })
	pulses := changed(planted.Noise(1, 16_000), func(i int, noise float64) float64 {
		return 0.1*noise + 10*planted.Bell(float64(i%200), 60, 6) + 0.02*math.Sin(2*math.Pi*float64(i)/3200)
	})
	for _, c := range []struct {
		name   string
		values []float64
		want   string
	}{
		{"a year under noise", wave(3650, 365, 1), "[10×365]"},
		{"seasons that come early and late", shifting, "[10×365]"},
		{"fifty values", wave(50, 7, 0.1), "[7×7]"},
		{"a ripple is too faint", pulses, "[80×200]"},
		{"a clean wave has no longer cycle", wave(6000, 144, 0.02), "[41×144]"},
		{"the day and a slow swell", swelling, "[200×24 8×600]"},
		{"a season that grows", growing, "[12×12]"},
		{"the day and the week", traffic(42, func(day int) bool { return day%7 >= 5 }), "[42×48 6×336]"},
		{"kinds of day", traffic(20, func(day int) bool { return slices.Contains([]int{1, 2, 7, 11, 12, 18}, day) }), "[14×48 6×48]"},
		{"eras are no kinds", traffic(20, func(day int) bool { return day >= 14 }), "[20×48]"},
	} {
		if found := find(t, Options{}, c.values); summary(found) != c.want || !found[0].IsCycle {
			t.Errorf("%s: %s, want the cycles %s", c.name, summary(found), c.want)
		}
	}
}

func TestASwellThatWandersIsOneShape(t *testing.T) {
	phase, speeds := 0.0, planted.Noise(2, 40)
	values := changed(planted.Noise(1, 3000), func(i int, noise float64) float64 {
		phase += 2 * math.Pi / 100 * (1 + 0.12*speeds[i/100])
		return 0.3*noise + math.Sin(phase)
	})
	if found := find(t, Options{}, values); len(found) == 0 || len(found[0].Occurrences) < 20 || found[0].Length < 75 {
		t.Errorf("got %s, want about 30×100", summary(found))
	}
}

func TestLengthsAreKeptTo(t *testing.T) {
	values, _ := planted.Beats(1, 4000, 100, 0.02)
	for _, bounds := range [][2]int{{30, 30}, {101, 101}, {180, 230}} {
		found := find(t, Options{Shortest: bounds[0], Longest: bounds[1]}, values)
		if len(found) == 0 || slices.ContainsFunc(found, func(s Shape) bool { return s.Length < bounds[0] || s.Length > bounds[1] }) {
			t.Errorf("%v: %s", bounds, summary(found))
		}
	}
}

func TestAShapeRecursAcrossSeriesOfOneGroup(t *testing.T) {
	set := [][]float64{planted.Noise(1, 300), planted.Noise(2, 300), planted.Noise(3, 300)}
	plant(set[0], 40, 90, 9)
	plant(set[2], 170, 90, 9)
	found, err := FindInGroups(t.Context(), set, [][]int{{1}, {0, 2}}, Options{Limit: 1})
	if err != nil || len(found) != 1 || found[0].Occurrences[1].Series != 2 {
		t.Errorf("together: %+v, %v", found, err)
	}
	if found, _ := FindInGroups(t.Context(), set, [][]int{{0}, {1}, {2}}, Options{Limit: 1}); len(found) > 0 {
		t.Errorf("apart: %+v", found)
	}
}

func TestResultsFillInAndDontDependOnTheCores(t *testing.T) {
	values, _ := planted.Beats(1, windows.Chunk+999, 40, 0.02)
	var partial []Shape
	var progress []float64
	options := Options{Shortest: 30, Longest: 60, Progress: func(f float64) { progress = append(progress, f) }}
	options.Partial = func(s []Shape) { partial = s }
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	many := find(t, options, values)
	if !slices.IsSorted(progress) || progress[len(progress)-1] != 1 || len(partial) == 0 {
		t.Errorf("progress %v, partial %s", progress, summary(partial))
	}
	runtime.GOMAXPROCS(1)
	if one := find(t, options, values); !reflect.DeepEqual(one, many) {
		t.Errorf("one core: %s, five: %s", summary(one), summary(many))
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := Find(ctx, [][]float64{values}, Options{Limit: 1, Progress: func(float64) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func BenchmarkFind(b *testing.B) {
	for _, size := range []int{100_000, 1_000_000} {
		beats, starts := planted.Beats(1, size, 250, 0.02)
		for _, c := range []struct {
			text   string
			values []float64
			least  int
		}{{"beats", beats, len(starts) * 9 / 10}, {"walk", planted.Walk(1, size), 0}} {
			b.Run(fmt.Sprintf("text=%s/size=%d", c.text, size), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if found := find(b, Options{}, c.values); (len(found) > 0) != (c.least > 0) || c.least > 0 && len(found[0].Occurrences) < c.least {
						b.Fatalf("got %s", summary(found))
					}
				}
			})
		}
	}
}
