package picture

import (
	"cmp"
	"image/color"
	"path/filepath"
	"slices"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/ticks"
)

// A span is a part of an axis: of positions, of seconds or of values.
type span struct{ from, to float64 }

func (s span) length() float64          { return s.to - s.from }
func (s span) overlaps(other span) bool { return s.from <= other.to && other.from <= s.to }
func (s span) within(other span) span   { return span{max(s.from, other.from), min(s.to, other.to)} }

// A subject is what a panel shows: a series as a chart, or a piece as a roll.
type subject interface {
	whole() span
	// rows returns how many it needs across a width, for its details to show.
	rows(width float64) int
	// legible returns the points that a mark needs, for its shape to be made out.
	legible() float64
	// locate returns where a mark lies, and what a reader calls that place.
	locate(m Mark) span
	placeName(m Mark) string
	// heights returns the vertical axis of a part, for a plot of some height.
	heights(part span, height float64) (span, []ticks.Tick)
	places(part span, characters float64) ticks.Axis
	draw(s *sheet, f frame, layers []layer)
}

// A layer is a group's marks in one panel.
type layer struct {
	*Group
	colour color.NRGBA
	marks  []located // by their start
}

type located struct {
	Mark
	span
}

// A panel is a subject with its marks.
type panel struct {
	subject
	source *series.Series
	layers []layer // in the order of the groups
}

func newPanel(source *series.Series) *panel {
	if source.Melody != nil {
		return &panel{subject: newRoll(source), source: source}
	}
	return &panel{subject: chart{source}, source: source}
}

// A home is what marks have in common that share a panel.
type home struct {
	piece  *series.Piece
	column *series.Series
}

func homeOf(s *series.Series) home {
	if s.Melody != nil {
		return home{piece: s.Melody.Piece}
	}
	return home{column: s}
}

// gather makes panels for the first few series or pieces that have marks, and counts the rest.
func gather(groups []Group, colours []color.NRGBA, most int) (panels []*panel, leftOut int) {
	byHome := map[home]*panel{}
	for g := range groups {
		for _, m := range groups[g].Marks {
			p, isKnown := byHome[homeOf(m.Series)]
			if !isKnown && len(panels) < most {
				p = newPanel(m.Series)
				panels = append(panels, p)
			}
			byHome[homeOf(m.Series)] = p
			if p == nil {
				continue
			}
			if len(p.layers) == 0 || p.layers[len(p.layers)-1].Group != &groups[g] {
				p.layers = append(p.layers, layer{Group: &groups[g], colour: colours[g]})
			}
			last := &p.layers[len(p.layers)-1]
			last.marks = append(last.marks, located{m, p.locate(m)})
		}
	}
	for _, p := range panels {
		for _, l := range p.layers {
			slices.SortStableFunc(l.marks, func(a, b located) int { return cmp.Compare(a.from, b.from) })
		}
	}
	return panels, len(byHome) - len(panels)
}

// covered returns the parts of a view that a layer's marks cover, and closes gaps that are too small to see.
func (l layer) covered(view span, smallestGap float64) (parts []span) {
	for _, m := range l.marks {
		if !m.overlaps(view) {
			continue
		}
		if part, last := m.within(view), len(parts)-1; last >= 0 && part.from <= parts[last].to+smallestGap {
			parts[last].to = max(parts[last].to, part.to)
		} else {
			parts = append(parts, part)
		}
	}
	return parts
}

// Name says where a series is from: its piece's title or its file, and the column of a table.
func Name(s *series.Series) string {
	file := filepath.Base(s.File)
	if s.File == load.StdinPath {
		file = "standard input"
	}
	if s.Melody != nil {
		return cmp.Or(s.Melody.Piece.Tune, s.Heading().Title, file)
	}
	return s.Name + " in " + file
}
