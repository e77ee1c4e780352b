// Package explain says in words and bits what oppm does with a motif and a window.
// It computes nothing itself: every code and verdict here is oppm's.
package explain

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
)

// A Sequence is a motif or a window, with what a filter makes of it.
type Sequence struct {
	Values []float64
	Words  []string // the values as they are shown
	Ranks  []int
	Order  []int
	Equal  []int       // 1 where two neighbours in Order tie
	Codes  []oppm.Code // none without a filter
}

func newSequence(pattern *oppm.Pattern[float64], values []float64, words []string, filter oppm.Filter) Sequence {
	codes, _ := oppm.Encode(filter, values) // it fails only for a filter with no codes
	equal := make([]int, len(values)-1)
	for i, ties := range pattern.Equal() {
		if ties {
			equal[i] = 1
		}
	}
	return Sequence{values, words, oppm.Ranks(values), pattern.Order(), equal, append([]oppm.Code{}, codes...)}
}

// A Motif is a motif as one pipeline sees it.
type Motif struct {
	Sequence
	Options oppm.Options
	pattern *oppm.Pattern[float64]
}

// NewMotif compiles a motif.
func NewMotif(m motif.Motif, options oppm.Options) (*Motif, error) {
	pattern, err := oppm.Compile(m.Values, options)
	if err != nil {
		return nil, err
	}
	options = pattern.Options()
	return &Motif{newSequence(pattern, m.Values, m.Words, options.Filter), options, pattern}, nil
}

// A Window is one place in a series, with the verdict on it.
type Window struct {
	Sequence
	oppm.Verdict
	Start int
}

// Window checks the window of a series that begins at start.
func (m *Motif) Window(s *series.Series, start int) (Window, error) {
	length := len(m.Values)
	switch last := len(s.Values) - length; {
	case last < 0:
		return Window{}, fmt.Errorf("%s has %s, fewer than the motif", s.Name, display.Plural(len(s.Values), s.Unit()))
	case start < 0 || start > last:
		return Window{}, fmt.Errorf("windows of %s start from 0 to %d, not at %d", s.Name, last, start)
	}
	values := s.Values[start : start+length]
	verdict, err := m.pattern.Check(values)
	if err != nil {
		return Window{}, err
	}
	own, err := oppm.Compile(values, oppm.Options{Filter: oppm.NoFilter})
	if err != nil {
		return Window{}, err
	}
	return Window{newSequence(own, values, s.SpellRange(start, length, length), m.Options.Filter), verdict, start}, nil
}

// A Bit is one comparison of a code, by its offsets in the neighbourhood.
type Bit struct {
	oppm.Pair
	Value int // 1 for yes
}

// Bits takes a code apart, from its highest bit down.
func Bits(filter oppm.Filter, code oppm.Code) []Bit {
	pairs := filter.Comparisons()
	bits := make([]Bit, len(pairs))
	for i, pair := range pairs {
		bits[i] = Bit{pair, int(code >> (len(pairs) - 1 - i) & 1)}
	}
	return bits
}

// Question writes a bit as "8 ≥ 10? no → 0", given the neighbourhood's words.
func (b Bit) Question(words []string) string {
	return fmt.Sprintf("%s ≥ %s? %s → %d", words[b.A], words[b.B], [...]string{"no", "yes"}[b.Value], b.Value)
}

// Binary writes a code's bits, with a space after each row: "101 01 1".
func Binary(filter oppm.Filter, code oppm.Code) string {
	var text strings.Builder
	for i, bit := range Bits(filter, code) {
		if i > 0 && bit.B == bit.A+1 {
			text.WriteByte(' ')
		}
		text.WriteByte('0' + byte(bit.Value))
	}
	return text.String()
}

// Name writes a filter as the paper does.
func Name(filter oppm.Filter) string {
	if filter.Q() == 0 {
		return filter.String()
	}
	return strings.ToUpper(filter.String())
}

// A Link is one comparison that the verifier makes, between two offsets.
type Link struct {
	From, To int
	Fails    bool
}

// Chain lists the verifier's comparisons on a window, up to the first that fails.
func (m *Motif) Chain(w Window) []Link {
	var links []Link
	add := func(from, to int) bool {
		fails := w.Conflict != nil && *w.Conflict == oppm.Pair{A: min(from, to), B: max(from, to)}
		// Under Interval a pair can pass the chain of order, and fail later on its step.
		if m.Options.Verifier == oppm.Interval && len(links) < len(m.Order)-1 {
			fails = fails && m.Sign(from, to) != w.Sign(from, to)
		}
		links = append(links, Link{from, to, fails})
		return !fails
	}
	verifier := m.Options.Verifier
	for k := 1; k < len(m.Order) && (verifier == oppm.Order || verifier == oppm.Interval); k++ {
		if !add(m.Order[k-1], m.Order[k]) {
			return links
		}
	}
	for i := 0; i < len(m.Values) && verifier != oppm.Order; i++ {
		if verifier == oppm.Exact && !add(i, i) || verifier != oppm.Exact && i > 0 && !add(i-1, i) {
			return links
		}
	}
	return links
}

// Sign returns "<", "=" or ">", as the values at two offsets compare.
func (s Sequence) Sign(a, b int) string {
	return [...]string{"<", "=", ">"}[1+cmp.Compare(s.Values[a], s.Values[b])]
}

// Comparison writes how the values at two offsets compare: "6 < 7". For one offset it is that value.
func (s Sequence) Comparison(a, b int) string {
	if a == b {
		return s.Words[a]
	}
	return s.Words[a] + " " + s.Sign(a, b) + " " + s.Words[b]
}
