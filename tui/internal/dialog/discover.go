package dialog

import (
	"context"
	"fmt"
	"strconv"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/discover/shapes"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

const (
	usualShape   = 7
	longestShape = 64
	mostShapes   = 40
)

// Shorter shapes recur by chance, and 24 notes hold most themes.
var usualLengths = shapes.Lengths{Min: 5, Max: 24}

type discovery struct {
	*session.Session
	worker   *job.Slot
	lengths  shapes.Lengths
	fraction float64          // of the work
	zigzags  []session.Zigzag // what was gone through
	searched []*series.Series // their series
	found    []shapes.Shape
	problem  error
	list     widget.List
}

// Discover lists the shapes that recur most, starting with a range of lengths. It works in the slot.
func Discover(s *session.Session, worker *job.Slot) Dialog {
	d := &discovery{Session: s, worker: worker}
	d.look(usualLengths)
	return d
}

func (d *discovery) look(lengths shapes.Lengths) {
	if lengths.Validate() != nil || lengths.Max > longestShape {
		return
	}
	d.lengths, d.fraction, d.found = lengths, 0, nil
	d.list.SetCount(0)
	set, swings := d.Files.Series, d.Search.Query.Swings
	d.worker.Start(func(ctx context.Context, post func(job.Update)) job.Update {
		progress := func(fraction float64) { post(func() { d.fraction = fraction }) }
		zigzags, searched := make([]session.Zigzag, len(set)), make([]*series.Series, len(set))
		for i, one := range set {
			zigzags[i] = session.NewZigzag(one, swings)
			searched[i] = zigzags[i].Series
		}
		found, err := shapes.Find(ctx, searched, shapes.Request{Lengths: lengths, Limit: mostShapes, Progress: progress})
		return func() {
			d.zigzags, d.searched, d.found, d.problem = zigzags, searched, found, err
			d.list.SetCount(len(found))
		}
	})
}

// moveShortest moves a single length as a whole.
func (d *discovery) moveShortest(by int) {
	lengths := d.lengths
	if !lengths.IsRange() {
		lengths.Max += by
	}
	lengths.Min += by
	d.look(lengths)
}

// switchLengths goes from a range to the length of the chosen shape, and from one length to the usual range.
func (d *discovery) switchLengths() {
	length := usualShape
	if len(d.found) > 0 {
		length = d.found[d.list.Index].Length
	}
	if d.lengths.IsRange() {
		d.look(shapes.Lengths{Min: length, Max: length})
	} else {
		d.look(usualLengths)
	}
}

func (d *discovery) Update(msg tea.Msg) bool {
	moved := d.list.Update(msg, true)
	switch {
	case widget.Pressed(msg, keys.Right):
		d.moveShortest(+1)
	case widget.Pressed(msg, keys.Left):
		d.moveShortest(-1)
	case widget.Pressed(msg, keys.ZoomIn):
		d.look(shapes.Lengths{Min: d.lengths.Min, Max: d.lengths.Max + 1})
	case widget.Pressed(msg, keys.ZoomOut):
		d.look(shapes.Lengths{Min: d.lengths.Min, Max: d.lengths.Max - 1})
	case widget.Pressed(msg, keys.NextSeries):
		d.switchLengths()
	case (widget.Pressed(msg, keys.Accept) || moved && isClick(msg)) && len(d.found) > 0:
		shape := d.found[d.list.Index]
		zigzag := d.zigzags[shape.Series]
		start := zigzag.Position(shape.Start)
		d.Hits.ShowSeries(shape.Series)
		d.Cursor.MoveTo(start)
		d.Choice.Select(start, zigzag.Cover(start, shape.Length))
		d.Cursor.Reveal = true
		return true
	}
	return widget.Pressed(msg, keys.ExactShapes, keys.Quit)
}

func (d *discovery) Hints() []keys.Hint {
	hints := []keys.Hint{keys.For("search for it", keys.Accept)}
	if !d.lengths.IsRange() {
		return append(hints, keys.For("length", keys.Left, keys.Right), keys.For("any length", keys.NextSeries))
	}
	return append(hints, keys.For("shortest", keys.Left, keys.Right),
		keys.For("longest", keys.ZoomIn, keys.ZoomOut), keys.For("one length", keys.NextSeries))
}

func (d *discovery) Draw(screen canvas.Canvas) {
	unit := d.Cursor.Shown().Unit()
	if d.Search.Query.Swings.IsSet() {
		unit = "turning point"
	}
	c := frame(screen, 104, 20, "Exact shapes of "+d.lengths.Describe(unit), "counted without overlap")
	switch {
	case d.worker.Busy():
		c.Text(0, 0, canvas.Muted, fmt.Sprintf("Looking… %.0f%%", 100*d.fraction))
	case d.problem != nil:
		c.Paragraph(canvas.Problem, d.problem.Error())
	case len(d.found) == 0:
		c.Paragraph(canvas.Muted, "No shape this long occurs twice. Flat and one-way runs don't count.")
	default:
		d.drawShapes(c)
	}
}

func (d *discovery) drawShapes(c canvas.Canvas) {
	times, sparks := len("times"), len("shape")
	for _, shape := range d.found {
		times, sparks = max(times, len(display.Count(shape.Occurrences))), max(sparks, min(shape.Length, c.W/5))
	}
	columns := func(row canvas.Canvas, style canvas.Style, share, length, count string) (x int) {
		x = len("covers")
		row.TextTo(x, 0, style, share)
		x += len(" length")
		row.TextTo(x, 0, style, length)
		row.TextTo(x+1+times, 0, style, count)
		return x + times + 3
	}
	_, heading := c.SplitColumns(2)
	heading.Text(columns(heading, canvas.Muted, "covers", "length", "times"), 0, canvas.Muted, "shape")
	heading.TextTo(heading.W, 0, canvas.Muted, "first at")
	d.list.Draw(c.Below(1), func(row canvas.Canvas, i int, isChosen bool) {
		shape := d.found[i]
		s, zigzag := d.Files.Series[shape.Series], d.zigzags[shape.Series]
		x := columns(row, widget.Emphasis(isChosen), shape.Share(d.searched), strconv.Itoa(shape.Length), display.Count(shape.Occurrences))
		row.Text(x, 0, canvas.Match, display.Sparkline(zigzag.Values[shape.Start:][:shape.Length], sparks))
		place := naming.Place(s, zigzag.Position(shape.Start))
		if d.Files.AreMany() {
			place = naming.Shorten(row, s, naming.File(s), row.W/5) + " " + place
		} else if len(d.Files.Series) > 1 {
			place = naming.Shorten(row, s, naming.Line(s), row.W/5) + " " + place
		}
		notes, _ := row.SplitColumns(row.TextTo(row.W, 0, canvas.Muted, place) - 1)
		notes.Text(x+sparks+2, 0, widget.Emphasis(isChosen), widget.Words(shape.Words(d.searched, shape.Length)))
	})
}
