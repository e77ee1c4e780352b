package learnview

import (
	"slices"

	"github.com/ordgrep/ordgrep/oppm"
)

// An opening is what the view has yet to do on being shown, once the search is done.
type opening uint8

const (
	isOpen opening = iota
	onCursor
	onExample
)

// ShowWhy opens on the verdict for the candidate under the cursor.
func (v *View) ShowWhy() {
	if _, _, onFalse := v.Hits.CurrentFalsePositive(); !onFalse {
		if hit, _, onMatch := v.Hits.CurrentMatch(); onMatch {
			v.Cursor.MoveTo(hit.Start())
		}
	}
	v.step, v.opening = verifyStep, onCursor
}

// ShowExample opens on a window worth learning from: the one that the user has gone to, or else a false positive.
func (v *View) ShowExample() { v.opening = onExample }

func (v *View) open() {
	if v.opening == isOpen || v.Search.IsBusy() {
		return
	}
	if v.opening == onExample && v.Choice.IsSet() && v.isAtOutset() {
		if len(v.Search.Result.FalseHits) > 0 {
			v.Hits.StepFalsePositive(+1)
		} else if v.Search.Result.Matches > 1 {
			v.Hits.StepMatch(+1)
		}
	}
	v.opening, v.offset = isOpen, v.tellingCode()
}

// isAtOutset reports whether the cursor is where choosing a motif leaves it: on the motif, or on the first match.
func (v *View) isAtOutset() bool {
	if _, _, onFalse := v.Hits.CurrentFalsePositive(); onFalse {
		return false
	}
	at := v.Choice.At
	_, index, onMatch := v.Hits.CurrentMatch()
	onMotif := v.Choice.Series == v.Cursor.Current && v.Cursor.At >= at.Start && v.Cursor.At < at.Start+at.Length
	return onMatch && index == 0 || v.Cursor.At == 0 || onMotif
}

// tellingCode returns the window's first code that has both a 0 and a 1 in it.
func (v *View) tellingCode() int {
	m, err := v.Search.Explain(v.Hits.FormAtCursor())
	if err != nil {
		return 0
	}
	w, err := m.Window(v.Search.Zigzag().Series, v.start())
	if err != nil {
		return 0
	}
	allOnes := oppm.Code(1<<len(m.Options.Filter.Comparisons()) - 1)
	return max(0, slices.IndexFunc(w.Codes, func(code oppm.Code) bool { return code != 0 && code != allOnes }))
}
