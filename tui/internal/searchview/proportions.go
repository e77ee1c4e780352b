package searchview

import (
	"fmt"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
)

// proportions says how a similar curve's length and height compare with the motif's, since its similarity
// is blind to both. A typed motif has no size to speak of, so then they are the curve's own.
func (v *View) proportions(values []float64) []string {
	motif, length := v.Search.Query.Motif.Values, display.Plural(len(values), "value")
	tallness := heightOf(values) / heightOf(motif)
	if v.Choice.Text != "" || math.IsNaN(tallness) || math.IsInf(tallness, 0) {
		return []string{length, display.Number(display.Round(heightOf(values), 3)) + " high"}
	}
	height := compared(tallness, "tall", "taller", "flatter")
	if len(values) == len(motif) {
		return []string{height}
	}
	return []string{compared(float64(len(values))/float64(len(motif)), "long", "longer", "shorter"), height}
}

func heightOf(values []float64) float64 { return slices.Max(values) - slices.Min(values) }

// compared puts a ratio in words: "as tall", "12% taller" or "3.5× as tall".
func compared(ratio float64, same, more, less string) string {
	switch percent := math.Round(100 * (ratio - 1)); {
	case percent == 0:
		return "as " + same
	case percent >= 100 || percent <= -90:
		return display.Number(display.Round(ratio, 2)) + "× as " + same
	case percent > 0:
		return fmt.Sprintf("%.0f%% %s", percent, more)
	default:
		return fmt.Sprintf("%.0f%% %s", -percent, less)
	}
}
