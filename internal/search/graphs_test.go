package search

import (
	"flag"
	"fmt"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
)

// performances loads a folder of planted pieces.
func performances(tb testing.TB, pieces, entries int) []*series.Series {
	tb.Helper()
	folder := tb.TempDir()
	for seed := range uint64(pieces) {
		planted.NewPiece(seed, entries, planted.Performed).WriteMIDI(tb, filepath.Join(folder, fmt.Sprint(seed, ".mid")))
	}
	return loadFolder(tb, folder)
}

func loadFolder(tb testing.TB, folder string) []*series.Series {
	tb.Helper()
	all, err := load.Loader{Options: load.DefaultOptions()}.All(tb.Context(), []string{folder})
	if err != nil {
		tb.Fatal(err)
	}
	return all.Series
}

// plantedQuery seeks the first notes of a planted piece's theme.
func plantedQuery(seed uint64, notes int) Query {
	m := motif.Motif{Notation: motif.Notes}
	for _, pitch := range planted.NewPiece(seed, 1, 0).Theme[:notes] {
		m.Values = append(m.Values, float64(pitch))
	}
	return similarTo(m)
}

func TestKeptGraphsChangeNoResult(t *testing.T) {
	set := performances(t, 6, 3)
	for _, budget := range []int{0, 150_000, GraphBudget} {
		graphs := NewGraphs(budget)
		for i, change := range []func(*Query){
			func(*Query) {},
			func(*Query) {},
			func(q *Query) { q.Music.MergeRepeats = true },
			func(q *Query) { q.Music.MaxRest = 0.25 },
			func(q *Query) { q.Music.ChordWindow = 1 },
		} {
			query := plantedQuery(uint64(i), 6+i)
			change(&query)
			want := collect(t, set, query, ByCloseness)
			query.Graphs = graphs
			if got := collect(t, set, query, ByCloseness); want.Matches == 0 || !reflect.DeepEqual(got.Part, want.Part) {
				t.Errorf("budget %d, search %d: got %s, want %s", budget, i, summaries(got), summaries(want))
			}
		}
		held := 0
		for _, l := range graphs.kept {
			held += l.bytes()
		}
		if held != graphs.bytes || held > budget || (held == 0) != (budget == 0) || (len(graphs.kept) == 6) != (budget == GraphBudget) {
			t.Errorf("budget %d: %d pieces are kept in %d bytes, and counted as %d", budget, len(graphs.kept), held, graphs.bytes)
		}
	}
}

func TestAPieceIsLinkedOnceAndLetGoWithItsSet(t *testing.T) {
	set, query := performances(t, 1, 3), plantedQuery(0, 8)
	query.Graphs = NewGraphs(GraphBudget)
	collect(t, set, query, ByCloseness)
	first := query.Graphs.kept[sectionKey{set[0], 0}].graph
	query.Motif = plantedQuery(1, 12).Motif
	collect(t, set, query, ByCloseness)
	if notes, graph := query.Graphs.Whole(set, query.Music); graph != first || len(notes) != series.CountNotes(set) {
		t.Error("the piece was linked again")
	}
	collect(t, performances(t, 1, 2), query, ByCloseness)
	if _, isKept := query.Graphs.kept[sectionKey{set[0], 0}]; isKept || len(query.Graphs.kept) != 1 {
		t.Errorf("%d pieces are kept, of a set of one", len(query.Graphs.kept))
	}
}

var played = flag.String("played", "", "a `folder` for BenchmarkTyping, in place of planted performances")

// BenchmarkTyping makes the explorer's searches as a motif grows from 6 notes to 12.
func BenchmarkTyping(b *testing.B) {
	set := performances(b, 20, 16)
	if *played != "" {
		set = loadFolder(b, *played)
	}
	for _, budget := range []int{0, GraphBudget} {
		b.Run(fmt.Sprint("budget=", budget), func(b *testing.B) {
			graphs := NewGraphs(budget)
			search := func(notes int) {
				query := plantedQuery(0, notes)
				query.Graphs = graphs
				plan, err := Compile(query)
				if err == nil {
					_, err = plan.Collect(b.Context(), set, ByCloseness, func(Result) {})
				}
				if err != nil {
					b.Fatal(err)
				}
			}
			search(5)
			for b.Loop() {
				for notes := 6; notes <= planted.ThemeLength; notes++ {
					search(notes)
				}
			}
		})
	}
}
