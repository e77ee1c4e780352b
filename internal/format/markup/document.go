// Package markup reads the XML of a score, plain or out of its zip archive, one small element at a time.
//
// The XML is read by encoding/xml, which fetches nothing, and expands no entity that a file defines.
package markup

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

// Limits that keep the memory small.
const (
	MaxDepth    = 100
	MaxElements = 100_000 // in one that is read whole
)

// Errors for a document over the limits.
var (
	ErrTooDeep = fmt.Errorf("the XML is nested deeper than the limit of %d", MaxDepth)
	ErrTooWide = fmt.Errorf("an XML element holds more than the limit of %d others", MaxElements)
)

// A damageError is where the XML stops being well formed.
type damageError struct {
	line          int
	cause, format string
}

func (e damageError) Error() string {
	return fmt.Sprintf("line %d: the %s is damaged (%s)", e.line, e.format, e.cause)
}

// Salvage returns the score of what was read until the reading ended with err. Damage costs only a notice, if notes came before it.
func Salvage(err error, notices *notation.Notices, assemble func() (notation.Piece, error)) (notation.Score, error) {
	damage, isDamaged := errors.AsType[damageError](err)
	if err != nil && !isDamaged {
		return notation.Score{}, err
	}
	piece, tooLong := assemble()
	switch {
	case tooLong != nil:
		return notation.Score{}, tooLong
	case len(piece.Voices) == 0:
		return notation.Score{Notices: notices.List()}, err
	case isDamaged:
		notices.Insist(damage.line, "the XML is damaged ("+damage.cause+"), so the rest is skipped")
	}
	return notation.Score{Pieces: []notation.Piece{piece}, Notices: notices.List()}, nil
}

// A Document hands out its elements in order, so that only one small one is in memory at a time.
type Document struct {
	format   string // as errors name it
	decoder  *xml.Decoder
	size     int
	watch    notation.Watcher
	tokens   int
	open     []string
	elements []Element // of the last one that was read whole
}

var declaredEncoding = lazy.Regexp(`^<\?xml[^>]*encoding=["']([\w-]+)`)

// NewDocument takes any encoding.
func NewDocument(format string, data []byte, watch notation.Watcher) Document {
	declared := declaredEncoding().FindSubmatch(data)
	if declared != nil && !utf8.Valid(data) && !bytes.HasPrefix(bytes.ToUpper(declared[1]), []byte("UTF")) {
		if charset, err := htmlindex.Get(string(declared[1])); err == nil {
			data, _ = charset.NewDecoder().Bytes(data) // it replaces what it can't decode
		}
	}
	// Control characters are not XML, but they turn up in lyrics and credits.
	text := strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' {
			return ' '
		}
		return r
	}, notation.Text(data))
	return Document{format: format, decoder: newDecoder(text), size: len(text), watch: watch}
}

// Root opens the outermost element.
func (d *Document) Root() (xml.StartElement, error) {
	root, _, err := d.next(nil)
	return root, err
}

// Line returns how far the reading has got.
func (d *Document) Line() int {
	line, _ := d.decoder.InputPos()
	return line
}

// next returns the next child of the open element, which is then open itself, or else closes it.
// It sets text to any that comes first.
func (d *Document) next(text *string) (child xml.StartElement, ok bool, err error) {
	const watchEvery = 1 << 15
	for {
		d.tokens++
		if d.tokens%watchEvery == 0 {
			if err := d.watch(float64(d.decoder.InputOffset()) / float64(d.size)); err != nil {
				return child, false, err
			}
		}
		token, err := d.decoder.RawToken()
		if err != nil {
			return child, false, d.damage(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			d.open = append(d.open, token.Name.Local)
			if len(d.open) > MaxDepth {
				return child, false, ErrTooDeep
			}
			return token, true, nil
		case xml.EndElement:
			if len(d.open) == 0 || d.open[len(d.open)-1] != token.Name.Local {
				cause := fmt.Sprintf("%.30q closes the wrong element", "</"+token.Name.Local+">")
				return child, false, damageError{d.Line(), cause, d.format}
			}
			d.open = d.open[:len(d.open)-1]
			return child, false, nil
		case xml.CharData:
			if text != nil && *text == "" {
				*text = string(bytes.TrimSpace(token))
			}
		}
	}
}

func (d *Document) damage(err error) error {
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && !strings.Contains(syntax.Msg, "EOF") {
		return damageError{d.Line(), fmt.Sprintf("%.80s", syntax.Msg), d.format}
	} else if strings.Contains(err.Error(), "EOF") {
		return damageError{d.Line(), "it is cut short", d.format}
	}
	return damageError{d.Line(), fmt.Sprintf("%.80s", err), d.format}
}

// EachChild goes through the open element. What use leaves unread of a child is skipped.
func (d *Document) EachChild(use func(xml.StartElement) error) error {
	for depth := len(d.open); len(d.open) >= depth; {
		child, ok, err := d.next(nil)
		if ok && len(d.open) == depth+1 {
			err = use(child)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Whole reads the open element to its end. The result is good until the next call.
func (d *Document) Whole(start xml.StartElement) (Tree, error) {
	d.elements = d.elements[:0]
	err := d.appendTree(start)
	return d.elements, err
}

func (d *Document) appendTree(start xml.StartElement) error {
	at := len(d.elements)
	if at >= MaxElements {
		return ErrTooWide
	}
	d.elements = append(d.elements, Element{Name: start.Name.Local, Attributes: start.Attr})
	for {
		var text string
		child, ok, err := d.next(&text)
		if len(d.elements) == at+1 {
			d.elements[at].Text = text
		} else if text != "" {
			d.elements = append(d.elements, Element{Text: text, size: 1})
		}
		if ok {
			err = d.appendTree(child)
		}
		d.elements[at].size = len(d.elements) - at
		if !ok || err != nil {
			return err
		}
	}
}

// Attribute returns "" for one that isn't there.
func Attribute(attributes []xml.Attr, name string) string {
	for _, a := range attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// newDecoder takes text that is UTF-8 already, whatever it declares. It lets stray ampersands and unknown entities stand.
func newDecoder(text string) *xml.Decoder {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return decoder
}
