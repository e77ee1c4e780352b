package search

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search/rank"
	"github.com/ordgrep/ordgrep/oppm"
)

// A sought is the motif in the forms that are searched. Every matcher builds on one.
type sought struct {
	Query
	variants [formCount]*variant // nil for a form that isn't searched
}

// A variant is one form of the motif.
type variant struct {
	values  []float64 // as people would write them
	sought  []float64 // as the pattern has them
	pattern *oppm.Pattern[float64]
	// These tell a match's relation. They are compiled when a match is first described.
	order, interval func() *oppm.Pattern[float64]
}

func newVariant(query Query, form Form) *variant {
	values := form.Apply(query.Motif.Values)
	shape := form.shape(query.Motif.Values)
	sought := shape
	if query.Options.Verifier == oppm.Exact {
		sought = values
	}
	verifierOf := func(verifier oppm.Verifier) func() *oppm.Pattern[float64] {
		return sync.OnceValue(func() *oppm.Pattern[float64] {
			pattern, _ := oppm.Compile(shape, oppm.Options{Filter: oppm.NoFilter, Verifier: verifier}) // the length was checked
			return pattern
		})
	}
	return &variant{values: values, sought: sought, order: verifierOf(oppm.Order), interval: verifierOf(oppm.Interval)}
}

func (s *sought) searchedForms() []Form {
	return slices.DeleteFunc(s.Forms.List(), func(form Form) bool { return s.variants[form] == nil })
}

// positions counts windows of the motif's length.
func (s *sought) positions(in scope) (total int) {
	for _, one := range in.set[in.from:in.to] {
		total += max(0, len(one.Values)-s.Length()+1)
	}
	return total * len(s.searchedForms())
}

// likeness returns Identical, Transposed with the shift, or nothing.
func (s *sought) likeness(values []float64, form Form) (Relation, float64) {
	switch v := s.variants[form]; {
	case s.Motif.Notation == motif.Parsons || len(values) != len(v.values):
	case slices.Equal(values, v.values):
		return Identical, 0
	case check(v.interval(), values).Match:
		return Transposed, difference(values[0], v.values[0])
	}
	return "", 0
}

func check(pattern *oppm.Pattern[float64], values []float64) oppm.Verdict {
	verdict, _ := pattern.Check(values) // a hit has the motif's length and no gap
	return verdict
}

// A scorer is what the matchers of a similar search share.
type scorer struct {
	sought
	bar   float64
	forms []Form // as the matcher's pattern counts them
}

func (s *scorer) measure(f found, bound rank.Distance) (d rank.Distance, isCloser bool) {
	const tieBreak = 1e-5 // makes any cost less than a step of similarity
	d = rank.Distance{Steps: 100 - f.extent.Similarity + float64(f.extent.Cost)*tieBreak, Form: uint8(f.hit.Form())}
	return d, d.Compare(bound) < 0
}

func (s *scorer) relate(m *Match) {
	m.IsScored = true
	m.Relation, m.Shift = s.likeness(m.Values, m.Form)
	if m.Relation == "" || m.passed != nil {
		m.Relation, m.Shift = Similar, 0
	}
}

func (s *scorer) stages(filter, verifier string) Pipeline {
	text := fmt.Sprintf("%s → %s, from %s", filter, verifier, Score(s.bar))
	return Pipeline{Filter: filter, Verifier: verifier, Bar: Bar{s.bar, true}, text: text}
}

func (s *scorer) advice() string {
	return fmt.Sprintf("nothing reaches a similarity of %s; --min-similarity 0 --limit 5 lists the best there are", display.Number(s.bar))
}

// wideSpan suggests widths at which each leg of a sketch takes from a few values to twenty.
func (s *sought) wideSpan() string {
	legs := s.Length() - 1
	return fmt.Sprintf("%d:%d", 3*legs, 20*legs)
}

// asRead spells the motif's start.
func (q Query) asRead() string {
	const mostWords = 32
	if len(q.Motif.Words) > mostWords {
		return strings.Join(q.Motif.Words[:mostWords], " ") + " …"
	}
	return strings.Join(q.Motif.Words, " ")
}
