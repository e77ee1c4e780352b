// Package cell reads the text of one cell as a number, a time or a gap.
package cell

import "strings"

// A Kind is what a cell holds.
type Kind uint8

// The kinds of cell.
const (
	Missing Kind = iota
	Number
	Date
	Word
)

// HasDigit reports whether text has one of the digits 0 to 9.
func HasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// KindOf tells what a cell holds, with either decimal mark.
func (m MissingWords) KindOf(cell string) Kind {
	kind, _ := m.Read(cell)
	return kind
}

// Read is [MissingWords.KindOf], but also returns the stamp of a date.
func (m MissingWords) Read(cell string) (Kind, Stamp) {
	if _, ok := ParseNumber(cell, DecimalPoint); ok {
		return Number, Stamp{}
	}
	if m.Has(cell) {
		return Missing, Stamp{}
	}
	if _, ok := ParseNumber(cell, DecimalComma); ok {
		return Number, Stamp{}
	}
	if s, ok := ParseStamp(cell); ok {
		return Date, s
	}
	return Word, Stamp{}
}
