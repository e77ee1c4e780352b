package unusual

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// find also checks what must hold of any result.
func find(tb testing.TB, values []float64, options Options) []Stretch {
	tb.Helper()
	options.Limit = max(options.Limit, 5)
	found, err := Find(context.Background(), [][]float64{values}, options)
	if err != nil {
		tb.Fatal(err)
	}
	for i, s := range found {
		overlaps := func(other Stretch) bool { return other.Start < s.Start+s.Length && s.Start < other.Start+other.Length }
		if slices.ContainsFunc(values[s.Start:][:s.Length], math.IsNaN) || !(s.Score > 0) || strings.Contains(s.Reason.Detail, "NaN") ||
			slices.ContainsFunc(found[:i], overlaps) || s.Nearest >= 0 && overlaps(Stretch{Start: s.Nearest, Length: s.Length}) {
			tb.Errorf("%+v has a gap, has no number or overlaps", s)
		}
	}
	return found
}

const period = 60

func isAt(s Stretch, start int) bool { return s.Start < start+period && start < s.Start+s.Length }

// A fault changes one beat.
type fault struct {
	reason string
	change func(beat []float64)
}

func each(change func(i int, value float64) float64) func([]float64) {
	return func(beat []float64) {
		for i, value := range beat {
			beat[i] = change(i, value)
		}
	}
}

var faults = []fault{
	{"shape: ", slices.Reverse[[]float64]},
	{"size: swings", each(func(_ int, v float64) float64 { return 2 * v })},
	{"size: flat", each(func(int, float64) float64 { return 0 })},
	{"size: a spike", func(beat []float64) { beat[5] += 2 }},
	{"level: higher", each(func(_ int, v float64) float64 { return v + 2 })},
	{"roughness: ", each(func(i int, v float64) float64 { return v + 0.15*math.Sin(float64(i*i)) })},
}

func TestAStuckSensorIsMarkedFromEndToEnd(t *testing.T) {
	for _, length := range []int{20, 45, 70, 230} {
		values, _ := planted.Beats(1, 4000, period, 0.02)
		clear(values[1500:][:length])
		if top := find(t, values, Options{})[0]; top.Start != 1500 || top.Length != length || !strings.Contains(top.Reason.String(), "flat") {
			t.Errorf("%d values: got %+v", length, top)
		}
	}
}

func TestWhatIsMostLikeAStretchIsNotTheRestOfItsFault(t *testing.T) {
	values, _ := planted.Beats(1, 4000, period, 0.02)
	clear(values[1500:][:130])
	s, _ := newSignal(t.Context(), values)
	half := []Stretch{{Start: 1500, Length: 64}}
	if err := s.findNearest(t.Context(), half); err != nil || half[0].Nearest > 1400 && half[0].Nearest < 1600 {
		t.Errorf("got %+v, %v", half, err)
	}
}

func TestASpikeBesideAUsualRestKeepsItsPlace(t *testing.T) {
	values, _ := planted.Beats(1, 4000, period, 0.02)
	for at := 0; at < len(values); at += 100 {
		clear(values[at:][:15])
	}
	spike := Stretch{Start: 1490, Length: 64}
	if got := withWholeRuns(values, []Stretch{spike}, MinLength, 1000); got[0] != spike {
		t.Errorf("got %+v", got)
	}
}

func TestEachKindOfFaultIsFirstAndNamed(t *testing.T) {
	const seeds = 4
	for _, f := range faults {
		first, named := 0, 0
		for seed := range uint64(seeds) {
			values, starts := planted.Beats(seed, 2500, period, 0.02)
			start := starts[5+7*seed]
			f.change(values[start:][:period])
			if top := find(t, values, Options{})[0]; isAt(top, start) && top.StandsOut {
				first++
				if strings.HasPrefix(top.Reason.String(), f.reason) {
					named++
				}
			}
		}
		if first < seeds || named < seeds-1 {
			t.Errorf("%q: of %d, %d are first and stand out, and %d have that reason", f.reason, seeds, first, named)
		}
	}
}

func TestSeveralFaultsStandOutEvenIfTheyAreAlike(t *testing.T) {
	for _, kinds := range [][]int{{0, 0}, {3, 3, 3, 3}, {1, 2, 5}} {
		values, starts := planted.Beats(1, 5000, period, 0.02)
		for i, kind := range kinds {
			faults[kind].change(values[starts[10+17*i]:][:period])
		}
		found := slices.DeleteFunc(find(t, values, Options{}), func(s Stretch) bool { return !s.StandsOut })
		for i := range kinds {
			if len(found) != len(kinds) || !slices.ContainsFunc(found, func(s Stretch) bool { return isAt(s, starts[10+17*i]) }) {
				t.Fatalf("faults %v: these stand out: %+v", kinds, found)
			}
		}
	}
}

func TestNothingStandsOutInNoiseOrInFlawlessData(t *testing.T) {
	all := [][]float64{nil, {1}, make([]float64, 500), make([]float64, 500), make([]float64, 900), make([]float64, 99)}
	each(func(i int, _ float64) float64 { return 0.1 * float64(i) })(all[3])
	each(func(i int, _ float64) float64 { return math.Sin(float64(i) / 7) })(all[4])
	each(func(int, float64) float64 { return math.NaN() })(all[5])
	for seed := range uint64(4) {
		for _, length := range []int{50, 300, 2000} {
			all = append(all, planted.Noise(seed, length), planted.Walk(seed, length))
		}
	}
	for i, values := range all {
		if found := find(t, values, Options{}); slices.ContainsFunc(found, func(s Stretch) bool { return s.StandsOut }) {
			t.Errorf("series %d: %+v", i, found)
		}
	}
}

