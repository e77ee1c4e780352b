// Package motif reads a motif as people type it, or takes one from a series.
package motif

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/oppm"
)

// A Notation is a way to write a motif.
type Notation uint8

// The notations.
const (
	Numbers Notation = iota
	Notes
	Parsons // only the contour is known
)

// A Motif is what is searched for.
type Motif struct {
	Values   []float64 // pitches for Notes; for Parsons, steps of 1 from 0
	Notation Notation
	Words    []string     // the values as they are shown
	Rhythm   []music.Tone // if it was taken from a melody, or typed with one
	// AnyOctave marks each note that was typed without an octave. It is nil if there is none.
	AnyOctave []bool
	Notices   []string // how it was read, where two readings differ
}

// An Error is a mistake in the bytes [From, To) of the text.
type Error struct {
	From, To int
	Message  string
}

func (e *Error) Error() string { return e.Message }

type word struct {
	text string
	from int
}

func (w word) mistake(format string) *Error {
	return &Error{w.from, w.from + len(w.text), fmt.Sprintf(format, display.Excerpt(w.text, 30))}
}

var (
	wordPattern    = lazy.Regexp(`[^\s,;()\[\]|\x{a0}]+`)
	prefixPattern  = lazy.Regexp(`(?i)^\s*(?:steps|abc)\s*:`)
	parsonsPattern = lazy.Regexp(`(?i)^\s*(?:\*|[udr\s,]*[ur][udr\s,]*$)`)
	// Only D and rests, were it notes.
	parsonsOrNotes = lazy.Regexp(`(?i)^[\s,r]*(?:d[\s,]+(?:r[\s,]+)*)+d(?:[\s,]+r)*[\s,]*$`)
	numberPattern  = lazy.Regexp(`^[-+\x{2212}]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$`)
	tightComma     = lazy.Regexp(`\d,\d+`)
	otherSeparator = lazy.Regexp(`\d,?[\s;|]+[-+]?\d`)
)

// split returns the words of the text from an offset on. The colons of a repeat sign go with its bar line.
func split(text string, from int) (words []word) {
	for _, span := range wordPattern().FindAllStringIndex(text[from:], -1) {
		start, end := from+span[0], from+span[1]
		if start > 0 && text[start-1] == '|' && text[start] == ':' {
			start++
		}
		if start < end && strings.HasPrefix(text[end-1:], ":|") {
			end--
		}
		if start < end {
			words = append(words, word{text[start:end], start})
		}
	}
	return words
}

// Parse reads numbers ("6 5 8"), notes ("C4 Eb4 f#", "do re mi"), Parsons code ("*UUDR"), steps ("steps: +2 -1")
// or ABC ("abc: G2 AB"). docs/motifs.md has the rules. Its error is an [*Error].
func Parse(text string) (Motif, error) {
	prefix := prefixPattern().FindString(text)
	words := split(text, len(prefix))
	var m Motif
	var mistake *Error
	switch {
	case len(words) == 0:
	case strings.Contains(strings.ToLower(prefix), "abc"):
		m, mistake = parseABC(word{text[len(prefix):], len(prefix)})
	case prefix != "":
		m, mistake = parseSteps(words)
	case parsonsPattern().MatchString(text):
		m.Notation = Parsons
		m.Values, mistake = parseParsons(text)
		if parsonsOrNotes().MatchString(text) {
			m.Notices = []string{"read D and R as Parsons code, down and repeat; for the note D and a rest, write z for the rest"}
		}
	case unicode.IsLetter([]rune(words[0].text)[0]):
		m, mistake = parseNotes(words)
	default:
		m.Values, mistake = parseNumbers(text, words)
	}
	switch {
	case mistake != nil:
		return Motif{}, mistake
	case len(m.Values) < 2:
		return Motif{}, &Error{len(text), len(text), fmt.Sprintf("a motif needs at least 2 values, and this one has %d", len(m.Values))}
	case len(m.Values) > oppm.MaxMotifLength:
		return Motif{}, &Error{len(text), len(text), "the motif is longer than the limit of " + display.Count(oppm.MaxMotifLength) + " values"}
	}
	for _, value := range m.Values[len(m.Words):] {
		m.Words = append(m.Words, display.Number(value))
	}
	return m, nil
}

func parseNumbers(text string, words []word) ([]float64, *Error) {
	if span := tightComma().FindStringIndex(text); span != nil && otherSeparator().MatchString(text) {
		return nil, word{text[span[0]:span[1]], span[0]}.mistake("%q could be one value or two: write decimals with a point, and separate values in one way")
	}
	values := make([]float64, len(words))
	for i, w := range words {
		if !numberPattern().MatchString(w.text) {
			if i > 0 && isNote(w.text) {
				return nil, w.mistake("%q is a note, but the motif began with numbers")
			}
			return nil, w.mistake("%q is not a number")
		}
		var err error
		if values[i], err = strconv.ParseFloat(strings.Replace(w.text, "\u2212", "-", 1), 64); err != nil {
			return nil, w.mistake("%q is too large")
		}
	}
	return values, nil
}

func parseParsons(text string) ([]float64, *Error) {
	values := []float64{0}
	start := strings.IndexByte(text, '*') + 1
	for i, r := range text[start:] {
		if direction := strings.IndexRune("DRU", unicode.ToUpper(r)); direction >= 0 {
			values = append(values, values[len(values)-1]+float64(direction-1))
		} else if !unicode.IsSpace(r) && !strings.ContainsRune(",|-", r) {
			_, size := utf8.DecodeRuneInString(text[start+i:])
			return nil, word{text[start+i:][:size], start + i}.mistake("%q is not Parsons code: after the *, use U (up), D (down) and R (repeat)")
		}
	}
	return values, nil
}
