package themes

import (
	"cmp"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
)

// A draft is a piece that a test writes.
type draft []planted.Note

// play adds notes, as --motif takes them, to a voice from a time on.
func (d draft) play(voice int, at float64, text string) draft { return d.playAt(80, voice, at, text) }

func (d draft) playAt(velocity uint8, voice int, at float64, text string) draft {
	m, err := motif.Parse(text)
	if err != nil {
		panic(err)
	}
	for _, tone := range m.Rhythm {
		onset := at + tone.Start.Seconds()
		d = append(d, planted.Note{Onset: onset, Release: onset + tone.Duration.Seconds(), Voice: voice, Pitch: tone.Pitch, Velocity: velocity})
	}
	return d
}

// wander adds a random tune in C major, mostly by step, to a voice. Each voice lies below the one before.
func (d draft) wander(seed uint64, voice int, from, to float64) draft {
	random, degree := rand.New(rand.NewPCG(seed, uint64(voice))), 0
	for at := from; at < to; {
		step := []int{-1, -1, -1, 1, 1, 1, -2, 2, -3, 3, 4, 0}[random.IntN(12)]
		if abs(degree+step) > 5 {
			step = -step
		}
		degree += step
		height, length := degree+42-8*voice, 0.125*float64([]int{1, 1, 2, 2, 2, 4}[random.IntN(6)])
		pitch := height/7*12 + []int{0, 2, 4, 5, 7, 9, 11}[height%7]
		d = append(d, planted.Note{Onset: at, Release: min(to, at+length), Voice: voice, Pitch: uint8(pitch), Velocity: 80})
		at += length
	}
	return d
}

func (d draft) lines(t testing.TB) []*series.Series {
	t.Helper()
	slices.SortStableFunc(d, func(a, b planted.Note) int { return cmp.Compare(a.Onset, b.Onset) })
	path := filepath.Join(t.TempDir(), "piece.mid")
	planted.Piece{Notes: d}.WriteMIDI(t, path)
	return linesOf(t, path)
}

func (d draft) read(t testing.TB) *piece { return readPiece(d.lines(t), usual.Music) }

func linesOf(t testing.TB, path string) []*series.Series {
	t.Helper()
	loaded, err := load.Loader{Options: load.DefaultOptions()}.All(t.Context(), []string{path})
	if err != nil || len(loaded.Series) == 0 {
		t.Fatalf("%s: %v", path, err)
	}
	return loaded.Series
}

var usual = Request{Limit: 10, Music: load.DefaultOptions().MusicOptions}

func find(t testing.TB, lines []*series.Series, request Request) []Theme {
	t.Helper()
	themes, err := Find(t.Context(), lines, request)
	if err != nil {
		t.Fatal(err)
	}
	return themes
}

func first(t *testing.T, lines []*series.Series) Theme {
	t.Helper()
	themes := find(t, lines, usual)
	if len(themes) == 0 {
		t.Fatal("no theme was found")
	}
	return themes[0]
}

func (t Theme) notes() string { return strings.Join(t.Motif().Words, " ") }

func (t Theme) starts() (seconds []float64) {
	for _, occurrence := range t.Occurrences {
		seconds = append(seconds, occurrence.Notes[0].Onset)
	}
	return seconds
}

func (p *piece) spell(l line) string { return strings.Join(p.motifOf(l).Words, " ") }
