package report

import (
	"bufio"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
)

var csvHeader = []string{
	"file", "series", "start", "label", "values", "form", "relation", "mismatched", "track", "channel", "line", "bar", "beat", "seconds",
	"length", "similarity", "time",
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
		voice = []string{strconv.Itoa(r.Track), strconv.Itoa(r.Channel), r.Line, strconv.Itoa(r.Bar), display.Number(r.Beat), display.Number(r.Seconds)}
	}
	if r.Similarity != nil {
		similarity = display.Number(*r.Similarity)
	}
	return w.write(slices.Concat([]string{
		asText(r.File), asText(r.Series), strconv.Itoa(r.Start), asText(r.Label),
		asText(display.Join(r.Values, display.Number)), r.Form, string(r.Relation), display.Join(r.Mismatched, strconv.Itoa),
	}, voice, []string{strconv.Itoa(r.Length), similarity, r.Time}))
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
