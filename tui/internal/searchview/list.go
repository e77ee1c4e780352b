package searchview

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// heading stands for a row of the list that names a file.
const heading = -1

// isGrouped reports whether the list has a heading for each file. By closeness, the files come in no order.
func (v *View) isGrouped() bool { return v.Files.AreMany() && v.Search.Order != search.ByCloseness }

// source names where a match is, as far as that tells it from the others.
func (v *View) source(hit search.Hit, m search.Match, width int) string {
	hits := v.Search.Result.MatchHits
	switch {
	case v.Files.AreMany() && !v.isGrouped():
		return naming.File(m.Series)
	case width < 36 || len(hits.In(v.Cursor.Current)) == len(hits):
		return ""
	case m.Notes != nil:
		return m.Series.VoiceInPiece()
	case m.Series.Melody != nil:
		return m.Series.LineInPiece()
	case v.isAloneInFile(hit.Series()):
		return ""
	}
	return m.Series.Name
}

func (v *View) isAloneInFile(i int) bool {
	isBeside := func(j int) bool {
		return j >= 0 && j < len(v.Files.Series) && search.SameFile(v.Files.Series[i], v.Files.Series[j])
	}
	return !isBeside(i-1) && !isBeside(i+1)
}

func (v *View) drawList(c canvas.Canvas, boxed bool) {
	listed := v.Search.Result.Listed()
	_, current, onMatch := v.Hits.CurrentMatch()
	note := ""
	if onMatch {
		note = fmt.Sprintf("%s of %s", display.Count(current+1), display.Count(len(listed)))
	}
	c = c.Panel(boxed, v.manner().listTitle(), note)
	v.listArea, v.listRows = c.Bounds(), v.rowsAround(min(current, len(listed)-1), c.H)
	if len(listed) == 0 {
		v.drawEmptyList(c)
		return
	}

	type row struct {
		search.Match
		source, place string
	}
	rows := make([]row, len(v.listRows))
	sourceWidth, placeWidth, mostValues := 0, 0, 0
	for y, index := range v.listRows {
		if index != heading {
			m := v.Search.Result.Describe(listed[index])
			rows[y] = row{m, v.source(listed[index], m, c.W), naming.Match(m)}
			mostValues = max(mostValues, len(m.Values))
			sourceWidth, placeWidth = max(sourceWidth, c.Width(rows[y].source)), max(placeWidth, c.Width(rows[y].place))
		}
	}
	if sourceWidth = min(sourceWidth, c.W*2/5); !v.Files.AreMany() || v.isGrouped() {
		sourceWidth = min(sourceWidth, c.W/3)
	}
	for y, index := range v.listRows {
		if index == heading {
			c.Text(0, y, canvas.Strong, naming.File(rows[y+1].Series))
			continue
		}
		r, isCurrent, x := rows[y], onMatch && index == current, 2
		if isCurrent {
			c.Put(0, y, canvas.Accent, "▸")
		}
		if r.IsScored {
			x += len("~100 ")
			c.TextTo(x-1, y, canvas.Match, search.Score(r.Similarity))
		}
		if sourceWidth > 0 {
			c.Sub(x, y, sourceWidth, 1).Text(0, 0, canvas.Muted, naming.Shorten(c, r.Series, r.source, sourceWidth))
			x += sourceWidth + 1
		}
		c.Text(x, y, widget.Emphasis(isCurrent), r.place)
		x += placeWidth + 1
		// The outline gives way to the words.
		if width := min(mostValues, c.W/4, c.W-x-len(" transposed +12")); width >= min(mostValues, 5) {
			c.Text(x, y, canvas.Match, chart.Sparkline(r.Values, width))
			x += width + 1
		}
		c.Text(x, y, widget.Emphasis(isCurrent), v.summary(r.Match, c.W-x))
	}
}

// summary leaves out the similarity, which has its own column, and says how a similar match differs.
func (v *View) summary(m search.Match, width int) string {
	if m.IsScored = false; m.Relation != search.Similar {
		return m.Summary()
	}
	if m.Notes == nil {
		parts := v.proportions(m.Values)
		if text := m.Form.Qualify(strings.Join(parts, ", ")); len(text) <= width {
			return text
		}
		return m.Form.Qualify(parts[0])
	}
	var text string
	m.Explain(search.Explainer{Melody: func(a search.Alignment) {
		if text = a.Summary(); a.Shift%12 != 0 && !slices.ContainsFunc(a.Pairs, func(p search.Pair) bool { return p.Fate != search.Kept }) {
			text = search.Transposition(float64(a.Shift))
		}
	}})
	return m.Form.Qualify(text)
}

// rowsAround lays out only as many matches as fit, with the given one near the middle.
func (v *View) rowsAround(index, height int) []int {
	listed := v.Search.Result.Listed()
	if index < 0 || height == 0 {
		return nil
	}
	isGrouped := v.isGrouped() && height > 1
	of := func(i int) *series.Series { return v.Files.Series[listed[i].Series()] }
	for first := max(0, min(index-height/2, len(listed)-height)); ; first++ {
		var rows []int
		for i := first; i < len(listed) && len(rows) < height; i++ {
			if isGrouped && (i == first || !search.SameFile(of(i), of(i-1))) {
				if len(rows)+2 > height {
					break
				}
				rows = append(rows, heading)
			}
			rows = append(rows, i)
		}
		at := slices.Index(rows, index)
		if at >= 0 && (at <= max(1, height/2) || rows[len(rows)-1] == len(listed)-1) {
			return rows
		}
	}
}

func (v *View) drawEmptyList(c canvas.Canvas) {
	switch {
	case v.Search.IsSlow && v.Search.Result.Done:
		c.Paragraph(canvas.Muted, "No exact match. Looking for similar ones…")
	case v.Search.IsSlow:
		c.Text(0, 0, canvas.Muted, "Searching…")
	case !v.Search.Result.Done || v.Search.IsBusy():
	case v.Search.Result.Positions == 0:
		c.Paragraph(canvas.Muted, "The motif is longer than any series.")
	default:
		c.Paragraph(canvas.Muted, v.manner().whyEmpty())
	}
}

func (v *View) drawFalsePositive(c canvas.Canvas, boxed bool, hit search.Hit, index int) {
	v.listArea = image.Rectangle{}
	c = c.Panel(boxed, "False positive", fmt.Sprintf("%s of %s", display.Count(index+1), display.Count(len(v.Search.Result.FalseHits))))
	v.manner().drawFalsePositive(c, hit)
}
