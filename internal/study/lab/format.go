package lab

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/oppm"
)

// Name is the filter, and what it stood for if it was auto.
func (m Measure) Name() string {
	if m.Filter == oppm.AutoFilter && m.Scanner.TakesFilter() {
		return fmt.Sprintf("auto (%v, %v)", m.ChosenFilter, m.Scanner)
	}
	return Method{m.Filter, m.Scanner}.Name()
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

// TimeText writes the time, after a tilde if it never settled.
func (r Row) TimeText() string {
	text := TimeText(r.Microseconds)
	if !r.Steady {
		return "~" + text
	}
	return text
}

// Caveat says what is wrong with the timings, if anything.
func Caveat(rows []Row) string {
	for _, row := range rows {
		switch {
		case !row.IsLargeEnough():
			return display.Plural(row.Windows, "window") + ": too few to time, so times are mostly setup"
		case !row.Steady:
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
	fastest := slices.MinFunc(filters, func(a, b Row) int { return cmp.Compare(a.Microseconds, b.Microseconds) })
	return fmt.Sprintf("fastest: %v; fewest false positives: %v; auto is %v on %v", fastest.Filter, keenest.Filter, auto.ChosenFilter, auto.Scanner)
}
