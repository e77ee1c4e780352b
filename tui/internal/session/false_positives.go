package session

import "github.com/ordgrep/ordgrep/internal/search"

// CurrentFalsePositive returns the false positive that starts at the cursor, with its number from 0.
func (h *Hits) CurrentFalsePositive() (hit search.Hit, index int, ok bool) {
	hits := h.search.Result.FalseHits
	isAtCursor := func(i int) bool {
		return i < len(hits) && hits[i].Series() == h.cursor.Current && hits[i].Start() == h.cursor.At && h.cursor.isOnLine()
	}
	index = h.falseIndex
	if !isAtCursor(index) {
		index = hits.Index(h.cursor.Current, h.cursor.At)
	}
	// A similar search has so many that the cursor would stumble on them.
	if isAtCursor(index) && (!h.search.Query.Similar || h.cursor.isVisitingFalse) {
		return hits[index], index, true
	}
	return 0, index, false
}

// StepFalsePositive goes to the next false positive for +1, and the previous for -1.
func (h *Hits) StepFalsePositive(step int) {
	hits := h.search.Result.FalseHits
	if len(hits) == 0 {
		h.status.Say("this filter lets no false positive through; f tries another")
		return
	}
	_, index, ok := h.CurrentFalsePositive()
	if ok || step < 0 {
		index += step
	}
	h.falseIndex = (index + len(hits)) % len(hits)
	h.cursor.Return(Place{Current: hits[h.falseIndex].Series(), At: hits[h.falseIndex].Start()})
	h.cursor.Reveal, h.cursor.isVisitingFalse = true, true
}

// FormAtCursor returns the form of the candidate that starts at the cursor, or else the first that is sought.
func (h *Hits) FormAtCursor() search.Form {
	if hit, _, ok := h.CurrentFalsePositive(); ok {
		return hit.Form()
	}
	if hit, _, ok := h.CurrentMatch(); ok && h.startsAtCursor(hit) {
		return hit.Form()
	}
	return h.search.Query.Forms.List()[0]
}
