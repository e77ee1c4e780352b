package kern

import (
	"cmp"
	"math"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// readData reads a row of notes. It lasts until the first of the notes that sound in it ends.
func (r *reader) readData() error {
	// Where a spine leaves out its rests, the row before ended too soon for those that go on here.
	start := math.Inf(1)
	for i := range r.spines {
		if s := &r.spines[i]; s.part != nil && r.tokens[i] != "." {
			start = min(start, s.end)
		}
	}
	if math.IsInf(start, 1) {
		return nil
	}
	if r.now == r.measure.Start {
		r.measure.Metre = r.metre
	}
	r.now = max(r.now, start)
	end, hasGraceNote := math.Inf(1), false
	for i := range r.spines {
		s := &r.spines[i]
		if s.part == nil {
			continue
		}
		if r.tokens[i] != "." {
			hasGraceNote = r.readChord(s, r.tokens[i]) || hasGraceNote
		}
		if s.end > r.now+notation.Slack {
			end = min(end, s.end)
		}
	}
	if !hasGraceNote && !math.IsInf(end, 1) {
		r.now = end
	}
	switch {
	case r.now > notation.MaxLength:
		return notation.ErrTooLong
	case r.notes > notation.MaxNotes:
		return notation.ErrTooManyNotes
	}
	return nil
}

// readChord reads notes that spaces divide, and reports whether they take no time. The first gives the spine its rhythm.
func (r *reader) readChord(s *spine, token string) (isGrace bool) {
	first := 0.0
	for ; token != "" && r.notes <= notation.MaxNotes; r.notes++ {
		var word string
		word, token, _ = strings.Cut(token, " ")
		n, ok := readNote(word)
		if !ok {
			if word != "" && word != "." {
				r.notices.Add(r.lines.Number, "%.30q is not a note or a rest, so it is skipped", word)
			}
			n.isRest = true
		}
		isGrace = isGrace || n.isGrace
		if n.isGrace || n.length == 0 && (isGrace || !ok) {
			continue
		}
		length := cmp.Or(n.length, first, 1) // chant is written without lengths
		first = cmp.Or(first, length)
		switch {
		case n.isRest:
		case s.isOssia:
			r.ossias++
		default:
			r.addNote(s, n, length)
		}
	}
	if first > 0 {
		s.end = r.now + first
	}
	return first == 0 && isGrace
}

func (r *reader) addNote(s *spine, n note, length float64) {
	p := s.part
	pitch := n.pitch.Minus(p.transposed)
	if !pitch.IsPlayable() {
		r.notices.Add(r.lines.Number, "a note is out of range, so it is skipped")
		return
	}
	added := p.notes.Add(pitch, r.now, r.now+length)
	added.Ties, added.Voice, added.Strand = n.ties, s.fromLeft, int32(s.fromRight)
	if p.spines > 1 {
		p.left.add(pitch, s.fromLeft == 0)
		p.right.add(pitch, s.fromRight == 0)
	}
}

// A note is a note or a rest as it is written.
type note struct {
	pitch           notation.Pitch
	length          float64 // 0 if none is given
	ties            notation.Ties
	isRest, isGrace bool
}

// readNote takes its signs in any order. Those that it doesn't know are for beams,
// slurs, ornaments and editors, or have a meaning that the file gives them.
func readNote(word string) (n note, ok bool) {
	var letter byte
	repeats, sharps, dots := 0, 0, 0
	for i := 0; i < len(word); i++ {
		switch c := word[i]; c {
		case 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'A', 'B', 'C', 'D', 'E', 'F', 'G':
			if letter != 0 && c != letter {
				repeats = math.MinInt16
			}
			letter, repeats = c, repeats+1
		case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
			length, rest := readLength(word[i:])
			n.length, i = cmp.Or(n.length, length), len(word)-len(rest)-1
		case '.':
			dots++
		case '#':
			sharps++
		case '-':
			sharps--
		case '[':
			n.ties |= notation.TiedForward
		case ']':
			n.ties |= notation.TiedBack
		case '_':
			n.ties |= notation.TiedForward | notation.TiedBack
		case 'r':
			n.isRest = true
		case 'q', 'Q':
			n.isGrace = true
		}
	}
	if dots > 0 {
		n.length *= notation.Dotted(dots)
	}
	name, _ := notation.LetterOf(letter)
	n.pitch = notation.NewPitch(name, sharps, 3+repeats)
	if letter < 'a' {
		n.pitch = notation.NewPitch(name, sharps, 4-repeats)
	}
	return n, repeats > 0 || n.isRest
}

// readLength reads how many of a note fill a whole note: "4" is a quarter, "3%2" two thirds, and "0" a breve, which each
// further zero doubles.
func readLength(text string) (quarters float64, rest string) {
	count, rest := notation.Digits(text)
	if count == 0 {
		const longest = 4
		return math.Ldexp(4, min(longest, len(text)-len(rest))), rest
	}
	wholes := 1
	if len(rest) > 1 && rest[0] == '%' && notation.IsDigit(rest[1]) {
		wholes, rest = notation.Digits(rest[1:])
	}
	return min(notation.MaxLength, 4*float64(wholes)/float64(count)), rest
}
