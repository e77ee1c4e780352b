package session

import (
	"fmt"

	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
)

// SwitchFamily goes from NR to NO with the same q, and back. From FCT, which is in both, it goes to q = 2.
func (m *Method) SwitchFamily() {
	filter := m.runningFilter()
	m.useFilter(m.familyOf(filter).Other().Filter(max(2, filter.Q())))
}

// StepQ looks one value further ahead for +1, and one less for -1, in the same family.
func (m *Method) StepQ(step int) {
	filter := m.runningFilter()
	m.family = m.familyOf(filter)
	next := m.family.Filter(filter.Q() + step)
	switch {
	case next != filter:
		m.useFilter(next)
	case step < 0:
		m.status.Say("FCT has the smallest q, 1")
	default:
		m.status.Say(fmt.Sprintf("%s has the largest q of its family", explain.Name(filter)))
	}
}

// familyOf remembers the way to FCT, so that q can come back up the same family.
func (m *Method) familyOf(filter oppm.Filter) explain.Family {
	if filter.Q() < 2 {
		return m.family
	}
	return explain.FamilyOf(filter)
}

// runningFilter is the one on screen, with auto resolved once the search has begun.
func (m *Method) runningFilter() oppm.Filter {
	if plan := m.search.Result.Plan; plan != nil && !m.search.Query.Similar {
		return plan.Options.Filter
	}
	return m.search.Query.Options.Filter
}

func (m *Method) useFilter(filter oppm.Filter) {
	switch query := m.search.Query; {
	case !query.Similar:
		m.UsePipeline(filter, m.settings.Pipeline.Scanner)
	case suitsSimilar(filter, query):
		m.settings.SimilarFilter = filter
		m.search.Start()
	default:
		m.status.Say(explain.Name(filter) + " doesn't suit this similar search; ~ makes it an exact one")
	}
}
