package csvio

import (
	"slices"
	"strings"
)

var separatorLine = lazily(`^"?sep=(.)"?[,;\s]*$`)

// findDelimiter chooses the delimiter under which most of the text reads as values.
func (p *parser) findDelimiter() {
	p.delimiter = p.Delimiter
	first := p.text.lineAt(0)
	if m := separatorLine().FindStringSubmatch(first.text); m != nil {
		p.body.from = first.to
		if p.delimiter == 0 && len(m[1]) == 1 {
			p.delimiter = Delimiter(m[1][0])
		}
	}
	if p.delimiter != 0 {
		return
	}
	lines, _ := p.text.sample(p.body)
	lines = thin(lines)
	p.delimiter = wholeLine
	best := p.score(wholeLine, lines)
	for _, d := range []Delimiter{'\t', ';', '|', ',', ' '} {
		if !slices.ContainsFunc(lines, func(l line) bool { return strings.IndexByte(l.text, byte(d)) >= 0 }) {
			continue
		}
		score := p.score(d, lines)
		wins := score.points() > best.points()
		if d == ' ' && p.delimiter == '\t' {
			wins = score.bytes > 2*best.bytes // runs of spaces take in tabs, and would also split cells
		}
		if (d == ',' || d == ' ') && 2*score.alsoOneNumber > score.lines {
			wins = p.delimiter == wholeLine && !p.splitsInsideNumbers(d, lines, score)
		}
		if wins {
			p.delimiter, best = d, score
		}
	}
	if p.delimiter == ',' && !best.hasHeader && best.alsoOneNumber == best.lines && len(lines) > 1 {
		p.notice("commas are read as separating columns; if they are part of the numbers, pass --delimiter none")
	}
}

// thin keeps the first lines, where a header would be, and one in ten of the rest.
func thin(lines []line) []line {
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

func (p *parser) score(d Delimiter, lines []line) (score delimiterScore) {
	var cells []string
	wordsAbove := 0 // cells in the line above, if it has no value
	for _, l := range lines {
		cells = d.split(cells[:0], l.text)
		size, hidesDelimiter := 0, false
		for _, cell := range cells {
			kind := p.kindOf(cell)
			if kind == numberCell || kind == dateCell {
				size += len(cell)
			}
			hidesDelimiter = hidesDelimiter || d == ' ' && (kind == wordCell && strings.ContainsAny(cell, ",;|") || strings.HasSuffix(cell, ","))
		}
		switch {
		case hidesDelimiter || len(cells) == 1 && d != wholeLine:
			wordsAbove = 0
		case size == 0:
			wordsAbove = len(cells)
		default:
			score.hasHeader = score.hasHeader || score.lines == 0 && wordsAbove == len(cells) && d != wholeLine
			score.lines, score.bytes, wordsAbove = score.lines+1, score.bytes+size, 0
			if p.kindOf(strings.TrimSpace(l.text)) == numberCell && !strings.HasSuffix(l.text, ",") {
				score.alsoOneNumber++
			}
		}
	}
	return score
}

var paddedGroup = lazily(`[, ]0\d`)

// splitsInsideNumbers looks for a sign that lines which read both as one number and as several are one.
func (p *parser) splitsInsideNumbers(d Delimiter, lines []line, score delimiterScore) bool {
	if d == ',' && p.Decimal == DecimalComma {
		return true
	}
	isNumber := func(l line) bool { return p.kindOf(strings.TrimSpace(l.text)) == numberCell }
	width := func(l line) int { return len(d.split(nil, l.text)) }
	first := slices.IndexFunc(lines, isNumber)
	hasOneName := first > 0 && width(lines[first-1]) == 1 && lines[first-1].to == lines[first].from
	isUneven := !score.hasHeader && slices.ContainsFunc(lines, func(l line) bool {
		return isNumber(l) && (width(l) != width(lines[first]) || paddedGroup().MatchString(strings.TrimSpace(l.text)))
	})
	if hasOneName || isUneven {
		p.notice("each line is read as one number; if the file has several columns, pass --delimiter '%c'", d)
	}
	return hasOneName || isUneven
}
