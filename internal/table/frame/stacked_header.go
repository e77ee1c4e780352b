package frame

import (
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// stackedHeader names the columns by the last few lines together, from the top down, where
// the best line leaves some unnamed or alike. It takes the fewest lines that name each apart.
func (s survey) stackedHeader(best Header, above []grid.Line) Header {
	const mostTiers = 4
	if best.Names == nil || s.namesEachApart(best.Names) {
		return best
	}
	var tiers [][]string
	for count := 1; count <= min(mostTiers, len(above)); count++ {
		lines := above[len(above)-count:]
		cells := s.headerCells(lines[0].Text)
		if s.Delimiter == ' ' && len(cells) != s.width() {
			break // there is no telling which columns its cells stand over
		}
		tiers = slices.Insert(tiers, 0, s.spread(cells, tiers))
		if h := s.stack(tiers); count > 1 && slices.Contains(lines, best.Lines[0]) && s.namesEachApart(h.Names) {
			h.PlainNames, h.Lines = best.Names, lines
			return h
		}
	}
	return best
}

func (s survey) namesEachApart(names []string) bool {
	seen := map[string]bool{"": true}
	for i, kind := range s.kinds {
		name := grid.At(names, i)
		if kind == cell.Number && seen[name] && i > 0 { // an index often has no name
			return false
		}
		seen[name] = true
	}
	return true
}

// spread carries a group's name across the empty cells after it, as merged ones are saved, while the lines below name those columns.
// A line that repeats a name has spelled its groups out.
func (s survey) spread(cells []string, below [][]string) []string {
	for i := 1; i < len(cells); i++ {
		if cells[i] != "" && cells[i] == cells[i-1] {
			return cells
		}
	}
	spread := make([]string, max(len(cells), s.width()))
	copy(spread, cells)
	for i := 2; i < len(spread); i++ { // what stands in the first column is a title, or the name of the line
		if spread[i] == "" && slices.ContainsFunc(below, func(tier []string) bool { return grid.At(tier, i) != "" }) {
			spread[i] = spread[i-1]
		}
	}
	return spread
}

func (s survey) stack(tiers [][]string) (h Header) {
	for i, kind := range s.kinds {
		var parts []string
		for _, tier := range tiers {
			if text := grid.At(tier, i); text != "" && !slices.Contains(parts, text) {
				parts = append(parts, text)
			}
		}
		// Times and keys belong to no group, and are known by their own names.
		if last := len(parts) - 1; last > 0 && (kind == cell.Word || kind == cell.Date || isCalendarName(parts[last])) {
			parts = parts[last:]
		}
		h.Names, h.Parts = append(h.Names, strings.Join(parts, " ")), append(h.Parts, parts)
	}
	return h
}

func isCalendarName(text string) bool {
	return text != "mm" && vocabulary.Read(text).Is(vocabulary.Year|vocabulary.Month|vocabulary.Day|vocabulary.Week|vocabulary.Quarter)
}
