package naming

import (
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
)

// Value names the note at a position, or writes the number there without the noise of binary arithmetic.
func Value(s *series.Series, position int) string {
	if s.Melody != nil {
		return s.Spell(position)
	}
	return display.Value(s.Values[position])
}
