package searchview

import (
	"image"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

func (v *View) point(msg tea.MouseMsg) {
	mouse := msg.Mouse()
	at := image.Pt(mouse.X, mouse.Y)
	inPlot := at.Sub(v.plotArea.Min)
	column := max(0, min(inPlot.X, v.picture.Width()-1))
	isDragging := v.selection != nil && v.selection.isDragged
	switch msg.(type) {
	case tea.MouseWheelMsg:
		v.wheel(msg, at.In(v.listArea), column)
	case tea.MouseClickMsg:
		if mouse.Button == tea.MouseLeft {
			v.click(at)
		}
	case tea.MouseMotionMsg:
		if isDragging {
			// Dragging past an edge scrolls.
			v.picture.scroll(min(0, inPlot.X) + max(0, inPlot.X-v.picture.Width()+2))
			before := v.Cursor.Place
			v.picture.point(column, inPlot.Y)
			if v.Cursor.Place != before {
				v.picture.extend()
			}
		}
	case tea.MouseReleaseMsg:
		if isDragging {
			v.endSelection()
		}
	}
}

func (v *View) wheel(msg tea.MouseMsg, onList bool, column int) {
	const sideways = 4 // columns
	switch button, rows := msg.Mouse().Button, widget.Scroll(msg, 0, false); {
	case button == tea.MouseWheelLeft:
		v.picture.pan(-sideways)
	case button == tea.MouseWheelRight:
		v.picture.pan(sideways)
	case onList:
		v.selection = nil
		v.Hits.StepMatch(rows)
	default:
		v.picture.zoom(rows < 0, column)
	}
}

func (v *View) click(at image.Point) {
	v.endSelection()
	switch {
	case at.In(v.plotArea):
		v.picture.point(at.X-v.plotArea.Min.X, at.Y-v.plotArea.Min.Y)
		v.beginSelection(selection{isDragged: true})
	case at.In(v.overviewArea):
		v.picture.pointAtOverview(at.X - v.overviewArea.Min.X)
	case at.In(v.listArea) && at.Y-v.listArea.Min.Y < len(v.listRows):
		if index := v.listRows[at.Y-v.listArea.Min.Y]; index >= 0 {
			v.Hits.ShowMatch(index)
		}
	}
}
