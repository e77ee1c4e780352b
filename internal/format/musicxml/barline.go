package musicxml

import (
	"cmp"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// A sign is at the start of a measure, or at its offset if it stands in the middle.
type sign struct {
	place
	notation.Sign
}

func (r *reader) readBarLine(c *cursor, t markup.Tree) {
	at := place{measure: c.measure + 1}
	switch style := t.Child("bar-style").Text(); t.Attribute("location") {
	case "left":
		at.measure--
		c.startsStrain = c.startsStrain || t.Has("repeat")
	case "middle":
		at = c.place
	default:
		c.endsStrain = t.Has("repeat") || strings.Contains(style, "-") // as in light-heavy
	}
	add := func(s notation.Sign) { r.signs = append(r.signs, sign{at, s}) }
	switch repeat := t.Child("repeat"); repeat.Attribute("direction") {
	case "forward":
		add(notation.Sign{Kind: notation.RepeatStart})
	case "backward":
		times, _ := notation.Digits(repeat.Attribute("times"))
		add(notation.Sign{Kind: notation.RepeatEnd, Passes: notation.Pass(times)})
	}
	switch ending := t.Child("ending"); ending.Attribute("type") {
	case "start":
		c.startsEnding = true
		add(notation.Sign{Kind: notation.Ending, Passes: notation.ReadPasses(cmp.Or(ending.Attribute("number"), ending.Text()))})
	case "stop", "discontinue":
		add(notation.Sign{Kind: notation.SectionEnd})
	}
}
