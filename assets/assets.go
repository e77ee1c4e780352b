// Package assets holds the samples that are built into ordgrep.
package assets

import "embed"

//go:generate go run ./internal/gen

//go:embed samples
var files embed.FS

// A Sample is a small file, with a motif worth looking for in it.
type Sample struct {
	Name  string // as in "sample:NAME"
	About string
	// The motif is the values at Start in the first series, or else is given as text.
	Start, Length int
	Motif         string

	file string
}

// Samples lists the samples. The explorer opens on the first.
func Samples() []Sample {
	return []Sample{
		{Name: "invention-1", About: "Bach, two-part Invention No. 1", Length: 7, file: "invention-1.mid"},
		{Name: "frere-jacques", About: "Frère Jacques, a round in three voices", Start: 14, Length: 6, file: "frere-jacques.mid"},
		{Name: "paper", About: "the paper's example of 17 values", Motif: "6 5 8 4 7", file: "paper.csv"},
		{Name: "simulated", About: "simulated daily prices, not real data", Start: 20, Length: 6, file: "simulated.csv"},
	}
}

// Data returns a copy of the sample's file.
func (s Sample) Data() ([]byte, error) { return files.ReadFile("samples/" + s.file) }
