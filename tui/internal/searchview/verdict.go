package searchview

import (
	"fmt"
	"image"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

func (v *View) drawFalsePositive(c canvas.Canvas, boxed bool, hit search.Hit, index int) {
	v.listArea = image.Rectangle{}
	c = c.Panel(boxed, "False positive", fmt.Sprintf("%s of %s", display.Count(index+1), display.Count(len(v.Result.FalseHits))))
	if v.Query.Similar {
		v.drawShortfall(c)
		return
	}
	m, err := v.Explain(hit.Form())
	if err != nil {
		c.Paragraph(canvas.Problem, err.Error())
		return
	}
	zigzag := v.Zigzag()
	w, err := m.Window(zigzag.Series, zigzag.Index(hit.Start()))
	if err != nil {
		c.Paragraph(canvas.Problem, err.Error())
		return
	}
	c.Text(0, 0, canvas.FalsePositive, widget.Words(w.Words))
	reason := m.Reason(w)
	if hit.Form() != search.Original {
		reason = "For the " + hit.Form().String() + " form: " + reason
	}
	c.Below(1).Paragraph(canvas.Plain, reason)
}

func (v *View) drawShortfall(c canvas.Canvas) {
	o := &v.overlay
	if o.problem != nil {
		c.Paragraph(canvas.Problem, o.problem.Error())
		return
	}
	if o.draw == nil {
		return
	}
	least, _ := v.Bar()
	c.Paragraph(canvas.Plain, fmt.Sprintf("The filter let it through, but scored in full it is %s, and a match needs ≈%s. w shows where it differs.",
		search.Score(o.similarity), display.Number(least)))
}
