package lab

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
)

// Name is the filter, and what it stood for if it was auto.
func (m Measure) Name() string {
	if m.Filter == oppm.AutoFilter && m.Scanner.TakesFilter() {
		return fmt.Sprintf("auto (%v, %v)", m.ChosenFilter, m.Scanner)
	}
	return m.Method().Name()
}

// GainText writes the gain as a percentage, or a dash where there is none.
func (m Measure) GainText() string {
	switch {
	case m.Gain == nil:
		return "-"
	case *m.Gain <= -1000:
		return display.Count(int(*m.Gain)) + "%"
	}
	return fmt.Sprintf("%.1f%%", *m.Gain)
}

// TimeText writes microseconds in the unit that suits them.
func TimeText(microseconds float64) string {
	return display.Duration(time.Duration(microseconds * float64(time.Microsecond)))
}

// IndexNote says what the index took to build, if a whole comparison has a row for it, and when that pays.
func IndexNote(rows []Row) string {
	index, auto := rows[0], rows[len(rows)-1]
	if index.IndexMicroseconds == 0 {
		return ""
	}
	note := "index built in " + TimeText(index.IndexMicroseconds) + ", timed apart"
	if saved := auto.Microseconds - index.Microseconds; saved > 0 && auto.IsLargeEnough() {
		searches := display.Round(math.Ceil(index.IndexMicroseconds/saved), 2)
		note += "; beats auto after ~" + display.Plural(int(searches), "search")
	}
	return note
}

// TimeText writes a later search's time, after a tilde if it never settled.
func (r Row) TimeText() string { return timingText(r.Microseconds, r.Steady) }

// FirstTimeText is [Row.TimeText] for a first search.
func (r Row) FirstTimeText() string { return timingText(r.FirstMicroseconds, r.FirstSteady) }

func timingText(microseconds float64, isSteady bool) string {
	if !isSteady {
		return "~" + TimeText(microseconds)
	}
	return TimeText(microseconds)
}

// TimesNote tells a row's two times apart.
const TimesNote = "first: on series just loaded, as in a command; later: again, as in the explorer"

// Caveat says what is wrong with the timings, if anything.
func Caveat(rows []Row) string {
	for _, row := range rows {
		switch {
		case !row.IsLargeEnough():
			return display.Plural(row.Windows, "window") + ": too few to time, so times are mostly setup"
		case !row.Steady || !row.FirstSteady:
			return "times marked ~ did not settle"
		}
	}
	return ""
}

// IsLargeEnough reports whether the data had enough windows for the time to mean something.
func (r Row) IsLargeEnough() bool { return r.Windows >= MinWindowsToTime }

// Advice sums up a whole comparison, whose last row is auto's.
func Advice(rows []Row) string {
	auto := rows[len(rows)-1]
	filters := slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return r.Filter == oppm.AutoFilter || !r.Scanner.TakesFilter() })
	keenest := slices.MinFunc(filters, func(a, b Row) int { return cmp.Compare(a.FalsePositives, b.FalsePositives) })
	if !auto.IsLargeEnough() {
		return fmt.Sprintf("too little data to time; fewest false positives: %v", keenest.Filter)
	}
	first := slices.MinFunc(rows, func(a, b Row) int { return cmp.Compare(a.FirstMicroseconds, b.FirstMicroseconds) })
	later := slices.MinFunc(rows, func(a, b Row) int { return cmp.Compare(a.Microseconds, b.Microseconds) })
	fastest := fmt.Sprintf("fastest first search: %s; later: %s", first.Method().Name(), later.Method().Name())
	if first.Filter == oppm.AutoFilter && later.Filter == oppm.AutoFilter {
		fastest = fmt.Sprintf("fastest, first and later: auto (%v on %v)", auto.ChosenFilter, auto.Scanner)
	}
	return fmt.Sprintf("%s; fewest false positives: %v", fastest, keenest.Filter)
}

// Method returns the filter as it was asked for, and the scanner that ran.
func (m Measure) Method() Method { return Method{m.Filter, m.Scanner} }

// Remedy names the least q with which FCT or NO leaves the fewest of a row's false positives. It is "" if none would help.
func (r Row) Remedy() string {
	q, fewest := 0, int(r.FalsePositives)
	for _, d := range r.Causes.ByDistance {
		if d.Left != nil && *d.Left < fewest && d.Distance <= oppm.NO5.Q() {
			q, fewest = d.Distance, *d.Left
		}
	}
	switch {
	case q == 0:
		return ""
	case fewest == 0:
		return fmt.Sprintf("%v would catch them all", explain.Ordering.Filter(q))
	}
	return fmt.Sprintf("%v would leave %s of them", explain.Ordering.Filter(q), display.Count(fewest))
}

// A Bin is one column of [Causes], as people read it.
type Bin struct {
	Name          string
	Count, Hidden int
	Left          *int
}

// Bins lists the distances, and then those other causes that any of the rows has. So all of a comparison's rows get the same bins.
func (c Causes) Bins(among []Row) []Bin {
	var bins []Bin
	for _, d := range c.ByDistance {
		bins = append(bins, Bin{strconv.Itoa(d.Distance), d.FalsePositives, d.Hidden, d.Left})
	}
	if slices.ContainsFunc(among, func(r Row) bool { return r.Causes.Farther > 0 }) {
		bins = append(bins, Bin{Name: "more", Count: c.Farther})
	}
	if slices.ContainsFunc(among, func(r Row) bool { return r.Causes.InOrder > 0 }) {
		bins = append(bins, Bin{Name: "none", Count: c.InOrder})
	}
	return bins
}
