package canvas

import (
	"slices"
	"testing"
)

func TestTextKeepsToItsCells(t *testing.T) {
	for _, c := range []struct {
		text  string
		ascii bool
		want  string
	}{
		{"abcde", false, "[abcde]"},
		{"abcdef", false, "[abcd…]"},
		{"日本語", false, "[日本…]"},
		{"a日本", false, "[a日本]"},
		{"e\u0301\x1b", false, "[e\u0301\ufffd   ]"},
		{"👩‍👩‍👧x", false, "[\ufffdx   ]"},
		{"é≥日", true, "[e>=? ]"},
	} {
		screen := New(7, 1, c.ascii)
		screen.Put(0, 0, Plain, "[")
		screen.Put(6, 0, Plain, "]")
		screen.Inset(1).Text(0, 0, Plain, c.text)
		if got := screen.Render(&Theme{}); got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestCoveringHalfAWideCharacterClearsIt(t *testing.T) {
	screen := New(6, 1, false)
	screen.Text(0, 0, Plain, "日本語")
	screen.Fill(1, 3, 0, Plain, "|")
	if got, want := screen.Render(&Theme{}), " || 語"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestATitleNeverRunsIntoItsNote(t *testing.T) {
	for width, want := range map[int]string{20: "─ Matches ─ 1 of 8 ─", 19: "─ Matches ─────────"} {
		c := New(width, 1, false)
		c.Panel(false, "Matches", "1 of 8")
		if got := c.Render(&Theme{}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFillIsPutInEachCell(t *testing.T) {
	for from := -1; from < 9; from++ {
		for end := from - 1; end < 10; end++ {
			filled, put := New(8, 1, false), New(8, 1, false)
			filled.Text(0, 0, Plain, "a日本語b")
			put.Text(0, 0, Plain, "a日本語b")
			filled.Fill(from, end, 0, Muted, "-")
			filled.Fill(from, end, 1, Muted, "-")
			for x := from; x < end; x++ {
				put.Put(x, 0, Muted, "-")
			}
			if !slices.Equal(filled.grid.cells, put.grid.cells) {
				t.Errorf("from %d to %d: %v, want %v", from, end, filled.grid.cells, put.grid.cells)
			}
		}
	}
}
