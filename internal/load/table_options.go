package load

import (
	"fmt"

	"github.com/ordgrep/ordgrep/internal/table"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

// TableOptions say how tables are read.
type TableOptions struct {
	Delimiter grid.Delimiter
	Encoding  string
	Table     table.Options
	Gaps      Gaps
}

// Gaps says what becomes of a table's missing values.
type Gaps uint8

// The choices for gaps.
const (
	BreakAtGaps Gaps = iota // no window spans one
	SkipGaps                // the values on either side become neighbours
)

func (g Gaps) String() string { return [...]string{"break", "skip"}[g] }

// MarshalText returns "break" or "skip".
func (g Gaps) MarshalText() ([]byte, error) { return []byte(g.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (g *Gaps) UnmarshalText(text []byte) error {
	for _, choice := range []Gaps{BreakAtGaps, SkipGaps} {
		if choice.String() == string(text) {
			*g = choice
			return nil
		}
	}
	return fmt.Errorf("%q is neither break nor skip", text)
}
