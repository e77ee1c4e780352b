package motif

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

var (
	parsonsPattern = lazy.Regexp(`(?i)^\s*(?:\*|[udr\s,]*[ur][udr\s,]*$)`)
	// Only D and rests, were it notes.
	parsonsOrNotes = lazy.Regexp(`(?i)^[\s,r]*(?:d[\s,]+(?:r[\s,]+)*)+d(?:[\s,]+r)*[\s,]*$`)
	parsonsInWords = lazy.Regexp(`(?i)^[\s*,-]*(?:start[\s,-]+)?(?:up|down|same|repeat)\b`)
	directionWord  = lazy.Regexp(`[^\s*,;|\x{a0}-]+`)
)

var directions = map[string]float64{"up": +1, "u": +1, "down": -1, "d": -1, "same": 0, "repeat": 0, "r": 0}

func parseParsons(text string) (Motif, *Error) {
	m := Motif{Notation: Parsons, Values: []float64{0}}
	start := strings.IndexByte(text, '*') + 1
	for i, r := range text[start:] {
		if !m.move(string(r)) && !unicode.IsSpace(r) && !strings.ContainsRune(",|-", r) {
			_, size := utf8.DecodeRuneInString(text[start+i:])
			letter := word{text[start+i:][:size], start + i}
			return m, letter.mistake("%q is not Parsons code: after the *, use U (up), D (down) and R (repeat)")
		}
	}
	if parsonsOrNotes().MatchString(text) {
		m.Notices = []string{"read D and R as Parsons code, down and repeat; for the note D and a rest, write z for the rest"}
	}
	return m, nil
}

func parseParsonsWords(text string) (Motif, *Error) {
	m := Motif{Notation: Parsons, Values: []float64{0}}
	for i, w := range wordsIn(word{text, 0}, directionWord()) {
		if isStart := i == 0 && strings.EqualFold(w.text, "start"); !isStart && !m.move(w.text) {
			return m, w.mistake("%q is no direction: write up, down or same for each note after the first")
		}
	}
	return m, nil
}

// move adds a value to a contour, if the text is a direction.
func (m *Motif) move(direction string) (isKnown bool) {
	step, isKnown := directions[strings.ToLower(direction)]
	if isKnown {
		m.Values = append(m.Values, m.Values[len(m.Values)-1]+step)
	}
	return isKnown
}
