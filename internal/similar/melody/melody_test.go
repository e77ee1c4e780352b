package melody

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/oppm"
)

// subject is that of Bach's C minor fugue, from the first book, to its middle.
var (
	subject       = []int{72, 71, 72, 67, 68, 72, 71, 72, 74, 67}
	subjectRhythm = []float64{0.2, 0.2, 0.4, 0.4, 0.4, 0.2, 0.2, 0.4, 0.4, 0.4}
)

// line plays pitches legato from a time, with the durations over and over. A pitch of 0 is a rest.
func line(at float64, pitches []int, durations ...float64) (notes []Note) {
	for i, pitch := range pitches {
		length := durations[i%len(durations)]
		if pitch != 0 {
			notes = append(notes, Note{Onset: at, Release: at + length, Pitch: uint8(pitch), Velocity: 80})
		}
		at += length
	}
	return notes
}

func shifted(pitches []int, by int) []int {
	moved := slices.Clone(pitches)
	for i := range moved {
		moved[i] += by
	}
	return moved
}

var usualHearing = Hearing{ChordWindow: 0.035}

// A passage is some notes to search.
type passage struct {
	notes     []Note
	hearing   Hearing
	isOpening bool
}

func (p passage) linked() Section {
	return Section{Graph: NewGraph(p.notes, p.hearing), To: len(p.notes), IsFirst: p.isOpening}
}

// together makes a passage from the middle of a piece, where no opening is favoured.
func together(lines ...[]Note) passage {
	notes := slices.Concat(lines...)
	slices.SortStableFunc(notes, func(a, b Note) int { return cmp.Or(cmp.Compare(a.Onset, b.Onset), cmp.Compare(b.Pitch, a.Pitch)) })
	return passage{notes: notes, hearing: usualHearing}
}

// blockChords has each pitch in a chord of three, in turn at its top, its bottom and its middle.
func blockChords(pitches []int) (notes []Note) {
	for i, pitch := range pitches {
		for _, by := range [][]int{{0, -5, -10}, {11, 6, 0}, {7, 0, -3}}[i%3] {
			notes = append(notes, line(float64(i), []int{pitch + by}, 1)...)
		}
	}
	return notes
}

// inThirds has each pitch in a tune in thirds, with two other steps of the tune after it.
func inThirds(pitches []int) []Note {
	var tune []int
	for _, pitch := range pitches {
		tune = append(tune, pitch, pitch+6, pitch+7)
	}
	return slices.Concat(line(0, tune, 0.4), line(0, shifted(tune, 3), 0.4))
}

func staccato(notes []Note) []Note {
	for i := range notes {
		notes[i].Release = notes[i].Onset + 0.08
	}
	return notes
}

// alternating gives the pitches in turn to two voices, which have other notes between.
func alternating(pitches []int) (notes []Note) {
	for i, pitch := range pitches {
		pair := slices.Concat(line(float64(i), []int{pitch}, 1), line(float64(i), []int{50 + i*i%7}, 1))
		pair[i%2].Voice = 1
		notes = append(notes, pair...)
	}
	return notes
}

