package search

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
)

// A Form is a way to turn a motif round.
type Form uint8

// The forms.
const (
	Original Form = iota
	Inverted
	Reversed
	ReversedInverted
	formCount
)

var formNames = [formCount]string{"original", "inverted", "reversed", "reversed-inverted"}

func (f Form) String() string { return formNames[f] }

// Qualify puts the form before some words, unless it is the original.
func (f Form) Qualify(text string) string {
	if f == Original {
		return text
	}
	return f.String() + ", " + text
}

// Apply returns the motif in this form. An inversion keeps the first value, and mirrors the rest in it.
func (f Form) Apply(original []float64) []float64 {
	values := f.direct(original)
	if f&Inverted == 0 {
		return values
	}
	axis := values[0]
	for i, v := range values {
		values[i] = difference(axis, -difference(axis, v))
	}
	return values
}

// Of is Apply for a motif with its words. The original keeps its spelling and rhythm.
func (f Form) Of(m motif.Motif) motif.Motif {
	if f == Original {
		return m
	}
	return m.With(f.Apply(m.Values))
}

func (f Form) direct(original []float64) []float64 {
	values := slices.Clone(original)
	if f&Reversed != 0 {
		slices.Reverse(values)
	}
	return values
}

// shape returns the motif in this form, with an inversion negated, which unlike mirroring loses no digit.
func (f Form) shape(original []float64) []float64 {
	values := f.direct(original)
	if f&Inverted != 0 {
		for i, v := range values {
			values[i] = -v
		}
	}
	return values
}

// difference is a − b without the noise that binary fractions leave: 0.3 − 0.1 is 0.2.
func difference(a, b float64) float64 {
	const trustedDigits = 14
	d := a - b
	if d == math.Trunc(d) {
		return d
	}
	lost := math.Floor(math.Log10(max(math.Abs(a), math.Abs(b)))) - math.Floor(math.Log10(math.Abs(d)))
	return display.Round(d, max(1, trustedDigits-int(lost)))
}

// Forms is a set of forms. The zero value stands for the original alone.
type Forms uint8

// AllForms has every form.
const AllForms Forms = 1<<formCount - 1

// FormsOf makes a set.
func FormsOf(forms ...Form) (set Forms) {
	for _, form := range forms {
		set |= 1 << form
	}
	if set == 1<<Original {
		return 0
	}
	return set
}

// List returns the forms in the set, in order.
func (s Forms) List() []Form {
	if s == 0 {
		return []Form{Original}
	}
	return slices.DeleteFunc([]Form{Original, Inverted, Reversed, ReversedInverted}, func(f Form) bool { return s&(1<<f) == 0 })
}

func (s Forms) String() string {
	if s == AllForms {
		return "all"
	}
	return strings.Join(display.Each(s.List(), Form.String), ",")
}

// MarshalText returns the forms' names, with commas between.
func (s Forms) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (s *Forms) UnmarshalText(text []byte) error {
	var forms []Form
	for name := range strings.SplitSeq(strings.ToLower(string(text)), ",") {
		switch i := slices.Index(formNames[:], strings.TrimSpace(name)); {
		case name == "all":
			forms = AllForms.List()
		case i >= 0:
			forms = append(forms, Form(i))
		default:
			return fmt.Errorf("unknown form %q: choose from %s, or all", name, strings.Join(formNames[:], ", "))
		}
	}
	*s = FormsOf(forms...)
	return nil
}
