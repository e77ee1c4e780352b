// Package motif reads a motif as people type it, or takes one from a series or from what was sung.
package motif

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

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
	// Cents is how far each note was sung from its pitch, in hundredths of a semitone. It is nil for a motif that was not sung.
	Cents   []int
	Notices []string // how it was read, where two readings differ

	typed string // the text, if the names of its notes would not give the motif back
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
	prefixPattern  = lazy.Regexp(`(?i)^\s*(?:steps|abc|degrees|sung)\s*:`)
	numberPattern  = lazy.Regexp(`^[-+\x{2212}]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$`)
	tightComma     = lazy.Regexp(`\d,\d+`)
	otherSeparator = lazy.Regexp(`\d,?[\s;|]+[-+]?\d`)
)

// wordsIn returns the parts of a word that fit a pattern.
func wordsIn(w word, pattern *regexp.Regexp) (words []word) {
	for _, span := range pattern.FindAllStringIndex(w.text, -1) {
		words = append(words, word{w.text[span[0]:span[1]], w.from + span[0]})
	}
	return words
}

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

// Parse reads numbers ("6 5 8"), notes ("C4 Eb4 f#", "do re mi"), Parsons code ("*UUDR", "up same down"), or after their
// prefixes steps ("steps: +2 -1"), degrees ("degrees: 5, 1 3"), ABC ("abc: G2 AB") or singing ("sung: C4+10:0.5 D4-25").
// docs/motifs.md has the rules. Its error is an [*Error].
func Parse(text string) (Motif, error) {
	m, mistake := parseNotation(text)
	switch {
	case mistake != nil:
		return Motif{}, mistake
	case len(m.Values) < 2:
		return Motif{}, &Error{len(text), len(text), fmt.Sprintf("a motif needs at least 2 values, and this one has %d", len(m.Values))}
	case len(m.Values) > oppm.MaxMotifLength:
		limit := display.Count(oppm.MaxMotifLength)
		return Motif{}, &Error{len(text), len(text), "the motif is longer than the limit of " + limit + " values"}
	}
	for _, value := range m.Values[len(m.Words):] {
		m.Words = append(m.Words, display.Number(value))
	}
	return m, nil
}

func parseNotation(text string) (m Motif, mistake *Error) {
	prefix := prefixPattern().FindString(text)
	words := split(text, len(prefix))
	if len(words) == 0 {
		return m, nil
	}
	switch rest := (word{text[len(prefix):], len(prefix)}); strings.ToLower(strings.TrimSpace(strings.TrimSuffix(prefix, ":"))) {
	case "abc":
		return parseABC(rest)
	case "degrees":
		return parseDegrees(rest)
	case "sung":
		return parseSung(words)
	case "steps":
		return parseSteps(words)
	}
	switch {
	case parsonsInWords().MatchString(text):
		return parseParsonsWords(text)
	case parsonsPattern().MatchString(text):
		return parseParsons(text)
	case unicode.IsLetter([]rune(words[0].text)[0]):
		return parseNotes(words)
	}
	m.Values, mistake = parseNumbers(text, words)
	return m, mistake
}

func parseNumbers(text string, words []word) ([]float64, *Error) {
	if span := tightComma().FindStringIndex(text); span != nil && otherSeparator().MatchString(text) {
		doubtful := word{text[span[0]:span[1]], span[0]}
		return nil, doubtful.mistake("%q could be one value or two: write decimals with a point, and separate values in one way")
	}
	values := make([]float64, len(words))
	for i, w := range words {
		if !numberPattern().MatchString(w.text) {
			if i > 0 && isNote(w.text) {
				return nil, w.mistake("%q is a note, but the motif began with numbers")
			}
			if degreesPattern().MatchString(w.text) {
				return nil, w.mistake("%q is not a number; for degrees of the scale, begin the motif with degrees:")
			}
			return nil, w.mistake("%q is not a number")
		}
		var err error
		values[i], err = strconv.ParseFloat(strings.Replace(w.text, "\u2212", "-", 1), 64)
		if err != nil {
			return nil, w.mistake("%q is too large")
		}
	}
	return values, nil
}
