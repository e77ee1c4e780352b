package abc

import "strings"

// readOutside reads a line that is in no tune so far.
func (r *reader) readOutside(line string, name byte, value string) {
	switch {
	case name != 0 && (name == 'T' || r.tunes == 0) && r.isAtHeader():
		r.startTune()
		r.readField(name, value)
	case name == 'C' && r.tunes == 0:
		r.composer = unescape(withoutComment(value))
	case name != 0 && r.tunes == 0:
		r.defaults.set(name, withoutComment(value)) // it may as well be prose, so it needn't make sense
	case name == 0 && r.tunes > 0 && r.lines.Number > r.lookedTo+1 && r.looksLikeMusic(line):
		r.skip(line, "follows the empty line that ends a tune")
		fallthrough
	case name == 0 && r.lines.Number == r.lookedTo+1: // one notice does for the paragraph
		r.lookedTo = r.lines.Number
	}
}

// isAtHeader reports whether the fields from here on lead to a key and then to music, as in a tune that lacks its X:.
func (r *reader) isAtHeader() bool {
	hasKey := false
	for ahead := r.lines; ahead.Number > r.lookedTo; {
		line, _ := ahead.Next()
		line = strings.TrimSpace(line)
		switch name, value := fieldOf(line); {
		case name == 'K':
			hasKey = startsWithKey(withoutComment(value))
		case line == "" || name == 'X' || name == 0 && line[0] != '%':
			if hasKey && name == 0 && line != "" {
				return true
			}
			r.lookedTo = ahead.Number
		}
	}
	return false
}

func (r *reader) looksLikeMusic(line string) bool {
	return strings.Contains(line, "|") && strings.ContainsAny(line, "ABCDEFGabcdefg") && !r.isProse(strings.ReplaceAll(line, "|", ""))
}

// isProse tells words from notes, which they would partly pass for. Words have
// no bar lines, and many small letters that are neither notes nor decorations.
func (r *reader) isProse(line string) bool {
	if strings.IndexByte(line, '|') >= 0 {
		return false
	}
	letters, strays := 0, 0
	for i := 0; i < len(line) && line[i] != '%'; i++ {
		c := line[i]
		switch {
		case c == '"' || c == '!' || c == '+':
			i += 1 + strings.IndexByte(line[i+1:], c)
		case c == '[' && startsField(line[i+1:]):
			_, after, _ := strings.Cut(line[i:], "]")
			i = len(line) - len(after) - 1
		case isLetter(c):
			letters++
			if c >= 'h' && !r.tune.current().style.isDecoration(c) && c < 'x' {
				strays++
			}
		}
	}
	return strays >= 2 && 5*strays >= letters
}
