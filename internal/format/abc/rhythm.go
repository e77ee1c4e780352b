package abc

import (
	"cmp"
	"math"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// readParenthesis reads a slur, the start of an overlay, or "(p:q:r", which puts p notes into the time of q for the next r.
func (r *reader) readParenthesis(text string) string {
	v := r.tune.playing()
	if rest, ok := strings.CutPrefix(text, "(&"); ok {
		v.endOverlay()
		v.isOverlayLong, v.overlayStart = true, v.now
		return rest
	}
	var numbers [3]int
	rest := text[1:]
	numbers[0], rest = notation.Digits(rest)
	if len(rest) == len(text)-1 {
		return strings.TrimLeft(rest, ",'") // which side a slur is on
	}
	for i := 1; i < len(numbers) && strings.HasPrefix(rest, ":") && !strings.HasPrefix(rest, ":|"); i++ {
		numbers[i], rest = notation.Digits(rest[1:])
	}
	const mostNotes = 64
	notes, beats, time := numbers[0], v.style.metre.Beats, 2
	if notes == 2 || notes == 4 || notes == 8 || notes != 3 && notes != 6 && beats > 3 && beats%3 == 0 {
		time = 3
	}
	if notes < 2 || max(notes, numbers[1]) > mostNotes || len(v.tuplets) == mostTuplets {
		r.skip(text[:len(text)-len(rest)], "is not a tuplet")
		return rest
	}
	v.tuplets = append(v.tuplets, tuplet{float64(cmp.Or(numbers[1], time)) / float64(notes), cmp.Or(numbers[2], notes)})
	return rest
}

func (r *reader) readBrokenRhythm(text string) string {
	const mostDots = 3
	dots := 1
	for dots < len(text) && text[dots] == text[0] {
		dots++
	}
	factor := math.Ldexp(1, -dots)
	if text[0] == '>' {
		factor = 2 - factor
	}
	if dots > mostDots || !r.tune.playing().breakRhythm(factor) {
		r.skip(text[:dots], "is not between two notes")
	}
	return text[dots:]
}

func (r *reader) readOverlay(text string) string {
	v := r.tune.playing()
	if rest, ok := strings.CutPrefix(text, "&)"); ok {
		v.endOverlay()
		return rest
	}
	if !v.overlay() {
		r.skip("&", "is one voice too many")
	}
	return text[1:]
}
