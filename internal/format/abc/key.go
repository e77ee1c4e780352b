package abc

import (
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/music"
)

// modes has the sharps that each adds to the major key of its tonic, by its first three letters.
var modes = map[string]int{
	"lyd": 1, "maj": 0, "ion": 0, "mix": -1, "dor": -2, "m": minor, "mi": minor, "min": minor, "aeo": minor, "phr": -4, "loc": -5,
}

const minor = -3

// readTonic reads the tonic and the mode that a K: field starts with, if it does.
func readTonic(value string) (key music.Key, rest string, ok bool) {
	word, rest := nextWord(value)
	switch {
	case strings.EqualFold(word, "none"):
		return key, rest, true
	case word == "HP" || word == "Hp": // the Highland pipes sound F# and C#, whether or not they are written
		return music.Key{Sharps: 2}, rest, true
	case word == "":
		return key, value, false
	}
	tonic, ok := notation.LetterOf(value[0])
	key.Sharps, rest = tonic.Fifths(), value[1:]
	for _, sign := range [...]struct {
		text   string
		sharps int
	}{{"#", 7}, {"♯", 7}, {"b", -7}, {"♭", -7}} {
		if after, has := strings.CutPrefix(rest, sign.text); has {
			key.Sharps, rest = key.Sharps+sign.sharps, after
			break
		}
	}
	mode := strings.TrimSpace(rest)
	letters := 0
	for letters < len(mode) && isLetter(mode[letters]) {
		letters++
	}
	sharps, isMode := modes[strings.ToLower(mode[:min(3, letters)])]
	switch after := mode[letters:]; {
	case isMode && (letters > 1 && letters != len("middle") || !strings.HasPrefix(after, "=") || mode[:letters] == "m" && mode == rest):
		key.Sharps, key.Minor, rest = key.Sharps+sharps, sharps == minor, after
	case letters > 0 && mode == rest && !strings.HasPrefix(mode, "exp"): // a word, such as "bass"
		ok = false
	}
	if !ok {
		return music.Key{}, value, false
	}
	return key, strings.TrimSpace(rest), true
}

func startsWithKey(value string) bool {
	_, _, ok := readTonic(value)
	return ok
}

// setKey reads a K: field, and returns the first word of it that makes no sense.
func (s *style) setKey(value string) (unread string) {
	key, rest, hasTonic := readTonic(value)
	if hasTonic {
		s.key = key
		for letter := range notation.Letter(7) {
			// A letter gains a sharp each time the key passes it by seven fifths.
			s.signature[letter] = int8((key.Sharps-letter.Fifths()+5+21)/7 - 3)
		}
	}
	for rest != "" {
		var word string
		switch word, rest = nextWord(rest); {
		case word == "exp":
			s.signature = [7]int8{}
		case s.setAccidentals(word), s.setClef(word), unread != "":
		default:
			unread = word
		}
	}
	return unread
}

// setAccidentals reads such as "^f" or "_B_e", and reports whether the word is that.
func (s *style) setAccidentals(word string) bool {
	for word != "" {
		h, rest, ok := readHead(word)
		if !ok || !h.hasAccidental {
			return false
		}
		s.signature[h.letter], word = int8(h.sharps), rest
	}
	return true
}
