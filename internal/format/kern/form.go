package kern

import (
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/music"
)

// A form is what a piece says of the order that it is played in: its repeat signs, and its named sections with a list of them.
// Only the list tells of endings and of a da capo.
type form struct {
	signs    []notation.Sign
	sections []section
	list     string
}

type section struct {
	name  string
	start music.Tick
}

// readBarLine reads the dots on either side of the lines, as in ":|!|:".
func (f *form) readBarLine(signs string, at music.Tick) {
	if strings.Contains(signs, ":|") || strings.Contains(signs, ":!") {
		f.signs = append(f.signs, notation.Sign{At: at, Kind: notation.RepeatEnd})
	}
	if strings.Contains(signs, "|:") || strings.Contains(signs, "!:") {
		f.signs = append(f.signs, notation.Sign{At: at, Kind: notation.RepeatStart})
	}
}

// readSection reads what follows "*>": a section's name, the list "[A,A,B]", or another version of it, such as "norep[A,B]".
func (f *form) readSection(text string, at music.Tick) {
	version, list, isList := strings.Cut(strings.TrimSuffix(text, "]"), "[")
	switch found := (section{text, at}); {
	case isList && (version == "" || f.list == "" && version != "norep"):
		f.list = list
	case !isList && (f.sections == nil || f.sections[len(f.sections)-1] != found): // each spine has it
		f.sections = append(f.sections, found)
	}
}

// play follows the list, if it has one whose sections are all there, or else the repeat signs.
func (f *form) play(piece *notation.Piece, length float64) {
	spans := make(map[string]music.Span, len(f.sections))
	end := notation.Tick(length)
	for _, s := range slices.Backward(f.sections) {
		spans[s.name], end = music.Span{From: s.start, To: end}, s.start
	}
	const mostTimes = 32 // that a section is played, which keeps the work in proportion to the file
	times := map[string]int{}
	played := []music.Span{{To: end}} // a pickup may come before the first name
	for name := range strings.SplitSeq(f.list, ",") {
		name = strings.TrimSpace(name)
		span, isKnown := spans[name]
		times[name]++
		if !isKnown || times[name] > mostTimes {
			piece.Follow(f.signs, length)
			return
		}
		played = append(played, span)
	}
	piece.Play(played)
}
