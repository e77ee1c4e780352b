package practice

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
)

func newQuiz(t *testing.T, values, pattern []float64, filter oppm.Filter) *Quiz {
	t.Helper()
	quiz, err := New(series.New("", "", values), motif.Motif{}.With(pattern), filter)
	if err != nil {
		t.Fatal(err)
	}
	return quiz
}

func TestWrongCodesAreExplained(t *testing.T) {
	for _, c := range []struct {
		values       []float64
		filter       oppm.Filter
		answer, want string
		isRight      bool
	}{
		{[]float64{6, 5, 8, 4}, oppm.NO3, "43", "The code is 43.", true},
		{[]float64{6, 5, 8, 4}, oppm.NO3, "101 01 1", "The code is 43.", true},
		{[]float64{6, 5, 8, 4}, oppm.NR3, "101", "The code is 5.", true},
		{[]float64{6, 5, 8, 4}, oppm.NO3, "101", "That is the NR3 code. NO3 goes on", false},
		{[]float64{6, 5, 8, 4}, oppm.NR3, "43", "That is the NO3 code. NR3 compares only", false},
		{[]float64{6, 5, 8, 4}, oppm.NR3, "10", "That is 2 bits, and NR3 has 3.", false},
		{[]float64{6, 5, 8, 4}, oppm.NR3, "8", "NR3 has 3 bits, so its codes go from 0 to 7.", false},
		{[]float64{6, 5, 8, 4}, oppm.NO3, "20", "every bit flipped", false},
		{[]float64{6, 5, 8, 4}, oppm.NO3, "110101", "the right bits backwards", false},
		{[]float64{6, 5, 8, 4}, oppm.NO3, "47", "one bit wrong: 5 ≥ 8? no → 0.", false},
		{[]float64{6, 5, 8, 4}, oppm.NO3, "40", "2 bits wrong. The first is 5 ≥ 4? yes → 1.", false},
		{[]float64{6, 5, 6, 7}, oppm.NR3, "4", "misses a tie. Equal values count as yes: 6 ≥ 6? yes → 1. The code is 6.", false},
	} {
		question := newQuiz(t, c.values, c.values, c.filter).Next()
		question.Filter = c.filter
		if mark := question.MarkCode(c.answer); mark.IsRight != c.isRight || !strings.Contains(mark.Text, c.want) {
			t.Errorf("%v of %v as %q: got %+v, want %q", c.filter, c.values, c.answer, mark, c.want)
		}
	}
}

// byHand works a code out as the lesson says to.
func byHand(values []float64, q, rows int) (code int) {
	for a := range rows {
		for b := a + 1; b <= q; b++ {
			code *= 2
			if values[a] >= values[b] {
				code++
			}
		}
	}
	return code
}

func TestARoundHasTiesAndFalsePositivesAndIsMarkedRight(t *testing.T) {
	random, values := rand.New(rand.NewPCG(5, 5)), make([]float64, 9000)
	for i := range values {
		values[i] = float64(random.IntN(40))
	}
	values[77] = math.NaN()
	pattern := []float64{6, 5, 8, 4, 7}
	quiz := newQuiz(t, values, pattern, oppm.NO3)
	for range 20 {
		seen := map[string]bool{}
		for range len(opening) + len(rest) {
			q := quiz.Next()
			y := values[q.Window.Start:][:len(pattern)]
			isCandidate := byHand(y, 3, 3) == 43 && byHand(y[1:], 3, 3) == 22
			isMatch := y[3] < y[1] && y[1] < y[0] && y[0] < y[4] && y[4] < y[2]
			if q.Kind == Code {
				code := byHand(y, 3, map[oppm.Filter]int{oppm.NR3: 1, oppm.NO3: 3}[q.Filter])
				if !q.MarkCode(strconv.Itoa(code)).IsRight || q.MarkCode(strconv.Itoa(code^1)).IsRight {
					t.Fatalf("%s It is %d", q.Text(), code)
				}
				seen[q.Filter.String()+" tie "+strconv.FormatBool(slices.Contains(y[1:4], y[0]))] = true
				continue
			}
			truth := isMatch || q.Kind == Candidate && isCandidate
			if !q.MarkChoice(truth).IsRight || q.MarkChoice(!truth).IsRight {
				t.Fatalf("%s For %v it is %v", q.Text(), y, truth)
			}
			seen[map[Kind]string{Candidate: "candidate? ", Match: "match? "}[q.Kind]+q.Window.Outcome()] = true
		}
		for _, want := range []string{
			"nr3 tie true", "nr3 tie false", "no3 tie true", "no3 tie false",
			"candidate? false positive", "candidate? no candidate", "match? false positive", "match? match",
		} {
			if !seen[want] {
				t.Fatalf("a round lacks %q: %v", want, seen)
			}
		}
	}
}

func TestEveryFilterCanBePractisedOnAnyData(t *testing.T) {
	rising := []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}
	for _, values := range [][]float64{rising, make([]float64, 12)} {
		for _, filter := range oppm.Filters() {
			quiz := newQuiz(t, values, rising, filter)
			for range 10 {
				q := quiz.Next()
				if length := len(q.Window.Values); length != max(6, cmp.Or(filter.Q(), 3)+1) || q.Solution() == "" {
					t.Fatalf("%v: a window of %d, and the solution %q", filter, length, q.Solution())
				}
			}
		}
	}
	if _, err := New(series.New("", "", []float64{1, 2, math.NaN(), 3, 4}), motif.Motif{}.With(rising[:3]), oppm.NR2); err == nil {
		t.Error("there is a quiz without a window")
	}
}
