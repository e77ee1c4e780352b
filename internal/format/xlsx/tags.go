package xlsx

import (
	"bytes"
	"strings"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
)

// excelize streams a sheet's raw values without their types or styles, so a date can't be told from a number, and it
// stops without a word at malformed XML. Asking it cell by cell would hold the sheet as a tree, many times its size.
// So each sheet's XML is first given tags, which then arrive with the values: one before each value that is
// not text, and one in a last row, which also lists the merged cells.

// tagStart is a noncharacter, which no text should hold. The next byte is a [tag].
const tagStart = "\ufdd0"

// A tag says what a value is.
type tag byte

const (
	numberTag   tag = 'n'
	dateTag     tag = 'd'
	dateTimeTag tag = 'D'
	clockTag    tag = 'c'
	durationTag tag = 't'
	booleanTag  tag = 'b'
	unsolvedTag tag = 'f' // a formula that was saved without its result
	endTag      tag = 'e'
)

var (
	cellsStart = lazy.Regexp(`<(\w+:)?sheetData(?:\s[^>]*)?>`)
	mergedArea = lazy.Regexp(`mergeCell\s[^>]*ref=["']([A-Z]+\d+:[A-Z]+\d+)`)
)

func (r *reader) tagSheets() (err error) {
	styles := styleTags(r.file)
	for name, content := range r.file.Pkg.Range {
		part, isBytes := content.([]byte)
		if path, _ := name.(string); !isBytes || !strings.HasSuffix(path, ".xml") || strings.Contains(path, "externalLink") {
			continue
		}
		part, err = r.tagSheet(part, styles)
		if err != nil {
			return err
		}
		r.file.Pkg.Store(name, part)
	}
	return nil
}

// tagSheet returns any part that lists no cells as it is.
func (r *reader) tagSheet(part []byte, styles []tag) ([]byte, error) {
	name := bytes.Index(part, []byte("sheetData"))
	from := bytes.LastIndexByte(part[:max(0, name)], '<')
	if from < 0 {
		return part, nil
	}
	m := cellsStart().FindSubmatch(part[from:min(len(part), name+200)])
	if m == nil || bytes.HasSuffix(m[0], []byte("/>")) {
		return part, nil
	}
	prefix := string(m[1])
	end := bytes.LastIndex(part, []byte("</"+prefix+"sheetData"))
	if end < from {
		return nil, damaged(errCutShort)
	}
	r.rows += bytes.Count(part, []byte("<"+prefix+"row"))
	tagged := r.tagCells(make([]byte, 0, len(part)+len(part)/8), part[:end], prefix, styles)
	tagged = append(tagged, `<row><c t="str"><v>`+tagStart+string(endTag)...)
	for _, area := range mergedArea().FindAllSubmatch(part[end:], -1) {
		tagged = append(append(tagged, area[1]...), ' ')
	}
	return append(append(tagged, "</v></c></row>"...), part[end:]...), r.ctx.Err()
}

func (r *reader) tagCells(tagged, rest []byte, prefix string, styles []tag) []byte {
	open, closing := []byte("<"+prefix+"c"), []byte("</"+prefix+"c>")
	value, formula := []byte("<"+prefix+"v"), []byte("<"+prefix+"f")
	for r.ctx.Err() == nil {
		start := bytes.Index(rest, open) + len(open)
		attributes, content, found := bytes.Cut(rest[start:], []byte(">"))
		if start < len(open) || !found {
			break
		}
		tagged, rest = append(tagged, rest[:len(rest)-len(content)]...), content
		if len(attributes) > 0 && attributes[0] > ' ' || bytes.HasSuffix(attributes, []byte("/")) {
			continue // another element, or an empty cell
		}
		content, _, found = bytes.Cut(content, closing)
		if !found {
			break
		}
		kind, isTagged := tagOf(attributes, styles)
		at := len(content) // where the value's text starts
		if i := bytes.Index(content, value); i >= 0 {
			at = i + bytes.IndexByte(content[i:], '>') + 1
		}
		switch hasValue := at < len(content) && content[at] != '<'; {
		case isTagged && hasValue:
			tagged = append(append(append(append(tagged, content[:at]...), tagStart...), byte(kind)), content[at:]...)
		case isTagged && bytes.Contains(content, formula):
			tagged = append(tagged, "<v>"+tagStart+string(unsolvedTag)+"</v>"...)
		default:
			tagged = append(tagged, content...)
		}
		rest = rest[len(content):]
	}
	return append(tagged, rest...)
}

// tagOf reports false for text, errors, and dates that are stored as text.
func tagOf(attributes []byte, styles []tag) (kind tag, ok bool) {
	switch string(attribute(attributes, 't')) {
	case "b":
		return booleanTag, true
	case "", "n":
		if style := cell.Int(string(attribute(attributes, 's'))); style >= 0 && style < len(styles) {
			return styles[style], true
		}
		return numberTag, true
	}
	return 0, false
}

// attribute returns the value of one whose name is a single letter.
func attribute(attributes []byte, name byte) []byte {
	for i := 1; i+3 < len(attributes); i++ {
		if attributes[i] == name && attributes[i-1] <= ' ' && attributes[i+1] == '=' {
			value := attributes[i+3:]
			return value[:max(0, bytes.IndexByte(value, attributes[i+2]))]
		}
	}
	return nil
}
