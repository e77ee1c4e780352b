// Command gen writes specialised.go: each filter's encoder and SBNDM loops, with
// the comparisons spelled out. Go neither unrolls loops nor inlines functions
// this large, and either would cost the paper's pipeline most of its speed.
package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"go/format"
	"log"
	"os"
	"strings"
	"text/template"
)

//go:embed specialised.tmpl
var source string

// filter repeats what oppm.Filter knows, as the generator must run when oppm doesn't compile.
type filter struct {
	Name    string
	Q, Rows int
}

// Span is the number of values that a run of codes covers.
func (f filter) Span(codes int) int { return f.Q + codes }

// Grams are the numbers of codes that SBNDM reads before its first test.
func (filter) Grams() []int { return []int{2, 4} }

// Backward lists the offsets of a run of codes, from the last to the first.
func (filter) Backward(codes int) []int {
	offsets := make([]int, codes)
	for i := range offsets {
		offsets[i] = codes - 1 - i
	}
	return offsets
}

// MaxCode is the code with every bit set.
func (f filter) MaxCode() int { return 1<<len(f.terms(0)) - 1 }

// Code is an expression for the code at an offset of the array y.
func (f filter) Code(offset int) string { return join(f.terms(offset)) }

func (f filter) terms(offset int) []string {
	var terms []string
	for a := range f.Rows {
		for b := a + 1; b <= f.Q; b++ {
			terms = append(terms, fmt.Sprintf("ge(y[%d], y[%d])", offset+a, offset+b))
		}
	}
	return terms
}

// join packs bits as a balanced tree, whose branches the processor can work on at once.
func join(bits []string) string {
	if len(bits) == 1 {
		return bits[0]
	}
	low := len(bits) / 2
	high := len(bits) - low
	separator := " "
	if len(bits) > 4 {
		separator = "\n"
	}
	return fmt.Sprintf("(%s*%d +%s%s)", join(bits[:high]), 1<<low, separator, join(bits[high:]))
}

func filters() []filter {
	all := []filter{{"FCT", 1, 1}}
	for q := 2; q <= 8; q++ {
		all = append(all, filter{fmt.Sprint("NR", q), q, 1})
	}
	for q := 2; q <= 5; q++ {
		all = append(all, filter{fmt.Sprint("NO", q), q, q})
	}
	return all
}

func generate() error {
	var code bytes.Buffer
	if err := template.Must(template.New("").Parse(strings.TrimSpace(source))).Execute(&code, filters()); err != nil {
		return err
	}
	formatted, err := format.Source(code.Bytes())
	if err != nil {
		return err
	}
	return os.WriteFile("specialised.go", formatted, 0o644)
}

func main() {
	if err := generate(); err != nil {
		log.Fatal(err)
	}
}
