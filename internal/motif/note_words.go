package motif

import (
	"strings"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

// A noteWord is a note, or a run of notes, where it was typed.
type noteWord struct {
	word
	plain string // with a sign for an accidental that was spelled out
}

var (
	// A hyphen parts notes, unless it is the sign of an octave, as in C-1.
	betweenHyphens = lazy.Regexp(`(?:[^-–—]|-\d)+`)
	// Its groups are the note's name, unless that is the word before, the accidental, and any octave or length.
	spelledAccidental = lazy.Regexp(`(?i)^(\pL{0,3})(sharp|flat|natural)([-\d:].*|)$`)
	accidentalSigns   = map[string]string{"sharp": "♯", "flat": "♭", "natural": "♮"}
)

// noteWords parts words at their hyphens, and puts together such as "E-flat" and "c sharp".
func noteWords(words []word) (notes []noteWord) {
	for _, w := range words {
		for _, part := range wordsIn(w, betweenHyphens()) {
			notes = appendNoteWord(notes, part)
		}
	}
	return notes
}

func appendNoteWord(notes []noteWord, w word) []noteWord {
	groups := spelledAccidental().FindStringSubmatch(w.text)
	if groups == nil {
		return append(notes, noteWord{w, w.text})
	}
	ending := accidentalSigns[strings.ToLower(groups[2])] + groups[3]
	if groups[1] != "" || len(notes) == 0 {
		return append(notes, noteWord{w, groups[1] + ending})
	}
	last := &notes[len(notes)-1]
	last.text += strings.Repeat(" ", w.from-last.from-len(last.text)) + w.text
	last.plain += ending
	return notes
}
