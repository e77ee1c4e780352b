package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/place"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
)

type explainCommand struct {
	settings.Settings
	asJSON bool
	window string
	start  int // of the window, once its series is known
}

func newExplain(c *console) *cobra.Command {
	e := &explainCommand{Settings: settings.Default()}
	e.Pipeline.Filter = oppm.NO3
	command := &cobra.Command{
		Use:   "explain [PATH]",
		Short: "Print a motif's encoding, and why a window passes or fails",
		Example: `  ordgrep explain -m "6 5 8 4 7" -f nr2
  ordgrep explain sample:paper -m "6 5 8 4 7" -f no3 --window 10
  ordgrep explain sample:fugue --at 0:20 --similar --window 21`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error { return e.run(c, command, paths) },
	}
	e.Bind(command.Flags(), settings.MotifFlags|settings.SimilarFlags|settings.FormsFlag|
		settings.FilterFlag|settings.ScannerFlag|settings.MatchingFlags)
	command.Flags().StringVar(&e.window, "window", "",
		"also explain the window at `START`: a position from 0, or a label such as a date or 3:1.5")
	bindJSON(command, &e.asJSON)
	e.Bind(command.Flags(), settings.ReadingFlags)
	return command
}

func (e *explainCommand) run(c *console, command *cobra.Command, paths []string) (err error) {
	if err := c.takeMotifFile(command, &e.Settings, paths); err != nil {
		return err
	}
	if e.Similar {
		return e.runSimilar(c, command, paths)
	}
	hasWindow := command.Flags().Changed("window")
	var one *series.Series
	var set []*series.Series
	if len(paths) > 0 {
		one, err = c.loadOne(command.Context(), e.Settings, paths[0])
		if one == nil {
			return err
		}
		set = append(set, one)
	} else if hasWindow {
		return errors.New("--window needs a PATH to take the window from")
	}
	query, err := chooseQuery(command, e.Settings, set)
	if err != nil {
		return err
	}
	if e.Forms != 0 {
		return errors.New("explain takes --forms only with --similar: for an exact search, type the form as the motif")
	}
	c.notice(query.Motif.Notices...)
	if !command.Flags().Changed("filter") {
		query.Options = search.Nearest(query.Options, len(query.Motif.Values))
	}
	m, err := explain.NewMotif(query.Motif, query.Options)
	if err != nil {
		return err
	}
	var window *explain.Window
	if hasWindow {
		if err := e.locate(one); err != nil {
			return err
		}
		w, err := m.Window(one, e.start)
		if err != nil {
			return err
		}
		window = &w
	}
	if e.asJSON {
		return printJSON(c, newExplanation(m, window))
	}
	printMotif(c, m)
	if window != nil {
		printWindow(c, m, *window, one)
	}
	return nil
}

// locate takes a whole number for a position, even where it could be a year or a bar.
func (e *explainCommand) locate(in *series.Series) (err error) {
	if position, err := strconv.ParseInt(e.window, 0, 0); err == nil {
		e.start = int(position)
		return nil
	}
	e.start, err = place.Locate(in, e.window)
	if err != nil {
		return fmt.Errorf("--window: %w", err)
	}
	return nil
}

type explanation struct {
	Motif  []float64          `json:"motif"`
	Ranks  []int              `json:"ranks"`
	Order  []int              `json:"order"`
	Equal  []int              `json:"equal"`
	Filter oppm.Filter        `json:"filter"`
	Codes  []oppm.Code        `json:"codes"`
	Window *windowExplanation `json:"window,omitempty"`
}

type windowExplanation struct {
	Start      int         `json:"start"`
	Values     []float64   `json:"values"`
	Codes      []oppm.Code `json:"codes"`
	Candidate  bool        `json:"candidate"`
	Match      bool        `json:"match"`
	Conflict   []int       `json:"conflict"`
	Mismatched []int       `json:"mismatched"`
	Reason     string      `json:"reason"`
}

func newExplanation(m *explain.Motif, w *explain.Window) explanation {
	e := explanation{m.Values, m.Ranks, m.Order, m.Equal, m.Options.Filter, m.Codes, nil}
	if w == nil {
		return e
	}
	e.Window = &windowExplanation{w.Start, w.Values, w.Codes, w.Candidate, w.Match, nil, append([]int{}, w.Mismatched...), m.Reason(*w)}
	if w.Conflict != nil {
		e.Window.Conflict = []int{w.Conflict.A, w.Conflict.B}
	}
	return e
}

func printMotif(c *console, m *explain.Motif) {
	numbers := func(name string, values []int) []string {
		return append([]string{name}, display.Each(values, strconv.Itoa)...)
	}
	c.printTable("l"+strings.Repeat("r", len(m.Values)), [][]string{
		append([]string{"motif"}, m.Words...), numbers("ranks", m.Ranks), numbers("order", m.Order), numbers("equal", m.Equal),
	})
	printCodes(c, m, m.Sequence)
}

func printCodes(c *console, m *explain.Motif, s explain.Sequence) {
	filter := m.Options.Filter
	for i, code := range s.Codes {
		words := s.Words[i : i+filter.Q()+1]
		c.printf("\n%s code %d, of %s: %s = %d", explain.Name(filter), i, strings.Join(words, " "), explain.Binary(filter, code), code)
		if code != m.Codes[i] {
			c.printf(", where the motif has %d", m.Codes[i])
		}
		c.printf("\n")
		var rows [][]string
		for _, bit := range explain.Bits(filter, code) {
			if bit.A == len(rows) {
				rows = append(rows, make([]string, filter.Q()+1))
			}
			rows[bit.A][bit.B] = bit.Question(words)
		}
		c.printTable(strings.Repeat("l", filter.Q()+1), rows)
	}
}

func printWindow(c *console, m *explain.Motif, w explain.Window, s *series.Series) {
	c.printf("\n%s: %s\n", windowTitle(w.Start, s.Label(w.Start), s.Name), strings.Join(w.Words, " "))
	printCodes(c, m, w.Sequence)
	rows := [][]string{{"offsets", "motif", "window"}}
	for _, link := range m.Chain(w) {
		outcome := "holds"
		if link.Fails {
			outcome = "fails"
		}
		rows = append(rows, []string{fmt.Sprintf("%d, %d", link.From, link.To),
			m.Comparison(link.From, link.To), w.Comparison(link.From, link.To), outcome})
	}
	c.printf("\n")
	c.printTable("llll", rows)
	c.printf("\n%s: %s\n", w.Outcome(), m.Reason(w))
}

func windowTitle(start int, label, seriesName string) string {
	if label == strconv.Itoa(start) {
		return fmt.Sprintf("window %d of %s", start, seriesName)
	}
	return fmt.Sprintf("window %d (%s) of %s", start, label, seriesName)
}
