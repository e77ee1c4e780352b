package json

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/stats"
)

// deepest is how far down tables and fields are looked for.
const deepest = 12

// A finder walks a document, and gathers its tables.
type finder struct {
	ctx      context.Context
	progress func(done int) // takes bytes
	done     int
	room     int // for more cells
	err      error
	all      []*builder
	byLength map[int]*builder // lists of plain values are the columns of one table if they are equally long
}

func isNested(v gjson.Result) bool { return v.Type == gjson.JSON }

func items(v gjson.Result) iter.Seq[gjson.Result] {
	return func(yield func(gjson.Result) bool) {
		v.ForEach(func(_, item gjson.Result) bool { return yield(item) })
	}
}

// firstOf returns the first items of a list that are not null, or the first values of an object.
func firstOf(v gjson.Result, count int) (first []gjson.Result) {
	for item := range items(v) {
		if item.Type != gjson.Null {
			first = append(first, item)
			if len(first) == count {
				break
			}
		}
	}
	return first
}

func (f *finder) visit(path []string, v gjson.Result) {
	switch {
	case len(path) > deepest || f.err != nil || f.ctx.Err() != nil:
	case v.IsArray():
		f.visitList(path, v, gjson.Result{})
	case isKeyedByRow(v):
		f.addKeyed(f.newTable(path), path, v)
	case v.IsObject():
		f.visitObject(path, v)
	}
}

func (f *finder) visitObject(path []string, object gjson.Result) {
	var columns *builder // as pandas writes them: an object for each, keyed by row
	found := len(f.all)
	object.ForEach(func(key, v gjson.Result) bool {
		switch inner := append(slices.Clip(path), key.Str); {
		case key.Str == "index" && object.Get("columns").IsArray() && object.Get("data").IsArray(): // it goes with the rows
		case v.IsArray():
			f.visitList(inner, v, object)
		case isKeyedByRow(v) && !slices.ContainsFunc(firstOf(v, 1), isNested):
			if columns == nil {
				columns = f.newTable(path)
			}
			f.addKeyed(columns, inner, v)
		default:
			f.visit(inner, v)
		}
		return true
	})
	if path == nil && len(f.all) == found { // the keys may be names, of towns or of products
		f.addKeyed(f.newTable(nil), nil, object)
	}
}

// isKeyedByRow recognises an object whose keys are dates or numbers.
func isKeyedByRow(v gjson.Result) bool {
	count, missing := 0, cell.MissingWords{}
	if v.IsObject() {
		v.ForEach(func(key, _ gjson.Result) bool {
			if kind := missing.KindOf(key.Str); kind != cell.Number && kind != cell.Date {
				count = 0
				return false
			}
			count++
			return count < 10
		})
	}
	return count >= 2
}

// visitList takes the object that holds the list, if there is one.
func (f *finder) visitList(path []string, list, parent gjson.Result) {
	switch first := firstOf(list, 2); {
	case len(first) == 0:
	case !isNested(first[0]):
		f.addColumn(path, list)
	case len(first) == 1 && first[0].IsArray(), len(first) > 1 && first[0].IsObject() && first[1].IsArray(): // a header, and then the data
		f.visit(append(slices.Clip(path), ""), first[len(first)-1])
	case first[0].IsObject() && holdsTable(first[0], len(first) == 1):
		// Each item wraps a series, and is named by its first text, or by its place.
		place := 0
		for item := range items(list) {
			place++
			if inner := append(slices.Clip(path), cmp.Or(firstText(item), strconv.Itoa(place))); len(first) > 1 {
				f.byLength = nil
				found := len(f.all)
				f.visit(inner, item)
				if len(f.all) == found+1 {
					f.all[found].name = inner[len(path)]
				}
			} else {
				f.visit(append(slices.Clip(path), ""), item)
			}
		}
	default:
		f.addList(path, namesBeside(first[0], parent), items(list))
		if index := parent.Get("index"); index.IsArray() && parent.Get("columns").IsArray() {
			f.addIndex(f.all[len(f.all)-1], index)
		}
	}
}

// holdsTable tells an object that wraps lists from a record that has one among its numbers.
func holdsTable(object gjson.Result, isAlone bool) bool {
	hasList, hasNumber := false, false
	for v := range items(object) {
		first := firstOf(v, longestTuple+1)
		hasNumber = hasNumber || v.Type == gjson.Number
		hasList = hasList || v.IsArray() && len(first) > 1 && (isAlone || isNested(first[0]) || len(first) > longestTuple) ||
			isAlone && isNested(v)
	}
	return hasList && (isAlone || !hasNumber)
}

func firstText(object gjson.Result) string {
	for v := range items(object) {
		if v.Type == gjson.String {
			return v.Str
		} else if inner := firstOf(v, 1); v.IsObject() && len(inner) > 0 && inner[0].Type == gjson.String { // its labels
			return display.Join(firstOf(v, 4), gjson.Result.String)
		}
	}
	return ""
}

