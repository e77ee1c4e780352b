package tui

import (
	"io"
	"os"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
)

const prices = `date,open,high,volume
2024-01-01,1,2,9
2024-01-02,3,4,8
2024-01-03,2,3,1
2024-01-04,4,5,3
2024-01-05,0,1,2
2024-01-06,0,1,4
`

func TestFellowColumnsAreListedAsOne(t *testing.T) {
	d := open(t, written(t, "prices.csv", prices), "-m", "1 3 2 4", "-f", "fct")
	d.shows(`1 of 2.*open +2× 2024-01-01.*volume +2024-01-03.*matches +3 `)
	d.press("z")
	d.shows(`1 of 3.*open +2024-01-01.*high +2024-01-01`)
}

func TestTheScopeFollowsTheChart(t *testing.T) {
	path := written(t, "prices.csv", prices)
	d := start(t, 140, 40, Options{Paths: []string{path, "sample:paper"}, Flags: []string{"-m", "1 3 2 4", "-f", "fct"}}, nil)
	d.Hits.ShowSeries(0)
	for _, want := range []struct {
		keys, command string
		windows       int
	}{{"S", path + " --motif", 9}, {"S", "--series open", 3}, {"<tab>", "--series high", 3}, {"S", "sample:paper", 23}} {
		d.press(want.keys)
		if got := d.Search.Command(); d.Search.Result.Windows != want.windows || !strings.Contains(got, want.command) {
			t.Errorf("%d windows by %s, want %d by %s", d.Search.Result.Windows, got, want.windows, want.command)
		}
	}
}

func TestACollectionHasARowForEachPiece(t *testing.T) {
	book := "X:1\nT:Once\nK:C\nCEDF z4|\n\nX:2\nT:Thrice\nK:C\nDFEG, z4|CEDF z4|CEDF z4|CEDF z4|\n"
	d := open(t, written(t, "book.abc", book), "-m", "C4 E4 D4 F4", "--verify", "exact")
	d.shows(`of 2.*Once +1× .*Thrice +3× `)
	d.press("z")
	d.shows(`of 4`)
}

func TestAllMatchesTogether(t *testing.T) {
	d := open(t, "sample:heartbeat")
	d.press("a")
	d.shows(`All matches over the motif.*it rests on \d+ matches.*before.*match.*after.*no forecast`)
	d.press("a")
	d.lacks(`All matches`)
}

func TestReloadReadsWhatHasChanged(t *testing.T) {
	path := written(t, "log.csv", "1\n3\n2\n")
	d := open(t, path, "-m", "1 3 2", "-f", "fct")
	d.press("R")
	d.shows(`no file has changed`)
	if err := os.WriteFile(path, []byte("1\n3\n2\n5\n4\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d.press("R")
	d.shows(`5 values.*matches +2 .*read again`)
}

func TestTheExplorerWaitsForStandardInputAndCanReadItAgain(t *testing.T) {
	in, out := io.Pipe()
	a, err := newApp(t.Context(), Options{Paths: []string{"-"}, Flags: []string{"-m", "1 2 3 4", "-f", "fct"}}, in)
	if err != nil {
		t.Fatal(err)
	}
	defer a.Jobs.Close()
	d := driver{t, a}
	if _, err := io.WriteString(out, "1\n2\nNA\n3\n4\n"); err != nil {
		t.Fatal(err)
	}
	a.Update(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.shows(`waiting for standard input to end`)
	if err := out.Close(); err != nil {
		t.Fatal(err)
	}
	d.settle()
	d.shows(`standard input.*matches +0`)
	d.setOption("gaps", "l")
	d.shows(`matches +1 `)
}
