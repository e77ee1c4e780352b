package body

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/frame"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/timeline"
)

func TestPlainRowsAgreeWithTheGeneralPath(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	pieces := []string{"1", "25", "-3.5", "4e2", "7", "1", ",", ",", ",", ",", ",", `"`, `"8,9"`, " ", "x", ".", "-", "#", "Total"}
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	for _, top := range []string{"a,b,c\n5,2.5,1\n3,1.5,7\n", "time,b,c\n1,x,1.5\n2,y,7\n", "a,time,c\nx,1,1.5\ny,2,7\n"} {
		p := planFor(t, top)
		fast := 0
		for range 40_000 {
			var text string
			for range 3 + random.IntN(5) {
				text += pieces[random.IntN(len(pieces))]
			}
			p.Frame.Grid.Text = text + []string{"\n", "\r\n"}[random.IntN(2)]
			quick, plain := &reader{Plan: p, Body: p.allocate(1)}, &reader{Plan: p, Body: p.allocate(1)}
			quick.steps, quick.delimiter = quick.fastSteps(), ','
			if next, _ := quick.readPlainRow(p.Frame.Grid.Text, 0, 0, make([]string, 3)); next == 0 {
				continue
			}
			fast++
			for _, r := range []*reader{quick, plain} {
				b := block{Span: p.Frame.Grid.Rows(), odd: map[int]column.Oddities{}, surprised: map[int]bool{}}
				r.readLines(&b)
				if b.rows != 1 || len(b.odd) > 0 {
					t.Fatalf("%q took the fast path, but is no plain row", text)
				}
			}
			if !slices.EqualFunc(slices.Concat(append(quick.Values, quick.Seconds)...), slices.Concat(append(plain.Values, plain.Seconds)...),
				same) {
				t.Fatalf("the paths differ on %q", text)
			}
		}
		if fast < 100 {
			t.Errorf("only %d rows took the fast path below %q", fast, top)
		}
	}
}

func planFor(t *testing.T, text string) Plan {
	t.Helper()
	g := &grid.Grid{Text: text, Delimiter: ','}
	f, err := frame.Find(t.Context(), g, g.Rows(), option.Options{})
	if err != nil {
		t.Fatal(err)
	}
	columns, _, err := column.Find(t.Context(), f, option.Options{})
	line, lineErr := timeline.Find(columns, f.Sample, option.Options{})
	if err := errors.Join(err, lineErr); err != nil {
		t.Fatal(err)
	}
	p := Plan{Frame: f, Columns: columns, Times: line.Times}
	for _, c := range columns {
		p.IsRead = append(p.IsRead, c.Kind == cell.Number && !line.Taken[c])
	}
	return p
}
