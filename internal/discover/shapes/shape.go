package shapes

import (
	"fmt"

	"github.com/ordgrep/ordgrep/internal/series"
)

// A Shape is one that recurs, by its first occurrence.
type Shape struct {
	Series      int // its index in the set
	Start       int
	Length      int
	Occurrences int // counted from the left, without overlap
}

// Covered returns how many values the shape's occurrences hold.
func (s Shape) Covered() int { return s.Length * s.Occurrences }

// Share writes how much of the set the shape covers, as a percentage.
func (s Shape) Share(set []*series.Series) string {
	values := 0
	for _, one := range set {
		values += len(one.Values) - one.Missing
	}
	switch percent := 100 * float64(s.Covered()) / float64(values); {
	case percent < 0.05:
		return "<0.1%"
	case percent < 9.95:
		return fmt.Sprintf("%.1f%%", percent)
	default:
		return fmt.Sprintf("%.0f%%", percent)
	}
}

// Words writes the first occurrence's values as its file has them, up to limit of them.
func (s Shape) Words(set []*series.Series, limit int) []string {
	var words []string
	for i := range min(s.Length, limit) {
		words = append(words, set[s.Series].Written(s.Start+i))
	}
	if s.Length > limit {
		words = append(words, "…")
	}
	return words
}
