package markup

import (
	"encoding/xml"
	"iter"
	"math"
	"strconv"
	"strings"
)

// A Tree is an element and then all that it holds, in order. It is empty for one that isn't there.
type Tree []Element

// An Element has the text that comes before its first child. Text that comes later is a child with no name.
type Element struct {
	Name, Text string
	Attributes []xml.Attr
	size       int // of its Tree
}

// Children returns them in order.
func (t Tree) Children() iter.Seq[Tree] {
	return func(yield func(Tree) bool) {
		for i := 1; i < len(t); i += t[i].size {
			if !yield(t[i : i+t[i].size]) {
				return
			}
		}
	}
}

// All returns the children of this name.
func (t Tree) All(name string) iter.Seq[Tree] {
	return func(yield func(Tree) bool) {
		for child := range t.Children() {
			if child[0].Name == name && !yield(child) {
				return
			}
		}
	}
}

// Child returns the first of this name.
func (t Tree) Child(name string) Tree {
	for i := 1; i < len(t); i += t[i].size {
		if t[i].Name == name {
			return t[i : i+t[i].size]
		}
	}
	return nil
}

// Has reports whether there is a child of this name.
func (t Tree) Has(name string) bool { return t.Child(name) != nil }

// Count counts the children of this name.
func (t Tree) Count(name string) (n int) {
	for range t.All(name) {
		n++
	}
	return n
}

// Text returns the element's own.
func (t Tree) Text() string {
	if t == nil {
		return ""
	}
	return t[0].Text
}

// Words returns all the text inside the element, with a space where markup parts it.
func (t Tree) Words() string {
	var words []string
	for _, e := range t {
		words = append(words, strings.Fields(e.Text)...)
	}
	return strings.Join(words, " ")
}

// Attribute returns "" for one that isn't there.
func (t Tree) Attribute(name string) string {
	if t == nil {
		return ""
	}
	return Attribute(t[0].Attributes, name)
}

// Number reads a child's text, and fails on what is too large to mean anything.
func (t Tree) Number(name string) (number float64, ok bool) {
	const largest = 1e9
	text := t.Child(name).Text()
	if text == "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || !(math.Abs(number) <= largest) {
		return 0, false
	}
	return number, true
}

// Integer cuts off any fraction, and returns 0 for what is no number.
func (t Tree) Integer(name string) int {
	number, _ := t.Number(name)
	return int(number)
}
