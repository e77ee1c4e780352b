// Package planted makes music and series in which the right answers are known, for tests of accuracy and for benchmarks.
// The same seed always gives the same data.
package planted

import (
	"flag"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// A Score counts what a search found against what was planted. Scores add up with [Score.Add].
type Score struct{ Planted, Found, Right int }

// Compare pairs each place that was found with at most one that was planted, no further off than within.
func Compare(found, planted []float64, within float64) Score {
	s, left := Score{Planted: len(planted), Found: len(found)}, slices.Clone(planted)
	for _, at := range found {
		if i := slices.IndexFunc(left, func(p float64) bool { return math.Abs(p-at) <= within }); i >= 0 {
			s.Right, left = s.Right+1, slices.Delete(left, i, i+1)
		}
	}
	return s
}

// Add counts another score in.
func (s *Score) Add(other Score) {
	s.Planted, s.Found, s.Right = s.Planted+other.Planted, s.Found+other.Found, s.Right+other.Right
}

// Recall is the percentage of what was planted that was found.
func (s Score) Recall() float64 { return 100 * float64(s.Right) / float64(max(1, s.Planted)) }

// Precision is the percentage of what was found that was planted.
func (s Score) Precision() float64 { return 100 * float64(s.Right) / float64(max(1, s.Found)) }

// Golden compares text with testdata/name, or rewrites that file if the test's own -update flag is set.
func Golden(tb testing.TB, name, got string) {
	tb.Helper()
	path := filepath.Join("testdata", name)
	if update := flag.Lookup("update"); update != nil && update.Value.String() == "true" {
		if err := os.MkdirAll("testdata", 0o755); err != nil {
			tb.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			tb.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	if got != string(want) {
		tb.Errorf("%s has changed. If that is meant, run the test with -update and read the diff. It is now:\n%s", path, got)
	}
}
