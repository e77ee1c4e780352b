package entry

import (
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
)

const (
	octave       = 12
	keyboardRows = 6
	blackRows    = 3
)

func isBlack(semitone int) bool {
	return [octave]bool{1: true, 3: true, 6: true, 8: true, 10: true}[semitone%octave]
}

// drawKeyboard draws the piano from its lowest pitch, with each key's letter, and marks the pitch that was played last.
func drawKeyboard(c canvas.Canvas, lowest, marked int) {
	const whiteKeys = 11
	width := min(max(4, (c.W-1)/whiteKeys/2*2), 8)
	c = c.Sub((c.W-whiteKeys*width-1)/2, 0, whiteKeys*width+1, keyboardRows)
	letters := keys.Piano.Keys()
	label := func(x, y, semitone int) {
		if lowest+semitone == marked {
			c.Text(x-1, y, canvas.Cursor, "["+letters[semitone]+"]")
		} else {
			c.Text(x, y, canvas.Accent, letters[semitone])
		}
	}
	c.Fill(0, c.W, keyboardRows-1, canvas.Line, "─")
	for x := 0; x < c.W; x += width {
		for y := range keyboardRows - 1 {
			c.Put(x, y, canvas.Line, "│")
		}
		c.Put(x, keyboardRows-1, canvas.Line, "┴")
	}
	c.Put(0, keyboardRows-1, canvas.Line, "╰")
	c.Put(c.W-1, keyboardRows-1, canvas.Line, "╯")
	ebony := "█"
	if c.IsASCII() {
		ebony = "#"
	}
	x := 0 // where the next white key begins
	for semitone := range letters {
		if !isBlack(semitone) {
			label(x+width/2, blackRows, semitone)
			c.Text(x+width/2, blackRows+1, canvas.Muted, music.Key{}.Spell(lowest+semitone))
			x += width
			continue
		}
		for y := range blackRows - 1 {
			c.Fill(x-1, x+2, y, canvas.Line, ebony)
		}
		label(x, blackRows-1, semitone)
	}
}
