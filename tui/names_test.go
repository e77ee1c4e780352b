package tui

import (
	"strings"
	"testing"
)

func TestNamesAreShortAndSaidOnce(t *testing.T) {
	const (
		chords = "K:C\n[CE][EG][DF][FA] [C,G][E,B][D,A][F,c]|\n"
		tune   = "K:C\nCEDF|\n\n"
	)
	for book, want := range map[string]string{
		"X:1\nT:The Kesh\n" + tune + "X:2\nT:The Kesh\n" + tune: `Compare +The Kesh \(X:1\) · 4 notes`,
		"X:1\nT:A ballad with a long title, by someone\n" +
			chords: `long title… · top line.*▸ top line +1:1 .*  bottom line +1:1 `,
		"X:1\nT:Duet\nV:1 name=Violoncello\nV:2\n" + "K:C\nV:1\nCEDF|\n\nX:2\n" + tune: `Compare +Duet · `,
		"X:1\nT:The long and winding name of a tune that goes on and on\n" + tune +
			"X:2\nT:The long and winding name of a tune that goes on and on\n" + tune: `The long and winding name[^\n]*… \(X:1\) *\n`,
	} {
		start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"-m", "1 3 2 4"}}, strings.NewReader(book)).shows(want)
	}
}

func TestTheListNamesAVoiceOnlyAmongOthers(t *testing.T) {
	const book = "X:1\nT:Solo\nK:C\nCEDF|\n\nX:2\nT:Duet\nV:1 name=Flute\nV:2 name=Oboe\nK:C\nV:1\nDFEG|\nV:2\nEGFA|\n"
	d := start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"-m", "1 3 2 4"}}, strings.NewReader(book))
	d.press("z")
	d.shows(`Solo *\n[^\n]*━ {8,}1:1 .*Duet *\n[^\n]*▸ Flute 1:1 [^\n]*\n[^\n]*  Oboe +1:1 `)
}
