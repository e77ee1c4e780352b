package search

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/oppm"
)

const endings = "X:1\nT:Air\nM:4/4\nL:1/4\nQ:1/4=60\nK:C\n|: C E G A | c A G E |1 D B, G, B, :|2 F d B c |]\n"

func placesOf(matches []Match) string {
	return display.Join(matches, func(m Match) string { return "[" + strings.Join(append([]string{m.Label()}, m.Reach()...), ", ") + "]" })
}

func TestMatchesRunAcrossRepeatsAndIntoEndings(t *testing.T) {
	set := slices.Concat(of(1, 2, 3), loadABC(t, endings+"\nX:2\nT:Plain\nK:C\nCEGAc\n"))
	for notes, want := range map[string]string{
		"C5 A4 G4 E4 F4 D5 B4 C5":             "[2:1, goes on at 4:1]",
		"G4 E4 D4 B3 G3 B3 C4 E4 G4 A4":       "[2:3, goes on at 1:1]",
		"G3 B3 C4 E4 G4 A4 C5 A4 G4 E4 F4 D5": "[3:3, goes on at 1:1, goes on at 4:1]",
		"C4 E4 G4 A4 C5":                      "[1:1] [1:1]",
		"D4 B3 G3 B3 F4 D5 B4 C5":             "[3:1]", // as it is written, though never played so
		"G4 A4 C5 A4 G4 E4 D4 B3 G3":          "[1:3]",
	} {
		similar := similarTo(typed(t, notes))
		similar.Bar = Bar{96, true}
		exact := Query{Motif: similar.Motif, Options: oppm.Options{Verifier: oppm.Exact}, Repeats: true}
		for _, query := range []Query{exact, similar} {
			got := list(t, set, query, ByPosition, NoLimit)
			if placesOf(got) != want || strings.Join(got[0].Words(99), " ") != notes || got[0].Relation != Identical {
				t.Errorf("%s, similar %v: got %s, want %s", notes, query.Similar, placesOf(got), want)
			}
			plan, _ := Compile(query)
			counted, err := plan.Count(t.Context(), set)
			if collected := collect(t, set, query, ByCloseness); err != nil || counted.Matches != len(got) ||
				collected.Matches != len(got) {
				t.Errorf("%s, similar %v: %d are listed, %d counted and %d collected", notes, query.Similar, len(got), counted.Matches,
					collected.Matches)
			}
		}
		exact.Repeats = false
		if got := collect(t, set, exact, ByPosition).Matches; (got == 0) != strings.Contains(want, "goes on") {
			t.Errorf("%s: %d matches without --repeats", notes, got)
		}
	}
}

func TestAMatchThatJumpsIsHeardAndExplainedAsPlayed(t *testing.T) {
	quickening := strings.Replace(endings, ":|2", ":|2 [Q:1/4=120]", 1)
	set, query := loadABC(t, quickening), similarTo(typed(t, "C5 A4 G4 E4 F4 D5 B4 C5"))
	query.Bar, query.PerFile = Bar{0, true}, 1
	plan, _ := Compile(query)
	explained, err := plan.MatchAt(t.Context(), set, 0, 4)
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range append(list(t, set, query, ByCloseness, NoLimit), explained) {
		starts := display.Join(m.Tones(), func(tone music.Tone) string { return display.Number(tone.Start.Seconds()) })
		if starts != "0 1 2 3 4 4.5 5 5.5" || m.Start != 4 || m.Length != 4 || m.Series != set[0] || m.Notes[4].Onset != 12 {
			t.Errorf("the match covers %d from %d, and is heard at %s", m.Length, m.Start, starts)
		}
	}
}

func TestLinesArePhrasedAcrossAJump(t *testing.T) {
	for _, c := range []struct {
		tune, notes string
		options     load.MusicOptions
		want        int
	}{
		{"C D E C :|", "E4 C4 D4", load.MusicOptions{MergeRepeats: true}, 1},
		{"C D E z2 :|", "E4 C4 D4", load.MusicOptions{MaxRest: 2}, 1},
		{"C D E z2 :|", "E4 C4 D4", load.MusicOptions{MaxRest: 1}, 0},
		{"C D [EG] F :|", "F4 C4 D4", load.MusicOptions{}, 1}, // in the top line and the bottom one
	} {
		options := load.Options{MusicOptions: c.options, Stdin: strings.NewReader("X:1\nL:1/4\nK:C\n" + c.tune)}
		all, err := load.Loader{Options: options}.All(t.Context(), []string{load.StdinPath})
		query := Query{Motif: typed(t, c.notes), Options: oppm.Options{Verifier: oppm.Exact}, Repeats: true, Music: c.options}
		if got := collect(t, all.Series, query, ByPosition).Matches; err != nil || got != c.want {
			t.Errorf("%s with %+v: got %d, %v", c.tune, c.options, got, err)
		}
	}
}

// The plain way is to write every repeat out, and to try every window of that and of the tune as it is written.
func TestRepeatsFindWhatWritingThemOutDoes(t *testing.T) {
	random, jumped := rand.New(rand.NewPCG(1, 2)), 0
	for range 300 {
		notes := func(most int) (text string) {
			for range 1 + random.IntN(most) {
				text += string("CDE"[random.IntN(3)])
			}
			return text
		}
		text := "X:1\nK:C\n" + notes(3) + "|:" + notes(12) + "|1" + notes(3) + ":|2" + notes(3) + "|:" + notes(12) + ":|" + notes(3) + "\n"
		set := loadABC(t, text)
		s, sought := set[0], typed(t, "C4 D4 "+strings.Join(strings.Split(notes(3), ""), "4 ")+"4")
		var written, played, want []int
		for i := range s.Values {
			written = append(written, i)
		}
		for _, span := range s.Melody.Piece.Played {
			for i, note := range s.Melody.Notes() {
				if note.Start >= span.From && note.Start < span.To {
					played = append(played, i)
				}
			}
		}
		for _, order := range [][]int{written, played} {
			for i := 0; i+len(sought.Values) <= len(order); i++ {
				if slices.Equal(valuesAt(s.Values, order[i:i+len(sought.Values)]), sought.Values) {
					want = append(want, order[i])
				}
			}
		}
		var got []int
		for _, m := range list(t, set, Query{Motif: sought, Options: oppm.Options{Verifier: oppm.Exact}, Repeats: true}, ByPosition,
			NoLimit) {
			got, jumped = append(got, m.Start), jumped+len(m.Jumps())
		}
		slices.Sort(want)
		if !slices.Equal(got, slices.Compact(want)) {
			t.Fatalf("%v in %s: got %v, want %v", sought.Words, text, got, want)
		}
	}
	if jumped == 0 {
		t.Error("no match jumped")
	}
}
