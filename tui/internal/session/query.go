package session

import (
	"cmp"
	"slices"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/oppm"
)

// Each kind of search passes over the settings that are the other's.

func (s *Search) exactQuery() (query search.Query, err error) {
	query = s.settings.Query(s.choice.sought())
	query.Resemblance, query.Within = search.Resemblance{}, s.within(s.settings.Scope)
	if at := s.choice.At; query.Swings.IsSet() && at.Length > 0 {
		turns, err := search.AtTurns(s.choice.Motif, s.files.Series[s.choice.Series], at.Start, query.Swings)
		if err != nil {
			return query, err
		}
		query.Motif = turns
	}
	return query, nil
}

func (s *Search) similarQuery() search.Query {
	wanted := s.settings.Settings
	wanted.Similar, wanted.Pipeline, wanted.Swings = true, oppm.Options{Filter: s.settings.SimilarFilter}, swing.Size{}
	query := wanted.Query(s.choice.sought())
	query.Within = s.within(s.settings.Scope)
	if query.IsMelodic() {
		isNamedTable := func(one *series.Series) bool { return one.Melody == nil && slices.Contains(s.files.Paths, one.File) }
		query.Span, query.Graphs = search.Span{}, s.graphs
		query.MusicOnly = s.files.HasMusic() && s.settings.Reading.Only == nil && !slices.ContainsFunc(s.files.Series, isNamedTable)
	} else {
		query.Span, query.MaxChance = cmp.Or(query.Span, s.choice.SketchSpan()), 0
	}
	if !suitsSimilar(s.settings.SimilarFilter, query) {
		query.Options.Filter = oppm.AutoFilter
	}
	return query
}

func suitsSimilar(f oppm.Filter, query search.Query) bool {
	return f.Q() == 0 || query.IsMelodic() && f.Q() < query.Length()
}

// UsualOrder is the list's unless the user asks for another. A piece's exact matches come in time, not voice by voice.
func (s *Search) UsualOrder(query search.Query) search.Sort {
	for i := 1; i < len(s.files.Series) && !query.Similar; i++ {
		if s.files.Series[i].Melody != nil && search.SameFile(s.files.Series[i-1], s.files.Series[i]) {
			return search.ByTime
		}
	}
	return search.DefaultSort.For(query)
}

func (s *Search) orderFor(query search.Query) search.Sort {
	return cmp.Or(s.settings.Sort, s.UsualOrder(query))
}

// Command returns the command line that lists what the screen does, in the same order.
func (s *Search) Command() string {
	repeat, choice := s.settings.Settings, s.choice
	repeat.Pipeline, repeat.Resemblance, repeat.Swings = s.Query.Options, s.Query.Resemblance, s.Query.Swings
	repeat.Sort = s.orderFor(s.Query)
	if s.Query.Similar {
		repeat.Pipeline = oppm.Options{Filter: s.Query.Options.Filter}
	}
	if repeat.Sort == search.DefaultSort.For(s.Query) {
		repeat.Sort = search.DefaultSort
	}
	repeat.Motif, repeat.At = choice.Text, settings.Place{}
	var paths []string
	paths, repeat.Reading.Only = s.scopeOf(s.Query.Within)
	if s.choice.isNamedByPlace() && s.Query.Within.From == 0 {
		repeat.At = settings.PlaceOf(choice.At)
	} else if repeat.Motif == "" {
		repeat.Motif = s.Query.Motif.Text()
	}
	return repeat.Command(paths)
}
