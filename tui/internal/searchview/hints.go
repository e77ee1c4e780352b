package searchview

import (
	"slices"

	"charm.land/bubbles/v2/key"

	"github.com/ordgrep/ordgrep/tui/internal/keys"
)

// Hints lists the keys most worth knowing now, the most useful first.
func (v *View) Hints() []keys.Hint {
	_, _, onFalse := v.Hits.CurrentFalsePositive()
	switch {
	case v.Prompt.IsOpen():
		return v.Prompt.Hints()
	case v.selection != nil && v.selection.isSticky && v.IsOnRoll():
		return []keys.Hint{
			keys.For("follow the voice", keys.Left, keys.Right), keys.For("another note", keys.Up, keys.Down),
			keys.For("done", keys.Select), keys.For("cancel", keys.Back),
		}
	case v.selection != nil && v.selection.isSticky:
		return []keys.Hint{
			keys.For("extend", keys.Left, keys.Right).Meaning("move the end of the selection"), keys.For("done", keys.Select),
			keys.For("zoom", keys.ZoomIn, keys.ZoomOut), keys.For("up to a place", keys.GoTo), keys.For("cancel", keys.Back),
		}
	case v.ShowsFindings():
		return v.findingsHints()
	case v.overlaid && v.isTogether:
		return []keys.Hint{backBy(keys.Together), keys.For("one match", keys.Overlay), keys.For("series searched", keys.Scope)}
	case v.Search.IsSlow:
		return append([]keys.Hint{keys.For("stop", keys.Back)}, v.usualHints()...)
	case v.overlaid:
		hints := []keys.Hint{
			backBy(keys.Overlay), keys.For("match", keys.NextMatch, keys.PreviousMatch),
			keys.For("play", keys.Play), keys.For("play the motif", keys.PlayMotif),
		}
		if v.overlay.melody != nil {
			return slices.Insert(hints, 1, keys.For("note", keys.Left, keys.Right).Meaning("go from note to note, and see what each cost"))
		}
		return hints
	case onFalse:
		return []keys.Hint{
			keys.For("why", keys.Why), keys.For("next false positive", keys.NextFalse),
			keys.For("filter", keys.NextFilter), keys.For("match", keys.NextMatch),
		}
	case !v.Choice.IsSet():
		return []keys.Hint{
			keys.For("move", keys.Left, keys.Right), keys.For("select", keys.Select), v.promptHint(), keys.For("discover", keys.Discover),
			keys.For("zoom", keys.ZoomIn, keys.ZoomOut), keys.For("go to", keys.GoTo),
			keys.For("series", keys.PickSeries), keys.For("open", keys.Open),
		}
	}
	return v.usualHints()
}

func backBy(binding key.Binding) keys.Hint {
	return keys.For("back", binding).Meaning("back to the chart")
}

func (v *View) promptHint() keys.Hint {
	if v.Cursor.Shown().Melody != nil {
		return keys.For("type, play or sing", keys.Type)
	}
	return keys.For("type", keys.Type)
}

// Aside says, beside the hints, what becomes of octaves that were not typed.
func (v *View) Aside() string {
	if v.Prompt.Field() == nil || v.Choice.Motif.AnyOctave == nil {
		return ""
	}
	return v.manner().octaves() + "; C5 fixes one"
}

func (v *View) usualHints() []keys.Hint {
	choose, enter, next := keys.For("select", keys.Select), keys.For("type", keys.Type), keys.For("next", keys.NextMatch)
	hints := []keys.Hint{choose, enter, next}
	if v.Choice.IsOpening {
		hints = slices.Insert(hints, 0, keys.For("take a tour", keys.Tour))
	} else if v.Choice.IsFinding {
		hints = []keys.Hint{keys.For("back", keys.Back).Meaning("back to the list"), next, keys.For("export", keys.Export), choose, enter}
	}
	if v.Search.Rows.Hits != nil {
		hints = append(hints, keys.For(map[bool]string{true: "unfold", false: "fold"}[v.Search.IsFolded()], keys.Fold))
	}
	hints = append(hints, v.manner().hints()...)
	hints = append(hints, keys.For(map[bool]string{true: "themes", false: "discover"}[v.Cursor.Shown().Melody != nil], keys.Discover),
		keys.For("all together", keys.Together).Meaning("lay all the matches over the motif"))
	if !v.Choice.IsFinding {
		hints = append(hints, keys.For("export", keys.Export))
	}
	if v.IsOnRoll() {
		hints = append(hints, keys.For("line", keys.Roll))
	} else if v.Cursor.Shown().Melody != nil {
		hints = append(hints, keys.For("roll", keys.Roll))
	}
	hints = append(hints, keys.For("options", keys.Options), keys.For("open", keys.Open))
	if v.Files.AreMany() {
		hints = append(hints, keys.For("next file", keys.NextFile))
	}
	return append(hints, keys.For("play", keys.Play), keys.For("zoom", keys.ZoomIn, keys.ZoomOut), keys.For("go to", keys.GoTo),
		keys.For("series", keys.PickSeries), keys.For("false positive", keys.NextFalse))
}
