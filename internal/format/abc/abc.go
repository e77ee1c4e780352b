// Package abc reads tunes in ABC notation, by the standard's version 2.1, and
// with the older forms that collections still hold.
package abc

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/music"
)

// MaxSize is the most bytes that [Parse] accepts.
const MaxSize = 64 << 20

// ErrTooLarge is the error for more.
var ErrTooLarge = fmt.Errorf("the ABC file is larger than the limit of %d MiB", MaxSize>>20)

// Detect reports whether data, which may be only a file's start, is ABC: it says so, or it has a tune's header.
func Detect(data []byte) bool {
	head := notation.Head(data)
	if bytes.HasPrefix(head, []byte("%abc")) && (len(head) == 4 || head[4] == '-' || head[4] <= ' ') {
		return true
	}
	if !bytes.Contains(head, []byte("K:")) && !bytes.Contains(head, []byte("X:")) {
		return false
	}
	var isInHeader, isNumbered bool
	for line := range bytes.FieldsFuncSeq(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = bytes.TrimSpace(line)
		if len(line) < 2 || line[1] != ':' {
			continue
		}
		value := withoutComment(string(line[2:]))
		switch name := line[0]; {
		case name == 'K' && isInHeader && startsWithKey(value), name == 'T' && isNumbered && !isNumber(value):
			return true
		case name == 'X', name == 'T', name == 'M', name == 'L':
			isInHeader, isNumbered = true, name == 'X' && isNumber(value)
		}
	}
	return false
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789.-") == "" }

// A folder often has a file for each tune, and growing the buffers anew would take as long as reading it.
var spareVoices = sync.Pool{New: func() any { return new([]voice) }}

const smallFile = 1 << 16

// Parse reads each tune as a piece. A tune that can't be read is named in a notice.
func Parse(data []byte, watch notation.Watcher) (notation.Score, error) {
	if len(data) > MaxSize {
		return notation.Score{}, ErrTooLarge
	}
	r := reader{lines: notation.NewLines(notation.Text(data), watch)}
	buffers := spareVoices.Get().(*[]voice)
	r.tune.voices = *buffers
	r.readFile()
	if len(data) < smallFile {
		*buffers = r.tune.voices
		spareVoices.Put(buffers)
	}
	return notation.Score{Pieces: r.pieces, Notices: r.notices.List(), IsCollection: r.tunes > 1}, r.lines.Err
}

var leadingField = lazy.Regexp(`^\s*([KLMQ]:\s?[^\s|:]\S*)`)

// Fragment reads notes that have no header, such as "G2 AB c2 BA | GE". They are in C major, in
// eighth notes and in free time, unless fields say otherwise: "[K:G]" anywhere, or "K:G L:1/4" at the start.
// It returns the first voice, and fails on anything that it would have to skip.
func Fragment(text string) (music.Voice, error) {
	var header string
	for field := leadingField().FindStringSubmatch(text); field != nil; field = leadingField().FindStringSubmatch(text) {
		header, text = header+"["+field[1]+"]", text[len(field[0]):]
	}
	var r reader
	r.startTune()
	r.endHeader()
	for line := range strings.Lines(header + text) {
		r.lines.Number++
		r.readMusic(strings.TrimSpace(line))
	}
	piece := r.tune.piece()
	switch notices := r.notices.List(); {
	case r.tune.fault != nil:
		return music.Voice{}, r.tune.fault
	case len(notices) > 0:
		_, notice, _ := strings.Cut(notices[0], ": ")
		return music.Voice{}, errors.New(strings.TrimSuffix(notice, soSkipped))
	case len(piece.Voices) == 0:
		return music.Voice{}, errNoNotes
	}
	return piece.Voices[0].Voice, nil
}
