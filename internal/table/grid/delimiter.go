package grid

import (
	"fmt"
	"math"
	"strings"
)

// A Delimiter is the byte between cells. A space stands for any run of spaces and tabs.
type Delimiter byte

// WholeLine is the delimiter of a table with one column: no line holds it.
const WholeLine Delimiter = '\n'

var delimiterNames = map[string]Delimiter{
	"comma": ',', "semicolon": ';', "tab": '\t', `\t`: '\t', "pipe": '|', "space": ' ', "none": WholeLine, "auto": 0,
}

// UnmarshalText reads one character, or a name such as "tab".
func (d *Delimiter) UnmarshalText(text []byte) error {
	named, isName := delimiterNames[strings.ToLower(string(text))]
	switch {
	case isName:
		*d = named
	case len(text) == 1 && text[0] < 0x7f && !strings.ContainsAny(string(text), "\"\r\n.+-0123456789"):
		*d = Delimiter(text[0])
	default:
		return fmt.Errorf("%q is no delimiter: give one character, or tab, space or none", text)
	}
	return nil
}

// MarshalText is the inverse of UnmarshalText.
func (d Delimiter) MarshalText() ([]byte, error) {
	for _, name := range []string{"auto", "tab", "space", "none"} {
		if delimiterNames[name] == d {
			return []byte(name), nil
		}
	}
	return []byte{byte(d)}, nil
}

// Name is the delimiter as --delimiter takes it.
func (d Delimiter) Name() string {
	for _, name := range []string{"comma", "semicolon", "tab", "pipe", "space", "none"} {
		if delimiterNames[name] == d {
			return name
		}
	}
	return string(rune(d))
}

// Split appends a line's cells, unquoted and trimmed, to cells.
func (d Delimiter) Split(cells []string, text string) []string {
	return d.SplitFirst(cells, text, math.MaxInt)
}

func (d Delimiter) cut(text string) (cell, rest string, more bool) {
	if inner := strings.TrimLeft(text, " "); strings.HasPrefix(inner, `"`) {
		if cell, after, closed := unquote(inner[1:]); closed {
			if between, rest, more := d.cutPlain(after); strings.TrimSpace(between) == "" {
				return cell, rest, more
			}
		}
	}
	return d.cutPlain(text)
}

func (d Delimiter) cutPlain(text string) (cell, rest string, more bool) {
	if d == ' ' {
		if i := strings.IndexAny(text, " \t"); i >= 0 {
			return text[:i], strings.TrimLeft(text[i:], " \t"), true
		}
	} else if i := strings.IndexByte(text, byte(d)); i >= 0 {
		return text[:i], text[i+1:], true
	}
	return text, "", false
}

// unquote reads up to a closing quote.
func unquote(text string) (cell, rest string, closed bool) {
	for at := 0; ; at += 2 {
		i := strings.IndexByte(text[at:], '"')
		if i < 0 {
			return "", "", false
		}
		at += i
		if !strings.HasPrefix(text[at+1:], `"`) {
			if at > i {
				return strings.ReplaceAll(text[:at], `""`, `"`), text[at+1:], true
			}
			return text[:at], text[at+1:], true
		}
	}
}

// Filled returns how many cells there are up to the last that isn't empty.
func Filled(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}

// At returns a row's cell, which is empty beyond its end.
func At(cells []string, i int) string {
	if i < len(cells) {
		return cells[i]
	}
	return ""
}

// SkipCell stops at the end of a cell, or short of it at anything unusual.
func SkipCell(text string, at int, delimiter byte) int {
	if at < len(text) && text[at] == '"' {
		if end := strings.IndexAny(text[at+1:], "\"\n"); end >= 0 && text[at+1+end] == '"' {
			return at + end + 2
		}
	}
	for at < len(text) && text[at] != delimiter && text[at] != '\n' && text[at] != '"' {
		at++
	}
	return at
}

// SplitFirst is [Delimiter.Split] for the first count cells only.
func (d Delimiter) SplitFirst(cells []string, text string, count int) []string {
	if d == ' ' {
		text = strings.Trim(text, " \t")
	}
	for more := true; more && count > 0; count-- {
		var cell string
		cell, text, more = d.cut(text)
		cells = append(cells, strings.TrimSpace(cell))
	}
	return cells
}

// Unwrap trims and unquotes a cell that [SkipCell] has passed over.
func Unwrap(cell string) string {
	if n := len(cell); n >= 2 && cell[0] == '"' {
		cell = cell[1 : n-1]
	}
	return strings.TrimSpace(cell)
}
