package searchview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// heading stands for a row of the list that names a file.
const heading = -1

func (v *View) listTitle() string {
	switch title := "Matches"; {
	case v.IsFallback && v.Outcome == session.FoundByChance:
		return "No close exact match: ≈ similar"
	case v.IsFallback && v.Outcome == session.FoundItself:
		return "No other exact match: ≈ similar"
	case v.IsFallback:
		return "No exact match: ≈ similar"
	case v.Query.Similar:
		return "≈ Similar matches"
	case v.Order == search.ByCloseness:
		return title + " by closeness"
	case v.HasManyFiles() && len(v.Result.MatchHits) > 0:
		return title + " in " + display.Plural(len(v.FilesWithMatches()), "file")
	default:
		return title
	}
}

// isGrouped reports whether the list has a heading for each file. By closeness, the files come in no order.
func (v *View) isGrouped() bool { return v.HasManyFiles() && v.Order != search.ByCloseness }

// source names where a match is, as far as that tells it from the others.
func (v *View) source(hit search.Hit, m search.Match, width int) string {
	hits := v.Result.MatchHits
	switch {
	case v.HasManyFiles() && !v.isGrouped():
		return naming.File(m.Series)
	case width < 36 || len(hits.In(v.Current)) == len(hits):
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
	isBeside := func(j int) bool { return j >= 0 && j < len(v.Series) && session.SameFile(v.Series[i], v.Series[j]) }
	return !isBeside(i-1) && !isBeside(i+1)
}

func (v *View) drawList(c canvas.Canvas, boxed bool) {
	listed := v.Result.Listed()
	_, current, onMatch := v.CurrentMatch()
	note := ""
	if onMatch {
		note = fmt.Sprintf("%s of %s", display.Count(current+1), display.Count(len(listed)))
	}
	c = c.Panel(boxed, v.listTitle(), note)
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
			m := v.Result.Describe(listed[index])
			rows[y] = row{m, v.source(listed[index], m, c.W), naming.Match(m)}
			mostValues = max(mostValues, len(m.Values))
			sourceWidth, placeWidth = max(sourceWidth, c.Width(rows[y].source)), max(placeWidth, c.Width(rows[y].place))
		}
	}
	if sourceWidth = min(sourceWidth, c.W*2/5); !v.HasManyFiles() || v.isGrouped() {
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
	switch m.IsScored = false; {
	case m.Relation != search.Similar:
	case m.Notes != nil:
		alignment := v.Result.Plan.AlignmentOf(m)
		m.Relation = search.Relation(alignment.Summary())
		if alignment.Shift%12 != 0 && !slices.ContainsFunc(alignment.Pairs, func(p search.Pair) bool { return p.Fate != search.Kept }) {
			m.Relation, m.Shift = search.Transposed, float64(alignment.Shift)
		}
	default:
		parts := v.proportions(m.Values)
		if m.Relation = search.Relation(strings.Join(parts, ", ")); len(m.Summary()) > width {
			m.Relation = search.Relation(parts[0])
		}
	}
	return m.Summary()
}

// rowsAround lays out only as many matches as fit, with the given one near the middle.
func (v *View) rowsAround(index, height int) []int {
	listed := v.Result.Listed()
	if index < 0 || height == 0 {
		return nil
	}
	isGrouped := v.isGrouped() && height > 1
	of := func(i int) *series.Series { return v.Series[listed[i].Series()] }
	for first := max(0, min(index-height/2, len(listed)-height)); ; first++ {
		var rows []int
		for i := first; i < len(listed) && len(rows) < height; i++ {
			if isGrouped && (i == first || !session.SameFile(of(i), of(i-1))) {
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
	case v.IsSlow && v.Result.Done:
		c.Paragraph(canvas.Muted, "No exact match. Looking for similar ones…")
	case v.IsSlow:
		c.Text(0, 0, canvas.Muted, "Searching…")
	case !v.Result.Done || v.IsSearching():
	case v.Query.Similar && v.Result.Positions > 0 && v.Query.IsMelodic():
		c.Paragraph(canvas.Muted, "Nothing is that similar. < lets in more.")
	case v.Query.Similar && v.Result.Positions > 0:
		c.Paragraph(canvas.Muted, "Nothing is that similar. < lets in more, and the span, under p, seeks the shape at other widths.")
	case v.Result.Positions == 0:
		c.Paragraph(canvas.Muted, "The motif is longer than any series.")
	case v.Query.Swings.IsSet():
		c.Paragraph(canvas.Muted, "No match. Try swings of another size with p, or similar search with ~.")
	case v.SketchSpan() != search.Span{}:
		c.Paragraph(canvas.Muted, "No match, value for value. For the shape at any width, try similar search with ~, or swings with p.")
	case v.Query.Options.Mismatches < oppm.MaxMismatches:
		c.Paragraph(canvas.Muted, "No match. Try a shorter motif, similar search with ~, or mismatches and other forms with p.")
	default:
		c.Text(0, 0, canvas.Muted, "No match.")
	}
}
