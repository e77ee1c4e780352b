package frame

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// A Header is what the lines above the body call each column.
type Header struct {
	Names      []string
	Parts      [][]string  // of each name that is put together from several lines
	PlainNames []string    // by the best line alone, if the names are stacked from several
	Lines      []grid.Line // those that were used
}

var (
	unitName = lazy.Regexp(`(?i)^(?:[(\[].*[)\]]|°.*|deg ?[cfk]|[%‰\p{Sc}]|[kmcµn]?[mgslvw]|k?wh|k?hz|[hk]?pa|ppm|ppb|min|h|usd|eur|` +
		`units?|volts?|amps?|deg[a-z]?|yr|mo|dy|hr|mn|[a-z]+/[a-z]+[²³23]?)$`)
	endsInNumber = lazy.Regexp(`^-?[\d.,]*\d$| -?\d*[.,]\d+$`)
	wideSpace    = lazy.Regexp(`\s{2,}|\t`)
)

func isUnit(text string) bool { return unitName().MatchString(text) }

// header chooses the columns' names from the lines above the body, and tells of those that it skips.
func (s survey) header(above []grid.Line, start int, isGuess bool) (h Header, notices notice.List) {
	var all, block, comments []grid.Line // block has the lines since the last blank one, and comments those right above the body
	for i, l := range above {
		if l.IsComment {
			comments = append(comments, l)
			continue
		}
		comments = nil
		if l.IsBlank() {
			continue
		}
		if i > 0 && above[i-1].IsBlank() {
			block = nil
		}
		all, block = append(all, l), append(block, l)
	}
	h = s.stackedHeader(s.bestHeader(block), all)
	if h.Names == nil {
		h = s.commentedHeader(comments)
	}
	isDoubtful := func(name string) bool { // years and positions are common names
		return cell.HasDigit(name) && endsInNumber().MatchString(name) && (cell.Int(name) < 1800 || cell.Int(name) > 2100)
	}
	if isGuess && len(all) == 1 && slices.ContainsFunc(h.Names, isDoubtful) && !slices.Contains(h.Names, "0") && !isColumnName(h.Names[0]) {
		notices = notice.NumberInHeader.At(notice.Tally{Count: 1, At: all[0].From, Text: all[0].Text})
	}
	var skipped notice.Tally
	for _, l := range all {
		// Below a header of several lines, pandas writes one for the name of its index.
		namesIndex := len(h.Lines) > 1 && l.To == start && grid.Filled(s.cells(l)) == 1 && vocabulary.Read(s.cells(l)[0]).IsTime()
		if !namesIndex && !slices.Contains(h.Lines, l) {
			skipped.Add(l.From, l.Text)
		}
	}
	return h, append(notices, notice.SkippedAbove.At(skipped)...)
}

// headerCells allows for names with spaces in them, if wider spaces part them.
func (s survey) headerCells(text string) []string {
	cells := s.Delimiter.Split(nil, text)
	if s.Delimiter == ' ' && len(cells) > s.width() {
		if wide := wideSpace().Split(strings.TrimSpace(text), -1); len(wide) == s.width() {
			return wide
		}
	}
	return cells
}

// bestHeader prefers the line that tells most columns apart, and of equals the last.
func (s survey) bestHeader(lines []grid.Line) (h Header) {
	const mostLines = 100
	lines = lines[max(0, len(lines)-mostLines):]
	best := 0
	for _, l := range lines {
		cells := s.headerCells(l.Text)
		if score := s.headerScore(cells); score > 0 && score >= best && !isScaleLine(l) {
			best, h.Names, h.Lines = score, cells, []grid.Line{l}
		}
	}
	h.Parts = make([][]string, len(h.Names))
	for _, l := range lines {
		h = h.qualified(s.headerCells(l.Text), l)
	}
	return h
}

