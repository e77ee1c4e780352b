package report

import (
	"bufio"
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/ticks"
)

var csvHeader = []string{
	"file", "series", "start", "label", "values", "form", "relation", "mismatched", "track", "channel", "line", "bar", "beat", "seconds",
	"length", "similarity", "time", "notes", "interval", "title", "place", "composer", "movement",
}

// A csvWriter does its own quoting, since encoding/csv can't be told to quote a semicolon.
type csvWriter struct{ out *bufio.Writer }

func newCSV(out io.Writer) Writer {
	w := csvWriter{bufio.NewWriter(out)}
	_ = w.write(csvHeader) // Finish reports any error
	return w
}

func (w csvWriter) Add(m search.Match) error {
	r := NewRecord(m)
	voice, similarity := make([]string, 6), ""
	if r.Voice != nil {
		voice = []string{strconv.Itoa(r.Track), strconv.Itoa(r.Channel), r.Line,
			strconv.Itoa(r.Bar), display.Number(r.Beat), display.Number(r.Seconds)}
	}
	if r.Similarity != nil {
		similarity = display.Number(*r.Similarity)
	}
	return w.write(slices.Concat([]string{
		asText(r.File), asText(r.Series), strconv.Itoa(r.Start), asText(r.Label),
		asText(display.Join(r.Values, display.Number)), r.Form, string(r.Relation), display.Join(r.Mismatched, strconv.Itoa),
	}, voice, []string{strconv.Itoa(r.Length), similarity, r.Time}, forMusicians(m)))
}

// forMusicians returns a match's notes by name, its interval from the motif, its piece's title,
// its place as the explorer shows it, its composer and its movement.
func forMusicians(m search.Match) []string {
	if m.Series.Melody == nil {
		return make([]string, 6)
	}
	notes := m.Notes
	if notes == nil {
		notes = m.Series.NotesIn(m.Start, 1)
	}
	title := cmp.Or(m.Series.Heading().Title, m.Series.Melody.Piece.Tune)
	movement := ""
	if m.Movement() > 0 {
		movement = strconv.Itoa(m.Movement())
	}
	return []string{
		strings.Join(m.Words(len(m.Values)), " "), interval(m), asText(title), ticks.Moment(notes[0].Line, notes[0].Start),
		asText(m.Series.Heading().Composer), movement,
	}
}

// interval is in semitones. A match that has only the motif's shape has none.
func interval(m search.Match) (semitones string) {
	switch {
	case m.Relation == search.Identical || m.Relation == search.Transposed:
		return display.Number(m.Shift)
	case m.Notes != nil:
		m.Explain(search.Explainer{Melody: func(a search.Alignment) { semitones = strconv.Itoa(a.Shift) }})
	}
	return semitones
}

func (w csvWriter) write(row []string) error {
	_, err := w.out.WriteString(strings.Join(display.Each(row, quoted), ",") + "\n")
	return err
}

func (w csvWriter) Finish(*search.Plan, search.Tally) error { return w.out.Flush() }

// quoted takes a cell with no line ends.
func quoted(cell string) string {
	if strings.ContainsAny(cell, `,;"`) || strings.HasPrefix(cell, " ") {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}

// asText keeps a spreadsheet from running a cell as a formula. One that splits at
// semicolons heeds no quote in mid-line, so to it a cell starts after each of them.
func asText(cell string) string {
	parts := strings.Split(display.Clean(cell), ";")
	for i, part := range parts {
		bare := strings.TrimLeftFunc(part, func(r rune) bool { return unicode.IsSpace(r) || r == '"' })
		if strings.IndexAny(bare, "=+-@＝＋－＠") == 0 {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}
