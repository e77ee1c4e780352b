package explain

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/oppm"
)

// Outcome is the verdict in a word or two.
func (w Window) Outcome() string {
	switch {
	case w.Match:
		return "match"
	case w.Candidate:
		return "false positive"
	}
	return "no candidate"
}

// Reason says why a window passes or fails, and for a false positive why the filter couldn't tell.
func (m *Motif) Reason(w Window) string {
	switch {
	case w.Match && w.Conflict == nil:
		return "Every comparison holds, so the window is a match."
	case w.Match:
		return fmt.Sprintf("%s It matches without offset %s.", m.disagreement(w),
			strings.Join(display.Each(w.Mismatched, strconv.Itoa), " and "))
	case w.Candidate:
		return m.disagreement(w) + " " + m.blindSpot(w)
	}
	for i, code := range m.Codes {
		if code != w.Codes[i] {
			return fmt.Sprintf("%s %s stops it before the verifier: code %d is %d, where the motif has %d.",
				m.disagreement(w), Name(m.Options.Filter), i, w.Codes[i], code)
		}
	}
	return m.disagreement(w)
}

func (m *Motif) disagreement(w Window) string {
	a, b := w.Conflict.A, w.Conflict.B
	switch {
	case a == b:
		return fmt.Sprintf("At offset %d the motif has %s, but the window has %s.", a, m.Words[a], w.Words[a])
	case m.Sign(a, b) == w.Sign(a, b):
		return fmt.Sprintf("From offset %d to %d the motif steps from %s to %s, but the window from %s to %s.",
			a, b, m.Words[a], m.Words[b], w.Words[a], w.Words[b])
	}
	return fmt.Sprintf("At offsets %d and %d the motif has %s, but the window has %s.", a, b, m.Comparison(a, b), w.Comparison(a, b))
}

func (m *Motif) blindSpot(w Window) string {
	filter, pair := m.Options.Filter, *w.Conflict
	name, distance := Name(filter), pair.B-pair.A
	switch {
	case filter == oppm.NoFilter:
		return "With no filter, every window goes to the verifier."
	case m.Sign(pair.A, pair.B) == w.Sign(pair.A, pair.B):
		return name + " sees only which value is higher, never by how much."
	case m.Options.Mismatches > 0:
		return fmt.Sprintf("To allow mismatches, %s asks for the codes of only one of the motif's %d pieces.", name, m.Options.Mismatches+1)
	case distance > filter.Q():
		return fmt.Sprintf("They are too far apart for %s: %d places, and it looks %d ahead.", name, distance, filter.Q())
	case !filter.Compares(pair, len(m.Values)):
		return fmt.Sprintf("They are not among %s's comparisons: it never compares the last %d values with each other.", name, filter.Q())
	}
	return name + " does compare them, but ≥ hides a tie: it says yes to both > and =."
}