func TestAFaultIsFoundInAwkwardData(t *testing.T) {
	for name, change := range map[string]func(i int, value float64) float64{
		"offset": func(_ int, v float64) float64 { return v + 1e12 },
		"huge":   func(_ int, v float64) float64 { return v * 1e307 },
		"tiny":   func(_ int, v float64) float64 { return v * 1e-300 },
		"trend":  func(i int, v float64) float64 { return v + 50*float64(i) },
		"gaps":   func(i int, v float64) float64 { return v + 0/float64(i%700) },
	} {
		values, starts := planted.Beats(1, 3000, period, 0.02)
		slices.Reverse(values[starts[17]:][:period])
		each(change)(values)
		if found := find(t, values, Options{}); !isAt(found[0], starts[17]) || !found[0].StandsOut {
			t.Errorf("%s: %+v, want one at %d", name, found[0], starts[17])
		}
	}
}

func TestASpikeStandsOutAmongFiftyValues(t *testing.T) {
	values := planted.Noise(1, 50)
	values[31] += 20
	if top := find(t, values, Options{})[0]; top.Start > 31 || top.Start+top.Length <= 31 || !top.StandsOut {
		t.Errorf("got %+v", top)
	}
}

func TestLengthsAreKeptTo(t *testing.T) {
	for _, bounds := range [][2]int{{4, 4}, {37, 37}, {101, 101}, {50, 210}} {
		found := find(t, planted.Walk(1, 2000), Options{Shortest: bounds[0], Longest: bounds[1]})
		if len(found) == 0 || slices.ContainsFunc(found, func(s Stretch) bool { return s.Length < bounds[0] || s.Length > bounds[1] }) {
			t.Errorf("%v: %+v", bounds, found)
		}
	}
}

// exactPeaks compares every window with every other.
func exactPeaks(set *windows.Set, sc scale, usual float32) []peak {
	p, heights := newProfile(set, sc, 1), make([]float32, sc.cells())
	var query windows.Query
	for cell := range p.cells {
		at, least := cell*sc.stride(), float32(far)
		set.Window(&query, at)
		for other := range set.Count {
			if max(other-at, at-other) >= sc.points {
				least = min(least, set.Distance(&query, other))
			}
		}
		p.isolations[cell] = float32(math.Sqrt(float64(least)))
	}
	for cell := range heights {
		heights[cell] = p.height(cell, usual)
	}
	return sc.peaks(heights)
}

func TestPeaksAreThoseOfAnExactSearch(t *testing.T) {
	values, starts := planted.Beats(1, 4000, period, 0.05)
	slices.Reverse(values[starts[30]:][:period])
	s, _ := newSignal(t.Context(), values)
	sc := newScale(32, len(values))
	for i, v := range s.views(sc) {
		set, _ := windows.NewSet(t.Context(), v.track, sc.points, v.metric)
		got, _ := newProfile(set, sc, 1).curve(t.Context(), usualEffort)
		want := exactPeaks(set, sc, got.usual)
		if !slices.EqualFunc(got.peaks, want, func(a, b peak) bool { return a.start == b.start && math.Abs(float64(a.height-b.height)) < 1e-3 }) {
			t.Errorf("view %d: %v, want %v", i, got.peaks, want)
		}
		// With no effort at all, a peak can only be too high.
		hasty, _ := newProfile(set, sc, 1).curve(t.Context(), effort{})
		if hasty.peaks[0].height < want[0].height-1e-3 || slices.Equal(hasty.peaks, got.peaks) {
			t.Errorf("view %d, with no effort: %v, beside %v", i, hasty.peaks, want)
		}
	}
}

func TestResultsFillInAndDontDependOnTheCores(t *testing.T) {
	values, _ := planted.Beats(1, 2*windows.Chunk+99, period, 0.02)
	values[40000] += 3
	var partial []Stretch
	var progress []float64
	options := Options{Shortest: 32, Longest: 64, Progress: func(f float64) { progress = append(progress, f) }}
	options.Partial = func(s []Stretch) { partial = s }
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	many := find(t, values, options)
	if !slices.IsSorted(progress) || progress[len(progress)-1] != 1 || partial[0].Start != many[0].Start || !isAt(many[0], 40000) {
		t.Errorf("progress %v, partial %+v, result %+v", progress, partial[0], many[0])
	}
	runtime.GOMAXPROCS(1)
	if one := find(t, values, options); !reflect.DeepEqual(one, many) {
		t.Errorf("one core: %+v\nfive: %+v", one, many)
	}
}

func TestSeveralSeriesAreRankedTogetherAndCanBeCancelled(t *testing.T) {
	set := [][]float64{planted.Noise(1, 500), planted.Noise(2, 500)}
	set[1][200] = 30
	if found, err := Find(t.Context(), set, Options{Limit: 2}); err != nil || len(found) != 2 || found[0].Series != 1 {
		t.Errorf("got %+v, %v", found, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	if _, err := Find(ctx, set, Options{Limit: 1, Progress: func(float64) { calls++; cancel() }}); !errors.Is(err, context.Canceled) ||
		calls != 1 {
		t.Errorf("got %v after %d steps", err, calls)
	}
}

func BenchmarkFind(b *testing.B) {
	for _, size := range []int{100_000, 1_000_000} {
		beats, _ := planted.Beats(1, size, 250, 0.02)
		for text, values := range map[string][]float64{"beats": beats, "walk": planted.Walk(1, size)} {
			values[size/3] += 20
			b.Run(fmt.Sprintf("text=%s/size=%d", text, size), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if top := find(b, values, Options{})[0]; !isAt(top, size/3) {
						b.Fatalf("got %+v", top)
					}
				}
			})
		}
	}
}
