package themes

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/corpus"
	"github.com/ordgrep/ordgrep/internal/dev/planted"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
)

var _ = flag.Bool("update", false, "rewrite the golden files")

func summary(themes []Theme) string {
	var text strings.Builder
	for _, t := range themes {
		fmt.Fprintf(&text, "%s  %s\n   at %s\n", t.Name, t.notes(), display.Join(t.Occurrences, search.Match.Label))
	}
	return text.String()
}

func TestSamples(t *testing.T) {
	var text strings.Builder
	for _, name := range []string{"invention-1", "fugue", "frere-jacques"} {
		fmt.Fprintf(&text, "%s\n%s\n", name, summary(find(t, linesOf(t, "sample:"+name), usual)))
	}
	planted.Golden(t, "samples.txt", text.String())
}

func TestTheSubjectComesFirst(t *testing.T) {
	for name, want := range map[string]string{
		"invention-1": "C4 D4 E4 F4 D4 E4 C4 G4",
		"fugue":       "C5 B4 C5 G4 Ab4 C5 B4 C5 D5 G4 C5 B4 C5 D5 F4 G4 Ab4 G4 F4 Eb4",
	} {
		if got := first(t, linesOf(t, "sample:"+name)).notes(); got != want {
			t.Errorf("%s leads with %s, want %s", name, got, want)
		}
	}
}

// The theme is planted among voices that wander in its key and its note values, and nothing answers it at once.
func TestAccuracyOnPlantedThemes(t *testing.T) {
	const pieces, entries = 5, 6
	for _, c := range []struct {
		name    string
		traits  planted.Trait
		mostOff int // notes too many or too few, in all the pieces
	}{
		{"written", 0, 6},
		{"performed", planted.Performed, 10},
		{"accompanied", planted.Accompaniment | planted.Rubato, 6},
		{"chords", planted.Chords | planted.OneTrack, 8},
	} {
		var score planted.Score
		off := 0
		for seed := range uint64(pieces) {
			piece := planted.NewPiece(seed, entries, c.traits)
			theme := first(t, draft(piece.Notes).lines(t))
			score.Add(planted.Compare(theme.starts(), piece.Entries, 0.2))
			off += abs(len(theme.Motif().Values) - planted.ThemeLength)
		}
		if score.Recall() < 95 || score.Precision() < 95 || off > c.mostOff {
			t.Errorf("%s: recall %.0f, precision %.0f, and the lengths are off by %d notes in all", c.name, score.Recall(), score.Precision(), off)
		}
	}
}

func TestSearchingForAThemeGivesItsOccurrences(t *testing.T) {
	lines := draft(planted.NewPiece(1, 6, planted.Performed).Notes).lines(t)
	turned := usual
	turned.Forms = search.FormsOf(search.Inverted, search.Reversed)
	for _, request := range []Request{usual, turned} {
		for _, theme := range find(t, lines, request) {
			query := theme.Query
			query.Motif, _ = motif.Parse(theme.Motif().Text())
			plan, err := search.Compile(query)
			if err != nil {
				t.Fatal(err)
			}
			result, _ := plan.Collect(t.Context(), lines, search.ByTime, func(search.Result) {})
			isSame := func(hit search.Hit, listed search.Match) bool {
				return slices.Equal(result.Describe(hit).Notes, listed.Notes)
			}
			if !slices.EqualFunc(result.Listed(), theme.Occurrences, isSame) {
				t.Errorf("%s has %d occurrences, and a search finds %d or others", theme.Name, len(theme.Occurrences), len(result.Listed()))
			}
			if source := theme.Occurrences[theme.Source]; !slices.Equal(source.Values, theme.Motif().Values) {
				t.Errorf("%s is said to come from %s, which has %v", theme.Name, source.Label(), source.Values)
			}
		}
	}
}

func TestNoThemeIsAPartOrAShiftOfOneAbove(t *testing.T) {
	for _, name := range []string{"invention-1", "fugue", "frere-jacques"} {
		above := map[series.Note]bool{}
		for _, theme := range find(t, linesOf(t, "sample:"+name), usual) {
			var notes []series.Note
			for _, occurrence := range theme.Occurrences {
				notes = append(notes, occurrence.Notes...)
			}
			if shared := count(notes, func(n series.Note) bool { return above[n] }); 2*int(shared) >= len(notes) {
				t.Errorf("%s: %s has %v of its %d notes in themes above it", name, theme.Name, shared, len(notes))
			}
			for _, n := range notes {
				above[n] = true
			}
		}
	}
}

