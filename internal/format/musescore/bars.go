package musescore

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// numbering is how far the count of bars has got.
type numbering struct {
	bars       int
	metre      notation.Metre
	endsStrain bool // the last measure does
}

// end returns where the measures so far end.
func (r *reader) end() float64 {
	if len(r.measures) == 0 {
		return 0
	}
	return r.measures[len(r.measures)-1].End
}

// addMeasure reads what a measure of the first staff says for all.
func (r *reader) addMeasure(t markup.Tree) error {
	n, contents := &r.numbering, t
	if t.Has("voice") {
		contents = t.Child("voice")
	}
	n.metre = cmp.Or(openingMetre(contents), n.metre, notation.Metre{Beats: 4, Unit: 4})
	m := notation.Measure{Start: r.end(), Metre: n.metre, IsNewStrain: n.endsStrain || t.Has("startRepeat")}
	length := fraction(t.Attribute("len"))
	if length < shortest {
		length = n.metre.Length()
	}
	m.End = m.Start + length
	if m.End > notation.MaxLength {
		return notation.ErrTooLong
	}
	n.bars = max(0, n.bars+t.Integer("noOffset"))
	if !isSet(t.Child("irregular")) {
		n.bars++
		m.Number, m.IsNumbered = n.bars, true
	}
	r.measures = append(r.measures, m)

	if t.Has("startRepeat") {
		r.addSign(m.Start, notation.RepeatStart, 0)
	}
	if t.Has("endRepeat") {
		r.addSign(m.End, notation.RepeatEnd, notation.Pass(t.Integer("endRepeat")))
	}
	n.endsStrain = t.Has("endRepeat") || slices.Contains([]string{"double", "end"}, contents.Child("BarLine").Child("subtype").Text())
	r.readBreaks(t)
	return nil
}

// openingMetre passes over the time signature that a measure may end with, as a warning of the next one's.
func openingMetre(contents markup.Tree) notation.Metre {
	for t := range contents.Children() {
		switch t[0].Name {
		case "Chord", "Rest":
			return notation.Metre{}
		case "TimeSig":
			metre := notation.Metre{Beats: t.Integer("sigN"), Unit: t.Integer("sigD")}
			if above, below := t.Integer("stretchN"), t.Integer("stretchD"); above > 0 && below > 0 && metre.IsValid() {
				metre = unstretched(metre, above, below)
			}
			if metre.IsValid() {
				return metre
			}
		}
	}
	return notation.Metre{}
}

// unstretched returns the score's time signature, from one that a staff has for itself.
func unstretched(own notation.Metre, above, below int) notation.Metre {
	metre := notation.Metre{Beats: own.Beats * below, Unit: own.Unit}
	for metre.Beats%above != 0 && metre.IsValid() {
		metre.Beats, metre.Unit = 2*metre.Beats, 2*metre.Unit
	}
	metre.Beats /= above
	return metre
}

// readBreaks reads the end of a section, after which the bars count from 1 unless it says not.
func (r *reader) readBreaks(t markup.Tree) {
	for layout := range t.All("LayoutBreak") {
		if layout.Child("subtype").Text() != "section" || r.stavesRead > 1 {
			continue
		}
		r.addSign(r.end(), notation.RepeatStart, 0)
		r.numbering.endsStrain = true
		if restarts := layout.Child("startWithMeasureOne"); restarts == nil || isSet(restarts) {
			r.numbering.bars = 0
		}
	}
}

func (r *reader) addSign(at float64, kind notation.SignKind, passes notation.Passes) {
	r.signs = append(r.signs, notation.Sign{At: notation.Tick(at), Kind: kind, Passes: passes})
}

// isSet reads a flag, which version 2 may write as an empty element.
func isSet(flag markup.Tree) bool { return flag != nil && flag.Text() != "0" }

const shortest = 1.0 / 1024 // quarter notes

// fraction reads a part of a whole note, such as "-3/8", as quarter notes. It returns 0 for anything else.
func fraction(text string) float64 {
	above, below, _ := strings.Cut(text, "/")
	count, _ := strconv.ParseInt(above, 10, 32)
	unit, _ := notation.Digits(below)
	if unit == 0 {
		return 0
	}
	return 4 * float64(count) / float64(unit)
}
