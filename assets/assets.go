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
	// With neither, it opens on what is discovered in it.
	Start, Length int
	Motif         string
	Similar       bool   // it opens on similar matches, not exact ones
	Filter        string // if set, the name of the filter that it opens on

	file string
}

// Samples lists the samples.
func Samples() []Sample {
	return []Sample{
		{Name: "invention-1", About: "Bach, two-part Invention No. 1", Length: 7, file: "invention-1.mid"},
		{Name: "frere-jacques", About: "Frère Jacques, a round in three voices", Start: 14, Length: 6, file: "frere-jacques.mid"},
		{Name: "paper", About: "the paper's example of 17 values", Motif: "6 5 8 4 7", file: "paper.csv"},
		{Name: "simulated", About: "simulated daily prices, not real data", Start: 46, Length: 7, file: "simulated.csv"},
		{Name: "fugue", About: "Bach, the exposition of the Fugue in C minor, on one track", Length: 20, Similar: true, file: "fugue.mid"},
		{Name: "heartbeat", About: "a simulated heartbeat, not real data", Start: 245, Length: 85, Similar: true, file: "heartbeat.csv"},
		{Name: "pump", About: "a simulated pump with three faults, not real data", file: "pump.csv"},
	}
}

// Opening is what the explorer shows when it is given no path: the first sample, with the four notes
// that follow its subject. That has false positives in view, most of which the next filter removes.
func Opening() Sample {
	opening := Samples()[0]
	opening.Start, opening.Length, opening.Filter = 8, 4, "no2"
	return opening
}

// Data returns a copy of the sample's file.
func (s Sample) Data() ([]byte, error) { return files.ReadFile("samples/" + s.file) }
