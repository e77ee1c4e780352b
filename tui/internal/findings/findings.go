// Package findings is what the explorer shows of a file when it has no motif:
// a piece's themes, or a series' recurring shapes and unusual stretches, in one form.
package findings

import (
	"context"

	"github.com/ordgrep/ordgrep/internal/discover/recurring"
	"github.com/ordgrep/ordgrep/internal/discover/stretches"
	"github.com/ordgrep/ordgrep/internal/discover/themes"
	"github.com/ordgrep/ordgrep/internal/discover/unusual"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
)

// A Place is one occurrence.
type Place struct {
	Start, Length int           // in a table's series
	Notes         []series.Note // in music
	Form          search.Form
}

// In returns the positions that the place covers. In music, any line of the piece will do.
func (p Place) In(s *series.Series) (start, length int) {
	if p.Notes == nil {
		return p.Start, p.Length
	}
	start = s.Melody.Nearest(p.Notes[0].Start)
	return start, max(1, s.Melody.Nearest(p.Notes[len(p.Notes)-1].Start)-start+1)
}

// Tones returns the place as something to play.
func (p Place) Tones(s *series.Series) []music.Tone {
	if p.Notes == nil {
		return s.Tones(p.Start, p.Length)
	}
	return series.TonesOf(p.Notes)
}

// A Finding is a row of the list. Of the last three fields, one is set.
type Finding struct {
	Name    string  // a letter; for an unusual stretch !, or ? if it does not stand out
	Places  []Place // in order of time
	Typical int     // the place that stands for the rest
	Values  []float64

	Theme   *themes.Theme
	Shape   *recurring.Shape
	Unusual *unusual.Stretch
}

// A List is the findings in a piece or a series, as far as they have come.
type List struct {
	All      []Finding
	Fraction float64
	Done     bool
	Problem  error

	Themes  []themes.Theme
	Shapes  []recurring.Shape
	Unusual []unusual.Stretch // those that stand out, or else the one that comes nearest to it
}

// Scale returns the length of the first recurring shape, or 0.
func (l List) Scale() int {
	if len(l.Shapes) == 0 {
		return 0
	}
	return l.Shapes[0].Length
}

// These keep both kinds of a series' findings in view in a short panel.
const mostThemes, mostShapes, mostUnusual = 10, 4, 6

// InPiece finds the themes of a piece's lines. The request's limit and progress are its own.
func InPiece(ctx context.Context, lines []*series.Series, request themes.Request, progress func(List)) List {
	request.Limit, request.Progress = mostThemes, func(fraction float64) { progress(List{Fraction: fraction}) }
	list := List{Done: true}
	list.Themes, list.Problem = themes.Find(ctx, lines, request)
	for i, theme := range list.Themes {
		f := Finding{Name: theme.Name, Typical: theme.Source, Values: theme.Motif().Values, Theme: &list.Themes[i]}
		for _, m := range theme.Occurrences {
			f.Places = append(f.Places, Place{Notes: m.Heard(), Form: m.Form})
		}
		list.All = append(list.All, f)
	}
	return list
}

// InSeries finds what recurs in a table's series, and then what is unusual.
func InSeries(ctx context.Context, s *series.Series, progress func(List)) List {
	var list List
	set := []*series.Series{s}
	advance := func(fraction float64) {
		list.Fraction = fraction
		progress(list)
	}
	shapes, err := stretches.Recurring(ctx, set, [][]int{{0}}, recurring.Options{
		Limit:    mostShapes,
		Progress: func(fraction float64) { advance(fraction / 2) },
		Partial:  func(shapes []recurring.Shape) { list = list.with(s, shapes, nil) },
	})
	if err != nil {
		return List{Done: true, Problem: err}
	}
	list = list.with(s, shapes, nil)
	odd, err := stretches.Unusual(ctx, set, unusual.Options{
		Limit:    mostUnusual,
		Progress: func(fraction float64) { advance((1 + fraction) / 2) },
		Partial:  func(odd []unusual.Stretch) { list = list.with(s, shapes, unusual.StandingOut(odd)) },
	})
	listed := unusual.StandingOut(odd)
	if len(listed) == 0 {
		listed = odd[:min(1, len(odd))]
	}
	list = list.with(s, shapes, listed)
	list.Done, list.Problem = true, err
	return list
}

// with returns a new list, as the old one may be on screen.
func (l List) with(s *series.Series, shapes []recurring.Shape, odd []unusual.Stretch) List {
	l.All, l.Shapes, l.Unusual = nil, shapes, odd
	for i, shape := range shapes {
		f := Finding{Name: display.Letters(i), Values: s.Values[shape.Typical.Start:][:shape.Typical.Length], Shape: &shapes[i]}
		for k, o := range shape.Occurrences {
			f.Places = append(f.Places, Place{Start: o.Start, Length: o.Length})
			if o.Start == shape.Typical.Start {
				f.Typical = k
			}
		}
		l.All = append(l.All, f)
	}
	for i, stretch := range odd {
		name, places := "?", []Place{{Start: stretch.Start, Length: stretch.Length}}
		if stretch.StandsOut {
			name = "!"
		}
		l.All = append(l.All, Finding{Name: name, Places: places, Values: s.Values[stretch.Start:][:stretch.Length], Unusual: &odd[i]})
	}
	return l
}
