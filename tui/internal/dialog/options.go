package dialog

import (
	"cmp"
	"encoding"
	"fmt"
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/session"
)

// An option is a row of the panel.
type option struct {
	name, about string
	value       string
	step        func(by int)
	typed       func(text string) error // takes a value that isn't among the steps, if set
}

// A section is options that take effect in the same way.
type section struct {
	title   string
	options []option
	apply   func()
}

// choice makes a row that steps a setting through its values.
func choice[T comparable](name string, setting *T, values []T, write func(T) string, about string) option {
	return option{name: name, about: about, value: write(*setting), step: func(by int) {
		*setting = values[(max(0, slices.Index(values, *setting))+by+len(values))%len(values)]
	}}
}

func toggle(name string, setting *bool, about string) option {
	return choice(name, setting, []bool{false, true}, func(on bool) string { return map[bool]string{false: "no", true: "yes"}[on] }, about)
}

func (o option) orTyped(setting encoding.TextUnmarshaler) option {
	o.typed = func(text string) error { return setting.UnmarshalText([]byte(text)) }
	return o
}

// written makes a row of a setting that is read from text: some of its values to step through, or any to type. Empty is auto.
func written(name, value string, set func(string) error, values []string, about string) option {
	o := choice(name, &value, values, func(text string) string { return cmp.Or(text, "auto") }, about)
	step := o.step
	o.typed, o.step = set, func(by int) {
		step(by)
		_ = set(value) // the values on offer are valid
	}
	return o
}

// sectionsOf returns the options that apply to what is open, and to the kind of search. They change a copy of the settings.
func sectionsOf(s *session.Session) []section {
	wanted := s.Settings.Settings
	wanted.Reading = s.Files.Reading()
	method, isSimilar := wanted.Similar, s.Search.Query.Similar
	kind := option{name: "search", value: map[bool]string{false: "exact", true: "similar"}[isSimilar], step: func(int) { method = !isSimilar },
		about: "Exact search finds the motif's very shape. Similar search ranks what resembles it, in any voice or through noise."}
	sections := []section{{"matching", []option{kind}, func() { s.Method.UseSimilar(method) }}}
	rematch := func() {
		wanted.Reading = s.Settings.Reading
		s.Settings.Settings = wanted
		s.Search.Start()
		if wanted.Sort == search.ByCloseness {
			s.Hits.JumpToBestMatch()
		}
	}
	if isSimilar {
		wanted.Similar = true
		sections = append(sections, barSection(s), section{"matching", spanOptions(s, &wanted), rematch})
		if s.Choice.SketchSpan() != (search.Span{}) { // the other way to find a sketch, which is exact
			var size swing.Size
			sections = append(sections, section{"matching", []option{swingsOption(s, &size)}, func() {
				s.Settings.Swings = size
				s.Method.UseSimilar(false)
			}})
		}
		sections = append(sections, section{"matching", listOptions(s, &wanted), rematch},
			section{"pipeline", []option{similarFilter(s)}, s.Search.Start})
	} else {
		pipeline := &wanted.Pipeline
		sections = append(sections, section{"matching", append(exactOptions(s, &wanted), listOptions(s, &wanted)...), rematch},
			section{"pipeline", pipelineOptions(pipeline), func() { s.Method.UsePipeline(pipeline.Filter, pipeline.Scanner) }})
	}
	reread := func() { s.Reread(wanted.Reading) }
	if s.Files.HasMusic() {
		sections = append(sections, section{"music", musicOptions(&wanted.Reading), reread})
	}
	if s.Files.HasTables() {
		sections = append(sections, section{"tables", tableOptions(&wanted.Reading), reread})
	}
	return sections
}

func barSection(s *session.Session) section {
	bar := option{name: "least similarity", value: "the usual", step: s.Method.StepBar,
		about: "What a match must score, from 0 to 100. The usual one lets through what a person would call the same thing."}
	if least, isKnown := s.Method.Bar(); isKnown {
		bar.value = display.Number(least)
	}
	before := s.Search.Revision
	return section{"matching", []option{bar.orTyped(&s.Settings.Bar)}, func() {
		if s.Search.Revision == before { // it was typed
			s.Method.UseSimilar(true)
		}
	}}
}

func spanOptions(s *session.Session, wanted *settings.Settings) []option {
	if s.Search.Query.IsMelodic() || !s.Choice.IsSet() && !s.Files.HasTables() {
		return nil
	}
	n := max(2, s.Search.Length())
	spans := []search.Span{{}, {Min: max(2, n*3/4), Max: n * 3 / 2}, {Min: max(2, n/2), Max: 2 * n},
		{Min: n, Max: 4 * n}, {Min: 3 * n, Max: 10 * n}, {Min: 10 * n, Max: 30 * n}}
	sketch := s.Choice.SketchSpan()
	if sketch != (search.Span{}) {
		spans = []search.Span{{}, {Min: 20, Max: 120}, {Min: 60, Max: 500}, {Min: 250, Max: 2000}, {Min: n, Max: n}, {Min: n, Max: 4 * n}}
	}
	return []option{choice("span", &wanted.Span, spans, func(span search.Span) string {
		span = cmp.Or(span, sketch)
		if span == (search.Span{}) {
			return "the motif's"
		}
		return fmt.Sprintf("%d:%d values", span.Min, span.Max)
	}, "How long a match may be, so that a sketch of seven values can find a pattern of sixty.").orTyped(&wanted.Span)}
}

