package table

import (
	"fmt"

	"github.com/ordgrep/ordgrep/internal/display"
)

// A tally counts oddities and remembers the first.
type tally struct {
	count  int
	offset int
	text   string
}

func (t *tally) add(offset int, text string) { t.merge(tally{1, offset, text}) }

func (t *tally) merge(later tally) {
	if t.count == 0 {
		t.offset, t.text = later.offset, later.text
	}
	t.count += later.count
}

// A rowTally counts rows in any order, and remembers the one that comes first in the file.
type rowTally struct {
	count, row int
	offset     uint32
}

func (t *rowTally) add(row int, offset uint32) {
	if t.count++; t.count == 1 || offset < t.offset {
		t.row, t.offset = row, offset
	}
}

// describe points to the first oddity: `line 7 ("oops") and 2 more`.
func (p *parser) describe(t tally) string {
	where := fmt.Sprintf("line %d (%q)", p.grid.LineNumber(t.offset), display.Excerpt(t.text, 40))
	if t.count > 1 {
		where += " and " + display.Count(t.count-1) + " more"
	}
	return where
}
