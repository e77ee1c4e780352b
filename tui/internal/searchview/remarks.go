package searchview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/session"
)

// remarks are what the counters alone would leave puzzling, the most pressing first.
func (v *View) remarks() []string {
	var remarks []string
	if v.IsStopped {
		remarks = append(remarks, "Stopped: this is what it had found.")
	}
	if v.IsAdjusted {
		remarks = append(remarks, v.AdjustmentText())
	}
	if v.Result.Done && v.Result.GapsCostMost() && slices.ContainsFunc(v.Series, (*series.Series).HasMissingCells) {
		remarks = append(remarks, "Gaps leave few windows: p can skip them, as --gaps skip does.")
	}
	if v.IsOpening && !v.PipelineChosen && !v.Query.Similar && v.Result.FalsePositives > 0 {
		remarks = append(remarks, "f thins out the false positives ×")
	}
	if advice := v.advice(); advice != "" {
		remarks = append(remarks, advice)
	}
	if v.Result.IndexTime > 0 {
		remarks = append(remarks, "index built in "+display.Duration(v.Result.IndexTime))
	}
	remarks = append(remarks, strings.Join(v.extras(), " · "))
	return append(remarks, v.Choice.Motif.Notices...)
}

// advice points to the other kind of search, where that may have what the user is after.
func (v *View) advice() string {
	switch {
	case v.IsFallback && v.Outcome == session.FoundByChance:
		return "~ lists " + display.Plural(v.ExactMatches, "match") + " of shape only"
	case v.Outcome != session.FoundLittle || v.PipelineChosen || v.IsOpening:
		return ""
	case v.SketchSpan() != search.Span{}:
		return "~ finds the shape at any width"
	}
	return "~ finds similar ones too"
}

func (v *View) extras() []string {
	var extras []string
	if least, isKnown := v.Bar(); isKnown {
		extras = append(extras, "from ≈"+display.Number(least))
	}
	if span := v.Query.Span; span != (search.Span{}) {
		extras = append(extras, fmt.Sprintf("span %d:%d", span.Min, span.Max))
	}
	if v.Query.Swings.IsSet() {
		extras = append(extras, "swings of "+v.Query.Swings.String())
	}
	if k := v.Query.Options.Mismatches; k > 0 {
		extras = append(extras, "up to "+display.Plural(k, "mismatch"))
	}
	if forms := v.Query.Forms; forms != search.FormsOf(search.Original) {
		extras = append(extras, "forms: "+forms.String())
	}
	if v.Result.Duplicates > 0 {
		extras = append(extras, display.Plural(v.Result.Duplicates, "duplicate"))
	}
	if len(v.Series) > 1 && (!v.Query.Similar || !v.Query.IsMelodic()) {
		extras = append(extras, "over "+display.Plural(len(v.Series), "series"))
	}
	return extras
}
