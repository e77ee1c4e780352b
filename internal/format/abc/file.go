package abc

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
)

var (
	errNoKey   = errors.New("it has no K: field")
	errNoNotes = errors.New("it has no notes")
)

// A reader goes through a file's tunes, and the prose between them.
type reader struct {
	lines   notation.Lines
	notices notation.Notices
	pieces  []notation.Piece
	voices  int // in all of them

	defaults  style  // from the file's header
	composer  string // likewise
	tune      tune
	isInTune  bool
	tunes     int
	lastField byte // of the line before, or 0
	lookedTo  int  // the line up to which no tune starts without X:
}

const soSkipped = ", so it is skipped"

// skip gives notice of something that can't be read.
func (r *reader) skip(text, why string) {
	where := ""
	if r.tune.Title != "" && r.isInTune {
		where = fmt.Sprintf("in %.60q, ", r.tune.Title)
	}
	r.notices.Add(r.lines.Number, "%s%.30q %s"+soSkipped, where, text, why)
}

func (r *reader) readFile() {
	for line, ok := r.lines.Next(); ok; line, ok = r.lines.Next() {
		line = strings.TrimSpace(line)
		name, value := fieldOf(line)
		switch {
		case strings.HasPrefix(line, "%%begin"):
			r.skipBlock()
		case line == "" && (r.tune.isInBody || !r.isInTune):
			r.endTune()
		case line == "" || line[0] == '%' && name == 0:
			continue
		case name == 'X':
			r.endTune()
			r.startTune()
			r.tune.number = withoutComment(value)
		case !r.isInTune:
			r.readOutside(line, name, value)
		case name != 0:
			r.readField(name, value)
			r.skipContinuation(name, value)
		case r.tune.isInBody:
			r.readBodyLine(line)
		case r.lastField == 'H': // a history may run over several lines
			continue
		case r.hasKeyAhead() || !strings.Contains(line, "|"):
			r.skip(line, "is not a field")
		default:
			r.tune.fail(errNoKey)
			r.endTune()
			r.lookedTo = r.lines.Number
		}
		r.lastField = name
	}
	r.endTune()
}

// fieldOf returns a field's name, or 0 for a line of another kind. A "%%" directive is the same as an I: field.
func fieldOf(line string) (name byte, value string) {
	switch {
	case len(line) < 2:
		return 0, ""
	case line[0] == '%' && line[1] == '%':
		return 'I', line[2:]
	case line[1] != ':' || !isLetter(line[0]) && line[0] != '+':
		return 0, ""
	case line[0] >= 'a' && line[0] <= 'g', line[0] == 'z',
		line[0] <= 'G' && (strings.HasPrefix(line[2:], "|") || strings.HasPrefix(line[2:], ":")):
		return 0, "" // a note and a repeat sign
	}
	return line[0], line[2:]
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

// skipBlock passes over text or drawing, from "%%begin…" to "%%end…".
func (r *reader) skipBlock() {
	for {
		before := r.lines
		line, ok := r.lines.Next()
		if strings.HasPrefix(line, "X:") {
			r.lines = before
			r.skip("%%begin", "has no end before the next tune")
			return
		}
		if !ok || strings.HasPrefix(strings.TrimSpace(line), "%%end") {
			return
		}
	}
}

// skipContinuation passes over the lines that a backslash adds to lyrics.
func (r *reader) skipContinuation(name byte, value string) {
	for name == 'w' && strings.HasSuffix(value, `\`) {
		ahead := r.lines
		value, _ = ahead.Next()
		if next, _ := fieldOf(value); next != 0 || !r.isProse(strings.ReplaceAll(value, "|", "")) {
			return
		}
		r.lines = ahead
	}
}

// hasKeyAhead reports whether the paragraph goes on to a K: field.
func (r *reader) hasKeyAhead() bool {
	for ahead := r.lines; r.tune.lookedTo < r.lines.Number; {
		line, _ := ahead.Next()
		line = strings.TrimSpace(line)
		if name, _ := fieldOf(line); line == "" || name == 'X' || name == 'K' {
			r.tune.lookedTo, r.tune.isKeyAhead = ahead.Number, name == 'K'
		}
	}
	return r.tune.isKeyAhead
}

func (r *reader) readBodyLine(line string) {
	if r.isProse(line) {
		r.skip(line, "is not music")
	} else if r.tune.fault == nil {
		r.readMusic(line)
		r.tune.current().isAtLineEnd = line[len(line)-1] != '\\'
	}
}

func (r *reader) startTune() {
	r.tune.reset(r.defaults, r.lines.Number)
	r.isInTune, r.tunes = true, r.tunes+1
	if max(r.tunes, r.voices) > notation.MaxFileVoices {
		r.lines.Err = notation.ErrTooManyVoices
	}
}

func (r *reader) endTune() {
	if !r.isInTune {
		return
	}
	t := &r.tune
	r.isInTune = false
	if !t.isInBody {
		t.fail(errNoKey)
	}
	piece := t.piece()
	if len(piece.Voices) == 0 {
		t.fail(errNoNotes)
	}
	if t.fault != nil {
		r.notices.Insist(t.line, fmt.Sprintf("the tune %s is left out: %v", t.describe(), t.fault))
		return
	}
	piece.Composer = cmp.Or(piece.Composer, r.composer)
	r.pieces, r.voices = append(r.pieces, piece), r.voices+len(piece.Voices)
}
