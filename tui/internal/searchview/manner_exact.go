package searchview

import (
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/lanes"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

type exactManner struct{ *View }

func (exactManner) words(m motif.Motif) []string                { return m.Words }
func (exactManner) octaves() string                             { return "octaves are guessed" }
func (exactManner) bar(plain lanes.Bar, _ search.Hit) lanes.Bar { return plain }
func (exactManner) scoresPlaces() bool                          { return false }
func (v exactManner) falseHits() search.Hits                    { return v.Search.Result.FalseHits }
func (v exactManner) stepBar(int) {
	v.Status.Say("< and > are for a similar search; ~ switches to one")
}

func (exactManner) hints() []keys.Hint {
	return []keys.Hint{keys.For("similar", keys.Similar), keys.For("filter", keys.NextFilter)}
}

// pipeline says what auto stands for, once that is known.
func (v exactManner) pipeline() string {
	asked := v.Search.Query.Options
	ran, scanner := asked, asked.Scanner
	if plan := v.Search.Result.Plan; plan != nil {
		ran, scanner = plan.Options, v.Search.Result.Scanner(plan.Options.Scanner)
	}
	filter, scan := explain.Name(ran.Filter), scanner.String()
	if asked.Filter == oppm.AutoFilter && ran.Filter != asked.Filter {
		filter = "auto " + filter
	}
	if scanner == oppm.SBNDM2 || scanner == oppm.SBNDM4 || scanner == oppm.KMP {
		scan = strings.ToUpper(scan)
	}
	if v.Search.Result.ChangedToKMP {
		scan += "+KMP"
	}
	if !ran.Scanner.TakesFilter() {
		return scan + " → " + ran.Verifier.String()
	}
	return filter + " → " + scan + " → " + ran.Verifier.String()
}

func (v exactManner) listTitle() string {
	switch {
	case v.Search.Order == search.ByCloseness:
		return "Matches by closeness"
	case v.Files.AreMany() && len(v.Search.Result.MatchHits) > 0:
		return "Matches in " + display.Plural(len(v.Hits.FilesWithMatches()), "file")
	}
	return "Matches"
}

func (v exactManner) whyEmpty() string {
	switch {
	case v.Search.Query.Swings.IsSet():
		return "No match. Try swings of another size with p, or similar search with ~."
	case v.Choice.SketchSpan() != search.Span{}:
		return "No match, value for value. For the shape at any width, try similar search with ~, or swings with p."
	case v.Search.Query.Options.Mismatches < oppm.MaxMismatches:
		return "No match. Try a shorter motif, similar search with ~, or mismatches and other forms with p."
	}
	return "No match."
}

func (v exactManner) drawFalsePositive(c canvas.Canvas, hit search.Hit) {
	m, err := v.Search.Explain(hit.Form())
	if err != nil {
		c.Paragraph(canvas.Problem, err.Error())
		return
	}
	zigzag := v.Search.Zigzag()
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
