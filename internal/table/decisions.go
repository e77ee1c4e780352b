package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
)

// A Decision is one thing that was settled about a table, and the flag that overrules it.
type Decision struct {
	Table  string // "" unless the file has several
	Matter string
	Choice string
	Flag   string
}

func decide(matter, choice, flag string) Decision {
	return Decision{Matter: matter, Choice: choice, Flag: flag}
}

func textDecisions(g *grid.Grid, cuts notice.List) (all []Decision) {
	if g.Encoding != "" {
		all = append(all, decide("encoding", g.Encoding, "--encoding NAME"), decide("delimiter", g.Delimiter.Name(), "--delimiter CHARACTER"))
	}
	if n := cuts.Find(notice.Stacked); n != nil {
		all = append(all, decide("tables", n[0].Details[0]+", one below the other", "--header N"))
	}
	if n := cuts.Find(notice.SideBySide); n != nil {
		all = append(all, decide("tables", n[0].Details[0]+", side by side", "--by none"))
	}
	return all
}

func (r reading) decisions(source grid.Source) (all []Decision) {
	if r.Frame != nil && r.Frame.Grid != nil {
		header := cmp.Or(display.Join(r.Frame.Header.Lines, func(l grid.Line) string { return source.Where(l.From) + "," }), "none,")
		all = append(all, decide("header", header+" and the data starts at "+source.Where(r.Frame.Body.From), "--header N"))
		all = append(all, decide("decimal mark", r.marks(), "--decimal point|comma"))
	}
	if r.Frame != nil {
		all = append(all, r.timeDecisions()...)
	}
	switch split := r.Notices.Find(notice.Split); {
	case r.Notices.Find(notice.Across) != nil:
		all = append(all, decide("series", "the rows, as times run across the top", "--by none"))
	case r.Frame == nil || r.Options.Rows:
		all = append(all, decide("series", "the rows", "--rows"))
	case split != nil:
		all = append(all, decide("series", "the columns, split by "+split[0].Details[0], "--by COLUMN|none"))
	case len(r.Options.By) > 0 && !r.Options.KeepsWhole():
		all = append(all, decide("series", "the columns, split by "+notice.Names(r.Options.By), "--by COLUMN|none"))
	default:
		all = append(all, decide("series", "the columns", "--rows, --by COLUMN"))
	}
	switch {
	case r.Notices.Find(notice.Reversed) != nil:
		all = append(all, decide("order", "reversed", "--keep-order"))
	case r.Notices.Find(notice.Sorted) != nil:
		all = append(all, decide("order", "sorted by time", "--keep-order"))
	default:
		all = append(all, decide("order", "as in the file", "--time COLUMN"))
	}
	var sentinels []string
	for _, s := range r.series {
		if n := s.Notices.Find(notice.Sentinels); n != nil {
			sentinels = append(sentinels, strings.Fields(n[0].Details[0])...)
		}
	}
	slices.Sort(sentinels)
	if sentinels != nil {
		return append(all, decide("gaps", "blanks, NA and the like; "+strings.Join(slices.Compact(sentinels), " "),
			"--keep-sentinels, --missing LIST"))
	}
	return append(all, decide("gaps", "blanks, NA and the like", "--missing LIST"))
}

func (r reading) marks() string {
	with := func(mark cell.Decimal) []*column.Column {
		return column.Where(r.Columns, func(c *column.Column) bool { return c.Kind == cell.Number && c.Decimal == mark })
	}
	switch commas := with(cell.DecimalComma); {
	case commas == nil:
		return "point"
	case with(cell.DecimalPoint) == nil:
		return "comma"
	default:
		return "point, but comma in " + notice.Names(column.Names(commas))
	}
}

func (r reading) timeDecisions() []Decision {
	times := r.Timeline.Times
	if times == nil {
		return []Decision{decide("time", "no column", "--time COLUMN")}
	}
	all := []Decision{decide("time", notice.Names(slices.Compact(column.Names(times.Columns))), "--time COLUMN|none")}
	if slices.ContainsFunc(times.Columns[0].Stamps, func(s cell.Stamp) bool { return s.Swappable }) {
		order := map[cell.DateOrder]string{0: "either way", cell.DayFirst: "day first", cell.MonthFirst: "month first"}[times.Order]
		all = append(all, decide("dates", order, "--date-order dmy|mdy"))
	}
	return all
}
