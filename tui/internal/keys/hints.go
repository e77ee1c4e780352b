package keys

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
)

// A Hint is a key that matters now. The hint line has its action, and the top of the help says more.
type Hint struct{ Keys, Action, Help string }

// For names an action by the first key of each binding.
// One word is too little for the help, which then takes the key map's descriptions.
func For(action string, bindings ...key.Binding) Hint {
	var names, descriptions []string
	for _, binding := range bindings {
		names, descriptions = append(names, symbols.Replace(binding.Keys()[0])), append(descriptions, binding.Help().Desc)
	}
	hint := Hint{strings.NewReplacer("← →", "←→", "↑ ↓", "↑↓").Replace(strings.Join(names, " ")), action, action}
	if !strings.Contains(action, " ") {
		hint.Help = strings.Join(descriptions, " / ")
	}
	return hint
}

// Meaning gives the help its words, where those of the key map don't suit the screen.
func (h Hint) Meaning(help string) Hint {
	h.Help = help
	return h
}

// General lists the most useful of the keys that work everywhere, less the one that opens the given view.
func General(view string) []Hint {
	return slices.DeleteFunc([]Hint{
		For("Search", SearchView), For("Learn", LearnView), For("Compare", CompareView), For("open", Open), For("type", Type),
		For("options", Options), For("series", PickSeries), For("filter", NextFilter), For("export", Export), For("quit", Quit),
	}, func(h Hint) bool { return h.Action == view })
}
