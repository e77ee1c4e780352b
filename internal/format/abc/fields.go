package abc

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// readField reads a field on a line of its own or in brackets. Most say nothing of the notes.
func (r *reader) readField(name byte, value string) {
	t := &r.tune
	switch name {
	case 'T':
		if t.Title == "" && t.voice == nil {
			t.Title = unescape(withoutComment(value))
		} else if !t.isInBody { // later ones name sections
			t.OtherTitles = append(t.OtherTitles, unescape(withoutComment(value)))
		}
	case 'C':
		if t.Composer == "" {
			t.Composer = unescape(withoutComment(value))
		}
	case 'K':
		r.readKey(withoutComment(value))
	case 'V':
		r.readVoice(withoutComment(value))
	case 'Q':
		t.tempoMark = withoutComment(value)
		if t.isInBody {
			r.readTempo()
		}
	case 'L', 'M', 'I', 'U':
		value, isValid := withoutComment(value), true
		t.restyle(func(s *style) { isValid = s.set(name, value) })
		if !isValid {
			r.skip(string(name)+":"+value, "can't be read")
		}
	}
}

// withoutComment also trims the text.
func withoutComment(text string) string {
	for i := range len(text) {
		if text[i] == '%' && (i == 0 || text[i-1] != '\\') {
			return strings.TrimSpace(text[:i])
		}
	}
	return strings.TrimSpace(text)
}

func (r *reader) readKey(value string) {
	t := &r.tune
	var unread string
	t.restyle(func(s *style) { unread = s.setKey(value) })
	switch {
	case unread != "" && !startsWithKey(value):
		t.fail(fmt.Errorf("%.30q on line %d is not a key", "K:"+value, r.lines.Number))
	case unread != "":
		r.skip(unread, "is not part of a key")
	}
	t.current().forgetAccidentals()
	if !t.isInBody {
		r.endHeader()
	}
}

// endHeader settles the unit length, which later time signatures don't change.
func (r *reader) endHeader() {
	t := &r.tune
	unit := 0.5
	if length := t.common.style.metre.Length(); length > 0 && length < 3 {
		unit = 0.25
	}
	t.restyle(func(s *style) { s.unit = cmp.Or(s.unit, unit) })
	t.isInBody = true
	if t.tempoMark != "" {
		r.readTempo()
	}
}

func (r *reader) readVoice(value string) {
	id, rest := nextWord(value)
	t := &r.tune
	v := t.named(id)
	if t.isInBody {
		t.voice = v
	}
	// Some write the music on the field's own line
	if t.isInBody && !strings.Contains(rest, `="`) && !strings.Contains(rest, "[V:") && r.looksLikeMusic(rest) {
		r.readMusic(rest)
		return
	}
	for rest != "" {
		var word string
		word, rest = nextWord(rest)
		switch name, text, _ := strings.Cut(word, "="); name {
		case "name", "nm":
			v.name = cmp.Or(v.name, unescape(strings.Trim(text, `"`)))
		default:
			v.style.setClef(word) // the rest is for typesetters and players
		}
	}
}

// nextWord keeps what is in quotes together, and a name with the value after its equals sign.
func nextWord(text string) (word, rest string) {
	isQuoted := false
	for i := range len(text) {
		switch c := text[i]; {
		case c == '"':
			isQuoted = !isQuoted
		case c <= ' ' && !isQuoted && (i == 0 || text[i-1] != '='):
			return text[:i], strings.TrimSpace(text[i+1:])
		}
	}
	return text, ""
}

// readTempo reads "1/4=120" or "1/4 3/8=40", with or without words in quotes, and the old "120" and "C3=120", which count in units.
func (r *reader) readTempo() {
	t := &r.tune
	mark := ""
	for i, piece := range strings.Split(t.tempoMark, `"`) {
		if i%2 == 0 {
			mark += piece
		}
	}
	if !strings.ContainsAny(mark, "0123456789") {
		return
	}
	v, beat := t.current(), 0.0
	lengths, rate, hasLengths := strings.Cut(mark, "=")
	if !hasLengths {
		lengths, rate = "C", mark
	}
	for length := range strings.FieldsSeq(lengths) {
		if multiple, isInUnits := strings.CutPrefix(strings.Replace(length, "L", "C", 1), "C"); isInUnits {
			factor, _ := readLength(multiple)
			beat += factor * v.style.unit
		} else {
			beat += 4 * readFraction(length)
		}
	}
	if tempo, ok := notation.Tempo(min(v.now, notation.MaxLength), beat*notation.Decimal(rate)); ok {
		t.tempi = append(t.tempi, tempo)
	} else {
		r.skip("Q:"+t.tempoMark, "is not a tempo")
	}
}

// readFraction reads "1/8" or "1", and returns 0 for anything else.
func readFraction(text string) float64 {
	fraction, rest := readLength(text)
	if text == "" || !notation.IsDigit(text[0]) || rest != "" {
		return 0
	}
	return fraction
}
