package reshape

import (
	"cmp"
	"context"
	"hash/maphash"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/timeline"
)

// This file decides whether a table is long, and which columns are its keys.
//
// A key accounts for a table's times if, among the rows of each of its values, time moves on without a repeat. Any columns
// that are varied enough do that by chance, so they must also look like a panel, or be named as the source of a series.

// A keyRank is how likely a column is to be a key, and to name series well.
type keyRank uint8

const (
	wholeNumbers keyRank = iota // most often a measure
	identifierNumbers
	words
	sources
)

type candidate struct {
	*column.Column
	rank keyRank
}

func (k candidate) isSource() bool { return k.rank == sources }

// numbersSeries recognises an identifier, or InfluxDB's number for each series that it returns.
func numbersSeries(c *column.Column) bool {
	return c.IsIdentifier() || c.IsWhole() && c.Name == "table"
}

// candidates returns the columns that could be keys, the likeliest first.
func (t Table) candidates() (all []candidate) {
	const mostCandidates = 24
	for _, c := range t.Columns {
		k := candidate{Column: c}
		switch {
		case t.Timeline.Taken[c] || c.Kind == cell.Date || c.Kind == cell.Missing || timeline.IsPartOfTime(c):
			continue
		case c.Kind == cell.Word:
			k.rank = words
		case numbersSeries(c) || c.IsPlace():
			k.rank = identifierNumbers
		case !c.IsWhole():
			continue
		}
		if k.rank > wholeNumbers && c.Words.IsSource() { // a "measurement" that is a number is no source
			k.rank = sources
		}
		all = append(all, k)
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(b.rank, a.rank) })
	return all[:min(len(all), mostCandidates)]
}

// rankingAtLeast returns the first of some sorted candidates.
func rankingAtLeast(rank keyRank, all []candidate) []candidate {
	return all[:stats.Count(all, func(k candidate) bool { return k.rank >= rank })]
}

// findKeys returns nil if the table is not long.
func (t Table) findKeys(ctx context.Context) []*column.Column {
	const enough = 2000 // rows, to see sources take turns
	all, b := t.candidates(), t.Body
	if len(all) == 0 {
		return nil
	}
	trend := stats.Trend{Rises: b.Rows - 1}
	if !b.IsEven {
		trend = stats.TrendOf(b.Seconds)
	}
	var keys []candidate
	rows := countUp(min(b.Rows, enough))
	if trend.With() < b.Rows-1 {
		spread := trialRows(b.Seconds)
		keys = t.trial(ctx, spread, all).findKeys(all)
		if keys == nil && trend.Against() > 0 {
			keys, rows = t.trial(ctx, sortedByTime(ctx, b.Seconds, spread), all).findKeys(all), spread
		}
	}
	if likely := rankingAtLeast(identifierNumbers, all); keys == nil && len(likely) > 0 {
		keys = t.trial(ctx, rows, likely).findSources(likely)
	}
	isKey := func(c *column.Column) bool {
		return slices.ContainsFunc(keys, func(k candidate) bool { return k.Column == c })
	}
	if !slices.ContainsFunc(t.Columns, func(c *column.Column) bool { return c.Kind == cell.Number && !t.Timeline.Taken[c] && !isKey(c) }) {
		return nil
	}
	return column.Where(t.Columns, isKey)
}

// trialRows returns the rows to judge by. Of a large table they are the first, and all
// that have one of some times, since a repeat shows only if both its rows are taken.
func trialRows(seconds []float64) (rows []uint32) {
	const head, wanted, probes, fewestTimes = 5_000, 30_000, 1000, 8
	times := map[float64]bool{}
	for i := 0; i < probes && len(seconds) > wanted; i++ {
		times[seconds[i*len(seconds)/probes]] = true
	}
	oneIn := uint64(max(1, len(seconds)/wanted))
	if len(times) < probes/2 {
		oneIn = min(oneIn, uint64(max(1, len(times)/fewestTimes)))
	}
	for row, at := range seconds {
		if row < head || scramble(math.Float64bits(at))%oneIn == 0 {
			rows = append(rows, uint32(row))
		}
	}
	return rows
}

