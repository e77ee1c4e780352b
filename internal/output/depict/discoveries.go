package depict

import (
	"context"
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/recurring"
	"github.com/ordgrep/ordgrep/internal/discover/shapes"
	"github.com/ordgrep/ordgrep/internal/discover/themes"
	"github.com/ordgrep/ordgrep/internal/discover/unusual"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/output/picture"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
)

// legendWords is how many of a theme's notes fit half a legend's line.
const legendWords = 12

// Themes marks every entry of each theme with its letter.
func Themes(set []*series.Series, found []themes.Theme) picture.Picture {
	groups := make([]picture.Group, len(found))
	for i, theme := range found {
		groups[i] = picture.Group{Name: theme.Name, Legend: times(len(theme.Occurrences)) + ": " + opening(theme.Motif().Words, legendWords)}
		groups[i].Add(markOf(theme.Occurrences[theme.Source], theme.Name))
		for k, m := range theme.Occurrences {
			if k != theme.Source {
				groups[i].Add(markOf(m, theme.Name+formSigns[m.Form]))
			}
		}
	}
	return titled(display.Plural(len(found), "theme"), "", groups, set[series.Default(set)])
}

// Recurring marks every occurrence of each shape with its letter.
func Recurring(set []*series.Series, found []recurring.Shape) picture.Picture {
	return titled(display.Plural(len(found), "recurring shape"), "", recurringGroups(set, found), set[series.Default(set)])
}

func recurringGroups(set []*series.Series, found []recurring.Shape) []picture.Group {
	groups := make([]picture.Group, len(found))
	for i, shape := range found {
		legend := times(len(shape.Occurrences)) + ", about " + set[shape.Typical.Series].SpellLength(shape.Typical.Start, shape.Length) + " long"
		groups[i] = picture.Group{Name: letter(i), Legend: legend}
		others := slices.DeleteFunc(slices.Clone(shape.Occurrences), func(o recurring.Occurrence) bool { return o == shape.Typical })
		for _, o := range slices.Insert(others, 0, shape.Typical) {
			groups[i].Add(picture.Mark{Series: set[o.Series], Start: o.Start, Length: o.Length, Label: letter(i)})
		}
	}
	return groups
}

// Unusual numbers the stretches that stand out, and says why each does. If none does, it marks the one that comes nearest.
func Unusual(set []*series.Series, found []unusual.Stretch) picture.Picture {
	marked := unusual.StandingOut(found)
	subject, details := display.Plural(len(marked), "unusual stretch"), ""
	if len(marked) == 0 && len(found) > 0 {
		marked, subject, details = found[:1], "No stretch stands out", "noise would give one as unusual as the one marked"
	} else if len(marked) < len(found) {
		details = "not marked: " + display.Count(len(found)-len(marked)) + " more that noise could explain"
	}
	return titled(subject, details, unusualGroups(set, marked), set[series.Default(set)])
}

func unusualGroups(set []*series.Series, found []unusual.Stretch) []picture.Group {
	groups := make([]picture.Group, len(found))
	for i, stretch := range found {
		s, name := set[stretch.Series], display.Count(i+1)
		groups[i] = picture.Group{
			Name: name, IsUnusual: true,
			Legend: fmt.Sprintf("%s · from %s", stretch.Reason, s.Caption(stretch.Start)),
			Marks:  []picture.Mark{{Series: s, Start: stretch.Start, Length: stretch.Length, Label: name}},
		}
	}
	return groups
}

// Stretches marks both the unusual stretches that stand out and the recurring shapes, as the explorer lists them.
func Stretches(set []*series.Series, recur []recurring.Shape, odd []unusual.Stretch) picture.Picture {
	if len(recur) == 0 {
		return Unusual(set, odd)
	}
	odd = unusual.StandingOut(odd)
	if len(odd) == 0 {
		return Recurring(set, recur)
	}
	subject := display.Plural(len(odd), "unusual stretch") + " and " + display.Plural(len(recur), "recurring shape")
	return titled(subject, "", append(unusualGroups(set, odd), recurringGroups(set, recur)...), nil)
}

// Shapes searches for each exact shape, and marks its occurrences as they were counted: from the left, without overlap.
func Shapes(ctx context.Context, set []*series.Series, found []shapes.Shape) (picture.Picture, error) {
	groups := make([]picture.Group, len(found))
	for i, shape := range found {
		groups[i] = picture.Group{Name: letter(i), Legend: times(shape.Occurrences) + ": " + opening(shape.Words(set, legendWords), legendWords)}
		if i >= picture.MostGroups {
			continue
		}
		values := set[shape.Series].Values[shape.Start:][:shape.Length]
		plan, err := search.Compile(search.Query{Motif: motif.Motif{Values: values}, Forms: search.FormsOf(search.Original)})
		if err != nil {
			return picture.Picture{}, err
		}
		result, err := plan.Collect(ctx, set, search.ByTime, func(search.Result) {})
		if err != nil {
			return picture.Picture{}, err
		}
		var last picture.Mark
		for _, hit := range result.MatchHits {
			if s := set[hit.Series()]; s != last.Series || hit.Start() >= last.Start+last.Length {
				last = picture.Mark{Series: s, Start: hit.Start(), Length: shape.Length, Label: letter(i)}
				groups[i].Add(last)
			}
		}
	}
	const details = "each with its values in the same order every time"
	return titled(display.Plural(len(found), "recurring shape"), details, groups, set[series.Default(set)]), nil
}
