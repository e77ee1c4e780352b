package score

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/internal/load"
)

func loaded(t *testing.T, sample string) *Score {
	t.Helper()
	all, err := (&load.Loader{Options: load.DefaultOptions()}).All(t.Context(), []string{load.SamplePrefix + sample})
	if err != nil {
		t.Fatal(err)
	}
	return New(all.Series)
}

func TestLookUpsAgreeWithAPlainScan(t *testing.T) {
	s, random := loaded(t, "invention-1"), rand.New(rand.NewPCG(1, 2))
	set, isMember := s.NewSet(), map[int]bool{}
	for range 30 {
		i := random.IntN(len(s.Notes))
		set.Add(i)
		isMember[i] = true
	}
	for range 300 {
		from, seconds := random.IntN(len(s.Notes)), random.Float64()*s.End
		to := from + random.IntN(len(s.Notes)-from+1)
		var pitches Pitches
		var held []int
		for i, note := range s.Notes {
			if isMember[i] && i >= from && i < to {
				pitches.Add(note.Pitch)
			}
			if note.Onset < seconds && note.Release > seconds {
				held = append(held, i)
			}
		}
		if got := set.Pitches(from, to); got != pitches {
			t.Fatalf("pitches of [%d, %d): got %x, want %x", from, to, got, pitches)
		}
		if got := slices.Collect(s.Held(seconds)); !slices.Equal(got, held) {
			t.Fatalf("held at %v: got %v, want %v", seconds, got, held)
		}
		if got := s.Index(s.Notes[from]); got != from {
			t.Fatalf("note %d is found at %d", from, got)
		}
	}
}

// The fugue's bass enters with the subject's 20 notes, under two other voices on the same track.
func TestAVoiceIsFollowedAmongOthers(t *testing.T) {
	s := loaded(t, "fugue")
	const later = 6 * 4 * 60 / 72.0 // six bars, in seconds
	var entry []int
	for _, note := range s.Notes[:20] {
		entry = append(entry, s.Near(note.Onset+later+0.01, float64(note.Pitch)-12, 1))
	}
	for k := 1; k < len(entry); k++ {
		next, _ := s.Next(entry[k-1], +1)
		// After a leap wider than a fifth, another voice may be nearer, and then the note is found further down.
		for isWide := s.Notes[entry[k-1]].Pitch > s.Notes[entry[k]].Pitch+7; isWide && next != entry[k]; {
			next, isWide = s.Instead(entry[k-1], next, -1)
		}
		if next != entry[k] {
			t.Errorf("note %d is %s, want %s", k, s.Notes[next].Spell(), s.Notes[entry[k]].Spell())
		}
	}
	unguided := func(int) float64 { return 0 }
	if got := s.Path(entry[0], entry[19], unguided); !slices.Equal(got, entry) {
		t.Errorf("the path is %v, want %v", got, entry)
	}
	back := s.Path(entry[19], entry[0], unguided)
	if slices.Reverse(back); !slices.Equal(back, entry) {
		t.Errorf("the path back is %v, want %v", back, entry)
	}
}

func TestKeysReachEveryNote(t *testing.T) {
	s := loaded(t, "fugue")
	reached, waiting := map[int]bool{0: true}, []int{0}
	for ; len(waiting) > 0; waiting = waiting[1:] {
		for _, side := range []int{-1, +1} {
			next, _ := s.Next(waiting[0], side)
			beside, _ := s.Beside(waiting[0], side)
			for _, i := range []int{next, beside} {
				if !reached[i] {
					reached[i], waiting = true, append(waiting, i)
				}
			}
		}
	}
	if len(reached) != len(s.Notes) {
		t.Errorf("reached %d of %d notes", len(reached), len(s.Notes))
	}
}
