package abc

import (
	"cmp"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// readMusic reads a line of the body. Each of its helpers takes the text from its sign on, and returns what is left.
func (r *reader) readMusic(text string) {
	for text != "" {
		switch text[0] {
		case ' ', '\t', ')', '.', '~', '`', '\\', '$', '*':
			text = text[1:]
		case 'A', 'B', 'C', 'D', 'E', 'F', 'G', 'a', 'b', 'c', 'd', 'e', 'f', 'g', '^', '_', '=':
			v := r.tune.playing()
			v.begin()
			var units float64
			units, text = r.readNote(v, text)
			if units > 0 {
				v.end(units, 1)
			}
		case 'z', 'x', 'Z', 'X':
			text = r.readRest(text)
		case '|', ':', ']':
			text = r.readBarLine(text)
		case '[':
			text = r.readBracket(text)
		case '(':
			text = r.readParenthesis(text)
		case '-':
			r.tune.playing().tie()
			text = strings.TrimLeft(text, "-")
		case '>', '<':
			text = r.readBrokenRhythm(text)
		case '{':
			text = r.readGraceNotes(text)
		case '&':
			text = r.readOverlay(text)
		case '+':
			text = r.readPlus(text)
		default:
			text = r.readMark(text)
		}
	}
}

// readNote adds a note to what the voice has begun, and returns its length in units, or 0 if it is no note.
func (r *reader) readNote(v *voice, text string) (units float64, rest string) {
	h, rest, ok := readHead(text)
	if !ok {
		r.skip(text[:1], "is before no note")
		return 0, text[1:]
	}
	r.tune.notes++
	if r.tune.notes > notation.MaxNotes {
		r.tune.fail(notation.ErrTooManyNotes)
		return 0, ""
	}
	units, rest = r.readUnits(rest)
	if pitch := v.pitchOf(h); pitch.IsPlayable() {
		v.add(pitch, units)
	} else {
		r.skip(text[:len(text)-len(rest)], "is out of range")
	}
	return units, rest
}

// readUnits reads a length that is never 0.
func (r *reader) readUnits(text string) (units float64, rest string) {
	if text == "" || text[0] < '/' || text[0] > '9' {
		return 1, text
	}
	const shortest = 1.0 / 1024
	units, rest = readLength(text)
	if units < shortest {
		r.skip(text[:len(text)-len(rest)], "is not a length")
		return 1, rest
	}
	return units, rest
}

func (r *reader) readRest(text string) string {
	v := r.tune.playing()
	units, rest := r.readUnits(text[1:])
	if text[0] < 'a' {
		v.restBars(max(1, int(units)))
	} else {
		v.begin()
		v.end(units, 1)
	}
	return rest
}

// readBarLine reads a bar line of any kind, and the numbers of an ending after it.
func (r *reader) readBarLine(text string) string {
	n := 1
	for n < len(text) && (text[n] == '|' || text[n] == ':' || text[n] == ']' || strings.HasPrefix(text[n:], "[|")) {
		n++
	}
	switch text[:n] {
	case ":": // a repeat sign that stands apart from its bar line
		if v := r.tune.playing(); v.now == v.bar.Start {
			v.sign(notation.RepeatStart, 0)
		} else {
			v.sign(notation.RepeatEnd, 0)
		}
	case "]":
		r.skip("]", "closes nothing")
	default:
		r.tune.playing().barLine(text[:n])
	}
	return r.readEnding(text[n:])
}

// readEnding reads such as "1", "1,3" and "1-3".
func (r *reader) readEnding(text string) string {
	if text == "" || !notation.IsDigit(text[0]) {
		return text
	}
	rest := strings.TrimLeft(text, "0123456789,-.")
	r.tune.playing().sign(notation.Ending, notation.ReadPasses(text[:len(text)-len(rest)]))
	return rest
}

func startsField(text string) bool { return len(text) >= 2 && text[1] == ':' && isLetter(text[0]) }

func (r *reader) readBracket(text string) string {
	switch inside := text[1:]; {
	case startsField(inside):
		field, rest, _ := strings.Cut(inside, "]")
		r.readField(field[0], field[2:])
		return rest
	case strings.HasPrefix(inside, "|"), strings.HasPrefix(inside, "]"):
		return r.readBarLine(text)
	case inside == "" || notation.IsDigit(inside[0]):
		return r.readEnding(inside)
	case inside[0] == '"' && !strings.HasPrefix(inside[1+strings.IndexAny(inside[1:], "[]|"):], "]"): // an ending that is named
		return inside
	}
	return r.readChord(text[1:], ']')
}

// readChord reads notes up to the closing sign. The next note comes after the length of the first.
func (r *reader) readChord(text string, closing byte) string {
	v := r.tune.playing()
	v.begin()
	first, tied := 0.0, make([]head, 0, mostHeads)
	for text != "" && text[0] != closing && text[0] != '|' {
		switch c := text[0]; {
		case c == '^' || c == '_' || c == '=' || (c|0x20)-'a' < 7:
			var units float64
			units, text = r.readNote(v, text)
			first = cmp.Or(first, units)
		case c == '-' && len(v.notes) > v.lastFrom:
			v.notes[len(v.notes)-1].Ties |= notation.TiedForward
			text = text[1:]
			if len(tied) < mostHeads {
				tied = append(tied, v.heads[len(v.heads)-1])
			}
		case c == 'z' || c == 'x':
			var units float64
			units, text = r.readUnits(text[1:])
			first = cmp.Or(first, units)
		case strings.IndexByte(" ().~", c) >= 0:
			text = text[1:]
		default:
			text = r.readMark(text)
		}
	}
	factor := 1.0
	if text != "" && text[0] == closing {
		factor, text = r.readUnits(text[1:])
	} else {
		r.skip("[", "is never closed")
	}
	if first > 0 {
		v.end(first, factor)
		v.tied = append(v.tied, tied...)
	}
	return text
}
