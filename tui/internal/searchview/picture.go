package searchview

import (
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/findings"
	"github.com/ordgrep/ordgrep/tui/internal/lanes"
	"github.com/ordgrep/ordgrep/tui/internal/session"
)

// A picture is the line chart or the piano roll. It moves the session's cursor, and selects its motif.
// Columns and rows count from the corner of the plot.
type picture interface {
	Width() int
	Fit()
	Area(c canvas.Canvas) canvas.Canvas

	// aim brings the viewport into line with the plot's size and the cursor.
	aim(width, rows int)
	caption() (title, note string)
	draw(p parts)
	drawFindings(p parts)
	// look zooms as the findings ask.
	look(how session.Look, at findings.Place)

	step(direction int)
	jump(direction int) // to the start or the end
	pan(columns int)    // which takes the cursor along
	scroll(columns int) // which doesn't
	zoom(in bool, column int)
	cursorColumn() int
	follow()
	point(column, row int)
	pointAtOverview(column int)

	anchor(byKeys bool) // starts a selection at the cursor
	extend()            // it to the cursor
}

type parts struct{ plot, lanes, places, overview canvas.Canvas }

func (v *View) drawPicture(c canvas.Canvas, boxed bool) {
	overviewRows, laneRows, inside := 1, 2, c.Sub(0, 0, c.W-1, c.H)
	switch {
	case boxed:
		inside = c.Sub(2, 1, c.W-4, c.H-2)
		overviewRows, laneRows = 2, 3+inside.H/28
	case c.H >= 18:
		laneRows = 3
	case c.H < 7:
		overviewRows, laneRows = 0, 1
	}
	var p parts
	p.plot, p.overview = inside.SplitRows(inside.H - laneRows - 1 - overviewRows)
	p.lanes, p.overview = p.overview.SplitRows(laneRows)
	p.places, p.overview = p.overview.SplitRows(1)
	v.picture.aim(inside.W, p.plot.H)
	if _, place, _ := v.Findings.Current(); v.ShowsFindings() && v.Findings.Look != session.LookAsBefore {
		v.picture.look(v.Findings.Look, place)
	}
	if boxed {
		title, note := v.picture.caption()
		c.Box(canvas.Border, title, note)
	}
	v.Cursor.Reveal, v.Findings.Look = false, session.LookAsBefore
	v.plotArea = v.picture.Area(inside.Sub(0, 0, inside.W, p.plot.H+laneRows+1)).Bounds()
	v.overviewArea = v.picture.Area(p.overview).Bounds()
	p.lanes = v.picture.Area(p.lanes)
	if v.ShowsFindings() {
		v.picture.drawFindings(p)
	} else {
		v.picture.draw(p)
	}
}

// matchBar leaves out the match that is the motif itself.
func (v *View) matchBar(hit search.Hit, at lanes.Columns, motif *lanes.Bar) (b lanes.Bar, isShown bool) {
	current, _, onMatch := v.Hits.CurrentMatch()
	b = v.manner().bar(lanes.Match(at, hit.Form(), onMatch && hit == current), hit)
	return b, motif == nil || at != motif.Columns || !v.Hits.IsMotifItself(hit)
}
