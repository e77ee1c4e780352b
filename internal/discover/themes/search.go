package themes

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

// searchFor runs the very search that a user would, and gives its occurrences as statements too.
func (p *piece) searchFor(ctx context.Context, l line, request Request) (*Theme, []statement, error) {
	query := search.Query{Motif: p.motifOf(l), Forms: request.forms(), Music: request.Music, Threads: request.Threads}
	query.Similar = true
	if request.Music.MergeRepeats {
		query.Motif = query.Motif.WithoutRepeats()
	}
	theme, length := &Theme{Query: query}, len(query.Motif.Values)
	if length < leastLength {
		return theme, nil, nil
	}
	query.Graphs = p.graphs
	plan, err := search.Compile(query)
	if err != nil {
		return nil, nil, err
	}
	result, err := plan.Collect(ctx, p.lines, search.ByTime, func(search.Result) {})
	if err != nil {
		return nil, nil, err
	}
	perPoint := float64(melody.Tuned.Allowed(length)) / (100 - plan.Pipeline(result.Tally).Bar.Least)
	var statements []statement
	for i, hit := range result.Listed() {
		occurrence := result.Describe(hit)
		theme.Occurrences, statements = append(theme.Occurrences, occurrence), append(statements, p.statementOf(occurrence, perPoint))
		if abs(int(statements[i].line[0]-l[0])) < abs(int(statements[theme.Source].line[0]-l[0])) {
			theme.Source = i
		}
	}
	theme.Covered = len(slices.Compact(slices.Sorted(slices.Values(notesOf(statements)))))
	return theme, statements, nil
}

// statementOf takes what each point of similarity costs.
func (p *piece) statementOf(m search.Match, perPoint float64) statement {
	s := statement{cost: melody.Cost(perPoint * (100 - m.Similarity)), direction: 1}
	if m.Form&search.Inverted != 0 {
		s.direction = -1
	}
	for _, n := range m.Notes {
		s.line = append(s.line, p.idOf(n))
	}
	return s
}

// motifOf keeps a line's rests but not its articulation, so that the motif is short to write.
func (p *piece) motifOf(l line) motif.Motif {
	written := make([]series.Note, len(l))
	for i, j := range l {
		written[i] = p.written[p.notes[j].Note]
	}
	m, _ := motif.OfTones(series.TonesOf(written), display.Each(written, series.Note.Spell)) // the request has checked the length
	m = m.Rounded()
	for i, next := range m.Rhythm[1:] {
		if tone := &m.Rhythm[i]; 2*tone.Duration >= next.Start-tone.Start {
			tone.Duration = next.Start - tone.Start
		}
	}
	return m
}

// idOf finds a written note among those that are heard.
func (p *piece) idOf(n series.Note) id {
	return id(sort.Search(len(p.notes)-1, func(j int) bool {
		there := p.written[p.notes[j].Note]
		return cmp.Or(cmp.Compare(there.Onset, n.Onset), cmp.Compare(n.Pitch, there.Pitch)) >= 0
	}))
}
