package cli

import (
	"fmt"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search/rank"
)

// chanceVerdict says which of a collection's pieces stand out, or why that can't be told where it was asked.
func (s *searchCommand) chanceVerdict() string {
	pieces := display.Plural(s.tally.Field.Pieces(), "piece")
	switch count := s.tally.Field.StandingOut(); {
	case !s.tally.Field.KnowsChances() && s.MaxChance > 0:
		return "a chance can't be told from " + pieces + ", so --max-chance left nothing out"
	case !s.tally.Field.KnowsChances():
		return ""
	case count == 0:
		return "none of the " + pieces + " stands out: chance alone would give matches as close"
	case count == 1:
		return "1 of the " + pieces + " stands out, with a chance under " + display.Number(rank.StandsOutUnder)
	default:
		return fmt.Sprintf("%d of the %s stand out, with a chance under %v", count, pieces, rank.StandsOutUnder)
	}
}

// advise follows the results with what to try, if they are poor. It returns errNoMatch if there are none.
func (s *searchCommand) advise(c *console) error {
	if verdict := s.chanceVerdict(); verdict != "" && s.tally.Matches > 0 {
		err := c.flush()
		c.notice(verdict)
		if err == nil && s.MaxChance > 0 && s.tally.Field.KnowsChances() && s.listed == 0 && s.limit > 0 {
			return errNoMatch
		}
		return err
	}
	hasWrongOctave := s.plan.Motif.AnyOctave != nil && s.plan.FoundByChance(s.first, s.tally.Matches)
	if s.tally.Matches > 0 && !hasWrongOctave {
		return nil
	}
	if err := c.flush(); err != nil {
		return err
	}
	if s.tally.Matches > 0 {
		c.notice(s.plan.ChanceAdvice())
		return nil
	}
	if s.tally.Windows > 0 || !s.hasGaps {
		c.notice(s.plan.Advice())
	}
	if s.hasRepeats && !s.plan.Similar && !s.plan.Repeats && !s.plan.Swings.IsSet() {
		c.notice("--repeats lets a match run across a repeat sign")
	}
	if s.hasDrumsLeftOut {
		c.notice("some notes were left out as drums; --drums reads them")
	}
	return errNoMatch
}
