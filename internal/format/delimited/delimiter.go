package delimited

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
)

var separatorLine = lazy.Regexp(`^"?sep=(.)"?[,;\s]*$`)

// findDelimiter chooses the delimiter under which most of the text reads as values.
func (r *reader) findDelimiter() {
	r.grid.Delimiter = r.Delimiter
	first := r.grid.LineAt(0)
	if m := separatorLine().FindStringSubmatch(first.Text); m != nil {
		r.grid.Start = first.To
		if r.grid.Delimiter == 0 && len(m[1]) == 1 {
			r.grid.Delimiter = grid.Delimiter(m[1][0])
		}
	}
	if r.grid.Delimiter != 0 {
		return
	}
	lines, _ := r.grid.Sample(r.grid.Rows())
	lines = thin(lines)
	r.grid.Delimiter = grid.WholeLine
	if r.areQuantities(lines) {
		return
	}
	best := r.score(grid.WholeLine, lines)
	for _, d := range []grid.Delimiter{'\t', ';', '|', ',', ' '} {
		if !slices.ContainsFunc(lines, func(l grid.Line) bool { return strings.IndexByte(l.Text, byte(d)) >= 0 }) {
			continue
		}
		score := r.score(d, lines)
		wins := score.points() > best.points()
		if d == ' ' && r.grid.Delimiter == '\t' {
			wins = score.bytes > 2*best.bytes // runs of spaces take in tabs, and would also split cells
		}
		if (d == ',' || d == ' ') && 2*score.alsoOneNumber > score.lines {
			wins = r.grid.Delimiter == grid.WholeLine && !r.splitsInsideNumbers(d, lines, score)
		}
		if wins {
			r.grid.Delimiter, best = d, score
		}
	}
	if r.grid.Delimiter == ',' && !best.hasHeader && best.alsoOneNumber == best.lines && len(lines) > 1 {
		r.grid.Notices.Add(notice.CommasDivide.With())
	}
}

// areQuantities reports whether the lines below the first are one column whose unit changes scale. Split at the space, it would lose that.
func (r *reader) areQuantities(lines []grid.Line) bool {
	first, isMixed, others := "", false, 0
	for _, l := range lines[min(1, len(lines)):] {
		text := strings.TrimSpace(l.Text)
		if unit := cell.KnownUnit(text); unit != "" && (r.missing.KindOf(text) != cell.Number || strings.Contains(text, " ")) {
			first = cmp.Or(first, unit)
			_, isKin := cell.UnitRatio(unit, first)
			isMixed = isMixed || isKin && unit != first
		} else if r.missing.KindOf(text) > cell.Number {
			others++
		}
	}
	return isMixed && 10*others <= len(lines) && (!strings.ContainsAny(lines[0].Text, ",;\t|") || cell.KnownUnit(lines[0].Text) != "")
}

// thin keeps the first lines, where a header would be, and one in ten of the rest.
func thin(lines []grid.Line) []grid.Line {
	const kept = 100
	thinned := slices.Clone(lines[:min(len(lines), kept)])
	for i := kept; i < len(lines); i += 10 {
		thinned = append(thinned, lines[i])
	}
	return thinned
}

type delimiterScore struct {
	lines     int // that have a value, and more than one cell unless the delimiter is wholeLine
	bytes     int // in those values
	hasHeader bool
	// "1,5" and "100 200" are each two numbers, or one.
	alsoOneNumber int
}

func (s delimiterScore) points() int {
	if s.hasHeader {
		return 50 * s.bytes // a header that fits outweighs nearly anything
	}
	return s.bytes
}

func (r *reader) score(d grid.Delimiter, lines []grid.Line) (score delimiterScore) {
	var cells []string
	wordsAbove := 0 // cells in the line above, if it has no value
	for _, l := range lines {
		cells = d.Split(cells[:0], l.Text)
		size, hidesDelimiter := 0, false
		for _, text := range cells {
			kind, stamp := r.missing.Read(text)
			if d == grid.WholeLine && kind == cell.Date && (stamp.Day == 0 || stamp.Year == 0 || strings.Count(text, " ") < 2) {
				kind = cell.Word // "Jan,35" is a month and a value
			}
			if kind == cell.Number || kind == cell.Date || d != grid.WholeLine && d != ' ' && cell.KnownUnit(text) != "" {
				size += len(text)
			}
			if d == ' ' && (kind == cell.Word && strings.ContainsAny(text, ",;|") || strings.HasSuffix(text, ",")) {
				isQuoted := strings.Contains(" "+l.Text+" ", ` "`+text+`" `)
				hidesDelimiter = hidesDelimiter || !isQuoted
			}
		}
		switch {
		case hidesDelimiter || len(cells) == 1 && d != grid.WholeLine:
			wordsAbove = 0
		case size == 0:
			wordsAbove = len(cells)
		default:
			score.hasHeader = score.hasHeader || score.lines == 0 && wordsAbove == len(cells) && d != grid.WholeLine
			score.lines, score.bytes, wordsAbove = score.lines+1, score.bytes+size, 0
			if r.missing.KindOf(strings.TrimSpace(l.Text)) == cell.Number && !strings.HasSuffix(l.Text, ",") {
				score.alsoOneNumber++
			}
		}
	}
	return score
}

var paddedGroup = lazy.Regexp(`[, ]0\d`)

// splitsInsideNumbers looks for a sign that lines which read both as one number and as several are one.
func (r *reader) splitsInsideNumbers(d grid.Delimiter, lines []grid.Line, score delimiterScore) bool {
	if d == ',' && r.Decimal == cell.DecimalComma {
		return true
	}
	isNumber := func(l grid.Line) bool { return r.missing.KindOf(strings.TrimSpace(l.Text)) == cell.Number }
	width := func(l grid.Line) int { return len(d.Split(nil, l.Text)) }
	first := slices.IndexFunc(lines, isNumber)
	hasOneName := first > 0 && width(lines[first-1]) == 1 && lines[first-1].To == lines[first].From
	isUneven := !score.hasHeader && slices.ContainsFunc(lines, func(l grid.Line) bool {
		return isNumber(l) && (width(l) != width(lines[first]) || paddedGroup().MatchString(strings.TrimSpace(l.Text)))
	})
	if hasOneName || isUneven {
		r.grid.Notices.Add(notice.LineIsNumber.With(string(rune(d))))
	}
	return hasOneName || isUneven
}
