package table

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/bulk"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

const blockSize = 1 << 20

// readBody fills the columns' values. It also notes each row's time and where it starts, if they will be needed.
func (p *parser) readBody() error {
	blocks, lines := p.cutBlocks()
	wanted := slices.DeleteFunc(slices.Clone(p.columns), func(c *column) bool { return !c.isRead })
	// Every cell of a real table takes a byte. Without this, a few long lines
	// among many short ones would need memory by the square of the file's size.
	if lines*len(wanted) > 4*(p.body.To-p.body.From)+blockSize {
		return errors.New("most rows have far fewer cells than the table has columns: try --rows, --header or --delimiter")
	}
	for _, c := range wanted {
		c.values = bulk.Make[float64](lines)
	}
	if p.axis != nil {
		p.seconds = bulk.Make[float64](lines)
	}
	if p.axis != nil || p.isWide() || len(p.By) > 0 || p.labelWriter() != nil {
		p.rowStarts = bulk.Make[uint32](lines)
	}
	if err := p.readBlocks(blocks); err != nil {
		return err
	}
	again, err := p.reviseDecimals()
	if err == nil && again {
		err = p.readBlocks(blocks)
	}
	if err != nil {
		return err
	}

	for _, c := range wanted {
		c.values = closeUp(c.values, blocks)
	}
	for _, b := range blocks {
		p.rows += b.rows
	}
	p.rowStarts, p.seconds = closeUp(p.rowStarts, blocks), closeUp(p.seconds, blocks)
	p.isEven = !slices.ContainsFunc(blocks, func(b block) bool { return !b.isEven }) && p.joinEvenly(blocks)
	p.report(blocks)
	return nil
}

// cutBlocks divides the body at line ends, and gives each block room for as many rows as it has lines.
func (p *parser) cutBlocks() (blocks []block, lines int) {
	for at := p.body.From; at < p.body.To && p.ctx.Err() == nil; {
		end := min(p.body.To, p.grid.LineAt(min(at+blockSize, p.body.To-1)).To)
		blocks = append(blocks, block{Span: grid.Span{From: at, To: end}, firstRow: lines})
		lines += 1 + strings.Count(p.grid.Text[at:end-1], "\n")
		at = end
	}
	return blocks, lines
}

func (p *parser) readBlocks(blocks []block) error {
	read := func(_ context.Context, i int) block {
		return p.readBlock(blocks[i].Span, blocks[i].firstRow)
	}
	done := 0
	return parallel.Ordered(p.ctx, len(blocks), p.Threads, read, func(b block) error {
		blocks[done] = b
		for c := range b.marked {
			c.metMarks = true
		}
		if done++; p.Progress != nil {
			p.Progress(float64(done) / float64(len(blocks)))
		}
		return nil
	})
}

// closeUp removes the room that blocks kept for lines that were no rows.
func closeUp[T float64 | uint32](values []T, blocks []block) []T {
	if values == nil {
		return nil
	}
	length := 0
	for _, b := range blocks {
		if length < b.firstRow {
			copy(values[length:], values[b.firstRow:][:b.rows])
		}
		length += b.rows
	}
	return values[:length]
}

func (p *parser) report(blocks []block) {
	var blank, skipped, summaries, misfits tally
	for _, b := range blocks {
		blank.merge(b.blank)
		skipped.merge(b.skipped)
		summaries.merge(b.summaries)
		misfits.merge(b.misfits)
		for c, odd := range b.odd {
			c.merge(odd)
		}
	}
	if blank.count > 0 {
		p.notice("skipped %s, the first at line %d", display.Plural(blank.count, "blank line"), p.grid.LineNumber(blank.offset))
	}
	if p.isInterrupted = skipped.count > 0; p.isInterrupted {
		p.notice("skipped, being no row of data: %s", p.describe(skipped))
	}
	if summaries.count > 0 {
		p.notice("skipped, being the average of a year: %s", p.describe(summaries))
	}
	if misfits.count > 0 {
		p.notice("read as gaps, as the cells don't fit the table's %s: %s", display.Plural(len(p.columns), "column"), p.describe(misfits))
	}
}
