package csvio

import (
	"iter"
	"strings"
)

// A span is the bytes in [from, to).
type span struct{ from, to int }

// A document is decoded text, with one row on each line.
type document struct {
	string
	linesBefore []int // each multiple of lineIndexStep, as far as it has been needed
}

type line struct {
	span        // with its line end
	text string // without
}

func (d *document) lineAt(start int) line {
	text, end := d.string[start:], len(d.string)
	if i := strings.IndexByte(text, '\n'); i >= 0 {
		text, end = text[:i], start+i+1
	}
	return line{span{start, end}, strings.TrimRight(text, "\r")}
}

// lineBefore returns the line that ends at the given offset.
func (d *document) lineBefore(end int) line {
	return d.lineAt(strings.LastIndexByte(d.string[:end-1], '\n') + 1)
}

func (d *document) lines(s span) iter.Seq[line] {
	return func(yield func(line) bool) {
		for at := s.from; at < s.to; {
			l := d.lineAt(at)
			if !yield(l) {
				return
			}
			at = l.to
		}
	}
}

// skipLines returns the offset after the file's first count lines.
func (d *document) skipLines(count int) int {
	at := 0
	for count > 0 && at < len(d.string) {
		l := d.lineAt(at)
		count -= 1 + strings.Count(l.text, string(foldedBreak))
		at = l.to
	}
	return at
}

const lineIndexStep = 1 << 16

// lineNumber returns the line of the file, counted from 1, that holds an offset.
func (d *document) lineNumber(offset int) int {
	breaks := func(from, to int) int {
		return strings.Count(d.string[from:to], "\n") + strings.Count(d.string[from:to], string(foldedBreak))
	}
	if d.linesBefore == nil {
		d.linesBefore = []int{0}
	}
	step := offset / lineIndexStep
	for n := len(d.linesBefore); n <= step; n++ {
		d.linesBefore = append(d.linesBefore, d.linesBefore[n-1]+breaks((n-1)*lineIndexStep, n*lineIndexStep))
	}
	return 1 + d.linesBefore[step] + breaks(step*lineIndexStep, offset)
}

// sample returns the first lines of a span and more from all through it, without blanks and
// comments. The first adjacent lines have none left out between them; in a short span that is all.
func (d *document) sample(s span) (lines []line, adjacent int) {
	const (
		headLines   = 600
		spreadLines = 400
		mostBytes   = 2 << 20 // for each of the two, if lines are long
	)
	at, size := s.from, 0
	for at < s.to && len(lines) < headLines && (size < mostBytes || len(lines) < 3) {
		l := d.lineAt(at)
		if at = l.to; l.hasContent() {
			lines, size = append(lines, l), size+len(l.text)
		}
	}
	adjacent = len(lines)
	rest := span{at, s.to}
	probes := min(spreadLines, 1+mostBytes*len(lines)/(size+1))
	for i := 1; i <= probes; i++ {
		if end := rest.from + (rest.to-rest.from)*i/probes; end > at {
			l := d.lineBefore(end)
			if at = l.to; l.hasContent() {
				lines = append(lines, l)
			}
		}
	}
	return lines, adjacent
}

func (l line) hasContent() bool { return !l.isBlank() && !l.isComment() }

// isBlank also holds for a row of bare delimiters, and for a rule drawn across the table.
func (l line) isBlank() bool {
	if strings.Trim(l.text, " \t,;|\"\u00a0") == "" {
		return strings.TrimSpace(l.text) != `""` // how one empty cell is written
	}
	return len(l.text) > len("----") && strings.Trim(l.text, "-=_+|: \t") == "" &&
		(strings.Contains(l.text, "---") || strings.Contains(l.text, "==="))
}

func (l line) isComment() bool {
	text := strings.TrimLeft(l.text, " \t")
	if strings.HasPrefix(text, "#") {
		return !spreadsheetError().MatchString(text)
	}
	return strings.HasPrefix(text, "% ") || text == "%" || strings.HasPrefix(text, "//") || strings.HasPrefix(text, "```")
}
