package dialog

import (
	"slices"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// leadingKeys are as many as can be taken in at a glance, and fit the smallest screen.
const leadingKeys = 10

// Help leads with the keys that matter most on the present screen, which has the given hints.
// Then come the marks on the chart and every key, starting with the group that has the view's name.
func Help(view string, hints []keys.Hint) Dialog {
	entries := []entry{{text: "On this screen", style: canvas.Strong}}
	for _, hint := range leading(view, hints) {
		entries = append(entries, entry{hint.Keys, hint.Help, canvas.Accent})
	}
	entries = append(entries, entry{},
		entry{text: "New here? In Search, t takes a short tour: of music, of a series, or of the filters. Every key is listed below."}, entry{})
	for _, mark := range widget.Legend {
		entries = append(entries, entry{mark.Shape, mark.Meaning, mark.Style})
	}
	entries = append(entries, entry{"≠", "a value that differs from the motif", canvas.FalsePositive},
		entry{"mouse", "drag to select, wheel to zoom, click to choose", canvas.Accent})
	groups := keys.Groups()
	if i := slices.IndexFunc(groups, func(g keys.Group) bool { return g.Title == view }); i > 0 {
		groups = slices.Concat(groups[i:i+1], groups[:i], groups[i+1:])
	}
	for _, group := range groups {
		entries = append(entries, entry{}, entry{text: group.Title, style: canvas.Strong})
		for _, binding := range group.Bindings {
			entries = append(entries, entry{binding.Help().Key, binding.Help().Desc, canvas.Accent})
		}
	}
	return &reader{title: "Help", entries: entries, width: 72, indent: 14}
}

// leading fills a screen's own hints up with keys that work everywhere.
func leading(view string, hints []keys.Hint) []keys.Hint {
	hints = slices.Clone(hints)
	for _, general := range keys.General(view) {
		if !slices.ContainsFunc(hints, func(h keys.Hint) bool { return h.Keys == general.Keys }) {
			hints = append(hints, general)
		}
	}
	return hints[:min(len(hints), leadingKeys)]
}
