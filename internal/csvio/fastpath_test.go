package csvio

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestScanPlainAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 50_000 {
		value := random.NormFloat64() * math.Pow10(random.IntN(24)-8)
		text := strconv.FormatFloat(value, "fffeE"[random.IntN(5)], random.IntN(19)-1, 64)
		if random.IntN(4) == 0 { // halfway between two floats
			text = strconv.FormatUint(1<<53+2*random.Uint64N(1<<20)+1, 10) + ".00"[:random.IntN(4)]
		}
		want, _ := strconv.ParseFloat(text, 64)
		if got, end := scanPlain("x"+text+";", 1, DecimalPoint); got != want || end != 1+len(text) {
			t.Fatalf("%s: got %v up to %d", text, got, end)
		}
		if got, _ := scanPlain(strings.Replace(text, ".", ",", 1), 0, DecimalComma); got != want {
			t.Fatalf("%s with a comma: got %v", text, got)
		}
	}
}

func TestShortcutsAgreeWithTheFullPattern(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	pieces := []string{"0", "1", "234", "567", ".", ",", "-", "e", "$", " ", "kr.", ":", "%"}
	rejected := 0
	for range 100_000 {
		var cell string
		for range 1 + random.IntN(6) {
			cell += pieces[random.IntN(len(pieces))]
		}
		var quick, full decimalEvidence
		quick.add(cell)
		full.addAny(cell)
		if quick != full {
			t.Fatalf("%q is evidence %+v, want %+v", cell, quick, full)
		}
		if mark := []Decimal{DecimalPoint, DecimalComma}[random.IntN(2)]; cannotBeNumber(cell, mark) {
			rejected++
			if value, ok := parseDressed(cell, mark); ok {
				t.Fatalf("%q was rejected, but is %v", cell, value)
			}
		}
	}
	if rejected == 0 {
		t.Error("nothing was rejected")
	}
}

func TestPlainRowsAgreeWithTheGeneralPath(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	pieces := []string{"1", "25", "-3.5", "4e2", "7", "1", ",", ",", ",", ",", `"`, `"8,9"`, " ", "x", ".", "-", "\r"}
	fast, missing := 0, newMissingWords(nil)
	for range 200_000 {
		var text string
		for range 3 + random.IntN(5) {
			text += pieces[random.IntN(len(pieces))]
		}
		data := []byte(text + "\n")
		replaceLoneReturns(data)
		p := &parser{text: document{string: string(data)}, delimiter: ',', missing: missing}
		for i := range 3 {
			p.columns = append(p.columns, &column{
				index: i, kind: kind(random.IntN(2)), isRead: random.IntN(3) > 0, decimal: DecimalPoint, values: make([]float64, 2),
			})
		}
		next := p.readPlainRow(p.text.string, 0, 0)
		if next == 0 {
			continue
		}
		fast++
		l, b := p.text.lineAt(0), block{strays: map[*column]tally{}, marked: map[*column]bool{}}
		agree := p.readAnyLine(&b, l, p.delimiter.split(nil, l.text), 1) && next == l.to && len(b.strays)+b.misfits.count == 0
		for _, c := range p.columns {
			agree = agree && math.Float64bits(c.values[0]) == math.Float64bits(c.values[1])
		}
		if !agree {
			t.Fatalf("the paths differ on %q", text)
		}
	}
	if fast < 1000 {
		t.Errorf("only %d rows took the fast path", fast)
	}
}
