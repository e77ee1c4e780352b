package canvas

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// These need more than a cell to keep their meaning.
var spelledOut = strings.NewReplacer("≥", ">=", " → ", " -> ", "←→", "left/right", "↑↓", "up/down",
	"←", "left", "→", "right", "↑", "up", "↓", "down", "δ", "delta", "Δ", "Delta", "≤", "<=")

var lookalikes = func() map[rune]string {
	table := map[rune]string{}
	for ascii, glyphs := range map[string]string{
		"-": "─╴╶–", "=": "━═▄▅", "|": "│┤┃╵", ":": "┊░", "+": "┼┬┴├✓",
		".": "╭╮·▂╎", "'": "╰╯", "_": "▁", "~": "▃…≈",
		"#": "▇♯", "*": "▆◆•♪", "o": "●◇○", "^": "▲", "v": "▼",
		"<": "◀", ">": "▸›", "x": "×✗", "!": "≠", "u": "µμ", "b": "♭",
	} {
		for _, glyph := range glyphs {
			table[glyph] = ascii
		}
	}
	return table
}()

func toASCII(glyph string) string {
	if len(glyph) <= 1 {
		return glyph
	}
	r, _ := utf8.DecodeRuneInString(glyph)
	if ascii, known := lookalikes[r]; known {
		return ascii
	}
	if base := norm.NFD.String(glyph); base[0] < utf8.RuneSelf {
		return base[:1] // without its accent
	}
	return "?"
}
