package session

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/search"
)

// An Outcome is how good an answer a finished exact search is.
type Outcome uint8

// The outcomes. After the last three, a similar search takes the exact one's place if it finds more.
const (
	FoundEnough Outcome = iota
	FoundLittle         // few matches, a melody's shape but never its steps, or only a theme's plain statements
	FoundNothing
	FoundItself
	FoundByChance // a typed melody's shape a few times, and never its steps
)

const (
	themeLength = 8   // notes; so many seldom come back unchanged every time
	mostJudged  = 200 // matches; more are no poor answer, whatever they are
)

func (s *Search) judge() Outcome {
	hits := s.Result.MatchHits
	if s.Query.Swings.IsSet() || len(hits) > mostJudged {
		return FoundEnough
	}
	matches, echoes := make([]search.Match, len(hits)), 0
	for i, hit := range hits {
		matches[i] = s.Result.Describe(hit)
		if matches[i].HasSteps() && !s.choice.isAt(hit) {
			echoes++
		}
	}
	switch {
	case len(hits) == 0:
		return FoundNothing
	case len(hits) == 1 && matches[0].Relation == search.Identical, s.isOnlyAmongFellows():
		return FoundItself
	case s.choice.Text != "" && s.Query.FoundByChance(matches, len(matches)):
		return FoundByChance
	case len(hits) <= search.FewMatches || s.Query.IsMelodic() && (echoes == 0 || s.Length() >= themeLength):
		return FoundLittle
	}
	return FoundEnough
}

// isOnlyAmongFellows reports whether the selection was found just in its own rows, as in a table's Open and Close.
func (s *Search) isOnlyAmongFellows() bool {
	return len(s.Rows.Hits) == 1 && !s.Rows.ArePieces && slices.ContainsFunc(s.Result.MatchHits, s.choice.isAt)
}

func (s *Search) wantsFallback() bool {
	return s.Outcome >= FoundNothing && !s.IsFallback && !s.staysExact && !s.isTeaching
}

// fallBack puts a similar search in the exact one's place, once it has more to show.
func (s *Search) fallBack() {
	known := 0
	if s.Outcome == FoundItself {
		known = 1
	}
	s.start(s.similarQuery(), func(run Run) {
		if !s.IsFallback && run.distinct() > known {
			s.Revision++
			s.Query, s.IsFallback, s.IsAdjusted = run.Query, true, false
		}
		if s.IsFallback {
			s.accept(run)
		}
	}, func(error) {}) // a motif that can't be aligned keeps its exact result
}
