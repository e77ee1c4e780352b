package musescore

import (
	"cmp"
	"slices"
	"sort"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// A line is an octave line or the bracket of an ending, over a stretch of a staff.
type line struct {
	start, end place
	id         string // by which version 2 ends it; "" once it has
	octaves    int
	passes     notation.Passes
}

// A place is a time within a measure, which may not have been read yet.
type place struct {
	measure int
	offset  float64
}

// Version 2 may number the kinds of octave line.
var octaveLines = map[string]int{
	"8va": 1, "8vb": -1, "15ma": 2, "15mb": -2, "22ma": 3, "22mb": -3,
	"0": 1, "1": -1, "2": 2, "3": -2, "4": 3, "5": -3,
}

func (c *cursor) readLine(t markup.Tree) {
	here := place{c.measure, c.now - c.start}
	l := line{start: here, end: here, id: t.Attribute("id")}
	switch t[0].Name {
	case "endSpanner":
		const mostOpen = 8 // at one time
		for i := max(0, len(c.lines)-mostOpen); i < len(c.lines); i++ {
			if c.lines[i].id == l.id && l.id != "" {
				c.lines[i].end, c.lines[i].id = here, ""
			}
		}
		return
	case "Spanner":
		next := t.Child("next").Child("location")
		l.end = place{here.measure + next.Integer("measures"), here.offset + fraction(next.Child("fractions").Text())}
		t = t.Child(t.Attribute("type"))
		if t == nil {
			return
		}
	}
	switch t[0].Name {
	case "Ottava":
		l.octaves = octaveLines[cmp.Or(t.Child("subtype").Text(), "8va")]
	case "Volta":
		l.passes = notation.ReadPasses(t.Child("endings").Text())
	default:
		return
	}
	c.lines = append(c.lines, l)
}

func (r *reader) timeOf(p place) float64 {
	if p.measure >= len(r.measures) {
		return r.end()
	}
	return min(max(0, r.measures[max(0, p.measure)].Start+p.offset), r.end())
}

// applyLines moves the notes under a staff's octave lines, and marks its endings.
func (r *reader) applyLines(s *staff) {
	var shifts []line
	for _, l := range s.lines {
		if l.id != "" { // it runs to the end of the score
			l.end.measure = len(r.measures)
		}
		if l.octaves != 0 {
			shifts = append(shifts, l)
		} else if l.passes != 0 {
			r.measures[l.start.measure].StartsEnding = true
			r.addSign(r.measures[l.start.measure].Start, notation.Ending, l.passes)
			r.addSign(r.timeOf(l.end), notation.SectionEnd, 0)
		}
	}
	slices.SortStableFunc(shifts, func(a, b line) int { return cmp.Compare(r.timeOf(a.start), r.timeOf(b.start)) })
	for i := range s.notes {
		at := s.notes[i].Start + notation.Slack
		begun := sort.Search(len(shifts), func(j int) bool { return r.timeOf(shifts[j].start) > at })
		if begun > 0 && at < r.timeOf(shifts[begun-1].end) {
			s.notes[i].Shift(shifts[begun-1].octaves)
		}
	}
}
