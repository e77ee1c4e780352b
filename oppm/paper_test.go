package oppm

import (
	"slices"
	"testing"
)

var (
	paperMotif = []int{6, 5, 8, 4, 7}
	paperText  = []int{8, 11, 10, 16, 15, 20, 13, 17, 14, 18, 20, 18, 25, 17, 20, 25, 26}
)

func TestPaperCodes(t *testing.T) {
	x := []int{5, 6, 3, 8, 10, 7, 1, 9, 10, 8}
	for filter, want := range map[Filter][]Code{
		NR4: {4, 8, 1, 6, 15, 8},
		NO3: {20, 32, 3, 31, 60, 32, 3},
		NO4: {288, 515, 95, 444, 992, 515},
	} {
		if got, err := Encode(filter, x); err != nil || !slices.Equal(got, want) {
			t.Errorf("%v: got %v, %v; want %v", filter, got, err, want)
		}
	}
}

func TestPaperCandidates(t *testing.T) {
	for _, c := range []struct {
		filter Filter
		codes  []Code
		starts []int
	}{
		{FCT, []Code{1, 0, 1, 0}, []int{1, 3, 5, 10}},
		{NR2, []Code{2, 1, 3}, []int{3, 10}},
		{NR3, []Code{5, 2}, []int{3, 10}},
		{NR4, []Code{10}, []int{3}},
		{NO2, []Code{4, 3, 6}, []int{3, 10}},
		{NO3, []Code{43, 22}, []int{3, 10}},
		{NO4, []Code{662}, []int{3}},
	} {
		if codes, _ := Encode(c.filter, paperMotif); !slices.Equal(codes, c.codes) {
			t.Errorf("%v: codes %v, want %v", c.filter, codes, c.codes)
		}
		var want []Candidate
		for _, start := range c.starts {
			want = append(want, Candidate{start, start == 3})
		}
		pattern := mustCompile(t, paperMotif, Options{Filter: c.filter, Scanner: SBNDM2})
		if got := slices.Collect(pattern.Search(t.Context(), NewText(paperText)).Candidates()); !slices.Equal(got, want) {
			t.Errorf("%v: candidates %v, want %v", c.filter, got, want)
		}
	}
}

func TestPaperRankAndEquality(t *testing.T) {
	if got, want := Ranks(paperMotif), []int{2, 1, 4, 0, 3}; !slices.Equal(got, want) {
		t.Errorf("ranks %v, want %v", got, want)
	}
	pattern := mustCompile(t, []int{6, 3, 8, 3, 10, 7, 10}, Options{})
	if got, want := pattern.Order(), []int{1, 3, 0, 5, 2, 4, 6}; !slices.Equal(got, want) {
		t.Errorf("order %v, want %v", got, want)
	}
	if got, want := pattern.Equal(), []bool{true, false, false, false, false, true}; !slices.Equal(got, want) {
		t.Errorf("equal %v, want %v", got, want)
	}
}

func TestPaperPositionTenIsAFalsePositive(t *testing.T) {
	verdict, err := mustCompile(t, paperMotif, Options{Filter: NO3}).Check(paperText[10:15])
	if err != nil || !verdict.Candidate || verdict.Match || *verdict.Conflict != (Pair{0, 4}) {
		t.Errorf("got %+v, %v", verdict, err)
	}
}
