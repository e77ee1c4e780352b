package report

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
)

func TestMIDIExportReadsBack(t *testing.T) {
	collection, err := load.Loader{}.All(t.Context(), []string{"sample:frere-jacques"})
	if err != nil {
		t.Fatal(err)
	}
	m, _ := motif.Take(collection.Series[0], 14, 6)
	plan, _ := search.Compile(search.Query{Motif: m})
	result, _ := plan.Collect(t.Context(), collection.Series, search.ByPosition, func(search.Result) {})
	path := filepath.Join(t.TempDir(), "out.MID")
	file, err := Create(path, false)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Discard()
	var want []float64
	for _, hit := range result.MatchHits {
		want, err = append(want, result.Describe(hit).Values...), errors.Join(err, file.Add(result.Describe(hit)))
	}
	if err := errors.Join(err, file.Finish(plan, result.Tally)); err != nil {
		t.Fatal(err)
	}
	back, err := load.Loader{}.All(t.Context(), []string{path})
	if err != nil || len(want) != 36 || !slices.Equal(back.Series[0].Values, want) || !slices.Equal(back.Series[0].Tones(6, 6), m.Rhythm) {
		t.Errorf("got %v, %v; want %v in the motif's rhythm", back.Series[0].Values, err, want)
	}
}

func TestAFileThatAppearsMeanwhileIsKept(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "out.csv")
	file, err := Create(path, false)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	err = file.Finish(nil, search.Tally{})
	file.Discard()
	content, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(folder); !errors.Is(err, ErrExists) || string(content) != "mine" || len(entries) != 1 {
		t.Errorf("got %v, %q and %v", err, content, entries)
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.wav")
	if err := os.WriteFile(path, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := SaveSound(t.Context(), path, true, []music.Tone{{Duration: 1 << 60}})
	if content, _ := os.ReadFile(path); err == nil || string(content) != "mine" {
		t.Errorf("got %v and %q", err, content)
	}
}

func TestTextStaysText(t *testing.T) {
	for cell, want := range map[string]string{
		"=1+1": "'=1+1", "+a": "'+a", "-1 2": "'-1 2", "\t@x": "' @x", "a=b": "a=b", "": "",
		"a;=1+1;": "a;'=1+1;", `a; "@b;c`: `a;' "@b;c`, "＝1": "'＝1",
	} {
		if got := asText(cell); got != want {
			t.Errorf("%q: got %q, want %q", cell, got, want)
		}
	}
	if got, _ := Marshal("<é\x1b\x7f\u009b\u202e"); string(got) != `"<é\u001b\u007f\u009b\u202e"` {
		t.Errorf("got %s", got)
	}
}

func TestCSVGivesLengthAndSimilarity(t *testing.T) {
	var out strings.Builder
	w, s := newCSV(&out), series.New("f", "a;b", []float64{1, 2, 3})
	err := errors.Join(w.Add(search.Match{Series: s, Values: s.Values,
		Extent: search.Extent{Length: 3, Similarity: 97.5}, IsScored: true}), w.Finish(nil, search.Tally{}))
	const want = "seconds,length,similarity,time,notes,interval,title,place,composer,movement\n" +
		"f,\"a;b\",0,0,1 2 3,original,,,,,,,,,3,97.5,,,,,,,\n"
	if err != nil || !strings.HasSuffix(out.String(), want) {
		t.Errorf("got %q, %v", out.String(), err)
	}
}

func TestACancelledExportLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := SaveSound(ctx, filepath.Join(folder, "out.wav"), false, []music.Tone{{Pitch: 60, Duration: 50 * time.Minute}})
	if left, _ := os.ReadDir(folder); err == nil || len(left) > 0 {
		t.Errorf("got %v, and left %v", err, left)
	}
}
