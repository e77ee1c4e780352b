package cli

import (
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/corpus"
	"github.com/ordgrep/ordgrep/internal/dev/planted"
)

func benchmarkCommand(b *testing.B, args ...string) {
	b.Helper()
	for b.Loop() {
		if code := run(b.Context(), newConsole(nil, io.Discard, io.Discard), args); code > exitNotFound {
			b.Fatalf("exit code %d", code)
		}
	}
}

var tunes = flag.String("tunes", "", "a `folder` for BenchmarkTunes or BenchmarkPlayedFolder, in place of its own")

// BenchmarkTunes ranks a folder of tunes, against an exact search of it. Both load it.
func BenchmarkTunes(b *testing.B) {
	folder := *tunes
	if folder == "" {
		folder = corpus.Path(b, "midi/folk")
	}
	search := []string{"search", folder, "-m", "G4 G4 B4 D5 B4 G4 B4 A4 A4 B4 A4 G4 E4 D4 G4 G4"}
	b.Run("search=exact", func(b *testing.B) { benchmarkCommand(b, search...) })
	b.Run("search=similar", func(b *testing.B) { benchmarkCommand(b, append(search, "--similar")...) })
	b.Run("search=ranked", func(b *testing.B) {
		benchmarkCommand(b, append(search, "--similar", "--min-similarity", "0", "--per-file", "1", "--limit", "10")...)
	})
}

// BenchmarkPlayedFolder ranks a folder of planted performances, against an exact search of it. Both load it.
func BenchmarkPlayedFolder(b *testing.B) {
	folder := *tunes
	if folder == "" {
		folder = b.TempDir()
		for seed := range uint64(100) {
			planted.NewPiece(seed, 16, planted.Performed).WriteMIDI(b, filepath.Join(folder, fmt.Sprint(seed, ".mid")))
		}
	}
	search := []string{"search", folder, "-m", "C5 B4 C5 G4 Ab4 C5 B4 C5 D5 G4 C5 B4"}
	b.Run("search=exact", func(b *testing.B) { benchmarkCommand(b, search...) })
	b.Run("search=ranked", func(b *testing.B) {
		benchmarkCommand(b, append(search, "--similar", "--min-similarity", "0", "--per-file", "1", "--limit", "10")...)
	})
}

// BenchmarkPerformance searches the 5,080 notes of Chopin's first Ballade, as it was played.
func BenchmarkPerformance(b *testing.B) {
	path := corpus.Path(b, "midi/performed/chopin-ballade1.mid")
	b.Run("motif=typed", func(b *testing.B) {
		benchmarkCommand(b, "search", path, "--similar", "-m", "C4 D4 F#4 Bb4 A4 G4 D5 C5")
	})
	for _, at := range []string{"0:16", "0:32", "0:256"} {
		b.Run("motif="+at, func(b *testing.B) { benchmarkCommand(b, "search", path, "--similar", "--at", at) })
	}
}
