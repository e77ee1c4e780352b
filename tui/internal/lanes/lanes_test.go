package lanes

import (
	"testing"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

func TestTheMotifsBracketHidesNoMatch(t *testing.T) {
	screen := canvas.New(20, 2, false)
	match := Match(Columns{5, 12}, search.Original, false).Scored(92)
	row := Row{Count: 1, Bar: func(int) (Bar, bool) { return match, true }, After: func(int) int { return 1 }}
	Draw(screen, new(Motif(Columns{0, 5})), row, Row{})
	if got, want := screen.Render(&canvas.Theme{}), "[════]\n     ≈92────┤"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
