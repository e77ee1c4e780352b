package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
)

// A resemblance is the JSON of explain --similar.
type resemblance struct {
	Motif         []float64      `json:"motif"`
	MinSimilarity float64        `json:"min_similarity"`
	Window        similarStretch `json:"window"`
}

type similarStretch struct {
	Series     string          `json:"series"`
	Start      int             `json:"start"`
	Label      string          `json:"label"`
	Length     int             `json:"length"`
	Values     []float64       `json:"values"`
	Form       string          `json:"form"`
	Similarity float64         `json:"similarity"`
	Match      bool            `json:"match"`
	Alignment  []alignedNote   `json:"alignment,omitempty"`
	Path       [][2]float64    `json:"path,omitempty"`
	Costs      []search.Charge `json:"costs"`

	// These are the same as text.
	about, columns string
	rows           [][]string
}

type alignedNote struct {
	Fate  search.Fate     `json:"fate"`
	Motif *int            `json:"motif"`
	Pitch *uint8          `json:"pitch"`
	Costs []search.Charge `json:"costs"`
}

func (e *explainCommand) runSimilar(c *console, command *cobra.Command, paths []string) error {
	if len(paths) == 0 || !command.Flags().Changed("window") {
		return errors.New("explain --similar needs a PATH and --window START, which is a match's start as search prints it")
	}
	set, err := c.loadAll(command.Context(), e.Settings, paths)
	if len(set) == 0 {
		return err
	}
	first := series.Default(set)
	if !command.Flags().Changed("filter") {
		e.Pipeline.Filter = oppm.AutoFilter
	}
	query, err := chooseQuery(command, e.Settings, set)
	if err != nil {
		return err
	}
	c.notice(query.Motif.Notices...)
	plan, err := search.Compile(query)
	if err != nil {
		return err
	}
	if err := e.locate(set[first]); err != nil {
		return err
	}
	// --series says whose position START is, and the other voices still sound.
	whole := e.Reading
	whole.Only = nil
	if e.Reading.Only != nil && set[first].Melody != nil && paths[0] != load.StdinPath {
		all, err := load.Loader{Options: whole}.All(command.Context(), paths)
		if err != nil {
			return err
		}
		if i := slices.IndexFunc(all.Series, func(s *series.Series) bool { return s.Number == set[first].Number }); i >= 0 {
			set, first = all.Series, i
		}
	}
	m, err := plan.MatchAt(command.Context(), set, first, e.start)
	if err != nil {
		return err
	}
	w := similarStretch{
		Series: m.Series.Name, Start: m.Start, Label: m.Label(), Length: m.Length, Values: m.Values,
		Form: m.Form.String(), Similarity: m.Similarity, Match: m.Similarity >= plan.LeastSimilarity(),
	}
	m.Explain(search.Explainer{
		Melody: func(a search.Alignment) { w.align(plan, m, a) },
		Curve:  func(warp search.Warp) { w.warp(m, warp) },
	})
	if e.asJSON {
		return printJSON(c, resemblance{plan.Motif.Values, plan.LeastSimilarity(), w})
	}
	c.printf("%s: %s\n\n", windowTitle(w.Start, w.Label, w.Series), m.Form.Qualify(w.about))
	w.print(c, plan.LeastSimilarity())
	return nil
}

func (w *similarStretch) align(plan *search.Plan, m search.Match, a search.Alignment) {
	words, key := m.Form.Of(plan.Motif).Words, m.Series.Melody.Voice.Timeline.Key(m.Notes[0].Start)
	rows := [][]string{{"motif", "due", "heard", "at", "cost", "difference"}}
	for _, pair := range a.Pairs {
		note, row := alignedNote{Fate: pair.Fate, Costs: rounded(pair.Charges)}, []string{"", "", "", "", "", causes(pair.Charges)}
		if pair.Fate != search.Added {
			note.Motif, row[0], row[1] = &pair.Motif, words[pair.Motif], key.Spell(pair.Wanted)
		}
		if pair.Fate != search.Dropped {
			note.Pitch, row[2], row[3] = &pair.Note.Pitch, pair.Note.Spell(), pair.Note.Line.Melody.LabelAt(pair.Note.Start)
		}
		if pair.Fate == search.Kept {
			row[1] = row[2]
		}
		if len(pair.Charges) > 0 {
			row[4] = points(pair.Points())
		}
		w.Alignment, rows = append(w.Alignment, note), append(rows, row)
	}
	for _, charge := range a.Overall {
		rows = append(rows, []string{"", "", "", "", points(charge.Points), charge.Cause})
	}
	w.Costs, w.about, w.columns, w.rows = rounded(a.Overall), fmt.Sprintf("transposed %+d", a.Shift), "llllrl", rows
}

func (w *similarStretch) warp(m search.Match, warp search.Warp) {
	lead, lag := 0.0, 0.0
	for _, step := range warp.Path {
		w.Path = append(w.Path, [2]float64{step.Motif, step.Stretch})
		off := step.Stretch - step.Motif*float64(warp.Length-1)/float64(len(warp.Shape)-1)
		lead, lag = max(lead, -off), max(lag, off)
	}
	w.Costs, w.columns, w.rows = rounded(warp.Charges()), "rl", [][]string{{"cost", "difference"}}
	for _, charge := range w.Costs {
		w.rows = append(w.rows, []string{points(charge.Points), charge.Cause})
	}
	w.about = fmt.Sprintf("%s for %d, at most %.0f early and %.0f late", display.Plural(m.Length, m.Series.Unit()), len(warp.Shape), lead, lag)
}

func (w *similarStretch) print(c *console, bar float64) {
	if len(w.rows) > 1 {
		c.printTable(w.columns, w.rows)
		c.printf("\n")
	}
	verdict := "Its similarity of %s reaches the bar of %s, so it is a match unless a better one overlaps it.\n"
	if !w.Match {
		verdict = "Its similarity of %s is under the bar of %s.\n"
	}
	c.printf(verdict, display.Number(w.Similarity), display.Number(bar))
}

func points(p float64) string { return strconv.FormatFloat(p, 'f', 1, 64) }

func causes(charges []search.Charge) string {
	return strings.Join(display.Each(charges, func(c search.Charge) string {
		if len(charges) > 1 {
			return c.Cause + " (" + points(c.Points) + ")"
		}
		return c.Cause
	}), ", ")
}

func rounded(charges []search.Charge) []search.Charge {
	list := make([]search.Charge, len(charges))
	for i, c := range charges {
		list[i] = search.Charge{Cause: c.Cause, Points: math.Round(c.Points*100) / 100}
	}
	return list
}
