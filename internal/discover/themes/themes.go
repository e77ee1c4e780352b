// Package themes finds the melodies that a listener would notice coming back in a piece, each from its first note to its last.
//
//  1. Each note gets its place in the texture, and the notes likeliest to come before and after it (texture.go).
//  2. Lines are followed from the notes that most seem to begin a phrase. These are the seeds (seeds.go).
//  3. A seed is matched from every note at once, a step at a time. One pass gives the statements of all its beginnings (growth.go).
//  4. Each beginning that returns is a candidate, and is scored by its traits (traits.go, boundaries.go),
//     unless chance would explain it (chance.go).
//  5. The best is searched for as any motif is, its notes are spent, and so on down the list (choice.go, ledger.go).
//
// The seeds are a fixed number, so time and memory are linear in the notes.
package themes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

// The notes that a theme has unless a request says otherwise, and the bounds of what it may say.
const (
	usualMinLength, usualMaxLength = 4, 48
	leastLength, mostLength        = 3, melody.MaxLength
)

// A Request says what to look for.
type Request struct {
	Limit                int
	MinLength, MaxLength int                    // in notes; both 0 for any that a theme usually has
	Forms                search.Forms           // that count as occurrences, besides the original
	Music                load.MusicOptions      // as the lines were read
	Threads              int                    // 0 for every core
	Progress             func(fraction float64) // may be nil; it is called on the goroutine of Find
}

// Validate reports why a request can't be met.
func (r Request) Validate() error {
	switch least, most := r.lengths(); {
	case r.Limit < 1:
		return errors.New("the limit must be at least 1")
	case least > most:
		return fmt.Errorf("the shorter length comes first: %d:%d", most, least)
	case least < leastLength || most > mostLength:
		return fmt.Errorf("a theme has from %d to %d notes, not %d to %d", leastLength, mostLength, least, most)
	}
	return nil
}

func (r Request) lengths() (least, most int) {
	if r.MinLength == 0 && r.MaxLength == 0 {
		return usualMinLength, usualMaxLength
	}
	return r.MinLength, r.MaxLength
}

func (r Request) forms() search.Forms {
	return search.FormsOf(append(r.Forms.List(), search.Original)...)
}

func (r Request) inverts() bool { return slices.Contains(r.Forms.List(), search.Inverted) }

func (r Request) report(fraction float64) {
	if r.Progress != nil {
		r.Progress(fraction)
	}
}

// A Theme is a melody that returns.
type Theme struct {
	Name string // A, B, … Z, AA, AB, …
	// Query is the similar search, of the piece's lines, that finds exactly the occurrences.
	// Its motif has the theme's notes and rhythm, and [motif.Motif.Text] writes them for --motif.
	Query       search.Query
	Occurrences []search.Match // at least 2, in order of time
	Source      int            // the occurrence that the motif was taken from
	Covered     int            // how many notes of the piece are in its occurrences
}

// Motif returns the theme's notes, with their rhythm.
func (t Theme) Motif() motif.Motif { return t.Query.Motif }

// grownAt is the work's progress when the candidates are scored.
const grownAt = 0.7

// Find returns a piece's themes, the most telling first, and none if nothing returns.
// The lines are those of one piece, as [series.PieceAt] bounds them.
func Find(ctx context.Context, lines []*series.Series, request Request) ([]Theme, error) {
	if err := cmp.Or(request.Validate(), checkPiece(lines)); err != nil {
		return nil, err
	}
	p := readPiece(lines, request.Music)
	candidates, err := p.candidates(ctx, request)
	if err != nil {
		return nil, err
	}
	themes, err := p.choose(ctx, candidates, request)
	if err != nil {
		return nil, err
	}
	request.report(1)
	return themes, nil
}

func checkPiece(lines []*series.Series) error {
	if len(lines) == 0 || lines[0].Melody == nil {
		return errors.New("only music has themes")
	}
	if _, to := series.PieceAt(lines, 0); to < len(lines) {
		return errors.New("themes are found in one piece at a time")
	}
	return nil
}
