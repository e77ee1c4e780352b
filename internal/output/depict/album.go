package depict

import (
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/output/picture"
)

// An Album gathers the pictures of pieces or series that were looked at one by one.
type Album struct {
	first  picture.Picture
	marked []picture.Picture // the first few that have marks

	added, withMarks int
}

// Add takes a picture.
func (a *Album) Add(p picture.Picture) {
	a.added++
	if a.added == 1 {
		a.first = p
	}
	if len(p.Groups) == 0 {
		return
	}
	a.withMarks++
	if len(a.marked) < picture.MostPanels {
		a.marked = append(a.marked, p)
	}
}

// IsEmpty reports whether nothing was added.
func (a *Album) IsEmpty() bool { return a.added == 0 }

// Picture puts them on one page, where they share the colours, and the legend says whose each group is.
func (a *Album) Picture() picture.Picture {
	switch len(a.marked) {
	case 0:
		return a.first
	case 1:
		return a.marked[0]
	}
	const longestName = 28
	each, noun := picture.MostGroups/len(a.marked), "series"
	if a.marked[0].Groups[0].Marks[0].Series.Melody != nil {
		noun = "piece"
	}
	whole := picture.Picture{Title: "What was found in " + display.Plural(a.withMarks, noun)}
	if slices.ContainsFunc(a.marked, func(p picture.Picture) bool { return len(p.Groups) > each }) {
		whole.Subtitle = fmt.Sprintf("the best %d of each", each)
	}
	if a.withMarks > len(a.marked) {
		whole.Title += fmt.Sprintf(": the first %d", len(a.marked))
	}
	for _, p := range a.marked {
		for _, group := range p.Groups[:min(each, len(p.Groups))] {
			group.Legend = display.Excerpt(picture.Name(group.Marks[0].Series), longestName) + ": " + group.Legend
			whole.Groups = append(whole.Groups, group)
		}
	}
	return whole
}