func TestInversionsCountWithForms(t *testing.T) {
	const upright = "C5:0.5 G5:0.25 F#5 D5:0.75 A5:0.25 E5 B5:0.125 A5 F5:1"
	const inverted = "C5:0.5 F4:0.25 F#4 A#4:0.75 D#4:0.25 G#4 C#4:0.125 D#4 G4:1"
	lines := draft{}.play(0, 0, upright).wander(1, 0, 4, 9).play(0, 10, inverted).wander(2, 0, 14, 18).lines(t)
	if themes := find(t, lines, usual); len(themes) > 0 {
		t.Errorf("with no forms there is\n%s", summary(themes))
	}
	request := usual
	request.Forms = search.FormsOf(search.Inverted)
	themes := find(t, lines, request)
	if len(themes) == 0 || !slices.Equal(themes[0].starts(), []float64{0, 10}) || themes[0].Occurrences[1].Form != search.Inverted {
		t.Errorf("with inversions there is\n%s", summary(themes))
	}
}

func TestNothingReturns(t *testing.T) {
	for i, d := range []draft{
		draft{}.play(0, 0, "C4:0.5 D4 E4 F4 G4 A4 B4 C5"),
		draft{}.play(0, 0, "C4:0.5 D4")[:1],
		draft{}.play(0, 0, "C4:0.1"+strings.Repeat(" C4", 500)),
	} {
		if themes := find(t, d.lines(t), usual); len(themes) > 0 {
			t.Errorf("piece %d has\n%s", i, summary(themes))
		}
	}
	lucky := 0
	for seed := range uint64(40) {
		lucky += min(1, len(find(t, draft{}.wander(seed, 0, 0, 10+float64(seed)).lines(t), usual)))
	}
	if lucky > 2 {
		t.Errorf("%d of 40 random tunes have a theme", lucky)
	}
}

func TestLengthsAndLimit(t *testing.T) {
	lines := linesOf(t, "sample:fugue")
	for _, lengths := range [][2]int{{3, 3}, {5, 9}, {19, 256}} {
		request := usual
		request.MinLength, request.MaxLength, request.Limit = lengths[0], lengths[1], 2
		themes := find(t, lines, request)
		isOutside := func(t Theme) bool { return len(t.Motif().Values) < lengths[0] || len(t.Motif().Values) > lengths[1] }
		if len(themes) > 2 || len(themes) == 0 || slices.ContainsFunc(themes, isOutside) {
			t.Errorf("%v gives\n%s", lengths, summary(themes))
		}
	}
}

func TestRefusals(t *testing.T) {
	fugue := linesOf(t, "sample:fugue")
	for want, c := range map[string]struct {
		lines   []*series.Series
		request Request
	}{
		"limit":          {fugue, Request{}},
		"comes first":    {fugue, Request{Limit: 1, MinLength: 9, MaxLength: 5}},
		"from 3 to 256":  {fugue, Request{Limit: 1, MinLength: 2, MaxLength: 5}},
		"only music":     {linesOf(t, "sample:paper"), usual},
		"one piece at a": {slices.Concat(fugue, linesOf(t, "sample:invention-1")), usual},
	} {
		if _, err := Find(t.Context(), c.lines, c.request); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	lines := draft(planted.NewPiece(2, 8, planted.Performed).Notes).lines(t)
	one, many := usual, usual
	one.Threads, many.Threads = 1, 7
	if want, got := summary(find(t, lines, one)), summary(find(t, lines, many)); got != want || want == "" {
		t.Errorf("one thread gives\n%s\nand seven\n%s", want, got)
	}
}

func TestProgressAndCancelling(t *testing.T) {
	lines, request := linesOf(t, "sample:fugue"), usual
	var fractions []float64
	request.Progress = func(fraction float64) { fractions = append(fractions, fraction) }
	find(t, lines, request)
	if len(fractions) < 10 || !slices.IsSorted(fractions) || fractions[len(fractions)-1] != 1 {
		t.Errorf("progress went %v", fractions)
	}
	for _, at := range []float64{0, grownAt} {
		ctx, cancel := context.WithCancel(t.Context())
		late := 0
		request.Progress = func(fraction float64) {
			if fraction > at {
				late++
				cancel()
			}
		}
		if themes, err := Find(ctx, lines, request); !errors.Is(err, context.Canceled) || themes != nil || late != 1 {
			t.Errorf("cancelled after %v: %d themes, %v, and %d more steps", at, len(themes), err, late-1)
		}
		cancel()
	}
}

func benchmark(b *testing.B, lines []*series.Series) {
	request := usual
	request.Threads = 1
	for b.Loop() {
		if len(find(b, lines, request)) == 0 {
			b.Fatal("no theme was found")
		}
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*series.CountNotes(lines)), "µs/note")
}

func BenchmarkFind(b *testing.B) {
	const notesPerEntry = 72
	for _, notes := range []int{5_000, 20_000, 100_000} {
		b.Run(fmt.Sprintf("piece=planted/notes=%d", notes), func(b *testing.B) {
			benchmark(b, draft(planted.NewPiece(1, notes/notesPerEntry, planted.Performed).Notes).lines(b))
		})
	}
	b.Run("piece=ballade", func(b *testing.B) { benchmark(b, linesOf(b, corpus.Path(b, "midi/performed/chopin-ballade1.mid"))) })
}
