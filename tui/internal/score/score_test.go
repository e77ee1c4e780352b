package score

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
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
	slices.Reverse(back)
	if !slices.Equal(back, entry) {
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

type played struct {
	pitch          uint8
	onset, release float64
}

func perform(notes ...played) *Score {
	var all []series.Note
	for _, n := range notes {
		all = append(all, series.Note{Note: music.Note{Pitch: n.pitch}, Onset: n.onset, Release: n.release})
	}
	return of(all)
}

func follow(s *Score, from, direction int) []int {
	path := []int{from}
	for next, exists := s.Next(from, direction); exists; next, exists = s.Next(next, direction) {
		path = append(path, next)
	}
	return path
}

// A pianist slurs the quick G F E in the subject of Bach's first fugue, so that all three sound at once.
func TestASlurredRunLosesNoNote(t *testing.T) {
	s := perform(played{64, 1.7, 2.45}, played{65, 2.37, 3.38}, played{67, 3.39, 3.83}, played{65, 3.53, 3.87}, played{64, 3.66, 4.52},
		played{69, 4.29, 5})
	s.Pace = 0.3
	want := []int{0, 1, 2, 3, 4, 5}
	if got := follow(s, 0, +1); !slices.Equal(got, want) {
		t.Errorf("the keys take %v", got)
	}
	if got := s.Path(0, 5, func(int) float64 { return 0 }); !slices.Equal(got, want) {
		t.Errorf("a drag takes %v", got)
	}
	slices.Reverse(want)
	if !slices.Equal(follow(s, 5, -1), want) {
		t.Errorf("the keys take %v on the way back", follow(s, 5, -1))
	}
}

func TestALoneVoiceIsFollowedThroughALeapAndBack(t *testing.T) {
	s := perform(played{72, 0, 0.25}, played{60, 0.25, 0.5}, played{71, 0.5, 0.75}, played{72, 0.75, 1})
	if got := follow(s, 0, +1); !slices.Equal(got, []int{0, 1, 2, 3}) {
		t.Errorf("the keys take %v", got)
	}
}

func TestAHeldVoiceIsNotLeftForOneThatMovesUnderIt(t *testing.T) {
	s := perform(played{67, 0, 1}, played{65, 0.25, 0.5}, played{64, 0.5, 0.75}, played{62, 0.75, 1}, played{69, 1, 2}, played{60, 1, 2})
	if got := follow(s, 0, +1); !slices.Equal(got, []int{0, 4}) {
		t.Errorf("the keys take %v", got)
	}
}
