package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
)

// This file knows tables as machine learning keeps them: a series on each row, after the number of its class.

var className = namePattern(`class|label|target|y`)

// areClasses reports whether the rows' first numbers are a few whole ones, where their second are mostly not whole.
func areClasses(first, second []float64) bool {
	kinds, fractions := map[float64]bool{}, 0
	for i, v := range first {
		if kinds[v] = true; isFraction(v) || math.Abs(v) > 1000 || math.IsNaN(v) {
			return false
		}
		if isFraction(second[i]) {
			fractions++
		}
	}
	// A single kind is a class too, unless it is the 0 that series may well start from.
	return (len(kinds) > 1 || len(first) > 1 && !kinds[0]) && (len(kinds) < len(first) || len(first) <= 3) && 2*fractions > len(first)
}

// takeClassLabels keeps a leading class label out of the values.
func (p *parser) takeClassLabels(header []string, rows []rowSeries) {
	const shortest = 8 // values, for a row to be of this kind
	if !p.Rows || len(rows) == 0 {
		return
	}
	first, second := make([]float64, len(rows)), make([]float64, len(rows))
	isNamedSo := len(header) > 1 && className().MatchString(header[0])
	for i, row := range rows {
		cells := p.grid.Delimiter.SplitFirst(nil, row.source.Text, shortest)
		if row.first > 0 || len(cells) < shortest && !isNamedSo || p.ctx.Err() != nil {
			return
		}
		mark := cmp.Or(p.Decimal, cell.DecimalPoint)
		var ok bool
		if first[i], ok = cell.ParseNumber(cells[0], mark); !ok {
			return
		}
		second[i], _ = cell.ParseNumber(cells[len(cells)-1], mark) // 0 for a gap
	}
	if !isNamedSo && (header != nil && !strings.HasPrefix(strings.ToLower(header[0]), "col") || !areClasses(first, second)) {
		return
	}
	for i := range rows {
		rows[i].first, rows[i].class = 1, display.Number(first[i])
	}
	p.notice("the first number of each row is taken for its class, and is no value")
}

// suggestRows gives a notice for a table of many like columns and no times, whose rows look more like series than its columns do.
func (p *parser) suggestRows() {
	const fewestColumns, mostRows = 16, 200
	columns := slices.DeleteFunc(slices.Clone(p.columns), func(c *column) bool { return !c.isRead })
	hasOwnName := func(c *column) bool { return c.isNamed && !cell.HasDigit(c.name) && !className().MatchString(c.name) }
	if p.axis != nil || len(columns) < fewestColumns || p.rows < 2 || slices.ContainsFunc(columns, hasOwnName) {
		return
	}
	rows := min(p.rows, mostRows)
	var along, down float64
	for i := 2; i < len(columns); i++ {
		for row := 1; row < rows; row++ {
			v := columns[i].values[row]
			if a, d := math.Abs(v-columns[i-1].values[row]), math.Abs(v-columns[i].values[row-1]); !math.IsNaN(a + d) {
				along, down = along+a, down+d
			}
		}
	}
	hasClasses := areClasses(columns[0].values[:rows], columns[len(columns)/2].values[:rows])
	if columns[0].isClass = hasClasses; hasClasses && (len(columns) > p.rows || along < down) || 2*along < down {
		p.notice("each row looks like a series; --rows reads them so")
	}
}
