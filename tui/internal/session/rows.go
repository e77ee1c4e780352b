package session

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
)

// Rows are the list as it is folded: one match stands for all of its piece, or for its fellows in a table's other columns.
type Rows struct {
	Hits      []search.Hit       // nil if there is nothing to fold
	Counts    map[search.Hit]int // how many matches each stands for
	ArePieces bool
	leaders   map[search.Hit]search.Hit
}

// mostFolded keeps the maps small. A longer list is no answer that anyone reads.
const mostFolded = 200_000

// fold works out the rows of a result.
func fold(result search.Result) Rows {
	listed, set := result.Listed(), result.Series
	if len(listed) > mostFolded || len(set) < 2 {
		return Rows{}
	}
	rows := Rows{Counts: map[search.Hit]int{}, leaders: map[search.Hit]search.Hit{}}
	isCollection, pieces := !search.SameFile(set[0], set[len(set)-1]), map[*series.Piece]search.Hit{}
	for _, hit := range listed {
		leader, isLed := rows.leaders[hit]
		switch melody := set[hit.Series()].Melody; {
		case melody != nil && isCollection:
			rows.ArePieces = true
			leader, isLed = pieces[melody.Piece]
			if !isLed {
				pieces[melody.Piece] = hit
			}
		case melody == nil && !isLed:
			rows.claimFellows(result, hit)
		}
		if !isLed {
			leader, rows.Hits = hit, append(rows.Hits, hit)
		}
		rows.leaders[hit] = leader
		rows.Counts[leader]++
	}
	if len(rows.Hits) == len(listed) && !rows.ArePieces {
		return Rows{}
	}
	return rows
}

// claimFellows gives a match those of the table's other columns that lie mostly in its own rows.
func (r Rows) claimFellows(result search.Result, hit search.Hit) {
	const nearestColumns = 16 // on each side; a wider table holds many things, and not one in several ways
	own, length := result.Series[hit.Series()], result.Extent(hit).Length
	for i := max(0, hit.Series()-nearestColumns); i < min(len(result.Series), hit.Series()+nearestColumns+1); i++ {
		other := result.Series[i]
		if other == own || other.File != own.File || other.Column.Sheet != own.Column.Sheet || len(other.Values) != len(own.Values) {
			continue
		}
		for _, fellow := range result.MatchHits.Between(i, hit.Start()-length/4, hit.Start()+length/4+1) {
			if _, isLed := r.leaders[fellow]; !isLed && fellow.Form() == hit.Form() && other.Label(hit.Start()) == own.Label(hit.Start()) {
				r.leaders[fellow] = hit
				break
			}
		}
	}
}

// IsFolded reports whether a row of the list may stand for several matches.
func (s *Search) IsFolded() bool { return s.Rows.Hits != nil && !s.settings.IsUnfolded }

// Listed returns the match of each row of the list.
func (s *Search) Listed() []search.Hit {
	if s.IsFolded() {
		return s.Rows.Hits
	}
	return s.Result.Listed()
}

// Distinct returns the matches that are evidence of their own: all those in music, but only one of a table's fellows.
func (s *Search) Distinct() []search.Hit {
	if s.IsFolded() && !s.Rows.ArePieces {
		return s.Rows.Hits
	}
	return s.Result.Listed()
}

// rowOf returns where a match is in the list, or -1.
func (s *Search) rowOf(hit search.Hit) int {
	if s.IsFolded() {
		return slices.Index(s.Rows.Hits, s.Rows.leaders[hit])
	} else if s.Result.Ranked == nil {
		index, _ := slices.BinarySearch(s.Result.MatchHits, hit)
		return index
	}
	return slices.Index(s.Result.Ranked, hit)
}

// distinct counts the matches, and a table's fellows as one.
func (r Run) distinct() int {
	if r.Rows.Hits != nil && !r.Rows.ArePieces {
		return len(r.Rows.Hits)
	}
	return r.Result.Matches
}
