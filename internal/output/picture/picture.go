// Package picture draws what was found in series or in music, as SVG or PNG, for a report or a slide.
//
// A [Picture] only says what is marked. Laying it out takes three steps:
//
//  1. Each series or piece with a mark becomes a panel: a chart or a piano roll, with lanes of labelled bars below it.
//  2. A piece that has the page to itself is broken into rows, as a score is into systems.
//  3. Where the marks come out too narrow to show their shape, the first few are drawn again as close-ups.
//
// Whatever is finer than the page is merged before it is drawn, so a file's size doesn't grow with the data.
package picture

import (
	"math"

	"github.com/ordgrep/ordgrep/internal/series"
)

// A Picture is labelled groups of marks. Its text may come from files, and needs no cleaning.
type Picture struct {
	Title, Subtitle string
	Groups          []Group
	Background      *series.Series // is drawn if nothing is marked
}

// MostPanels is how many series or pieces are drawn.
const MostPanels = 6

// MostGroups is how many are drawn besides a motif, since more colours could not be told apart.
const MostGroups = len(groupHues)

// A Group is marks of one colour, such as the matches of a search or the entries of a theme.
type Group struct {
	Name      string // a letter or a word, for its lane
	Legend    string
	IsMotif   bool   // it has the colour that the explorer gives a motif, and lies on top
	IsUnusual bool   // its marks mean little without their surroundings, so close-ups show more of those
	Marks     []Mark // those that matter most come first
}

// A Mark is a stretch of a series, or some notes of its piece.
type Mark struct {
	Series        *series.Series
	Start, Length int
	Notes         []series.Note // if nil, those of the stretch
	Label         string        // a few characters for its bar, where there is room
}

// Add appends a mark. In a group that has too many to tell apart, one that nearly touches the last one joins it.
func (g *Group) Add(m Mark) {
	const many, finest = 1000, 4000 // marks, and parts of a series
	if len(g.Marks) >= many && m.Notes == nil {
		last := &g.Marks[len(g.Marks)-1]
		end := last.Start + last.Length
		if last.Series == m.Series && last.Notes == nil && m.Start >= last.Start && m.Start <= end+len(m.Series.Values)/finest {
			last.Length, last.Label = max(end, m.Start+m.Length)-last.Start, ""
			return
		}
	}
	g.Marks = append(g.Marks, m)
}

// notes returns those of a mark in music, without the rests.
func (m Mark) notes() []series.Note {
	if m.Notes != nil {
		return m.Notes
	}
	var heard []series.Note
	for i, note := range m.Series.NotesIn(m.Start, m.Length) {
		if !math.IsNaN(m.Series.Values[m.Start+i]) {
			heard = append(heard, note)
		}
	}
	return heard
}