// namesBeside returns a list of texts that stands beside some rows, and has one for each of their cells.
func namesBeside(row, parent gjson.Result) []string {
	for _, key := range []string{"columns", "column_names", "fields", "header", "headers", "names"} {
		if names := parent.Get(key); row.IsArray() && names.IsArray() && len(names.Array()) == len(row.Array()) {
			return display.Each(names.Array(), func(name gjson.Result) string { return cmp.Or(name.Get("name").Str, name.String()) })
		}
	}
	return nil
}

// addList makes a table with a row for each item. A first row of nothing but words names the columns.
func (f *finder) addList(path, names []string, list iter.Seq[gjson.Result]) {
	b := f.newTable(path)
	isWord := func(v gjson.Result) bool {
		return v.Type == gjson.String && cell.MissingWords{}.KindOf(v.Str) == cell.Word
	}
	for item := range list {
		if b.rows == 0 && names == nil && item.IsArray() && stats.All(item.Array(), isWord) {
			names = display.Each(item.Array(), gjson.Result.String)
		} else if !f.addRow(b, b.rows, names, item) {
			return
		}
	}
}

// addColumn puts a list of plain values beside the others of its length.
func (f *finder) addColumn(path []string, list gjson.Result) {
	length := int(list.Get("#").Int())
	b := f.byLength[length]
	if b == nil {
		b = f.newTable(path[:max(0, len(path)-1)])
		if f.byLength == nil {
			f.byLength = map[int]*builder{}
		}
		f.byLength[length] = b
	}
	name, row := b.shortName(path), 0
	for item := range items(list) {
		b.set(row, name, item, 0)
		if !f.spend(b, item) {
			return
		}
		row++
	}
}

// addKeyed adds an object's values to the rows that have its keys, which are the table's first column.
func (f *finder) addKeyed(b *builder, path []string, object gjson.Result) {
	name := b.shortName(path)
	object.ForEach(func(key, v gjson.Result) bool {
		row, isKnown := b.rowOfKey[key.Str]
		if !isKnown {
			row, b.rowOfKey[key.Str] = b.rows, b.rows
			b.field(keyField).set(row, key)
			b.rows++
		}
		if isNested(v) {
			return f.addRow(b, row, nil, v)
		}
		b.set(row, name, v, 0)
		return f.spend(b, v)
	})
}

func (f *finder) addIndex(b *builder, index gjson.Result) {
	for row, key := range index.Array() {
		if row < b.rows {
			b.field(keyField).set(row, key)
		}
	}
	if last := len(b.fields) - 1; last >= 0 {
		b.fields = slices.Insert(b.fields[:last], 0, b.fields[last])
	}
}

func (f *finder) addRow(b *builder, row int, names []string, item gjson.Result) (goesOn bool) {
	if !item.IsArray() {
		b.set(row, "", item, 0)
		return f.spend(b, item)
	}
	i := 0
	for v := range items(item) {
		b.set(row, cmp.Or(grid.At(names, i), unnamed+strconv.Itoa(i)), v, 1)
		i++
	}
	return f.spend(b, item)
}

// spend accounts for a value that has been added, and reports whether to go on.
func (f *finder) spend(b *builder, v gjson.Result) bool {
	cells := b.rows * len(b.fields)
	f.room, b.cells = f.room-(cells-b.cells), cells
	if f.room < 0 {
		f.err = errors.New("the records have too many different fields to make a table")
	}
	const often = 1 << 20 // bytes
	f.done += len(v.Raw)
	if f.done%often < len(v.Raw) {
		f.progress(f.done)
		f.err = cmp.Or(f.err, f.ctx.Err())
	}
	return f.err == nil
}

func (f *finder) newTable(path []string) *builder {
	f.all = append(f.all, &builder{name: joined(path), byName: map[string]*field{}, rowOfKey: map[string]int{}})
	return f.all[len(f.all)-1]
}

// tables leaves out the lists that hold no numbers, and names each by its last key unless another has that too.
func (f *finder) tables() (tables []Table) {
	all := slices.DeleteFunc(f.all, func(b *builder) bool { return f.err != nil || !b.hasNumbers() })
	lastKey := func(b *builder) string { return b.name[strings.LastIndexByte(b.name, '.')+1:] }
	counts := map[string]int{}
	for _, b := range all {
		counts[lastKey(b)]++
	}
	for _, b := range all {
		if counts[lastKey(b)] == 1 {
			b.name = lastKey(b)
		}
		tables = append(tables, Table{b.name, b.records()})
	}
	slices.SortStableFunc(tables, func(a, b Table) int { return b.Records.Count - a.Records.Count })
	return tables
}