func similarFilter(s *session.Session) option {
	return choice("filter", &s.Settings.SimilarFilter, s.Method.SimilarFilters(), oppm.Filter.String,
		"What picks the places that are scored in full. With none, every place is. Here a filter may lose matches; auto hardly does.")
}

var verifierTexts = map[oppm.Verifier]string{
	oppm.Order:    "A match has its values in the motif's order, ties included: the same shape, at any height or stretch.",
	oppm.Interval: "A match has the motif's very steps: a transposition.",
	oppm.Exact:    "A match has the motif's very values.",
	oppm.Contour:  "A match has only the motif's ups, downs and repeats, as in Parsons code.",
}

func exactOptions(s *session.Session, wanted *settings.Settings) []option {
	pipeline := &wanted.Pipeline
	options := []option{
		choice("verifier", &pipeline.Verifier, oppm.Verifiers(), oppm.Verifier.String, verifierTexts[pipeline.Verifier]),
		choice("mismatches", &pipeline.Mismatches, []int{0, 1, 2, 3}, strconv.Itoa,
			"How many values may differ. One finds a fugue's tonal answers; more suit only long motifs."),
	}
	if slices.ContainsFunc(s.Files.Series, (*series.Series).HasJumps) || wanted.Repeats {
		options = append(options, choice("repeats", &wanted.Repeats, []bool{false, true},
			func(isOn bool) string { return map[bool]string{false: "as written", true: "as played too"}[isOn] },
			"Whether a match may run across a repeat sign or into a later ending. A similar melody always may."))
	}
	if s.Files.HasTables() || wanted.Swings.IsSet() {
		options = append(options, swingsOption(s, &wanted.Swings))
	}
	return options
}

func swingsOption(s *session.Session, size *swing.Size) option {
	return choice("swings", size, s.Method.SwingSizes(), func(size swing.Size) string { return cmp.Or(size.String(), "off") },
		"An exact search of the turning points between moves of at least this size, "+
			"so that 2 5 3 7 4 6 1 is a head and shoulders of any width.").orTyped(size)
}

func listOptions(s *session.Session, wanted *settings.Settings) []option {
	forms := []search.Forms{
		search.FormsOf(search.Original), search.FormsOf(search.Original, search.Inverted), search.AllForms,
		search.FormsOf(search.Inverted), search.FormsOf(search.Reversed), search.FormsOf(search.ReversedInverted),
	}
	usual, orders := s.Search.UsualOrder(s.Search.Query), []search.Sort{search.DefaultSort}
	for _, order := range []search.Sort{search.ByCloseness, search.ByTime, search.ByPosition} {
		if order != usual && (order != search.ByTime || s.Files.HasMusic()) {
			orders = append(orders, order)
		}
	}
	options := []option{
		choice("forms", &wanted.Forms, forms, search.Forms.String,
			"Seek the motif upside down (inverted, ▼), backwards (reversed, ◀), or both (◆)."),
		choice("sort", &wanted.Sort, orders, func(order search.Sort) string { return cmp.Or(order, usual).String() },
			"By closeness, the matches most like the motif come first. "+
				"By position, they come series by series, and by time with a piece's voices merged."),
	}
	if scopes := s.Method.Scopes(); len(scopes) > 1 && (s.Files.AreMany() || s.Files.HasTables()) {
		options = append(options, choice("series searched", &s.Settings.Scope, scopes, session.Scope.String,
			"All that are open, or only the file or the series on the chart."))
	}
	if s.Files.AreMany() || wanted.PerFile > 0 {
		options = append(options, choice("matches per file", &wanted.PerFile, []int{0, 1, 2, 3, 5, 10},
			func(most int) string { return cmp.Or(map[int]string{0: "all"}[most], strconv.Itoa(most)) },
			"List at most so many of each file, or of each tune."))
	}
	return options
}

func pipelineOptions(pipeline *oppm.Options) []option {
	return []option{
		choice("filter", &pipeline.Filter, oppm.Filters(), oppm.Filter.String,
			"The comparisons that a candidate shares with the motif. "+
				"More of them let fewer false positives through, and cost more. The matches stay the same."),
		choice("scanner", &pipeline.Scanner, oppm.Scanners(), oppm.Scanner.String,
			"How candidates are found: sbndm2 is the paper's way, and sliced the fastest on long series. kmp and index take no filter."),
	}
}
