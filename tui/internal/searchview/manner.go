package searchview

import (
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/lanes"
)

// A manner is all that the view shows or does differently in an exact search and in a similar one.
type manner interface {
	pipeline() string
	listTitle() string
	whyEmpty() string
	hints() []keys.Hint
	// words spells a motif, and octaves says what becomes of those that were not typed.
	words(m motif.Motif) []string
	octaves() string

	bar(plain lanes.Bar, hit search.Hit) lanes.Bar
	// falseHits returns those worth marking.
	falseHits() search.Hits
	drawFalsePositive(c canvas.Canvas, hit search.Hit)
	// scoresPlaces reports whether any place can be laid over the motif, and not just a match.
	scoresPlaces() bool
	stepBar(direction int)
}

func (v *View) manner() manner {
	if v.Search.Query.Similar {
		return similarManner{v}
	}
	return exactManner{v}
}
