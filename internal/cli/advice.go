package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
)

// advice says what to try when nothing is found.
func advice(plan *search.Plan) string {
	if plan.Similar {
		return similarAdvice(plan)
	}
	m, read := plan.Motif, asRead(plan.Motif)
	switch hasTies := len(slices.Compact(slices.Sorted(slices.Values(m.Values)))) < len(m.Values); {
	case m.Notation == motif.Parsons:
		return "no stretch has this contour; -k 1 allows a wrong note, and --similar finds what resembles a motif of notes or numbers"
	case plan.Swings.IsSet() && hasTies:
		return fmt.Sprintf("no turning points have the shape of %s, whose equal values ask for turns that are exactly level; "+
			"make them differ, or use --similar --span %s in place of --swings", read, wideSpan(plan))
	case plan.Swings.IsSet():
		return fmt.Sprintf("no turning points have the shape of %s; try another size of swing, or --similar --span %s in place of --swings", read, wideSpan(plan))
	case m.AnyOctave != nil:
		return fmt.Sprintf("no exact match for the motif, read as %s; --similar finds what resembles it, and lets a note typed without an octave be in any", read)
	}
	return fmt.Sprintf("no exact match for the motif, read as %s; --similar finds what resembles it", read)
}

func chanceAdvice(m motif.Motif) string {
	return fmt.Sprintf("no match has the steps of the motif, read as %s; --similar lets a note typed without an octave be in any", asRead(m))
}

func asRead(m motif.Motif) string {
	const mostWords = 32
	if len(m.Words) > mostWords {
		return strings.Join(m.Words[:mostWords], " ") + " …"
	}
	return strings.Join(m.Words, " ")
}

func similarAdvice(plan *search.Plan) string {
	text := fmt.Sprintf("nothing reaches a similarity of %s; --min-similarity 0 --limit 5 lists the best there are", display.Number(plan.LeastSimilarity()))
	const longestSketch = 16
	switch {
	case plan.Motif.Notation == motif.Parsons:
		return text + ". Parsons code has no sizes of steps, so it is compared as a curve of equal ones: without --similar, -k 1 allows a wrong note"
	case !plan.IsMelodic() && plan.Span == search.Span{} && plan.Length() <= longestSketch:
		return text + ", and --span " + wideSpan(plan) + " finds a sketch at other widths"
	}
	return text
}

// wideSpan suggests widths at which each leg of a sketch takes from a few values to twenty.
func wideSpan(plan *search.Plan) string {
	legs := plan.Length() - 1
	return fmt.Sprintf("%d:%d", 3*legs, 20*legs)
}
