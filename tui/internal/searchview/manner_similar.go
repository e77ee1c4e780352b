package searchview

import (
	"fmt"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/lanes"
	"github.com/ordgrep/ordgrep/tui/internal/session"
)

type similarManner struct{ *View }

func (similarManner) octaves() string         { return "notes in any octave" }
func (similarManner) scoresPlaces() bool      { return true }
func (v similarManner) stepBar(direction int) { v.Method.StepBar(direction) }

func (similarManner) words(m motif.Motif) []string {
	if m.AnyOctave != nil {
		return m.WithoutGuessedOctaves()
	}
	return m.Words
}

func (similarManner) hints() []keys.Hint {
	return []keys.Hint{keys.For("align", keys.Overlay), keys.For("more, fewer", keys.LowerBar, keys.RaiseBar), keys.For("exact", keys.Similar)}
}

func (v similarManner) bar(plain lanes.Bar, hit search.Hit) lanes.Bar {
	return plain.Scored(v.Search.Result.Extent(hit).Similarity)
}

// There are too many to mark any but the one under the cursor.
func (v similarManner) falseHits() search.Hits {
	if hit, _, ok := v.Hits.CurrentFalsePositive(); ok {
		return search.Hits{hit}
	}
	return nil
}

func (v similarManner) pipeline() string {
	if v.Search.Result.Plan == nil {
		return "similar"
	}
	stages := v.Search.Result.Plan.Pipeline(v.Search.Result.Tally)
	if v.Search.Query.Options.Filter.Q() > 0 {
		stages.Filter = strings.ToUpper(stages.Filter)
	}
	return stages.Filter + " → " + stages.Verifier
}

func (v similarManner) listTitle() string {
	switch {
	case !v.Search.IsFallback:
		return "≈ Similar matches"
	case v.Search.Outcome == session.FoundByChance:
		return "No close exact match: ≈ similar"
	case v.Search.Outcome == session.FoundItself:
		return "No other exact match: ≈ similar"
	}
	return "No exact match: ≈ similar"
}

func (v similarManner) whyEmpty() string {
	if v.Search.Query.IsMelodic() {
		return "Nothing is that similar. < lets in more."
	}
	return "Nothing is that similar. < lets in more, and the span, under p, seeks the shape at other widths."
}

func (v similarManner) drawFalsePositive(c canvas.Canvas, _ search.Hit) {
	o := &v.overlay
	if o.problem != nil {
		c.Paragraph(canvas.Problem, o.problem.Error())
		return
	}
	if o.draw == nil {
		return
	}
	least, _ := v.Method.Bar()
	c.Paragraph(canvas.Plain, fmt.Sprintf(
		"The filter let it through, but scored in full it is %s, and a match needs ≈%s. w shows where it differs.",
		search.Score(o.similarity), display.Number(least)))
}
