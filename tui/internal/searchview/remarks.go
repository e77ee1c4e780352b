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
	if v.Search.IsStopped {
		remarks = append(remarks, "Stopped: this is what it had found.")
	}
	if v.Search.IsAdjusted {
		remarks = append(remarks, v.Method.AdjustmentText())
	}
	if v.Search.Result.Done && v.Search.Result.GapsCostMost() && slices.ContainsFunc(v.Files.Series, (*series.Series).HasMissingCells) {
		remarks = append(remarks, "Gaps leave few windows: p can skip them, as --gaps skip does.")
	}
	if v.Choice.IsOpening && !v.Settings.PipelineChosen && len(v.manner().falseHits()) > 1 {
		remarks = append(remarks, "f thins out the false positives ×")
	}
	if advice := v.advice(); advice != "" {
		remarks = append(remarks, advice)
	}
	if hit, _, ok := v.Hits.CurrentMatch(); ok && v.Search.Result.Chance(hit).IsKnown {
		remarks = append(remarks, "chance "+v.Search.Result.Chance(hit).String()+" in "+display.Plural(v.Search.Result.Field.Pieces(), "piece"))
	}
	if v.Search.Result.IndexTime > 0 {
		remarks = append(remarks, "index built in "+display.Duration(v.Search.Result.IndexTime))
	}
	remarks = append(remarks, strings.Join(v.extras(), " · "))
	return append(remarks, v.Choice.Motif.Notices...)
}

// advice points to the other kind of search, where that may have what the user is after.
func (v *View) advice() string {
	switch {
	case v.Search.IsFallback && v.Search.Outcome == session.FoundByChance:
		return "~ lists " + display.Plural(v.Search.ExactMatches, "match") + " of shape only"
	case v.Search.Outcome != session.FoundLittle || v.Settings.PipelineChosen || v.Choice.IsOpening:
		return ""
	case v.Choice.SketchSpan() != search.Span{}:
		return "~ finds the shape at any width"
	}
	return "~ finds similar ones too"
}

func (v *View) extras() []string {
	var extras []string
	if least, isKnown := v.Method.Bar(); isKnown {
		extras = append(extras, "from ≈"+display.Number(least))
	}
	if span := v.Search.Query.Span; span != (search.Span{}) {
		extras = append(extras, fmt.Sprintf("span %d:%d", span.Min, span.Max))
	}
	if v.Search.Query.Swings.IsSet() {
		extras = append(extras, "swings of "+v.Search.Query.Swings.String())
	}
	if k := v.Search.Query.Options.Mismatches; k > 0 {
		extras = append(extras, "up to "+display.Plural(k, "mismatch"))
	}
	if forms := v.Search.Query.Forms; forms != search.FormsOf(search.Original) {
		extras = append(extras, "forms: "+forms.String())
	}
	if v.Search.Result.Duplicates > 0 {
		extras = append(extras, display.Plural(v.Search.Result.Duplicates, "duplicate"))
	}
	if v.Search.Query.Within != (search.Within{}) {
		extras = append(extras, "only "+v.Settings.Scope.String())
	} else if len(v.Files.Series) > 1 && (!v.Search.Query.Similar || !v.Search.Query.IsMelodic()) {
		extras = append(extras, "over "+display.Plural(len(v.Files.Series), "series"))
	}
	return extras
}
