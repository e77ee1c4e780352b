package melody

import (
	"math"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
)

// BenchmarkPerformance has the two halves of a search: linking, which a kept graph is spared, and the rest.
func BenchmarkPerformance(b *testing.B) {
	piece := planted.NewPiece(1, 40, planted.Performed)
	played, stranger := passageOf(piece), Motif{Pitches: planted.NewPiece(2, 1, 0).Theme}
	section := played.linked()
	run := func(name string, work func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				work()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(piece.Notes)), "ns/note")
		})
	}
	search := func(motif Motif, rhythm []float64, below float64, most int) func() {
		p := compile(b, motif, Options{Rhythm: rhythm})
		return func() {
			if p.Search(b.Context(), section, p.UsualBar()-below, most).Found == 0 {
				b.Fatal("nothing was found")
			}
		}
	}
	var g Graph
	run("work=link", func() { g.Read(played.notes, played.hearing) })
	run("work=search", search(Motif{Pitches: piece.Theme}, nil, 0, math.MaxInt))
	run("work=rank", search(stranger, nil, 100, 1))
	run("work=rank-with-rhythm", search(stranger, piece.Rhythm, 100, 1))
}
