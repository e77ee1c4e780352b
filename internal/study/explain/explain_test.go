package explain

import (
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/study/synthetic"
	"github.com/ordgrep/ordgrep/oppm"
)

func mustExplain(t *testing.T, text string, options oppm.Options) *Motif {
	t.Helper()
	parsed, err := motif.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	m, err := NewMotif(parsed, options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestReasons(t *testing.T) {
	for want, c := range map[string]struct {
		motif   string
		window  []float64
		options oppm.Options
	}{
		"6 < 7, but the window has 20 = 20. They are too far apart": {"6 5 8 4 7", []float64{20, 18, 25, 17, 20}, oppm.Options{Filter: oppm.NO3}},
		"NO4 stops it before the verifier: code 0 is 726":           {"6 5 8 4 7", []float64{20, 18, 25, 17, 20}, oppm.Options{Filter: oppm.NO4}},
		"not among NR2's comparisons":                               {"1 2 3", []float64{1, 3, 2}, oppm.Options{Filter: oppm.NR2}},
		"≥ hides a tie":                                             {"3 2 1", []float64{3, 3, 1}, oppm.Options{Filter: oppm.NO2}},
		"steps from 2 to 3, but the window from 2 to 9":             {"1 2 3", []float64{1, 2, 9}, oppm.Options{Verifier: oppm.Interval}},
		"At offset 2 the motif has 3":                               {"1 2 3", []float64{1, 2, 9}, oppm.Options{Verifier: oppm.Exact}},
		"With no filter":                                            {"1 2", []float64{2, 1}, oppm.Options{Filter: oppm.NoFilter}},
		"It matches without offset 1":                               {"1 2 3 4", []float64{1, 9, 3, 4}, oppm.Options{Mismatches: 1}},
		"only one of the motif's 2 pieces":                          {"1 2 3 4", []float64{8, 9, 4, 3}, oppm.Options{Mismatches: 1}},
		"Every comparison holds":                                    {"1 3 2", []float64{5, 9, 0}, oppm.Options{Verifier: oppm.Contour}},
	} {
		m := mustExplain(t, c.motif, c.options)
		w, err := m.Window(series.New("", "", c.window), 0)
		if err != nil {
			t.Fatal(err)
		}
		chain := m.Chain(w)
		if got := m.Reason(w); !strings.Contains(got, want) || chain[len(chain)-1].Fails != (w.Conflict != nil) {
			t.Errorf("got %q and %v, want %q", got, chain, want)
		}
	}
}

func TestScanCountsWhatTheSearchCounts(t *testing.T) {
	text, _ := synthetic.Generate("rand-5", 700_000, 1)
	m := mustExplain(t, "1 3 2 4", oppm.Options{Filter: oppm.NR2})
	scan := m.NewScan(text)
	for !scan.Done {
		scan.Seek(1000)
	}
	want, _ := m.pattern.Search(t.Context(), oppm.NewText(text)).Count()
	if got := scan.Totals(); got.Candidates != want.Candidates || got.Matches != want.Matches || got.FalsePositives != want.FalsePositives {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if len(scan.checkpoints) > maxCheckpoints || len(scan.trail) > 2*maxTrail || scan.stride == maxTrail {
		t.Errorf("%d checkpoints every %d, and a trail of %d", len(scan.checkpoints), scan.stride, len(scan.trail))
	}
	last := scan.Totals()
	for range 4 {
		scan.Back()
	}
	for range 4 {
		scan.Forward()
	}
	if scan.Totals() != last || !scan.Done {
		t.Errorf("back and forth gave %+v, want %+v", scan.Totals(), last)
	}
}

func TestBackUndoesForward(t *testing.T) {
	text, _ := synthetic.Generate("rand-20", 400, 1)
	scan := mustExplain(t, "1 5 2 6 3 7 4 8 9 0 3 1", oppm.Options{Filter: oppm.NO2}).NewScan(text)
	var totals []ScanState
	var uses [][]Use
	for !scan.Done {
		totals, uses = append(totals, scan.Totals()), append(uses, scan.Uses(0, len(text)))
		scan.Forward()
	}
	if !slices.Contains(uses[len(uses)-1][:300], Unread) {
		t.Error("the scan skipped nothing")
	}
	for i, want := range slices.Backward(totals) {
		scan.Back()
		if scan.Totals() != want || !slices.Equal(scan.Uses(0, len(text)), uses[i]) {
			t.Fatalf("step %d: got %+v, want %+v", i, scan.Totals(), want)
		}
	}
}
