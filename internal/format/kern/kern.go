// Package kern reads the **kern spines of Humdrum files.
//
// A file is a table. Each column, a spine, is a voice, and each row is a moment. Spines
// may split, join, change places, start and end on the rows that begin with "*".
package kern

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// MaxSize is the most bytes that [Parse] accepts.
const MaxSize = 64 << 20

const maxSpines = 2000 // at one time

// Errors for a file over the limits.
var (
	ErrTooLarge      = fmt.Errorf("the kern file is larger than the limit of %d MiB", MaxSize>>20)
	errTooManySpines = fmt.Errorf("there are more spines than the limit of %d", maxSpines)
)

const kernHeading = "**kern"

// Detect reports whether data, which may be only a file's start, has a row of headings with a **kern spine.
func Detect(data []byte) bool {
	head := notation.Head(data)
	for from := 0; ; {
		at := bytes.Index(head[from:], []byte(kernHeading))
		if at < 0 {
			return false
		}
		at += from
		line, after := head[bytes.LastIndexAny(head[:at], "\r\n")+1:], head[at+len(kernHeading):]
		if bytes.HasPrefix(line, []byte("**")) && (len(after) == 0 || after[0] <= ' ') {
			return true
		}
		end := bytes.IndexAny(after, "\r\n")
		if end < 0 {
			return false
		}
		from = len(head) - len(after) + end
	}
}

// Parse reads a piece for each row of headings that follows the end of all spines.
func Parse(data []byte, watch notation.Watcher) (notation.Score, error) {
	if len(data) > MaxSize {
		return notation.Score{}, ErrTooLarge
	}
	r := reader{lines: notation.NewLines(notation.Text(data), watch)}
	for line, ok := r.lines.Next(); ok; line, ok = r.lines.Next() {
		if err := r.readLine(strings.TrimRight(line, " \t")); err != nil {
			return notation.Score{}, fmt.Errorf("line %d: %w", r.lines.Number, err)
		}
	}
	if len(r.spines) > 0 {
		r.notices.Insist(r.lines.Number, "the spines are not ended by *-, so the file may be cut short")
		r.endPiece()
	}
	r.creditLastPiece()
	return notation.Score{Pieces: r.pieces, Notices: r.notices.List(), IsCollection: len(r.pieces) > 1}, r.lines.Err
}

type reader struct {
	lines   notation.Lines
	notices notation.Notices
	pieces  []notation.Piece
	voices  int      // in all of them
	tokens  []string // of the row
	piece
}

var errLostSpines = errors.New("the spines can't be followed")

func (r *reader) readLine(line string) error {
	switch {
	case line == "":
		return nil
	case line[0] == '!':
		r.readComment(line)
		return nil
	case len(r.spines) == 0 && !strings.HasPrefix(line, "**"):
		r.notices.Add(r.lines.Number, "%.30q is outside the spines, so it is skipped", line)
		return nil
	}
	r.split(line)
	if len(r.spines) == 0 {
		r.spines = make([]spine, len(r.tokens))
	}
	switch {
	case line[0] == '=':
		r.readBarLine(r.tokens[0])
	case len(r.tokens) != len(r.spines) && line[0] == '*' && hasPathSigns(r.tokens):
		return fmt.Errorf("%w: the row has %d, where %d are open", errLostSpines, len(r.tokens), len(r.spines))
	case len(r.tokens) != len(r.spines):
		r.notices.Add(r.lines.Number, "the row has %d spines, where %d are open, so it is skipped", len(r.tokens), len(r.spines))
	case line[0] == '*':
		return r.readInterpretations()
	default:
		return r.readData()
	}
	return nil
}

// split takes several tabs as one, since some files align their spines with them.
func (r *reader) split(line string) {
	r.tokens = r.tokens[:0]
	start := 0
	for i := range len(line) {
		if line[i] == '\t' {
			if i > start && len(r.tokens) <= maxSpines {
				r.tokens = append(r.tokens, line[start:i])
			}
			start = i + 1
		}
	}
	r.tokens = append(r.tokens, line[start:])
}
