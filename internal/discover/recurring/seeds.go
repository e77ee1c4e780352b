package recurring

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// seedCount falls as a track grows, as each seed is matched against all of it.
func seedCount(count int) int {
	const most, least, comparisons = 72, 8, 1 << 22
	return min(most, max(least, comparisons/count))
}

// seeds returns the windows to try as shapes. Some are spread evenly, which finds whatever is common.
// The rest have a close twin somewhere, which finds what is rare.
func seeds(ctx context.Context, set *windows.Set) []int {
	wanted, spacing := seedCount(set.Count), max(1, set.Points/12)
	var list []int
	if set.Count <= wanted*spacing {
		for at := 0; at < set.Count; at += spacing {
			list = append(list, at)
		}
	} else {
		list = twins(ctx, set, wanted*2/3)
	}
	for i := 0; len(list) < min(wanted, set.Count/spacing) && i < 16*wanted; i++ {
		if at := windows.Scatter(i, set.Count); !set.HasGap(at) {
			list = append(list, at)
		}
	}
	return slices.DeleteFunc(list, func(at int) bool { return set.HasGap(at) || set.Size(at) < flat })
}

// flat is the size, beside the usual one, under which a window has no shape.
const flat = 1e-3

// nearEnough is a distance under which a twin is no better for being nearer.
const nearEnough = 0.02

type twin struct {
	at   int
	cost float32
}

// twins returns windows that have a near copy, however far away. A window's key is where it rises and falls,
// and it is compared only with the last window that had the same key. So the time is linear.
func twins(ctx context.Context, set *windows.Set, wanted int) []int {
	keyBits := min(bits.Len(uint(set.Count)), set.Points-1, 24)
	spacing := (set.Points - 1) / keyBits
	last, keys := make([]int32, 1<<keyBits), make([]uint32, spacing)
	regionSize := max(set.Points/6, set.Count/(64*wanted))
	best := make([]twin, set.Count/regionSize+1) // of each region
	var query windows.Query
	lead := (set.Points - 1 + keyBits*spacing) / 2 // the key's steps lie in the middle of the window
	for at := -lead; at < set.Count && (at%windows.Chunk != 0 || ctx.Err() == nil); at++ {
		end := at + lead
		if end < spacing {
			continue
		}
		var rise float32
		for _, step := range set.StepsBetween(end-spacing, end) {
			rise += step
		}
		key := keys[end%spacing] << 1 & (1<<keyBits - 1)
		if rise > 0 {
			key |= 1
		}
		keys[end%spacing] = key
		if at < 0 || set.HasGap(at) {
			continue
		}
		other := int(last[key]) - 1
		if other >= 0 && at-other < set.Points {
			continue
		}
		last[key] = int32(at + 1)
		if other < 0 {
			continue
		}
		set.Window(&query, at)
		found := twin{at, (max(0, set.Distance(&query, other)) + nearEnough) / liveliness(set.Steps(at))}
		if region := &best[at/regionSize]; region.at == 0 || found.cost < region.cost {
			*region = found
		}
	}
	best = slices.DeleteFunc(best, func(t twin) bool { return t.at == 0 })
	slices.SortStableFunc(best, func(a, b twin) int { return cmp.Compare(a.cost, b.cost) })
	list := make([]int, min(wanted, len(best)))
	for i := range list {
		list[i] = best[i].at
	}
	return list
}

// liveliness favours a window that moves much, since plain ramps have twins by chance.
func liveliness(steps []float32) float32 {
	sum := float32(1e-12)
	for _, step := range steps {
		sum += max(step, -step)
	}
	return sum
}
