package motif

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

// Each pattern has three groups: the name, its accidentals and its octave.
var (
	letterNote   = lazy.Regexp(`^([A-Ha-h])([#♯]{1,3}|[bB♭]{1,2}|[b♭]{3}|♮|)(-[12]|\d|)$`)
	germanNote   = lazy.Regexp(`(?i)^([a-h])((?:is){1,2}|(?:es){1,2}|s|s[ae]s)(-1|\d|)$`)
	syllableNote = lazy.Regexp(`(?i)(doh|d[oó]|ut|ray|r[eé]|m[ie]|fah|f[aá]|so[lh]?|lah|l[aá]|[st]i|te)([#♯]{1,2}|[b♭]{1,2}|♮|)(-1|\d|)`)
	// Among capitals a small b is a flat, as in CDEbF. Among small letters it is a note.
	capitalNote = lazy.Regexp(`([A-H])([#♯]{1,2}|[b♭]{1,2}|♮|)(\d?)`)
	anyCaseNote = lazy.Regexp(`([A-Ha-h])([#♯]{1,2}|♭{1,2}|♮|)(\d?)`)

	flatOrNotes = lazy.Regexp(`^(?:[A-H]BB?\d?|[a-h]bb?)$`)
)

var syllables = map[string]string{
	"do": "C", "dó": "C", "ut": "C", "re": "D", "ré": "D", "mi": "E", "fa": "F", "fá": "F",
	"sol": "G", "so": "G", "la": "A", "lá": "A", "si": "B", "ti": "B",
	"doh": "C", "ray": "D", "me": "E", "fah": "F", "soh": "G", "lah": "A", "te": "B",
}

// run returns the notes that make up the whole of a word, or nil.
func run(note *regexp.Regexp, text string) [][]string {
	notes, covered := note.FindAllStringSubmatch(text, -1), 0
	for _, groups := range notes {
		covered += len(groups[0])
	}
	if covered < len(text) {
		return nil
	}
	return notes
}

func letterRun(text string) [][]string {
	if notes := run(capitalNote(), text); notes != nil {
		return notes
	}
	return run(anyCaseNote(), text)
}

// germanName knows that only A and E take a bare s.
func germanName(text string) [][]string {
	notes := run(germanNote(), strings.ToLower(text))
	if notes != nil && notes[0][2][0] == 's' && !strings.ContainsAny(notes[0][1], "ae") {
		return nil
	}
	return notes
}

func isNote(text string) bool { return letterNote().MatchString(text) }

func isCapital(text string) bool { return unicode.IsUpper(rune(text[0])) }

// A nameReader reads each word in the light of the others, and notes where another reading was possible.
type nameReader struct {
	hasGroups             map[bool]bool // of letters run together, by whether they are capitals
	isAlone               bool
	hasSyllables          bool // other than fa, which may be two letters
	hasH, hasGermanEnding bool
	doubts                []doubt
}

// A doubt is words that were read in one of two ways. Its message takes the words.
type doubt struct {
	message string
	words   []string
}

func newNameReader(words []noteWord) *nameReader {
	r := &nameReader{hasGroups: map[bool]bool{}, isAlone: len(words) == 1}
	onlyFa := len(words) > 1
	for _, w := range words {
		text, _, _ := strings.Cut(w.plain, ":")
		asLetters, isGerman, isSyllables := letterRun(text), germanName(text) != nil, run(syllableNote(), text) != nil
		if len(asLetters) > 1 && !isNote(text) && !isSyllables {
			r.hasGroups[isCapital(text)] = true
		}
		r.hasSyllables = r.hasSyllables || isSyllables && asLetters == nil
		r.hasH = r.hasH || (asLetters != nil || isGerman) && strings.ContainsAny(text, "hH")
		r.hasGermanEnding = r.hasGermanEnding || isGerman
		onlyFa = onlyFa && isSyllables && run(capitalNote(), text) == nil
	}
	r.hasSyllables = r.hasSyllables || onlyFa
	return r
}

// read returns no names for a rest.
func (r *nameReader) read(text string) (names []name, ok bool) {
	if restPattern().MatchString(text) {
		return nil, true
	}
	if notes := run(syllableNote(), text); notes != nil && r.hasSyllables {
		for _, groups := range notes {
			names = append(names, name{strings.Index(letters, syllables[strings.ToLower(groups[1])]), alteration(groups[2]), groups[3]})
		}
		return names, true
	}
	if notes := germanName(text); notes != nil {
		n, ending := r.letter(notes[0]), notes[0][2]
		n.alteration = strings.Count(ending, "s")
		if ending[0] != 'i' {
			n.alteration = -n.alteration
		}
		return []name{n}, true
	}
	for _, groups := range r.letters(text) {
		names = append(names, r.letter(groups))
	}
	return names, names != nil
}

func (r *nameReader) letters(text string) [][]string {
	switch isEither := flatOrNotes().MatchString(text); {
	case isEither && (r.isAlone || r.hasGroups[isCapital(text)]):
		r.doubt("read %s as separate notes; write a flat as in Ab", text)
		return run(anyCaseNote(), text)
	case isEither && (isCapital(text) || len(r.hasGroups) > 0): // among single notes, eb is how musicians type E flat
		r.doubt("read the B in %s as a flat; for the note B, put a space before it", text)
		fallthrough
	case isNote(text):
		return run(letterNote(), text)
	}
	notes := letterRun(text)
	switch {
	case notes == nil || run(capitalNote(), text) != nil:
	case run(syllableNote(), text) != nil:
		r.doubt("read %s as letters, since the other notes are not sol-fa", text)
	case strings.Contains(text[1:], "b"):
		r.doubt("read the b in %s as a note; for a flat, write capitals, as in CDEb", text)
	}
	return notes
}

// letter takes B for B flat only beside H: Dutch and LilyPond have the German endings, but B is B there.
func (r *nameReader) letter(groups []string) name {
	letter := strings.Replace(strings.ToUpper(groups[1]), "H", "B", 1)
	n := name{strings.Index(letters, letter), alteration(groups[2]), groups[3]}
	switch {
	case !strings.EqualFold(groups[1], "b") || groups[2] != "":
	case r.hasH:
		n.alteration = -1
		r.doubt("read %s as B flat, as in German, since there is an h", groups[1])
	case r.hasGermanEnding:
		r.doubt("read %s as B natural, since there is no h; for B flat, write Bb", groups[1])
	}
	return n
}

func (r *nameReader) doubt(message, text string) {
	const mostNamed = 3
	i := slices.IndexFunc(r.doubts, func(d doubt) bool { return d.message == message })
	if i < 0 {
		i, r.doubts = len(r.doubts), append(r.doubts, doubt{message: message})
	}
	d, quoted := &r.doubts[i], `"`+display.Excerpt(text, 20)+`"`
	switch {
	case slices.Contains(d.words, quoted):
	case len(d.words) < mostNamed:
		d.words = append(d.words, quoted)
	case len(d.words) == mostNamed:
		d.words = append(d.words, "…")
	}
}

func (r *nameReader) notices() (notices []string) {
	for _, d := range r.doubts {
		notices = append(notices, fmt.Sprintf(d.message, strings.Join(d.words, ", ")))
	}
	return notices
}
