package reshape

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// A split is how a table's rows fall under its keys.
type split struct {
	groups  []group
	columns []*column.Column // the keys, and other names for them such as a country's code
	notices notice.List
}

// split brings the rows of each key together, in the order in which the keys first come.
func (t Table) split(ctx context.Context) (split, error) {
	whole, isGuess := split{groups: []group{{to: t.Body.Rows}}}, len(t.Options.By) == 0
	if t.Options.KeepsWhole() || t.Body.Rows == 0 {
		return whole, nil
	}
	keys, err := t.namedKeys()
	if isGuess && t.Timeline.Times != nil {
		keys = t.findKeys(ctx)
	}
	if len(keys) == 0 {
		return whole, err
	}
	n, err := t.numberKeys(ctx, keys)
	if err != nil || isGuess && 2*len(n.firstRows) > t.Body.Rows {
		return whole, err
	}
	n, respelled := t.mergeSpellings(n)
	others := column.Where(t.Columns, func(c *column.Column) bool {
		return (c.Kind == cell.Word || numbersSeries(c)) && !slices.Contains(keys, c) && c.Varies() && t.goesWith(c, keys)
	})
	s := split{t.nameGroups(keys, others, n.firstRows), slices.Concat(keys, others), notice.KeySpelling.At(respelled)}
	for _, id := range n.ids {
		s.groups[id].to++
	}
	for i, from := 0, 0; i < len(s.groups); i++ {
		s.groups[i].from, s.groups[i].to, from = from, from, from+s.groups[i].to
	}
	order := make([]uint32, t.Body.Rows)
	for row, id := range n.ids {
		order[s.groups[id].to] = uint32(row)
		s.groups[id].to++
	}
	if !slices.IsSorted(n.ids) {
		reorder(ctx, t.Body, order)
	}
	if isGuess {
		s.notices.Add(notice.Split.With(strings.Join(display.Each(column.Names(keys), strconv.Quote), " and "),
			display.Plural(len(s.groups), "key")))
	}
	return s, ctx.Err()
}

// namedKeys returns the columns of --by.
func (t Table) namedKeys() (keys []*column.Column, err error) {
	for _, name := range t.Options.By {
		c, err := column.Named(t.Columns, "--by", name)
		if err != nil {
			return nil, err
		} else if !slices.Contains(keys, c) {
			keys = append(keys, c)
		}
	}
	return keys, nil
}

// A numbering gives each row the number of its key.
type numbering struct {
	ids       []uint32 // by row
	texts     []string // by key
	firstRows []int    // by key
}

func keyIn(cells []string, keys []*column.Column) string {
	text := keys[0].In(cells)
	for _, key := range keys[1:] {
		text += "\n" + key.In(cells)
	}
	return text
}

func (t Table) numberKeys(ctx context.Context, keys []*column.Column) (numbering, error) {
	const batch = 1 << 14
	read := func(_ context.Context, i int) []string {
		texts := make([]string, min(batch, t.Body.Rows-i*batch))
		var cells []string
		for j := range texts {
			cells = t.cells(cells[:0], i*batch+j, keys)
			texts[j] = keyIn(cells, keys)
		}
		return texts
	}
	n, numbers := numbering{ids: make([]uint32, 0, t.Body.Rows)}, map[string]uint32{}
	err := parallel.Ordered(ctx, (t.Body.Rows+batch-1)/batch, t.Options.Threads, read, func(texts []string) error {
		for _, text := range texts {
			id, isKnown := numbers[text]
			if !isKnown {
				id = uint32(len(n.texts))
				numbers[text], n.firstRows, n.texts = id, append(n.firstRows, len(n.ids)), append(n.texts, text)
			}
			n.ids = append(n.ids, id)
		}
		return nil
	})
	return n, err
}

// mergeSpellings makes one key of those that differ only in case, in the form of their accents and widths, or in a final stop.
// It leaves those that share a time, as "mW" and "MW" would.
func (t Table) mergeSpellings(n numbering) (merged numbering, respelled notice.Tally) {
	into, byFold := countUp(len(n.texts)), make(map[string]uint32, len(n.texts))
	times := map[uint32]map[float64]bool{} // of each set of spellings, until two clash
	for id, text := range n.texts {
		fold := strings.ToLower(norm.NFKC.String(strings.TrimRight(text, ".\x00")))
		if first, isSeen := byFold[fold]; isSeen {
			into[id], times[first] = first, map[float64]bool{}
		} else {
			byFold[fold] = uint32(id)
		}
	}
	if len(times) == 0 || t.Body.Seconds == nil {
		return n, respelled
	}
	for row, id := range n.ids {
		if seen := times[into[id]]; seen[t.Body.Seconds[row]] {
			delete(times, into[id])
		} else if seen != nil {
			seen[t.Body.Seconds[row]] = true
		}
	}
	for id, first := range into {
		if int(first) != id && times[first] != nil {
			into[id] = into[first]
			respelled.Add(int(t.Body.Places[n.firstRows[id]]), n.texts[id])
		} else {
			into[id], merged.firstRows = uint32(len(merged.firstRows)), append(merged.firstRows, n.firstRows[id])
		}
	}
	merged.ids = pick(into, n.ids)
	return merged, respelled
}

// nameGroups names each by its keys. It also answers to each of them, and to its cells in the other columns.
func (t Table) nameGroups(keys, others []*column.Column, firstRows []int) []group {
	// The numbers of InfluxDB's tables would hide those of the series.
	others = column.Where(others, func(c *column.Column) bool { return !c.Words.Is(vocabulary.Bookkeeping) })
	groups, all := make([]group, len(firstRows)), slices.Concat(keys, others)
	var cells []string
	for i := range groups {
		cells = t.cells(cells[:0], firstRows[i], all)
		parts := slices.DeleteFunc(namesIn(cells, keys), isEmpty)
		groups[i].name = cmp.Or(strings.Join(parts, " "), "(blank)")
		if len(parts) != 1 {
			parts = append(parts, groups[i].name)
		}
		groups[i].aliases = slices.Concat(parts, slices.DeleteFunc(namesIn(cells, others), isEmpty))
	}
	return groups
}

func isEmpty(text string) bool { return text == "" }

func namesIn(cells []string, columns []*column.Column) []string {
	return display.Each(columns, func(c *column.Column) string { return strings.Clone(column.CleanName(c.In(cells))) })
}

// goesWith reports whether sampled rows that have the same keys have the same cell in a column too.
func (t Table) goesWith(c *column.Column, keys []*column.Column) bool {
	seen := map[string]string{}
	for _, cells := range t.Frame.Sample {
		key := keyIn(cells, keys)
		if text, isSeen := seen[key]; isSeen && text != c.In(cells) {
			return false
		}
		seen[key] = c.In(cells)
	}
	return len(seen) < len(t.Frame.Sample)
}
