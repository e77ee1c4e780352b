package compareview

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/study/lab"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/job"
)

const (
	sweepPatterns = 20
	sweepValues   = 1 << 18 // of the series, at most
)

// A Sweep is the paper's experiment in small, on the series that is shown.
type Sweep struct {
	Trials  []lab.Trial
	series  *series.Series
	scanner oppm.Scanner
	lengths []int
	problem error
}

func (v *View) sweep() {
	shown := v.Cursor.Shown()
	values := shown.Values[:min(len(shown.Values), sweepValues)]
	step := 4
	if len(values) < lab.MinWindowsToTime {
		step = 2 // in a short series, false positives die out sooner
	}
	var lengths []int
	for length := 4; len(lengths) < 8 && length < len(values); length += step {
		lengths = append(lengths, length)
	}
	asked := v.Search.Query.Options.Scanner
	v.Sweep = Sweep{series: shown, scanner: asked, lengths: lengths}
	experiments := []lab.Experiment{{Lengths: lengths, Filters: oppm.Filters(), Scanner: v.scanner(), Patterns: sweepPatterns, Seed: 1}}
	if !asked.TakesFilter() {
		alone := experiments[0]
		alone.Filters, alone.Scanner = []oppm.Filter{oppm.NoFilter}, asked
		experiments = slices.Insert(experiments, 0, alone)
	}
	v.worker.Start(func(ctx context.Context, post func(job.Update)) job.Update {
		var trials []lab.Trial
		var err error
		for i := 0; i < len(experiments) && err == nil; i++ {
			err = experiments[i].Run(ctx, shown.Name, values, func(trial lab.Trial) {
				trials = append(trials, trial)
				soFar := trials
				post(func() { v.Sweep.Trials = soFar })
			})
		}
		return func() { v.Sweep.Trials, v.Sweep.problem = trials, err }
	})
}

// curve is a method's figure at each length, on a logarithmic scale that has room for 0.
func (v *View) curve(method lab.Method) []float64 {
	points := slices.Repeat([]float64{math.NaN()}, len(v.Sweep.lengths))
	for _, trial := range v.Sweep.Trials {
		figure := trial.FalsePositives
		if v.plot == timePlot {
			figure = trial.Microseconds
		}
		if trial.Filter == method.Filter && trial.Scanner.TakesFilter() == method.Scanner.TakesFilter() {
			points[slices.Index(v.Sweep.lengths, trial.Length)] = math.Log1p(figure)
		}
	}
	return points
}

func (v *View) label(point float64) string {
	switch figure := max(0, math.Expm1(point)); {
	case v.plot == timePlot:
		return lab.TimeText(figure)
	case figure < 9.95:
		return fmt.Sprintf("%.1f", figure)
	default:
		return display.Count(int(math.Round(display.Round(figure, 2))))
	}
}

func (v *View) drawSweep(c canvas.Canvas, boxed bool) {
	title, method := "False positives by motif length", v.Methods[v.list.Index]
	if v.plot == timePlot {
		title = "Later time by motif length"
	}
	note := fmt.Sprintf("● %v  ◆ fct", method.Name())
	if c.W >= 100 {
		note += fmt.Sprintf("  means of %d motifs from the series, log scale", sweepPatterns)
	}
	c = c.Panel(boxed, title, note)
	sweep := v.Sweep
	switch {
	case len(sweep.Trials) > 0 && sweep.series == v.Cursor.Shown():
	case sweep.problem != nil:
		c.Paragraph(canvas.Muted, sweep.problem.Error())
		return
	case v.worker.Busy():
		c.Text(0, 0, canvas.Muted, "measuring…")
		return
	default:
		c.Text(0, 0, canvas.Muted, "The series is too short for this.")
		return
	}
	figure := chart.Figure{Spacing: max(2, (c.W-chart.FigureGutter)/len(sweep.lengths)), Sloped: true, Label: v.label, Curves: []chart.Curve{
		{Values: v.curve(lab.Reference), Style: canvas.Line, Dot: "◆", Dotted: true},
		{Values: v.curve(method), Style: canvas.Accent, Dot: "●"},
	}}
	plot, axis := c.SplitRows(c.H - 1)
	figure.Draw(plot)
	axis.TextTo(chart.FigureGutter-2, 0, canvas.Muted, "length")
	for i, length := range sweep.lengths {
		axis.Text(chart.FigureGutter+figure.Column(i), 0, canvas.Muted, strconv.Itoa(length))
	}
}
