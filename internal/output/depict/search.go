package depict

import (
	"cmp"
	"fmt"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/output/picture"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
)

// A Search gathers matches as they are listed. Set its fields before the first.
type Search struct {
	Source   picture.Mark   // where the motif was taken from, if it was
	Searched *series.Series // is drawn if nothing is found

	forms       [search.ReversedInverted + 1]picture.Group
	counts      [search.ReversedInverted + 1]int
	listsSource bool
}

// formSigns tell the forms apart without colour. They are the explorer's, as far as the picture's font has them.
var formSigns = [...]string{search.Inverted: "▼", search.Reversed: "◄", search.ReversedInverted: "◊"}

// markOf includes the notes that a similar melody has besides the motif's.
func markOf(m search.Match, label string) picture.Mark {
	return picture.Mark{Series: m.Series, Start: m.Start, Length: m.Length, Notes: m.Heard(), Label: label}
}

// Add takes a match.
func (s *Search) Add(m search.Match) {
	if !s.listsSource && s.isSource(m) {
		s.listsSource = true
		return
	}
	label := formSigns[m.Form]
	if m.IsScored {
		label += search.Score(m.Similarity)
	}
	s.forms[m.Form].Add(markOf(m, label))
	s.counts[m.Form]++
}

func (s *Search) isSource(m search.Match) bool {
	if m.Form != search.Original || m.Relation != search.Identical {
		return false
	}
	if notes := s.Source.Notes; notes != nil && m.Notes != nil {
		return m.Notes[0].Note == notes[0].Note && m.Series.Melody.Piece == s.Source.Series.Melody.Piece
	}
	return s.Source.Length > 0 && m.Series == s.Source.Series && m.Start == s.Source.Start
}

// Picture marks the motif and each form's matches.
func (s *Search) Picture(query search.Query, matches int) picture.Picture {
	var groups []picture.Group
	details, listed := "", 0
	if source := s.Source; source.Series != nil {
		source.Label = "motif"
		groups = append(groups, picture.Group{Name: "motif", Legend: "the motif", IsMotif: true, Marks: []picture.Mark{source}})
	}
	if s.listsSource {
		listed++
	}
	for form, group := range s.forms {
		if s.counts[form] == 0 {
			continue
		}
		group.Name, group.Legend = "matches", display.Plural(s.counts[form], "match")
		if form := search.Form(form); form != search.Original {
			group.Name, group.Legend = formSigns[form], display.Count(s.counts[form])+" "+form.String()
		} else if query.Similar {
			group.Legend += ", ≈ similarity out of 100"
		}
		groups, listed = append(groups, group), listed+s.counts[form]
	}
	if listed < matches {
		details = display.Count(listed) + " marked"
	}
	kind := "match"
	if query.Similar {
		kind = "similar match"
	}
	subject := fmt.Sprintf("%s of %s", display.Plural(matches, kind), s.wording(query.Motif))
	if s.listsSource {
		subject += ", counting the motif itself"
	}
	return titled(subject, details, groups, cmp.Or(s.Source.Series, s.Searched))
}

// wording gives notes by name, and a stretch of numbers by its place, since a few of its values would say little.
func (s *Search) wording(m motif.Motif) string {
	const mostWords = 14
	switch from := s.Source; {
	case from.Series != nil && from.Series.Melody == nil:
		return fmt.Sprintf("the %s from %s", display.Plural(from.Length, "value"), from.Series.Caption(from.Start))
	case m.Notation == motif.Numbers:
		return opening(display.Each(m.Values[:min(len(m.Values), mostWords+1)], display.Value), mostWords)
	case m.Notation == motif.Parsons:
		return m.Text()
	}
	return opening(m.Words, mostWords)
}
