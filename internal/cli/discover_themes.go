package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/ordgrep/ordgrep/internal/discover/themes"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/output/depict"
	"github.com/ordgrep/ordgrep/internal/output/report"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
)

// A recurrence is an item of discover --similar, in JSON.
type recurrence struct {
	Name string `json:"name"`
	discovery
	// These two are a theme's.
	Motif   string          `json:"motif,omitempty"`
	Command string          `json:"command,omitempty"`
	Cycle   bool            `json:"cycle,omitempty"` // a series' shape that comes round every Length values
	Results []report.Record `json:"results"`
}

func (o discoverOptions) themeRequest() themes.Request {
	return themes.Request{
		Limit: o.limit, MinLength: o.lengths.Min, MaxLength: o.lengths.Max,
		Forms: o.Forms, Music: o.Reading.MusicOptions, Threads: o.Reading.Threads,
	}
}

// discoverThemes lists the themes of one piece. It prints them at once unless they are wanted as JSON.
func (c *console) discoverThemes(ctx context.Context, o discoverOptions,
	lines []*series.Series, progress func(float64)) ([]recurrence, error) {
	request := o.themeRequest()
	request.Progress = progress
	found, err := themes.Find(ctx, lines, request)
	if err != nil {
		return nil, err
	}
	if o.album != nil {
		o.album.Add(depict.Themes(lines, found))
	}
	if len(found) == 0 {
		c.notice(noThemes(lines[0], o))
		return nil, nil
	}
	items := make([]recurrence, len(found))
	for i, theme := range found {
		items[i] = describeTheme(theme, commandFor(o.Settings, lines, theme))
	}
	if !o.asJSON {
		c.printThemes(lines[0], found, items)
	}
	return items, nil
}

func nameOfPiece(line *series.Series) string {
	if tune := line.Melody.Piece.Tune; tune != "" {
		return display.Clean(line.File) + ", " + tune
	}
	return display.Clean(line.File)
}

func noThemes(line *series.Series, o discoverOptions) string {
	if o.lengths.Max > 0 {
		return fmt.Sprintf("%s: no melody of %s returns; try without --length", nameOfPiece(line), o.lengths.Describe("note"))
	}
	return nameOfPiece(line) + ": nothing returns more closely than chance would have it"
}

// commandFor writes the search that gives a theme's occurrences.
func commandFor(s settings.Settings, lines []*series.Series, theme themes.Theme) string {
	s.Motif, s.Similar, s.Forms, s.Reading.Threads, s.Reading.Only = theme.Motif().Text(), true, theme.Query.Forms, 0, nil
	if piece := lines[0].Melody.Piece; piece.Tune != "" || len(lines) < len(piece.Lines()) {
		s.Reading.Only = display.Each(lines, func(line *series.Series) string { return line.Name })
	}
	return s.Command([]string{lines[0].File})
}

func describeTheme(theme themes.Theme, command string) recurrence {
	source, m := theme.Occurrences[theme.Source], theme.Motif()
	item := recurrence{Name: theme.Name, Motif: m.Text(), Command: command, discovery: discovery{
		Values: m.Values, Occurrences: len(theme.Occurrences), Length: len(m.Values), Covered: theme.Covered,
		File: source.Series.File, Series: source.Series.Name, Start: source.Start, Label: source.Label(),
	}}
	for _, occurrence := range theme.Occurrences {
		item.Results = append(item.Results, report.NewRecord(occurrence))
	}
	return item
}

func (c *console) printThemes(line *series.Series, found []themes.Theme, items []recurrence) {
	const shownNotes = 16
	c.printf("%s: %s\n\n", nameOfPiece(line), display.Plural(len(found), "theme"))
	for i, theme := range found {
		words, indent := theme.Motif().Words, strings.Repeat(" ", len(theme.Name)+2)
		notes := strings.Join(words[:min(len(words), shownNotes)], " ")
		if len(words) > shownNotes {
			notes += fmt.Sprintf(" … (%d notes)", len(words))
		}
		c.printf("%s  %s  %s  %s\n", theme.Name, display.Plural(len(theme.Occurrences), "time"), display.Sparkline(items[i].Values, 24), notes)
		c.printf("%sat %s\n", indent, strings.Join(display.Each(theme.Occurrences, placeOfOccurrence), ", "))
		c.printf("%s%s\n\n", indent, items[i].Command)
	}
}

// placeOfOccurrence gives a performance's time, since nobody played its bars.
func placeOfOccurrence(m search.Match) string {
	place := m.Label()
	if m.Series.IsPerformed() {
		_, _, seconds := m.Place()
		place = display.Elapsed(seconds, 1)
	}
	if m.Form != search.Original {
		return place + " " + m.Form.String()
	}
	return place
}
