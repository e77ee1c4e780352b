package json

import (
	"math"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
)

// longestTuple is the most items of a list within a record that become columns, as the x, y and z of a point do.
const longestTuple = 8

// Fields that have no name are known by one that starts with a character which no key should hold.
const (
	unnamed  = "\x00"
	keyField = unnamed + "key"
)

// A builder gathers the cells of one table.
type builder struct {
	name        string
	fields      []*field
	byName      map[string]*field
	rowOfKey    map[string]int
	rows, cells int
	lists       []string // the fields that are too long to be columns
}

type field struct {
	name    string
	texts   []string
	hasText bool // and not only numbers
}

func joined(path []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(path), func(key string) bool { return key == "" }), ".")
}

// shortName returns the last key of a path, or all of it if the table has a field of that name.
func (b *builder) shortName(path []string) string {
	if len(path) > 0 && b.byName[path[len(path)-1]] == nil {
		return path[len(path)-1]
	}
	return joined(path)
}

func (b *builder) field(name string) *field {
	f := b.byName[name]
	if f == nil {
		f = &field{name: name}
		b.byName[name], b.fields = f, append(b.fields, f)
	}
	return f
}

// set flattens a value into a row, joining nested keys with dots.
func (b *builder) set(row int, name string, v gjson.Result, depth int) {
	b.rows = max(b.rows, row+1)
	switch {
	case !isNested(v):
		b.field(name).set(row, v)
	case depth >= deepest || v.IsArray() && (len(firstOf(v, longestTuple+1)) > longestTuple || slices.ContainsFunc(firstOf(v, 1), isNested)):
		name = strings.TrimPrefix(name, unnamed)
		if len(b.lists) < 100 && !slices.Contains(b.lists, name) {
			b.lists = append(b.lists, name)
		}
	default:
		v.ForEach(func(key, inner gjson.Result) bool {
			if name == "" {
				b.set(row, key.String(), inner, depth+1)
			} else {
				b.set(row, name+"."+key.String(), inner, depth+1)
			}
			return true
		})
	}
}

func (f *field) set(row int, v gjson.Result) {
	if v.Type == gjson.Null {
		return
	}
	for len(f.texts) <= row {
		f.texts = append(f.texts, "")
	}
	f.texts[row] = v.Raw
	if v.Type == gjson.String {
		f.texts[row] = strings.TrimSpace(v.Str)
	}
	f.hasText = f.hasText || v.Type != gjson.Number
}

func (b *builder) hasNumbers() bool {
	isNumber := func(text string) bool {
		return cell.MissingWords{}.KindOf(text) == cell.Number || strings.Contains(text, " ") && cell.KnownUnit(text) != ""
	}
	return slices.ContainsFunc(b.fields, func(f *field) bool { return f.name != keyField && slices.ContainsFunc(f.texts, isNumber) })
}

func (b *builder) records() *grid.Records {
	r := &grid.Records{Count: b.rows}
	for _, f := range b.fields {
		one := grid.Field{Name: f.name, Text: func(row int) string { return grid.At(f.texts, row) }}
		if strings.HasPrefix(f.name, unnamed) {
			_, one.Name, _ = strings.Cut(f.name, ".")
		}
		if !f.hasText {
			one.Numbers = make([]float64, b.rows)
			for row := range one.Numbers {
				value, isNumber := cell.ParseNumber(one.Text(row), cell.DecimalPoint)
				one.Numbers[row] = value
				if !isNumber {
					one.Numbers[row] = math.NaN()
				}
			}
		}
		r.Fields = append(r.Fields, one)
	}
	if b.lists != nil {
		r.Notices = notice.ListsLeftOut.With(notice.Names(b.lists))
	}
	return r
}