func compile(tb testing.TB, motif Motif, options Options) *Pattern {
	tb.Helper()
	p, err := Compile([]Motif{motif}, options)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// found lists the matches at the usual bar, each as its onset and its similarity.
func found(t *testing.T, p *Pattern, s passage) string {
	t.Helper()
	var words []string
	for _, m := range p.Search(t.Context(), s.linked(), p.UsualBar(), math.MaxInt).Matches {
		words = append(words, fmt.Sprintf("%.1f≈%.0f", s.notes[m.Steps[0].Note].Onset, math.Floor(m.Similarity)))
	}
	return strings.Join(words, " ")
}

// A listenerCase is a passage, with what a listener finds of the subject in it.
type listenerCase struct {
	name, want string
	passage
}

func listenerCases() []listenerCase {
	plain, even := line(0, subject, subjectRhythm...), []float64{0.4}
	running := func(pitches ...int) []Note { return line(0, slices.Repeat(pitches, 16/len(pitches)), 0.2) }
	betweenHands := line(0, subject, subjectRhythm...)
	for i := range betweenHands[5:] {
		betweenHands[5+i].Voice = 1
	}
	trill := slices.Concat(line(3.2, []int{74, 75, 74, 75, 74, 75}, 0.066), line(3.6, subject[9:], 0.4))
	doubled := func(by int) []Note { return line(0, shifted(subject, by), subjectRhythm...) }
	bass := staccato(line(0, slices.Repeat([]int{48, 55, 51}, 10), 0.2))
	return []listenerCase{
		{"a transposition", "0.0≈100", together(doubled(-17))},
		{"in the major", "0.0≈96", together(line(0, []int{75, 74, 75, 70, 72, 75, 74, 75, 77, 70}, even...))},
		{"a tonal answer", "0.0≈88", together(line(0, []int{79, 78, 79, 72, 75, 79, 78, 79, 81, 74}, even...))},
		{"a wrong note", "0.0≈88", together(line(0, []int{72, 71, 72, 67, 68, 72, 71, 77, 74, 67}, even...))},
		{"a dropped note", "0.0≈87", together(line(0, []int{72, 71, 72, 67, 68, 72, 71, 74, 67}, even...))},
		{"an added note", "0.0≈91", together(line(0, []int{72, 71, 72, 67, 68, 70, 72, 71, 72, 74, 67}, even...))},
		{"a trill", "0.0≈88", together(line(0, subject[:8], 0.4), trill)},
		{"an inner voice", "0.0≈100", together(plain, running(84, 86, 87, 86), running(48, 55, 51, 55))},
		{"between the hands", "0.0≈100", together(betweenHands)},
		{"in octaves", "0.0≈100", together(plain, doubled(-12))},
		{"a stretto", "0.0≈100 0.8≈100", together(plain, line(0.8, shifted(subject, -17), subjectRhythm...))},
		{"twice as slow", "0.0≈100 10.0≈100", together(plain, line(10, subject, 0.4, 0.4, 0.8, 0.8, 0.8))},
		{"another tune", "", together(line(0, []int{60, 62, 64, 60, 60, 62, 64, 60, 64, 65, 67, 64, 65, 67}, even...))},
		{"across a silence", "", together(line(0, subject[:5], even...), line(30, subject[5:], even...))},
		{"on top of chords", "0.0≈100", together(plain, doubled(-4), doubled(-9))},
		{"picked from chords", "", together(blockChords(subject))},
		{"from voice to voice", "", together(alternating(subject))},
		{"picked from thirds", "", together(inThirds(subject))},
		{"staccato over a bass", "0.0≈100", together(staccato(line(0, subject, 0.6)), bass)},
		{"no notes", "", together()},
	}
}

func listenerTrials() (trials []trial) {
	for _, c := range listenerCases() {
		trials = append(trials, trial{c.name, c.passage, Motif{Pitches: subject}, nil})
	}
	return trials
}

func TestWhatAListenerHears(t *testing.T) {
	for _, c := range listenerCases() {
		if got := found(t, compile(t, Motif{Pitches: subject}, Options{}), c.passage); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestRhythmDecidesDoubtfulMatches(t *testing.T) {
	varied := []int{72, 71, 72, 67, 68, 72, 71, 77, 74, 67}
	limping := []float64{0.6, 0.15}
	s := together(line(0, subject, subjectRhythm...), line(10, varied, subjectRhythm...),
		line(20, varied, limping...), line(30, subject, limping...))
	s.isOpening = true
	if got, want := found(t, compile(t, Motif{Pitches: subject}, Options{}), s), "0.0≈100 10.0≈87 30.0≈96"; got != want {
		t.Errorf("in a borrowed rhythm: got %q, want %q", got, want)
	}
	s.isOpening = false
	own := compile(t, Motif{Pitches: subject}, Options{Rhythm: slices.Repeat(limping, 5)})
	if got, want := found(t, own, s), "20.0≈89 30.0≈100"; got != want {
		t.Errorf("in its own rhythm: got %q, want %q", got, want)
	}
}

func TestAnyOctave(t *testing.T) {
	typed := Motif{Pitches: []int{60, 55, 57, 55, 52, 53, 50, 48}}
	s := together(line(0, []int{60, 67, 69, 67, 64, 65, 62, 60}, 0.4))
	if got, want := found(t, compile(t, typed, Options{}), s), "0.4≈87"; got != want {
		t.Errorf("with octaves: got %q, want %q", got, want)
	}
	typed.AnyOctave = slices.Repeat([]bool{true}, len(typed.Pitches))
	if got, want := found(t, compile(t, typed, Options{}), s), "0.0≈100"; got != want {
		t.Errorf("without: got %q, want %q", got, want)
	}
}

func TestAMotifFromThePieceFindsItself(t *testing.T) {
	s := together(line(0, subject, subjectRhythm...), line(0.1, slices.Repeat([]int{70, 69}, 8), 0.2))
	for i := range s.notes {
		s.notes[i].Release++ // as under a pedal
	}
	if got := found(t, compile(t, Motif{Pitches: subject}, Options{Rhythm: subjectRhythm}), s); !strings.HasPrefix(got, "0.0≈100") {
		t.Errorf("got %q", got)
	}
}

func TestRestsAndRepeatsAsTheOptionsSay(t *testing.T) {
	s := together(line(0, slices.Insert(slices.Clone(subject), 5, 0, 0), 0.4))
	if got := found(t, compile(t, Motif{Pitches: subject}, Options{}), s); got != "0.0≈100" {
		t.Errorf("over a rest: got %q", got)
	}
	for i, n := range s.notes {
		s.notes[i].RestUntil = n.Release + 0.4
	}
	if got := found(t, compile(t, Motif{Pitches: subject}, Options{}), s); got != "" {
		t.Errorf("over too long a rest: got %q", got)
	}
	s = together(line(0, slices.Insert(slices.Clone(subject), 4, 67, 67), 0.4))
	s.hearing.MergeRepeats = true
	if got := found(t, compile(t, Motif{Pitches: subject}, Options{}), s); got != "0.0≈100" {
		t.Errorf("with repeats merged: got %q", got)
	}
}

func TestLimits(t *testing.T) {
	longest := make([]int, MaxLength)
	for i := range longest {
		longest[i] = 50 + i*i%23
	}
	if got := found(t, compile(t, Motif{Pitches: longest}, Options{}), together(line(0, longest, 0.2))); got != "0.0≈100" {
		t.Errorf("the longest motif: got %q", got)
	}
	_, err := Compile([]Motif{{Pitches: slices.Concat(longest, []int{60})}}, Options{})
	if err == nil || !strings.Contains(err.Error(), "256") {
		t.Errorf("one note more: got %v", err)
	}
	if _, err := Compile([]Motif{{Pitches: subject[:3]}}, Options{Filter: oppm.NO3}); err == nil {
		t.Error("a motif too short for its filter was taken")
	}
	if got := found(t, compile(t, Motif{Pitches: []int{60, 67}}, Options{}), together(line(0, []int{60, 62, 69, 60}, 0.4))); got != "0.4≈100" {
		t.Errorf("the shortest motif: got %q", got)
	}
}

func TestADensePieceHasFewLinks(t *testing.T) {
	var notes []Note
	for i := range 128 * 40 {
		notes = append(notes, Note{Onset: float64(i/128) * 0.05, Release: 99, Pitch: uint8(127 - i%128), Velocity: 80, Voice: i % 100})
	}
	if p := NewGraph(notes, Hearing{}); len(p.links) == 0 || len(p.links) > mostLinks*len(notes) {
		t.Errorf("%d links for %d notes", len(p.links), len(notes))
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := together(line(0, slices.Repeat(subject, 500), subjectRhythm...))
	if got := compile(t, Motif{Pitches: subject}, Options{}).Search(ctx, s.linked(), 0, math.MaxInt); got.Found+got.Duplicates > 100 {
		t.Errorf("it went on through %d candidates", got.Found+got.Duplicates)
	}
}

func TestALongMotifFindsItselfOverNotesThatAreNotLinked(t *testing.T) {
	rhythm := slices.Concat(subjectRhythm[:4], []float64{9}, subjectRhythm[5:])
	s := together(line(0, subject, rhythm...))
	s.notes[4].Release = s.notes[4].Onset + 0.1
	if got := found(t, compile(t, Motif{Pitches: subject}, Options{Rhythm: rhythm}), s); got != "0.0≈100" {
		t.Errorf("got %q", got)
	}
}

func TestNoScrapOfADoublingIsAMatch(t *testing.T) {
	theme := []int{73, 74, 73, 76, 76, 71, 73, 71, 74, 74}
	tenths := []int{57, 59, 57, 61, 61, 56, 57, 56, 59, 59, 54, 56, 54, 56, 57}
	s := together(line(0, theme, 0.4), line(0, tenths, 0.4))
	if got := found(t, compile(t, Motif{Pitches: theme}, Options{}), s); got != "0.0≈100" {
		t.Errorf("got %q", got)
	}
}

func TestAShortMotifKeepsItsSpeed(t *testing.T) {
	head, slow := subject[:5], []float64{1, 1, 2, 2, 2}
	s := together(line(0, head, slow...), line(20, head, 1.2, 1.2, 2.4, 2.4, 2.4), line(40, head, 0.2, 0.2, 0.4, 0.4, 0.4))
	for _, rhythm := range [][]float64{nil, slow} {
		if got, want := found(t, compile(t, Motif{Pitches: head}, Options{Rhythm: rhythm}), s), "0.0≈100 20.0≈100"; got != want {
			t.Errorf("with the rhythm %v: got %q, want %q", rhythm, got, want)
		}
	}
	elsewhere := compile(t, Motif{Pitches: head}, Options{Rhythm: []float64{3, 3, 6, 6, 6}})
	if got, want := found(t, elsewhere, s), "0.0≈100 20.0≈100 40.0≈100"; got != want {
		t.Errorf("with a rhythm from elsewhere: got %q, want %q", got, want)
	}
}

func TestAUnisonIsNoFreeWayToAnotherVoice(t *testing.T) {
	first := line(0, append(slices.Clone(subject[:6]), 84, 86, 88, 89), 0.4)
	second := line(0, append([]int{50, 52, 53, 55, 57}, subject[5:]...), 0.4)
	for i := range second {
		second[i].Voice = 1
	}
	if got := found(t, compile(t, Motif{Pitches: subject}, Options{}), together(first, second)); got != "0.0≈91" {
		t.Errorf("got %q, want a match that pays for changing voices", got)
	}
}
