// Package compareview is the Compare view: every filter on the current motif, and on motifs of other lengths.
package compareview

import (
	"context"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/study/lab"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// A View measures only while it is shown, and one thing at a time, so that timings don't disturb each other.
type View struct {
	Status *session.Status
	Files  *session.Files
	Cursor *session.Cursor
	Choice *session.Chooser
	Search *session.Search
	Method *session.Method

	Methods []lab.Method
	Rows    []lab.Row // of the first methods, as far as they are measured
	Sweep   Sweep

	revision int // of the session, when the rows were begun; -1 if they must be again
	list     widget.List
	plot     plot
	isWide   bool // the causes are always in view, beside a plot by length
	worker   *job.Slot
}

// A plot is what stands below the table.
type plot uint8

const (
	causesPlot plot = iota
	falsePositivesPlot
	timePlot
	plotCount
)

var plotNames = [plotCount]string{"why they pass", "by motif length", "time by length"}

func (v *View) nextPlot() plot {
	if v.isWide && v.plot != timePlot {
		return timePlot
	}
	return (v.plot + 1) % plotCount
}

// New returns the view of a session.
func New(s *session.Session) *View {
	return &View{
		Status: s.Status, Files: s.Files, Cursor: s.Cursor, Choice: s.Choice, Search: s.Search, Method: s.Method,
		revision: -1, worker: s.Jobs.NewSlot(),
	}
}

// Sync starts whatever has yet to be measured.
func (v *View) Sync(isShown bool) {
	if !isShown && v.worker.Busy() {
		v.worker.Stop()
		if len(v.Rows) < len(v.Methods) {
			v.revision = -1
		} else {
			v.Sweep = Sweep{}
		}
	}
	switch {
	case !isShown:
	case v.revision != v.Search.Revision:
		v.compare()
	case !v.worker.Busy() && v.Choice.IsSet() && (v.Sweep.series != v.Cursor.Shown() || v.Sweep.scanner != v.Search.Query.Options.Scanner):
		v.sweep()
	}
}

// scanner is the one that the filters run on.
func (v *View) scanner() oppm.Scanner {
	if scanner := v.Search.Query.Options.Scanner; scanner.TakesFilter() {
		return scanner
	}
	return oppm.SBNDM2
}

func (v *View) compare() {
	if v.worker.Busy() {
		v.worker.Stop()
		v.Sweep = Sweep{}
	}
	v.revision, v.Methods, v.Rows = v.Search.Revision, nil, nil
	if !v.Choice.IsSet() {
		return
	}
	comparison := lab.Comparison{Series: v.Files.Series, Query: v.Search.Query}
	v.Methods = comparison.Methods()
	v.list.Index = slices.IndexFunc(v.Methods, v.isInUse)
	v.list.SetCount(len(v.Methods))
	v.worker.Start(func(ctx context.Context, post func(job.Update)) job.Update {
		var rows []lab.Row
		err := comparison.Run(ctx, func(row lab.Row) {
			rows = append(rows, row)
			soFar := rows
			post(func() { v.Rows = soFar })
		})
		return func() {
			v.Rows = rows
			if err != nil {
				v.Status.Complain(err)
			}
		}
	})
}

func (v *View) isInUse(m lab.Method) bool {
	options := v.Search.Query.Options
	if !options.Scanner.TakesFilter() {
		return m.Scanner == options.Scanner
	}
	return m.Filter == options.Filter
}

// Update takes a key or a mouse event, and reports whether it had a use for it.
func (v *View) Update(msg tea.Msg) bool {
	switch {
	case widget.Pressed(msg, keys.Plot):
		v.plot = v.nextPlot()
	case widget.Pressed(msg, keys.Accept) && len(v.Methods) > 0:
		method := v.Methods[v.list.Index]
		keepsRows := method.Scanner == v.Search.Query.Options.Scanner
		v.Method.UsePipeline(method.Filter, method.Scanner)
		v.Status.Say("now searching with " + describe(method))
		if keepsRows {
			v.revision = v.Search.Revision
		}
	default:
		return v.list.Update(msg, true)
	}
	return true
}

func describe(method lab.Method) string {
	if !method.Scanner.TakesFilter() {
		return method.Name()
	}
	return method.Name() + " on " + method.Scanner.String()
}

// Hints lists the keys most worth knowing now, the most useful first.
func (v *View) Hints() []keys.Hint {
	next := v.nextPlot()
	if v.isWide {
		next = max(next, falsePositivesPlot)
	}
	return []keys.Hint{
		keys.For("filter", keys.Up, keys.Down).Meaning("choose a filter, and see why its false positives pass"),
		keys.For("adopt", keys.Accept).Meaning("search with the chosen filter"),
		keys.For(plotNames[next], keys.Plot).Meaning("the next plot: why, false positives or time"),
		keys.For("open", keys.Open), keys.For("options", keys.Options), keys.For("type", keys.Type),
	}
}

// Draw puts the table above, and below it the causes, a plot by length, or on a large screen both.
func (v *View) Draw(c canvas.Canvas) {
	if !v.Choice.IsSet() {
		c.Inset(1).Below(1).Paragraph(canvas.Plain, "There is no motif yet. Type one after /, select one in Search, "+
			"or open a generated text such as sample:rand-20 with o.")
		return
	}
	const (
		bareTableRows = 3 // the title, the heading and one note
		noteRows      = 3 // more, where there is room
		goodPlotRows  = 10
		wideEnough    = 130
	)
	boxed := widget.Roomy(c)
	v.isWide = boxed && c.W >= wideEnough
	plotRows := minCausesRows
	if v.plot != causesPlot {
		plotRows = min(goodPlotRows+2, c.H*3/5)
	}
	tableRows := len(v.Methods) + bareTableRows
	if boxed {
		tableRows++
	}
	tableRows += max(0, min(noteRows, c.H-tableRows-goodPlotRows))
	table, below := c.SplitRows(min(tableRows, c.H-plotRows))
	v.drawTable(table, boxed)
	switch {
	case v.isWide:
		causes, sweep := below.SplitColumns(below.W * 3 / 5)
		v.drawCauses(causes, boxed)
		v.drawSweep(sweep, boxed)
	case v.plot == causesPlot:
		v.drawCauses(below, boxed)
	default:
		v.drawSweep(below, boxed)
	}
}
