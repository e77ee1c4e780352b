package motif

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

// Its groups are a degree's accidentals, its number and its octave marks.
const degree = `([#♯]{1,2}|[b♭]{1,2}|)([1-8])(['’,]*)`

var (
	degreePattern  = lazy.Regexp(degree)
	degreesPattern = lazy.Regexp(`^(?:` + degree + `)+$`)
	degreeWord     = lazy.Regexp(`[^\s;()\[\]|\x{a0}-]+`)
	// A comma after every degree but the last, as in a list.
	listOfDegrees = lazy.Regexp(`^(?:[^,1-8]*[1-8],){2,}[^,1-8]*[1-8][^,1-8]*$`)
)

// parseDegrees reads degrees of the major scale on C4.
func parseDegrees(text word) (Motif, *Error) {
	var words []noteWord
	for _, w := range wordsIn(text, degreeWord()) {
		words = append(words, noteWord{w, w.text})
	}
	m, mistake := readNotes(words, degreeNames)
	switch {
	case listOfDegrees().MatchString(text.text):
		m.Notices = []string{"read each comma as an octave down; to part degrees, use spaces"}
	case !strings.ContainsAny(text.text, "'’,"): // who marks no octave has likely not thought of them
		m.AnyOctave, m.typed = slices.Repeat([]bool{true}, len(m.Values)), "degrees:"+text.text
	}
	return m, mistake
}

func degreeNames(text string) (names []name, complaint string) {
	if restPattern().MatchString(text) {
		return nil, ""
	}
	if !degreesPattern().MatchString(text) {
		return nil, "%q is not a degree: write 1 to 7, with # or b before it, and after it ' for an octave up or , for one down"
	}
	for _, groups := range degreePattern().FindAllStringSubmatch(text, -1) {
		steps, marks := int(groups[2][0]-'1'), groups[3]
		octave := middleOctave + steps/len(letters) + strings.Count(marks, "'") + strings.Count(marks, "’") - strings.Count(marks, ",")
		names = append(names, name{steps % len(letters), alteration(groups[1]), strconv.Itoa(octave)})
	}
	return names, ""
}

// DegreesNotice is what to say over music of typed numbers that could be degrees of the scale. For other motifs it is "".
func (m Motif) DegreesNotice() string {
	isNoDegree := func(value float64) bool {
		return value < 1 || value > float64(len(letters)) || value != math.Trunc(value)
	}
	if m.Notation != Numbers || len(m.Values) == 0 || slices.ContainsFunc(m.Values, isNoDegree) {
		return ""
	}
	return "read the numbers as heights; for degrees of the scale, begin with degrees:"
}
