package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

// ErrNoSuchColumn means that a name in [Options.By] fits none.
var ErrNoSuchColumn = errors.New("--by names no column")

// A group is the rows of one key of a long table, or all rows of any other.
type group struct {
	from, to int
	name     string // "" for all rows
	aliases  []string
}

func (o Options) keepsWhole() bool { return len(o.By) == 1 && strings.EqualFold(o.By[0], "none") }

// splitByKeys brings the rows of each key together, in the order in which the keys first come.
func (p *parser) splitByKeys() ([]group, error) {
	whole := []group{{to: p.rows}}
	if p.keepsWhole() || p.rows == 0 {
		return whole, nil
	}
	keys, err := p.namedKeys()
	if len(p.By) == 0 && p.axis != nil {
		keys = p.findKeys()
	}
	if len(keys) == 0 {
		return whole, err
	}
	ids, firstRows, err := p.numberKeys(keys)
	if err != nil || len(p.By) == 0 && 2*len(firstRows) > p.rows {
		return whole, err
	}
	// Other names for the same keys, such as a country's code, are no series either.
	others := slices.DeleteFunc(slices.Clone(p.columns), func(c *column) bool {
		return c.kind != cell.Word && !p.numbersSeries(c) || slices.Contains(keys, c) || !p.varies(c) || !p.goesWith(c, keys)
	})
	groups := p.nameGroups(keys, others, firstRows)
	for _, id := range ids {
		groups[id].to++
	}
	for i, from := 0, 0; i < len(groups); i++ {
		groups[i].from, groups[i].to, from = from, from, from+groups[i].to
	}
	order := make([]uint32, p.rows)
	for row, id := range ids {
		order[groups[id].to] = uint32(row)
		groups[id].to++
	}
	for _, key := range slices.Concat(keys, others) {
		if key.isRead && p.isWanted(key) {
			key.role = counterRole // so that, like a time, it has no number
		} else {
			key.isRead, key.values = false, nil
		}
	}
	if !slices.IsSorted(ids) {
		p.reorder(order)
	}
	if len(p.By) == 0 {
		names := display.Each(keys, func(c *column) string { return strconv.Quote(c.name) })
		p.notice("split by %s into %s, each with its own series; --by none keeps the table whole", strings.Join(names, " and "), display.Plural(len(groups), "key"))
	}
	return groups, p.ctx.Err()
}

// namedKeys returns the columns of [Options.By].
func (p *parser) namedKeys() (keys []*column, err error) {
	for _, name := range p.By {
		i := slices.IndexFunc(p.columns, func(c *column) bool { return c.name == name })
		if i < 0 {
			i = slices.IndexFunc(p.columns, func(c *column) bool { return strings.EqualFold(c.name, name) })
		}
		if i < 0 {
			names := display.Each(p.columns, func(c *column) string { return strconv.Quote(c.name) })
			return nil, fmt.Errorf("%w: %q is not among %s", ErrNoSuchColumn, name, display.Excerpt(strings.Join(names, ", "), 200))
		}
		if !slices.Contains(keys, p.columns[i]) {
			keys = append(keys, p.columns[i])
		}
	}
	return keys, nil
}

// reach returns how many cells of a row take in all the columns.
func reach(columns []*column) (count int) {
	for _, c := range columns {
		count = max(count, c.index+1)
	}
	return count
}

// numberKeys gives each row the number of its key, and each key its first row.
func (p *parser) numberKeys(keys []*column) (ids []uint32, firstRows []int, err error) {
	const batch = 1 << 14
	width := reach(keys)
	read := func(_ context.Context, i int) []string {
		texts, cells := make([]string, min(batch, p.rows-i*batch)), make([]string, 0, width)
		for j := range texts {
			cells = p.cellsAt(cells[:0], i*batch+j, width)
			texts[j] = grid.At(cells, keys[0].index)
			for _, key := range keys[1:] {
				texts[j] += "\n" + grid.At(cells, key.index)
			}
		}
		return texts
	}
	ids, numbers := make([]uint32, 0, p.rows), map[string]uint32{}
	var distinct []string
	err = parallel.Ordered(p.ctx, (p.rows+batch-1)/batch, p.Threads, read, func(texts []string) error {
		for _, text := range texts {
			id, isKnown := numbers[text]
			if !isKnown {
				id = uint32(len(firstRows))
				numbers[text], firstRows, distinct = id, append(firstRows, len(ids)), append(distinct, text)
			}
			ids = append(ids, id)
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	return ids, p.mergeSpellings(ids, distinct, firstRows), nil
}

// nameGroups names each by its keys. It also answers to each of them, and to its cells in the other columns.
func (p *parser) nameGroups(keys, others []*column, firstRows []int) []group {
	others = slices.DeleteFunc(slices.Clone(others), func(c *column) bool { return c.name == "table" }) // its numbers would hide those of the series
	groups, width := make([]group, len(firstRows)), max(reach(keys), reach(others))
	var cells []string
	for i := 0; i < len(groups) && p.ctx.Err() == nil; i++ {
		cells = p.cellsAt(cells[:0], firstRows[i], width)
		parts := wordsOf(cells, keys)
		groups[i].name = cmp.Or(strings.Join(parts, " "), "(blank)")
		if len(parts) != 1 {
			parts = append(parts, groups[i].name)
		}
		groups[i].aliases = slices.Concat(parts, wordsOf(cells, others))
	}
	return groups
}

// wordsOf returns the cells of some columns as names, without the empty ones.
func wordsOf(cells []string, columns []*column) (words []string) {
	for _, c := range columns {
		if word := cleanName(grid.At(cells, c.index)); word != "" {
			words = append(words, strings.Clone(word))
		}
	}
	return words
}

// goesWith reports whether sampled rows that have the same keys have the same cell in a column too.
func (p *parser) goesWith(c *column, keys []*column) bool {
	seen := map[string]string{}
	for _, cells := range p.sample {
		key := joinCells(cells, slices.Clone(keys)...)
		if text, isSeen := seen[key]; isSeen && text != grid.At(cells, c.index) {
			return false
		}
		seen[key] = grid.At(cells, c.index)
	}
	return len(seen) < len(p.sample)
}
