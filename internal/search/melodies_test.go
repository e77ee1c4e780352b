package search

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/corpus"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
)

const fugueSubject = "C5 B4 C5 G4 Ab4 C5 B4 C5 D5 G4 C5 B4 C5 D5 F4 G4 Ab4 G4 F4 Eb4"

func similarTo(m motif.Motif) Query {
	return Query{Motif: m, Resemblance: Resemblance{Similar: true}, Music: load.DefaultOptions().MusicOptions}
}

func loadABC(t *testing.T, text string) []*series.Series {
	t.Helper()
	path := filepath.Join(t.TempDir(), "tunes.abc")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return loaded(t, path)
}

func labels(matches []Match) string { return display.Join(matches, Match.Label) }

func TestEntriesOfTheSampleFugue(t *testing.T) {
	set, query := loaded(t, "sample:fugue"), similarTo(typed(t, fugueSubject))
	got := summaries(collect(t, set, query, DefaultSort))
	if want := "[≈100 identical] [≈100 transposed -12] [≈94 similar (1 changed)]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got, want := labels(list(t, set, query, ByTime, NoLimit)), "1:1.5 3:1.5 7:1.5"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCorpusEntriesAreSimilar(t *testing.T) {
	set := loaded(t, corpus.Path(t, "midi/bach/bwv847-fugue2.mid"))
	got := labels(list(t, set, similarTo(typed(t, fugueSubject)), ByTime, NoLimit))
	if want := "1:1.5 3:1.5 7:1.5 11:1.5 15:1.5 20:1.5 26:3.5 29:3.5"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSimilarForms(t *testing.T) {
	set := loadABC(t, "X:1\nT:forms\nL:1/8\nK:C\nC2 EG Ac B4 z6 | z16 | B4 cA GE C2 z6 | z16 | c2 _AF _EC _D4 |\n")
	m, err := motif.Take(set[0], 0, 6)
	if err != nil {
		t.Fatal(err)
	}
	query := similarTo(m)
	query.Forms = AllForms
	got := summaries(collect(t, set, query, ByTime))
	if want := "[≈100 identical] [≈100 reversed, identical] [≈100 inverted, transposed +12]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestThreadsAndLimitsChangeNoSimilarMatch(t *testing.T) {
	var text strings.Builder
	for tune := range 40 {
		fmt.Fprintf(&text, "X:%d\nT:tune %d\nL:1/8\nK:G\n", tune+1, tune)
		notes := 100
		if tune == 7 {
			notes = 20_000 // which is cut into sections
		}
		for i := range notes {
			text.WriteByte("DEFGABcd"[(i*i/3+i*tune)%8])
		}
		text.WriteString("\n\n")
	}
	set, query := loadABC(t, text.String()), similarTo(typed(t, "D4 E4 G4 B4 D4 G4 D4 B4"))
	query.Threads, query.Bar = 1, Bar{55, true}
	want := collect(t, set, query, DefaultSort)
	query.Threads = 5
	got := collect(t, set, query, DefaultSort)
	if want.Matches < 100 || got.Counters != want.Counters || !reflect.DeepEqual(got.Ranked, want.Ranked) ||
		!slices.IsSorted(got.MatchHits) || got.Positions != got.Plan.Positions(set) {
		t.Fatalf("got %+v, want %+v", got.Tally, want.Tally)
	}
	query.PerFile = 2
	var best []Match
	for _, hit := range collect(t, set, query, DefaultSort).Listed()[:12] {
		best = append(best, want.Describe(hit))
	}
	if got := list(t, set, query, DefaultSort, 12); !slices.Equal(places(got), places(best)) {
		t.Errorf("got %v, want %v", places(got), places(best))
	}
}

func TestAlignmentNamesEachDifference(t *testing.T) {
	set := loadABC(t, "X:1\nT:varied\nL:1/4\nK:C\n"+"C E G c e f/ g e c B E C G, E, z4 |\n")
	plan, err := Compile(similarTo(typed(t, "C4 E4 G4 C5 E5 G5 E5 C5 G4 E4 C4 A4 G3 E3")))
	if err != nil {
		t.Fatal(err)
	}
	m, err := plan.MatchAt(t.Context(), set, 0, 0)
	if err != nil {
		t.Fatal(err)
	}
	var alignment Alignment
	m.Explain(Explainer{Melody: func(a Alignment) { alignment = a }})
	differences, lost := "", 0.0
	for _, pair := range alignment.Pairs {
		lost += pair.Points()
		if pair.Fate != Kept {
			differences += fmt.Sprintf("[%s %d]", pair.Fate, pair.Motif)
		}
	}
	lost += Pair{Charges: alignment.Overall}.Points()
	if want := "[added -1][changed 8][dropped 11]"; differences != want || math.Abs(100-lost-m.Similarity) > 0.11 {
		t.Errorf("got %s, want %s; %.2f points lost, at a similarity of %v", differences, want, lost, m.Similarity)
	}
	if len(m.Values) != 13 || len(m.Tones()) != 14 || m.Relation != Similar {
		t.Errorf("%d values and %d tones, %s", len(m.Values), len(m.Tones()), m.Relation)
	}
}

func TestMatchesAtOnePlaceStayApart(t *testing.T) {
	var hits Hits
	for range 200 {
		hits.stack(NewHit(3, 9, Inverted))
	}
	last := hits[len(hits)-1]
	if len(slices.Compact(hits)) != 128 || last.Series() != 3 || last.Start() != 9 ||
		last.Form() != Inverted || !hits.stack(NewHit(3, 9, Reversed)) {
		t.Errorf("%d hits, the last %x", len(hits), last)
	}
}
