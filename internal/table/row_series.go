package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

// isOneLine reports whether the file's only content is one line, which can only be one series.
func (p *parser) isOneLine() bool {
	count := 0
	for l := range p.grid.Lines(p.ctx, p.body) {
		if l.HasContent() {
			if count++; count > 1 {
				return false
			}
		}
	}
	return p.Header == nil || *p.Header == 0
}

// A rowSeries is a line that is read as a series.
type rowSeries struct {
	*column
	source grid.Line
	first  int    // the cell where its values start
	class  string // the label before them, if it has one
}

// readRows takes each line as a series, named by any words that it starts with and labelled by the header.
func (p *parser) readRows() ([]Series, error) {
	whole := *p
	header, rows := p.findRowSeries()
	if len(headerTimes(header)) >= fewestTimesAcross && whole.study() == nil && whole.isWide() {
		*p = whole
		return p.readWide()
	}
	p.takeClassLabels(header, rows)
	p.profileRows(rows)
	profiles := make([]*column, len(rows))
	for i, row := range rows {
		profiles[i] = row.column
	}
	if err := p.settleDecimals(profiles); err != nil {
		return nil, err
	}
	labels, reverse, err := p.headerLabels(header)
	if err != nil {
		return nil, err
	}
	var all []Series
	var cells []string
	for _, row := range rows {
		if err := p.ctx.Err(); err != nil {
			return nil, err
		}
		cells = p.grid.Delimiter.Split(cells[:0], row.source.Text)
		for _, text := range cells[row.first:grid.Filled(cells)] {
			row.values = append(row.values, p.readCell(row.column, text, row.source.From, &row.oddCells))
		}
		if reverse {
			slices.Reverse(row.values)
		}
		s := Series{Axis: Axis{Label: row.labeller(labels, reverse)}, Name: row.name, Values: row.values, Notices: p.cellNotices(row.column)}
		if row.class != "" {
			s.Aliases = []string{"class " + row.class}
		}
		if p.finish(&s, nil) {
			all = append(all, s)
		}
	}
	return all, nil
}

func (p *parser) findRowSeries() (header []string, rows []rowSeries) {
	var skipped tally
	var cells []string
	dataStart, usualFirst, firsts := 0, 0, map[int]int{}
	if p.Header != nil {
		dataStart = p.grid.SkipLines(*p.Header)
	}
	for l := range p.grid.Lines(p.ctx, p.body) {
		if !l.HasContent() {
			continue
		}
		cells = p.grid.Delimiter.Split(cells[:0], l.Text)
		hasNumbers := slices.ContainsFunc(cells, func(text string) bool { return p.missing.KindOf(text) == cell.Number })
		first := p.nameCells(cells)
		switch {
		case l.From < dataStart || p.Header == nil && len(rows) == 0 && len(cells) > 1 && (!hasNumbers || p.isNumberedHeader(l)):
			header = slices.Clone(cells)
		case !hasNumbers || !p.Rows && p.profile(0, cells[:min(len(cells), 1000)]).numbers <= first:
			skipped.add(l.From, l.Text)
		default:
			rows = append(rows, rowSeries{column: &column{}, source: l, first: first})
			if firsts[first]++; firsts[first] > firsts[usualFirst] || firsts[first] == firsts[usualFirst] && first < usualFirst {
				usualFirst = first
			}
		}
	}
	if skipped.count > 0 {
		p.notice("skipped, being no row of data: %s", p.describe(skipped))
	}
	// All rows' values start in the same cell, so that a stray word can't shift one.
	// Between spaces, a name may have any number of words.
	for i := 0; i < len(rows) && p.grid.Delimiter != ' '; i++ {
		rows[i].first = usualFirst
	}
	return header, rows
}

// nameCells counts the cells up to the last word that comes before any value.
func (p *parser) nameCells(cells []string) int {
	first := slices.IndexFunc(cells, func(text string) bool { return text != "" && p.missing.KindOf(text) <= cell.Number })
	return grid.Filled(cells[:max(0, first)])
}

func (p *parser) profileRows(rows []rowSeries) {
	taken := uniqueNames{}
	for i := 0; i < len(rows) && p.ctx.Err() == nil; i++ {
		row := &rows[i]
		cells := p.grid.Delimiter.Split(nil, row.source.Text)
		row.first = min(row.first, grid.Filled(cells))
		words := cells[:row.first]
		if row.class != "" {
			words = nil
		}
		row.name = taken.add(cmp.Or(cleanName(strings.Join(words, " ")), fmt.Sprint("row ", i+1)))
		for _, text := range cells[row.first:] {
			row.evidence.Add(text)
		}
	}
}

// headerLabels also reports whether the header's dates or years run newest first.
func (p *parser) headerLabels(header []string) (labels []string, reverse bool, err error) {
	var stamps []cell.Stamp
	for _, text := range header {
		if s, ok := cell.ParseStamp(text); ok {
			stamps = append(stamps, s)
		} else if year := cell.Int(text); year >= 1500 && year <= 2200 {
			stamps = append(stamps, cell.Stamp{Year: year, Month: 1})
		}
	}
	dates := &column{name: "the header"}
	t, err := p.dateTrend(dates, stamps)
	for _, text := range header {
		labels = append(labels, display.Excerpt(dateLabel(text, dates.order), longestLabel))
	}
	return labels, p.shouldReverse(t), err
}

func (r rowSeries) labeller(labels []string, reversed bool) func(int) string {
	if labels == nil {
		return nil
	}
	first, length := r.first, len(r.values)
	return func(i int) string {
		if reversed {
			i = length - 1 - i
		}
		return grid.At(labels, first+i)
	}
}
