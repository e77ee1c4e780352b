package canvas

import (
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"
)

// A Style is a cell's part in the picture. A [Theme] gives it a look.
type Style uint8

// The styles.
const (
	Plain Style = iota
	Strong
	Muted  // text that matters less
	Border // lines that matter less
	Line   // a series, where nothing is found
	Accent // keys and choices
	Motif
	Match
	CurrentMatch
	FalsePositive
	Differs // a value that disagrees with the motif
	Problem
	Cursor // also the chosen row, and the open tab
	styleCount
)

// A Theme holds each style as escape sequences, so that a frame needs no work from Lip Gloss.
type Theme [styleCount]struct{ begin, end string }

// NewTheme suits a terminal's colours and background. The hues are Okabe and Ito's, which stay
// apart under colour blindness. Nothing rests on them alone: the chart's lanes repeat it in shapes.
func NewTheme(profile colorprofile.Profile, isDark bool) *Theme {
	complete := lipgloss.Complete(profile)
	// Each colour is given for 16 colours, 256 and true colour; on dark, and then on light.
	ink := func(dark, light string) lipgloss.Style {
		names := strings.Fields(light)
		if isDark {
			names = strings.Fields(dark)
		}
		if profile <= colorprofile.ASCII || profile == colorprofile.ANSI && names[0] == "default" {
			return lipgloss.NewStyle()
		}
		return lipgloss.NewStyle().Foreground(complete(lipgloss.Color(names[0]), lipgloss.Color(names[1]), lipgloss.Color(names[2])))
	}
	match, falsePositive := ink("6 74 #56b4e9", "4 25 #0068a8"), ink("5 175 #d987b5", "5 125 #a83278")
	var theme Theme
	for style, look := range [styleCount]lipgloss.Style{
		Strong:        lipgloss.NewStyle().Bold(true),
		Muted:         ink("default 247 #9a9fae", "default 241 #5c616e"),
		Border:        ink("8 240 #555a6b", "8 248 #a4a9b4"),
		Line:          ink("default 245 #878c9c", "default 243 #70757f"),
		Accent:        ink("2 79 #4fd1a5", "2 29 #007a58").Bold(true),
		Motif:         ink("3 214 #f0ad2d", "3 130 #ad6500").Bold(true),
		Match:         match,
		CurrentMatch:  ink("14 153 #b5e3ff", "4 19 #00368f").Bold(true),
		FalsePositive: falsePositive,
		Differs:       falsePositive.Bold(true).Reverse(true),
		Problem:       ink("9 209 #ff8a5c", "1 160 #bd3800").Bold(true),
		Cursor:        ink("2 79 #4fd1a5", "2 29 #007a58").Reverse(true),
	} {
		theme[style].begin, theme[style].end, _ = strings.Cut(look.Render("\ue000"), "\ue000")
	}
	return &theme
}
