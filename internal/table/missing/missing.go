// Package missing settles the gaps of a table's series: it clears the numbers that mean "no reading", and closes or opens gaps as asked.
package missing

import (
	"context"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/reshape"
	"github.com/ordgrep/ordgrep/internal/table/stats"
)

// A Series has its gaps settled.
type Series struct {
	reshape.Series
	Missing       int
	LeftOutBefore int // series just before it that held only sentinels; they keep their numbers, for --keep-sentinels
	Notices       notice.List
}

// Settle takes over the values of the drafts, and returns those that have any left. The extra numbers mean "missing" too.
func Settle(ctx context.Context, drafts []reshape.Draft, extra []float64, o option.Options) (all []Series, notices notice.List) {
	all = make([]Series, 0, len(drafts))
	var mayBeVoid []bool
	var emptied []string
	hasHighSentinels := false
	for i := 0; i < len(drafts) && ctx.Err() == nil; i++ {
		d := drafts[i]
		s := Series{Series: d.Series, Notices: d.Notices}
		cleared := clearValues(s.Values, extra)
		e := stats.ExtentOf(s.Values)
		if !o.KeepSentinels {
			far, doubtful := sentinelsOf(d, e)
			for _, v := range doubtful {
				s.Notices.Add(notice.MayMeanNone.With(display.Number(v)))
			}
			if met := clearValues(s.Values, far); met != nil {
				e, hasHighSentinels = stats.ExtentOf(s.Values), hasHighSentinels || met[0] > 0
				s.Notices.Add(notice.Sentinels.With(display.Join(met, display.Number)))
			}
		}
		if e.Count == 0 {
			if cleared != nil || s.Notices.Find(notice.Sentinels) != nil {
				emptied = append(emptied, s.Name)
			}
			continue
		}
		s.Missing, s.IsAncillary = len(s.Values)-e.Count, s.IsAncillary || e.Low == e.High
		all = append(all, withGaps(s, d.Seconds, o))
		mayBeVoid = append(mayBeVoid, !s.TellsTime && e.Low == e.High && isHighSentinel(e.Low) && !isLikely(e.Low, d.Quantity))
	}
	if emptied != nil {
		notices = notice.AllMissing.With(notice.Names(emptied))
	}
	if !hasHighSentinels {
		return all, notices
	}
	all, left := withoutVoids(all, mayBeVoid, o)
	return all, append(notices, left...)
}

// withoutVoids drops the series that are nines throughout, in a table where others show that nines mean "missing".
func withoutVoids(all []Series, isVoid []bool, o option.Options) (kept []Series, notices notice.List) {
	var names []string
	pending := 0
	for i, s := range all {
		if isVoid[i] && !o.AsksFor(append([]string{s.Name, s.PlainName}, s.Aliases...)...) {
			names, pending = append(names, s.Name), pending+1
			continue
		} else if isVoid[i] {
			s.Notices.Add(notice.OnlyNines.With())
		}
		s.LeftOutBefore, pending = pending, 0
		kept = append(kept, s)
	}
	if names != nil && len(o.Include) == 0 {
		notices = notice.NinesLeftOut.With(notice.Names(names))
	}
	return kept, notices
}

// withGaps drops missing values if they are to be skipped, and puts a gap at each step that is too long.
func withGaps(s Series, seconds []float64, o option.Options) Series {
	if s.Missing > 0 {
		s.Notices.Add(notice.Missing.With(display.Count(s.Missing), display.Plural(len(s.Values), "value")))
	}
	closes, opens := o.SkipGaps && s.Missing > 0, o.MaxStep > 0 && seconds != nil
	if !closes && !opens {
		return s
	}
	values, rows := make([]float64, 0, len(s.Values)), make([]int32, 0, len(s.Values))
	last, opened := math.NaN(), 0
	for row, value := range s.Values {
		if closes && math.IsNaN(value) {
			continue
		}
		if opens && !math.IsNaN(seconds[row]) {
			if o.MaxStep.IsExceededBy(seconds[row] - last) {
				values, rows, opened = append(values, math.NaN()), append(rows, reshape.NoPosition), opened+1
			}
			last = seconds[row]
		}
		values, rows = append(values, value), append(rows, int32(row))
	}
	if closes {
		s.Missing = 0
		s.Notices.Add(notice.GapsClosed.With())
	} else if opened == 0 {
		return s
	}
	s.Missing += opened
	if opened > 0 {
		s.Notices.Add(notice.GapsOpened.With(display.Plural(opened, "gap"), o.MaxStep.String()))
	}
	s.Values, s.Axis = values, s.Through(func(i int) int { return int(rows[i]) })
	return s
}

// clearValues turns the unwanted into gaps, and returns those that it met, in their order.
func clearValues(values, unwanted []float64) (met []float64) {
	for _, one := range unwanted {
		if slices.Contains(values, one) {
			met = append(met, one)
		}
	}
	for i := 0; i < len(values) && met != nil; i++ {
		if slices.Contains(met, values[i]) {
			values[i] = math.NaN()
		}
	}
	return met
}
