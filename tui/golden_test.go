package tui

import (
	"fmt"
	"testing"
	"time"

	"github.com/charmbracelet/x/exp/golden"
)

// fixTimings replaces what the clock decides with figures that follow from the counters.
func (d driver) fixTimings() {
	d.Search.Result.Elapsed = 40 * time.Microsecond
	for i := range d.compare.Rows {
		row := &d.compare.Rows[i]
		row.Microseconds, row.Steady = 10+row.Candidates/10, true
		row.FirstMicroseconds, row.FirstSteady = row.Microseconds+5, true
		row.Speedup, row.FirstSpeedup = 20/row.Microseconds, 25/row.FirstMicroseconds
	}
}

// To rewrite the screens, run: go test ./tui -run Golden -update
func TestGoldenScreens(t *testing.T) {
	for name, c := range map[string]struct{ sample, script string }{
		"search":         {"invention-1", ""},
		"forms":          {"invention-1", "FFFFFFFpjjjll<esc>nnnn"},
		"mistake":        {"invention-1", "/C4 J4 D4"},
		"dense":          {"simulated", "0"},
		"false":          {"paper", "x"},
		"overlay":        {"invention-1", "nnnc"},
		"learn-order":    {"paper", "x2"},
		"learn-encode":   {"paper", "x2]<left>j"},
		"learn-scan":     {"paper", "2]]nn"},
		"learn-verify":   {"paper", "xw"},
		"compare":        {"simulated", "3kkkk"},
		"options":        {"invention-1", "pj"},
		"series-picker":  {"frere-jacques", "s"},
		"discover":       {"invention-1", "D"},
		"together":       {"heartbeat", "a"},
		"together-notes": {"invention-1", "a"},
		"first":          {"", ""},
		"tour":           {"", "t32n]))b"},
		"roll":           {"fugue", "nn"},
		"roll-select":    {"fugue", ":8:1.5<enter>vkkjlll"},
		"align-melody":   {"fugue", "nnc"},
		"curves":         {"heartbeat", ""},
		"align-curve":    {"heartbeat", "Nc"},
		"swings":         {"simulated", "/1 3 2 4<enter>pjjjll<esc>n"},
		"typing":         {"invention-1", "/do re mi fa re"},
		"go-to":          {"simulated", ":2021-03"},
		"command":        {"fugue", ":8:1.5<enter>vkkjlllvy"},
		"help":           {"invention-1", "?"},
	} {
		for _, size := range [][2]int{{60, 16}, {80, 24}, {140, 40}} {
			t.Run(fmt.Sprintf("%s-%dx%d", name, size[0], size[1]), func(t *testing.T) {
				t.Parallel()
				var options Options
				if c.sample != "" {
					options.Paths = []string{"sample:" + c.sample}
				}
				d := start(t, size[0], size[1], options, nil)
				d.press(c.script)
				d.fixTimings()
				golden.RequireEqual(t, d.screen())
			})
		}
	}
}
