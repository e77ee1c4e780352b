package melody

import (
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/oppm"
)

// changed returns the notes after a change to each.
func changed(notes []Note, change func(i int, n *Note)) []Note {
	for i := range notes {
		change(i, &notes[i])
	}
	return notes
}

// Each case is for one rule that is not a number in Costs, and comes out otherwise without it.
func TestWhatEachRuleDecides(t *testing.T) {
	even := func() []Note { return line(0, subject, 0.4) }
	// extra squeezes notes in before the subject's sixth.
	extra := func(length float64, velocity uint8, pitches ...int) passage {
		added := changed(line(2, pitches, length), func(_ int, n *Note) { n.Velocity = velocity })
		return together(line(0, subject[:5], 0.4), added, line(2+length*float64(len(pitches)), subject[5:], 0.4))
	}
	ringing := func(notes []Note, by float64) []Note { return changed(notes, func(_ int, n *Note) { n.Release += by }) }
	fast := line(0, subject[:5], 0.06)
	long := changed(line(0.3, []int{70}, 1.9), func(_ int, n *Note) { n.Velocity = 30 })
	clicks := changed(even(), func(i int, n *Note) { n.Release = n.Onset + 0.4*float64(i%2) })
	major := []int{75, 74, 75, 70, 72, 75, 74, 75, 77, 70}
	outvoted := together(line(0, major, subjectRhythm...), line(10, major, subjectRhythm...), line(20, subject, 0.6, 0.15))
	alternate := changed(even(), func(i int, n *Note) { n.Voice = i % 2 })
	rough := changed(ringing(line(0, subject, subjectRhythm...), 1), func(i int, n *Note) { n.Onset += 0.01 * float64(i%2) })
	trill := ringing(line(0.1, slices.Repeat([]int{70, 69}, 8), 0.2), 1)
	for _, c := range []struct {
		name, want string
		passage
		rhythm []float64
	}{
		{"a run within the chord window is no chord", "0.0≈100", together(line(0, subject, 0.03)), nil},
		{"a note of no length weighs as a short one", "0.0≈90", together(clicks, line(1.8, []int{70}, 0.1)), nil},
		{"a very short note still costs something", "0.0≈90", extra(0.02, 80, 70, 69, 71), nil},
		{"ghost notes don't end a line", "0.0≈87", extra(0.4, 30, 70, 65, 67), nil},
		{"a short note that rings through the next is held", "0.0≈76", together(ringing(line(0, subject, 0.04), 0.09)), nil},
		{"a quotation may be a little out of time", "0.0≈100", together(rough, trill), subjectRhythm},
		{"a quotation keeps to one voice", "0.0≈76", together(alternate), slices.Repeat([]float64{0.4}, 10)},
		{"a rhythm that takes no time is an even one", "", together(line(0, major, 0.6, 0.15)), make([]float64, 10)},
		{"a very long note costs only so much", "0.0≈92", together(fast, long, line(2.2, subject[5:], 0.06)), nil},
		{"the rhythm that most agree with is borrowed", "0.0≈96", outvoted, nil},
	} {
		got, _, _ := strings.Cut(found(t, compile(t, Motif{Pitches: subject}, Options{Rhythm: c.rhythm}), c.passage), " ")
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestABackwardFormHasItsRhythmBackward(t *testing.T) {
	pitches, rhythm := slices.Clone(subject), []float64{0.2, 0.2, 0.8, 0.2, 0.6, 0.2, 0.2, 0.4, 0.8, 0.4}
	backward := slices.Clone(rhythm)
	slices.Reverse(pitches)
	slices.Reverse(backward)
	s := together(line(0, pitches, backward...), line(10, []int{75, 74, 75, 70, 72, 75, 74, 75, 77, 70}, rhythm...))
	s.isOpening = true // so that the backward statement is the one to lend
	for _, given := range [][]float64{rhythm, nil} {
		p, err := Compile([]Motif{{Pitches: subject}, {Pitches: pitches, IsReversed: true}}, Options{Rhythm: given})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := found(t, p, s), "0.0≈100 10.0≈96"; got != want {
			t.Errorf("with the rhythm %v: got %q, want %q", given, got, want)
		}
	}
}

func TestWhatMatchesMayShare(t *testing.T) {
	scale := together(line(0, []int{60, 62, 64, 66, 68}, 0.4))
	if got, want := found(t, compile(t, Motif{Pitches: []int{60, 62, 64}}, Options{}), scale), "0.0≈100 0.8≈100"; got != want {
		t.Errorf("one starts on another's last note: got %q, want %q", got, want)
	}
	lone := together(line(0, subject, 0.4)).linked()
	if got := compile(t, Motif{Pitches: subject}, Options{}).Search(t.Context(), lone, 0, 0); got.Found != 1 {
		t.Errorf("with its scraps, a lone statement makes %d matches", got.Found)
	}
}

func TestThePapersFiltersPassAVariedStatement(t *testing.T) {
	for name, pitches := range map[string][]int{
		"an added note puts the later codes out of place": slices.Insert(slices.Clone(subject), 3, 69),
		"a wrong note spoils over half of the codes":      {72, 71, 72, 67, 76, 72, 71, 72, 74, 67},
	} {
		got := found(t, compile(t, Motif{Pitches: subject}, Options{Filter: oppm.NO3}), together(line(0, pitches, 0.4)))
		if !strings.HasPrefix(got, "0.0≈") {
			t.Errorf("%s: got %q", name, got)
		}
	}
}
