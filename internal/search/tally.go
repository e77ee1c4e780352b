package search

import (
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/search/rank"
	"github.com/ordgrep/ordgrep/oppm"
)

// Counters add up a search's work. Candidates = FalsePositives + Matches + Duplicates.
type Counters struct {
	Windows        int `json:"windows"`
	Candidates     int `json:"candidates"`
	FalsePositives int `json:"false_positives"`
	Matches        int `json:"matches"`
	// Duplicates are matches over the same notes as one in an earlier line, or in a similar search those that overlap a better one.
	Duplicates int `json:"duplicates"`
}

// A Tally is the counters, and how they came about.
type Tally struct {
	Counters
	Positions    int // windows gone through so far, those that span gaps included
	ChangedToKMP bool
	IndexTime    time.Duration // spent building indexes, before the search
	Field        rank.Field    // of a search for similar melodies
	scanned      [8]int        // positions, by scanner
}

// Add counts another tally in.
func (t *Tally) Add(other Tally) {
	t.Windows += other.Windows
	t.Candidates += other.Candidates
	t.FalsePositives += other.FalsePositives
	t.Matches += other.Matches
	t.Duplicates += other.Duplicates
	t.Positions += other.Positions
	t.IndexTime += other.IndexTime
	t.ChangedToKMP = t.ChangedToKMP || other.ChangedToKMP
	t.Field.Add(&other.Field)
	for scanner, positions := range other.scanned {
		t.scanned[scanner] += positions
	}
}

// GapsCostMost reports whether gaps have taken most of the windows.
func (t Tally) GapsCostMost() bool { return 2*t.Windows < t.Positions }

// Scanner returns the scanner that did most of the work, where that was left to auto.
func (t Tally) Scanner(asked oppm.Scanner) oppm.Scanner {
	switch {
	case asked != oppm.AutoScanner:
		return asked
	case t.Positions == 0:
		return oppm.SBNDM2
	}
	return oppm.Scanner(slices.Index(t.scanned[:], slices.Max(t.scanned[:])))
}

// A Pipeline is the stages of a search. Each matcher fills in those that it has.
type Pipeline struct {
	Filter, Scanner, Verifier string
	Bar                       Bar
	text                      string
}

// String joins the stages: "no3 → sbndm2 → order".
func (p Pipeline) String() string { return p.text }

// Detail says which hits a search keeps.
type Detail uint8

// The levels of detail.
const (
	CountOnly Detail = iota
	KeepMatches
	KeepBest // as KeepMatches, but a piece need only give its best, as many as [Query.PerFile]
	KeepCandidates
)

// A Part is what was found in one stretch of the series.
type Part struct {
	Tally
	MatchHits, FalseHits Hits
	Extents              []Extent // one for each of MatchHits, in a similar search or with swings
}
