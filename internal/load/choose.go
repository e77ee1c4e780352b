package load

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/series"
)

// ErrNoSuchSeries means that a name in [Options.Only] fits none.
var ErrNoSuchSeries = errors.New("no series is named or numbered")

// A chooser numbers series as they arrive, and keeps those that were asked for.
type chooser struct {
	wanted   []string
	found    []bool
	seen     int
	examples []string
}

func newChooser(wanted []string) *chooser {
	return &chooser{wanted: wanted, found: make([]bool, len(wanted))}
}

func (c *chooser) choose(all []*series.Series) []*series.Series {
	const mostExamples = 8
	for _, s := range all {
		c.seen += s.Column.LeftOutBefore
		if s.Column.TellsTime {
			continue
		}
		c.seen++
		s.Number = c.seen
		if c.seen <= mostExamples {
			c.examples = append(c.examples, strconv.Quote(s.Name))
		}
	}
	if len(c.wanted) == 0 {
		return all
	}
	chosen := map[*series.Series]bool{}
	for w, name := range c.wanted {
		found, isShared := series.AllNamed(all, name)
		for _, s := range found {
			chosen[s], c.found[w], s.IsSingledOut = true, true, s.IsSingledOut || !isShared
		}
	}
	return slices.DeleteFunc(all, func(s *series.Series) bool { return !chosen[s] })
}

func (c *chooser) checkAllFound() error {
	i := slices.Index(c.found, false)
	if i < 0 {
		return nil
	}
	known := strings.Join(c.examples, ", ")
	if c.seen > len(c.examples) {
		known += fmt.Sprintf(" and %d more, which `ordgrep list` shows", c.seen-len(c.examples))
	}
	return fmt.Errorf("%w %q: there is %s", ErrNoSuchSeries, c.wanted[i], known)
}
