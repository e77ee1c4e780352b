package reshape

import (
	"cmp"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/table/stats"
)

// A grouping is how the rows of a trial fall under some keys.
type grouping struct {
	ids    []int32 // of each row's group
	groups []extent
	runs   int // of neighbouring rows in one group
	// Rows whose time is not beyond all before it in its group, and of those the ones that go back.
	// They are counted in whichever direction gives fewer.
	disorder, backward int
}

type extent struct {
	first, last float64 // in time
	rows        int
}

func (t trial) groupBy(keys ...candidate) grouping {
	g, numbers := grouping{ids: make([]int32, len(t.seconds))}, map[uint64]int32{}
	later, earlier, atLast, atFirst := 0, 0, 0, 0
	for row := 0; row < len(t.seconds) && t.ctx.Err() == nil; row++ {
		var hash uint64
		for _, k := range keys {
			hash += t.hashes[k.Index][row]
		}
		at := t.seconds[row]
		id, isKnown := numbers[hash]
		if !isKnown {
			id = int32(len(g.groups))
			numbers[hash], g.groups = id, append(g.groups, extent{first: at, last: at})
		}
		e := &g.groups[id]
		g.ids[row], e.rows = id, e.rows+1
		if row == 0 || g.ids[row-1] != id {
			g.runs++
		}
		switch {
		case !isKnown:
		case at > e.last:
			e.last, later = at, later+1
		case at < e.first:
			e.first, earlier = at, earlier+1
		case e.first == e.last:
			atLast, atFirst = atLast+1, atFirst+1
		case at == e.last:
			atLast++
		case at == e.first:
			atFirst++
		}
	}
	steps := len(t.seconds) - len(g.groups)
	g.disorder, g.backward = steps-max(later, earlier), steps-max(later+atLast, earlier+atFirst)
	return g
}

// isNearlyUnique recognises keys that would account for anything.
func (g grouping) isNearlyUnique() bool { return 10*len(g.groups) > 9*len(g.ids) }

// overlaps reports whether most rows are of groups that share their time with another, and are no mere periods.
func (g grouping) overlaps() bool {
	byStart := slices.SortedFunc(slices.Values(g.groups), func(a, b extent) int { return cmp.Compare(a.first, b.first) })
	rows, end := 0, math.Inf(-1)
	for i, e := range byStart {
		if e.first < end || i+1 < len(byStart) && byStart[i+1].first < e.last {
			rows += e.rows
		}
		end = max(end, e.last)
	}
	return rows > 0 && 2*rows > len(g.ids)
}

// runsSideBySide reports whether the groups are of some length, in order, and cover the same time.
func (g grouping) runsSideBySide() bool {
	return len(g.ids) >= 3*len(g.groups) && 10*g.backward <= len(g.ids) && g.overlaps()
}

// isLong reports whether a grouping that leaves little disorder does so by design.
func (t trial) isLong(g grouping, isSource bool) bool {
	const (
		nearlyAll = 0.85
		unlikely  = 12 // clashes to be expected, for none to be no accident
	)
	rows, groups := len(t.seconds), len(g.groups)
	if groups < 2 || g.isNearlyUnique() || !g.overlaps() {
		return false
	}
	times := slices.Clone(t.seconds)
	slices.Sort(times)
	pairs := 0.0 // of rows that have the same time
	for i, same := 1, 0; i < rows; i++ {
		same++
		if times[i] != times[i-1] {
			same = 0
		}
		pairs += float64(same)
	}
	times = slices.Compact(times)
	places, inFullGroups, fullGroups, sameKey := 0, 0, 0, 0.0 // the times in each group's span, and the chance that two rows are of one group
	for _, e := range g.groups {
		from, _ := slices.BinarySearch(times, e.first)
		to, _ := slices.BinarySearch(times, e.last)
		places += to - from + 1
		sameKey += float64(e.rows) * float64(e.rows-1) / float64(rows) / float64(rows-1)
		if e.rows >= 3 && 4*e.rows >= 3*len(times) {
			inFullGroups, fullGroups = inFullGroups+e.rows, fullGroups+1
		}
	}
	isDense := 10*rows >= 4*places // a team plays on few of a league's days, but a station reports on most
	switch orderly := float64(rows - g.disorder); {
	case isSource, orderly >= nearlyAll*float64(groups*len(times)): // nearly every key has every time
		return true
	case fullGroups > 1 && float64(inFullGroups-g.disorder) >= nearlyAll*float64(rows): // so have all but some odd ones
		return true
	case g.runs == groups: // stacked
		return rows-groups >= 4 && (isDense || rows >= 8*groups)
	}
	return isDense && pairs*sameKey >= unlikely && 10*float64(g.disorder) <= pairs*sameKey
}

// keepsOwnPace reports whether each group's times are regular. Unless its key is known to identify
// something, the groups must also come in bursts: any label that rotates, such as a shift's, is regular too.
func (t trial) keepsOwnPace(g grouping, isIdentifier bool) bool {
	times := make([][]float64, len(g.groups))
	for row, id := range g.ids {
		times[id] = append(times[id], t.seconds[row])
	}
	regular, rate := 0, 0.0
	for _, own := range times {
		if usual := stats.UsualStep(own); usual != 0 {
			regular, rate = regular+stats.UsualSteps(own), rate+1/math.Abs(usual)
		}
	}
	comesInBursts := math.Abs(stats.UsualStep(t.seconds))*rate < 0.5
	return 10*regular >= 8*(len(g.ids)-len(g.groups)) && (comesInBursts || isIdentifier)
}
