// Package dialog has the boxes that open over a view.
package dialog

import (
	"cmp"
	"strings"
	"unicode"

	tea "charm.land/bubbletea/v2"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
)

// A Dialog takes all input while it is open, except esc, which closes it.
type Dialog interface {
	// Update reports whether the dialog is finished.
	Update(msg tea.Msg) (done bool)
	Draw(screen canvas.Canvas)
	Hints() []keys.Hint
}

// frame draws a box in the middle of the screen, whose inside has the given size if there is room.
func frame(screen canvas.Canvas, width, height int, title, note string) canvas.Canvas {
	width, height = min(width+4, screen.W), min(height+2, screen.H)
	return screen.Sub((screen.W-width)/2, (screen.H-height)/3, width, height).Box(canvas.Accent, title, note)
}

func isClick(msg tea.Msg) bool {
	_, ok := msg.(tea.MouseClickMsg)
	return ok
}

// folded puts text in lower case and takes off its accents, so that "forelle" and "dvorak" are found.
func folded(text string) string {
	text = cases.Fold().String(norm.NFKD.String(text))
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return cmp.Or(strokedLetters[r], r)
	}, text)
}

// These have no decomposition in Unicode.
var strokedLetters = map[rune]rune{'ø': 'o', 'ł': 'l', 'đ': 'd', 'ı': 'i', '’': '\''}

// fits reports whether text has every word of the filter. Both are folded.
func fits(text, filter string) bool {
	for word := range strings.FieldsSeq(filter) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

// ListsSeries reports whether a dialog refers to the open series, and so can't outlive them.
func ListsSeries(d Dialog) bool {
	switch d.(type) {
	case *seriesPicker, *discovery, *placeFinder:
		return true
	}
	return false
}