func (s survey) headerScore(cells []string) int {
	const name, timeName, weakName = 4, 2, 1
	isTitle := len(cells) == 1 && s.width() > 2 || cells[0] != "" && grid.Filled(cells) == 1 && s.kinds[0] != cell.Number
	isProse := s.Delimiter == ' ' && (len(cells) > s.width() || 2*len(cells) < s.width() && s.kindOf(cells[0]) == cell.Number)
	if s.width() > 1 && (isTitle || isProse) {
		return 0
	}
	seen, score := map[string]bool{}, 1
	for i, text := range cells[:min(len(cells), s.width())] {
		switch {
		case s.kinds[i] == cell.Date && text == "":
			score += weakName
		case s.kinds[i] == cell.Date: // lines of metadata have their keys here
			if vocabulary.Read(text).IsTime() {
				score += timeName
			}
		case text == "" || seen[text]:
		case isUnit(text) || strings.HasSuffix(text, ":") || s.missing.KindOf(text) == cell.Number:
			score += weakName
		default:
			score += name
		}
		seen[text] = true
	}
	return score
}

// qualified tells repeated names apart by another line, such as one of tickers or of groups, if that is enough.
func (h Header) qualified(other []string, l grid.Line) Header {
	count := map[string]int{}
	for _, name := range h.Names {
		count[name]++
	}
	names, parts, seen, group := slices.Clone(h.Names), slices.Clone(h.Parts), map[string]bool{}, ""
	for i, name := range h.Names {
		group = cmp.Or(grid.At(other, i), group)
		if name == "" || count[name] == 1 {
			continue
		}
		names[i], parts[i] = strings.TrimSpace(name+" "+group), []string{name, group, group + " " + name}
		if seen[names[i]] {
			return h
		}
		seen[names[i]] = true
	}
	if len(seen) == 0 {
		return h
	}
	return Header{Names: names, Parts: parts, Lines: append(h.Lines, l)}
}

// commentedHeader takes names from a comment right above the data, as numpy and gnuplot write them.
func (s survey) commentedHeader(comments []grid.Line) Header {
	fits := func(text string) bool {
		cells := s.headerCells(text)
		return len(cells) == s.width() && (len(cells) > 1 || !strings.ContainsAny(text, " `")) &&
			(s.missing.KindOf(cells[0]) == cell.Word || cells[0] == "#") && s.missing.KindOf(cells[len(cells)-1]) != cell.Missing &&
			(s.missing.KindOf(cells[len(cells)-1]) == cell.Word || cell.Int(cells[len(cells)-1]) >= 1800)
	}
	var fitting []grid.Line
	for _, comment := range slices.Backward(comments) {
		if bare := strings.TrimLeft(comment.Text, "#%/ \t"); fits(bare) {
			comment.Text = bare
		} else if !fits(comment.Text) {
			break
		}
		fitting = append(fitting, comment)
	}
	slices.Reverse(fitting)
	return s.bestHeader(fitting)
}

// withRowNames moves a header that is one name short to the right. R writes no name over its row names, and
// spaces part a date from its time.
func (f *Frame) withRowNames() (Header, notice.List) {
	h, width := f.Header, 0
	for _, cells := range f.Sample {
		width = max(width, min(f.Width, grid.Filled(cells)))
	}
	if len(h.Names) == 0 || len(h.Names) >= width {
		return h, nil
	}
	seen := map[string]bool{}
	areNames := stats.All(f.Sample, func(cells []string) bool {
		isNew := !seen[cells[0]]
		seen[cells[0]] = true
		return isNew && (f.kinds[0] != cell.Number || cell.Int(cells[0]) > 0 || cells[0] == "0")
	})
	namesFirst := vocabulary.Read(h.Names[0]).IsTime() && len(f.kinds) > 1 && f.kinds[1] != cell.Date &&
		(f.kinds[0] == cell.Date || cell.Int(f.Sample[0][0]) >= 1500)
	if len(h.Names) != width-1 || f.Grid.Delimiter != ' ' && (!areNames || namesFirst) {
		return h, notice.ShortHeader.With(display.Plural(len(h.Names), "column"), strconv.Itoa(width))
	}
	h.Names, h.Parts = append([]string{""}, h.Names...), append([][]string{nil}, h.Parts...)
	return h, nil
}
