package searchview

import (
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/together"
)

// A gathering is the listed matches, laid together over the motif. It is kept from frame to frame.
type gathering struct {
	key    gatheringKey
	bundle together.Bundle
	note   string
}

type gatheringKey struct {
	plan           *search.Plan
	isDone, hasAny bool
	form           search.Form
	isMusic        bool
}

// gather takes the matches that are of one kind with the current one: in its form, and in music or in tables.
func (v *View) gather() {
	result, listed := v.Search.Result, v.Search.Distinct()
	key := gatheringKey{result.Plan, result.Done, len(listed) > 0, v.Hits.FormAtCursor(), v.Cursor.Shown().Melody != nil}
	if v.gathering.key == key || result.Plan == nil {
		return
	}
	var matches []search.Match
	var stretches []together.Stretch
	others := 0
	for _, hit := range listed {
		if v.Hits.IsMotifItself(hit) {
			continue
		}
		others++
		if s := v.Files.Series[hit.Series()]; len(matches) < together.Most && hit.Form() == key.form && (s.Melody != nil) == key.isMusic {
			m := result.Describe(hit)
			matches, stretches = append(matches, m), append(stretches, together.Stretch{Values: s.Values, Start: m.Start, Length: m.Length})
		}
	}
	g := gathering{key: key, note: key.form.Qualify("it rests on " + display.Plural(len(matches), "match"))}
	if others == 0 {
		g.note = map[bool]string{true: "< lets in more", false: "~ finds similar ones"}[result.Plan.Similar]
	} else if len(matches) < others {
		g.note += " of " + display.Count(others)
	}
	if sought := key.form.Apply(result.Plan.Motif.Values); key.isMusic && result.Plan.IsMelodic() {
		g.bundle = together.Melodies(sought, matches)
	} else {
		g.bundle = together.Curves(sought, stretches)
	}
	v.gathering = g
}

func (v *View) drawTogether(c canvas.Canvas, boxed bool) {
	v.gather()
	v.gathering.bundle.Draw(c.Panel(boxed, "All matches over the motif", v.gathering.note), "match")
}
