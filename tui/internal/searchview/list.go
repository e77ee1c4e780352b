package searchview

import (
	"fmt"
	"image"
	"slices"
	"sort"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// These stand for the rows of the list that are no match.
const (
	heading = -1 // names a file
	divider = -2 // lies under the matches that stand out
)

// isGrouped reports whether the list has a heading for each file. By closeness, the files come in no order.
func (v *View) isGrouped() bool {
	rowsArePieces := v.Search.IsFolded() && v.Search.Rows.ArePieces
	return v.Files.AreMany() && v.Search.Order != search.ByCloseness && !rowsArePieces
}

// source names where a match is, as far as that tells it from the others.
func (v *View) source(hit search.Hit, m search.Match) string {
	hits := v.Search.Result.MatchHits
	switch {
	case v.Files.AreMany() && !v.isGrouped():
		return naming.File(m.Series)
	case len(hits.In(v.Cursor.Current)) == len(hits):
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

// A matchList is the rows that are on screen, and the widths of their columns.
type matchList struct {
	title, note string
	rows        []matchRow
	current     int // in the whole list, or -1

	scoreWidth, countWidth, sourceWidth, placeWidth, outlineWidth, summaryWidth int
}

type matchRow struct {
	search.Match
	index                  int // in the whole list, or heading
	source, place, summary string
	count                  string // of the matches that it stands for
}

// The outline of a match says nothing in fewer columns than the least, and is worth taking room for up to the usual.
const leastOutline, usualOutline = 5, 8

// layOutList measures on a canvas as tall as the list.
func (v *View) layOutList(c canvas.Canvas) matchList {
	listed := v.Search.Listed()
	_, current, onMatch := v.Hits.CurrentMatch()
	l := matchList{title: v.manner().listTitle(), current: -1}
	if onMatch {
		l.note, l.current = fmt.Sprintf("%s of %s", display.Count(current+1), display.Count(len(listed))), current
	}
	for _, index := range v.rowsAround(min(current, len(listed)-1), c.H) {
		r := matchRow{index: index}
		if index >= 0 {
			r.Match = v.Search.Result.Describe(listed[index])
			r.source, r.place, r.summary = v.source(listed[index], r.Match), naming.Match(r.Match), v.summary(r.Match)
			if landings := r.Jumps(); landings != nil {
				r.summary += ", then bar " + landings[0].Label()
			}
			if count := v.Search.Rows.Counts[listed[index]]; v.Search.IsFolded() && (count > 1 || v.Search.Rows.ArePieces) {
				r.count = display.Count(count) + "×"
				l.countWidth = max(l.countWidth, c.Width(r.count)+1)
			}
		}
		if r.IsScored {
			l.scoreWidth = len("~100 ")
		}
		l.sourceWidth, l.placeWidth = max(l.sourceWidth, c.Width(r.source)), max(l.placeWidth, c.Width(r.place))
		l.outlineWidth, l.summaryWidth = max(l.outlineWidth, len(r.Values)), max(l.summaryWidth, c.Width(r.summary))
		l.rows = append(l.rows, r)
	}
	return l
}

// wantedWidth is that of a panel in which nothing is cut.
func (l matchList) wantedWidth(c canvas.Canvas, boxed bool) int {
	inside := 2 + l.scoreWidth + l.countWidth + l.placeWidth + 1 + min(usualOutline, l.outlineWidth) + 1 + l.summaryWidth
	if l.sourceWidth > 0 {
		inside += l.sourceWidth + 1
	}
	if boxed {
		inside += 2
	}
	return max(inside+2, c.Width("─ "+l.title+" ─ "+l.note+" ─"))
}

func (v *View) drawList(c canvas.Canvas, boxed bool, l matchList) {
	c = c.Panel(boxed, l.title, l.note)
	v.listArea, v.listRows = c.Bounds(), v.listRows[:0]
	if len(l.rows) == 0 {
		v.drawEmptyList(c)
		return
	}
	// The source gives way to the words, down to a share of the width. So does the outline, altogether.
	room := c.W - 2 - l.scoreWidth - l.countWidth - l.placeWidth - 1
	l.sourceWidth = min(l.sourceWidth, max(c.W/3, room-l.summaryWidth-1))
	if l.sourceWidth > 0 {
		room -= l.sourceWidth + 1
	}
	outline := min(l.outlineWidth, max(usualOutline, c.W/4), room-1-min(l.summaryWidth, len("inverted, transposed -12")))
	for y, r := range l.rows {
		v.listRows = append(v.listRows, r.index)
		if r.index == heading {
			c.Text(0, y, canvas.Strong, naming.File(l.rows[y+1].Series))
			continue
		}
		if r.index == divider {
			v.drawDivider(c.Below(y))
			continue
		}
		isCurrent, x := r.index == l.current, 2+l.scoreWidth
		if isCurrent {
			c.Put(0, y, canvas.Accent, "▸")
		}
		if r.IsScored {
			c.TextTo(x-1, y, canvas.Match, search.Score(r.Similarity))
		}
		if l.sourceWidth > 0 {
			c.Sub(x, y, l.sourceWidth, 1).Text(0, 0, canvas.Muted, naming.Shorten(c, r.Series, r.source, l.sourceWidth))
			x += l.sourceWidth + 1
		}
		x += l.countWidth
		if r.count != "" {
			c.TextTo(x-1, y, canvas.Strong, r.count)
		}
		indent := 0
		if r.Series.IsPerformed() { // seconds stand under seconds
			indent = l.placeWidth - c.Width(r.place)
		}
		c.Text(x+indent, y, widget.Emphasis(isCurrent), r.place)
		x += l.placeWidth + 1
		if outline >= min(l.outlineWidth, leastOutline) {
			c.Text(x, y, canvas.Match, chart.Sparkline(r.Values, outline))
			x += outline + 1
		}
		c.Text(x, y, widget.Emphasis(isCurrent), fitSummary(c, r.summary, c.W-x))
	}
}

// standingOut counts the rows at the top of the list that stand out. It is -1 where that can't be told.
func (v *View) standingOut() int {
	result, listed := &v.Search.Result, v.Search.Listed()
	if !result.Done || !result.Field.KnowsChances() || v.Search.Order != search.ByCloseness {
		return -1
	}
	return sort.Search(len(listed), func(i int) bool { return !result.Chance(listed[i]).StandsOut() })
}

func (v *View) drawDivider(c canvas.Canvas) {
	text, style := " the rest may be chance ", canvas.Muted
	if v.standingOut() == 0 {
		text, style = " none stands out: all may be chance ", canvas.Strong
	}
	c.Fill(0, c.W, 0, canvas.Border, "─")
	c.Text(2, 0, style, text)
}

// fitSummary drops a word that the number says as well, and then whole clauses, so that no number is cut.
func fitSummary(c canvas.Canvas, summary string, width int) string {
	if c.Width(summary) > width {
		summary = strings.Replace(summary, string(search.Transposed)+" ", "", 1)
	}
	for c.Width(summary) > width && strings.Contains(summary, ", ") && !strings.HasSuffix(summary, ")") {
		summary = summary[:strings.LastIndex(summary, ", ")] + "…"
	}
	return summary
}

// summary leaves out the similarity, which has its own column, and says how a similar match differs.
func (v *View) summary(m search.Match) string {
	m.IsScored = false
	if m.Relation != search.Similar {
		return m.Summary()
	}
	if m.Notes == nil {
		return m.Form.Qualify(strings.Join(v.proportions(m.Values), ", "))
	}
	var text string
	m.Explain(search.Explainer{Melody: func(a search.Alignment) {
		text = a.Summary()
		if a.Shift%12 != 0 && a.IsTransposition() {
			text = search.Transposition(float64(a.Shift))
		}
	}})
	return m.Form.Qualify(text)
}

// rowsAround lays out only as many matches as fit, with the given one near the middle.
func (v *View) rowsAround(index, height int) []int {
	listed := v.Search.Listed()
	if index < 0 || height == 0 {
		return nil
	}
	isGrouped, standing := v.isGrouped() && height > 1, v.standingOut()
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
			if i == standing && len(rows)+2 <= height {
				rows = append(rows, divider)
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
