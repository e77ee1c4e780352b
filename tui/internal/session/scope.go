package session

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
)

// A Scope says which of the open series are searched. It goes with the series on the chart.
type Scope uint8

// The scopes. In music, whose voices are searched together, the last two are both the piece.
const (
	AllSeries Scope = iota
	ThisFile
	ThisSeries
	scopeCount
)

func (s Scope) String() string { return [...]string{"all", "this file", "this series"}[s] }

// within returns the zero value where the scope takes in every series.
func (s *Search) within(scope Scope) search.Within {
	set, at := s.files.Series, s.cursor.Current
	if scope == AllSeries || len(set) == 0 {
		return search.Within{}
	}
	from, to := series.PieceAt(set, at)
	for scope == ThisFile && from > 0 && search.SameFile(set[from-1], set[at]) {
		from--
	}
	for scope == ThisFile && to < len(set) && search.SameFile(set[to], set[at]) {
		to++
	}
	if to-from == len(set) {
		return search.Within{}
	}
	return search.Within{From: from, To: to}
}

// Scopes lists those that differ, for what is open.
func (m *Method) Scopes() []Scope {
	scopes := []Scope{AllSeries}
	for scope := ThisFile; scope < scopeCount; scope++ {
		if m.search.within(scope) != m.search.within(scope-1) {
			scopes = append(scopes, scope)
		}
	}
	return scopes
}

// StepScope goes to the next scope, and wraps round.
func (m *Method) StepScope() {
	scopes := m.Scopes()
	if len(scopes) == 1 {
		m.status.Say("there is nothing else open to search")
		return
	}
	m.settings.Scope = scopes[(slices.Index(scopes, m.settings.Scope)+1)%len(scopes)]
	m.search.Start()
	m.status.Say("series searched: " + m.settings.Scope.String())
}

// FollowScope searches again if the cursor has left what was searched.
func (s *Search) FollowScope() {
	if s.choice.IsSet() && s.Refusal == nil && s.within(s.settings.Scope) != s.Query.Within {
		s.Start()
	}
}

// scopeOf returns the paths and the names of series that stand for a scope on a command line.
func (s *Search) scopeOf(within search.Within) (paths, only []string) {
	if within == (search.Within{}) {
		return s.files.Paths, s.settings.Reading.Only
	}
	set := s.files.Series
	path, isAllOfIt := set[within.From].File, len(s.settings.Reading.Only) == 0
	for _, beside := range []int{within.From - 1, within.To} {
		isAllOfIt = isAllOfIt && (beside < 0 || beside == len(set) || set[beside].File != path)
	}
	if isAllOfIt {
		return []string{path}, nil
	}
	return []string{path}, display.Each(set[within.From:within.To], func(one *series.Series) string { return one.Name })
}
