package melody

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
)

// outcome is the notes of a trial's best matches, in order, and which of them reach the usual bar.
// It leaves out their similarities, which any change of a cost would move.
func outcome(t *testing.T, tr trial, costs *Costs) string {
	tr.hearing.Costs = costs
	bar := compile(t, tr.motif, Options{Costs: costs}).UsualBar()
	var text strings.Builder
	for _, m := range ranking(tr.search(t, 30)) {
		fmt.Fprintln(&text, m.Similarity >= bar, m.Similarity == 100)
		for _, step := range m.Steps {
			fmt.Fprint(&text, step.Note, " ")
		}
	}
	return text.String()
}

// scaled returns the tuned costs with one field multiplied, or nil if a search can't use them.
func scaled(field string, by float64) *Costs {
	costs := *Tuned
	if v := reflect.ValueOf(&costs).Elem().FieldByName(field); v.CanInt() {
		v.SetInt(int64(float64(v.Int()) * by))
	} else {
		v.SetFloat(v.Float() * by)
	}
	if costs.check() != nil {
		return nil
	}
	return &costs
}

// closeTrials have two statements that are nearly as good as each other, for costs that the planted pieces don't reach.
func closeTrials() []trial {
	thirds := func(at float64, tune []int, rhythm ...float64) []Note {
		return append(line(at, tune, rhythm...), line(at, shifted(tune, -3), rhythm...)...)
	}
	squeezed := append([]float64{0.4, 0.2, 0.2}, slices.Repeat([]float64{0.4}, 8)...)
	aside, major := slices.Insert(slices.Clone(subject), 2, 79), []int{75, 74, 75, 70, 72, 75, 74, 75, 77, 70}
	limping := together(line(0, subject, subjectRhythm...), line(10, subject, 0.6, 0.15), line(20, major, subjectRhythm...))
	limping.isOpening = true
	return []trial{
		{"the very notes in another rhythm, against the major", limping, Motif{Pitches: subject}, nil},
		{"slow, with a long rest", together(line(0, slices.Insert(slices.Clone(subject), 5, 0, 0, 0, 0), 1)), Motif{Pitches: subject}, nil},
		{"in thirds, with a chord aside", together(thirds(0, aside, squeezed...), thirds(20, major, 0.4)), Motif{Pitches: subject}, nil},
	}
}

// Each number is halved, and failing that doubled. The golden file names the first trial whose outcome that changes.
func TestEveryCostDecidesAnOutcome(t *testing.T) {
	trials := slices.Concat(listenerTrials(), closeTrials(), rankedTrials())
	var usual []string
	for _, tr := range trials {
		usual = append(usual, outcome(t, tr, Tuned))
	}
	decided := func(field string) string {
		for _, by := range []float64{0.5, 2} {
			for i, costs := 0, scaled(field, by); i < len(trials) && costs != nil; i++ {
				if outcome(t, trials[i], costs) != usual[i] {
					return fmt.Sprintf("%s × %v: %s\n", field, by, trials[i].name)
				}
			}
		}
		t.Errorf("%s decides nothing: give it a trial, or delete it", field)
		return ""
	}
	var text strings.Builder
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Costs]()) {
		if !field.Anonymous {
			text.WriteString(decided(field.Name))
		}
	}
	planted.Golden(t, "decided.txt", text.String())
}

func TestCostsThatCannotBeUsedAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Costs){
		"8 bits":  func(c *Costs) { c.HeldThrough = 250 },
		"15 bits": func(c *Costs) { c.MissingLast = 100 },
		"reach":   func(c *Costs) { c.SoloFarReach = c.SoloNearReach },
	} {
		costs := *Tuned
		spoil(&costs)
		if _, err := Compile([]Motif{{Pitches: subject}}, Options{Costs: &costs}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", want, err)
		}
	}
}