// scramble is the finishing step of SplitMix64.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// A trial tries out keys on some rows.
type trial struct {
	ctx      context.Context
	seconds  []float64
	hashes   [][]uint64 // of each candidate's cells, by its index
	disorder int        // with no key
}

func (t Table) trial(ctx context.Context, rows []uint32, candidates []candidate) trial {
	tr, seed := trial{ctx: ctx, seconds: make([]float64, 0, len(rows)), hashes: make([][]uint64, len(t.Columns))}, maphash.MakeSeed()
	var columns []*column.Column
	for _, k := range candidates {
		columns, tr.hashes[k.Index] = append(columns, k.Column), make([]uint64, 0, len(rows))
	}
	var cells []string
	for _, row := range rows {
		if math.IsNaN(t.Body.Seconds[row]) || ctx.Err() != nil {
			continue
		}
		tr.seconds, cells = append(tr.seconds, t.Body.Seconds[row]), t.cells(cells[:0], int(row), columns)
		for _, c := range columns {
			tr.hashes[c.Index] = append(tr.hashes[c.Index], scramble(maphash.String(seed, c.In(cells))+uint64(c.Index)))
		}
	}
	tr.disorder = tr.groupBy().disorder
	return tr
}

// findKeys tries words before numbers, each alone and then together.
func (t trial) findKeys(all []candidate) []candidate {
	var varied []candidate
	tried := 0
	for _, rank := range []keyRank{words, identifierNumbers, wholeNumbers} {
		more := rankingAtLeast(rank, all)[tried:]
		tried += len(more)
		if len(more) == 0 || t.disorder == 0 {
			continue
		}
		for _, k := range more {
			g := t.groupBy(k)
			if g.disorder == 0 && t.isLong(g, k.isSource()) {
				return []candidate{k}
			}
			if len(g.groups) > 1 && !g.isNearlyUnique() {
				varied = append(varied, k)
			}
		}
		if keys, g := t.fewestKeys(varied); len(keys) > 0 && t.isLong(g, slices.ContainsFunc(keys, candidate.isSource)) {
			return keys
		}
	}
	return nil
}

// fewestKeys starts from all candidates and drops, the least likely first, each that the rest can do without.
func (t trial) fewestKeys(keys []candidate) ([]candidate, grouping) {
	tolerated := t.disorder / 10 // real tables have the odd row twice
	g := t.groupBy(keys...)
	if g.disorder > tolerated {
		return nil, g
	}
	for i := len(keys) - 1; i >= 0; i-- {
		rest := slices.Delete(slices.Clone(keys), i, i+1)
		without := t.groupBy(rest...)
		// A real key's extra groups are series that clashed with others. A flag parts many rows to set a few right.
		parted := (len(g.groups) - len(without.groups)) * len(t.seconds) / max(1, len(g.groups))
		if without.disorder <= tolerated && 4*(without.disorder-g.disorder) <= parted {
			keys, g = rest, without
		}
	}
	return keys, g
}

// findSources finds keys whose times don't clash, as of sensors that report in turn, or do so even within a key, as of trades.
func (t trial) findSources(candidates []candidate) (keys []candidate) {
	// Rows that follow each other at an even pace, as working days do too, are one series whatever codes they have.
	count, isOneSeries := 1, t.disorder == 0 && 3*stats.UsualSteps(t.seconds) >= 2*(len(t.seconds)-1)
	for _, k := range rankingAtLeast(sources, candidates) {
		g := t.groupBy(append(slices.Clone(keys), k)...)
		if len(g.groups) > count && g.runsSideBySide() && (!isOneSeries || g.runs == len(g.ids) && t.keepsOwnPace(g, true)) {
			keys, count = append(keys, k), len(g.groups)
		}
	}
	for i := 0; i < len(candidates) && keys == nil; i++ {
		k, g := candidates[i], t.groupBy(candidates[i])
		isIdentifier := k.rank == identifierNumbers || k.Words.IsIdentifier()
		if g.disorder == 0 && g.runsSideBySide() && t.keepsOwnPace(g, isIdentifier && !isOneSeries) {
			keys = []candidate{k}
		}
	}
	return keys
}
