package kern

import (
	"cmp"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/music"
)

// A piece is the one being read.
type piece struct {
	heading             notation.Heading
	segment             string
	spines              []spine
	parts               []*part // from the bottom of the score up
	notes               int     // and rests
	now                 float64
	metre               notation.Metre
	measure             notation.Measure // under way
	measures            []notation.Measure
	tempi, printedTempi []music.Tempo
	form                form
	ossias              int // notes that were left out
}

// A part is a **kern spine, with those that it splits into.
type part struct {
	name, instrument, player string
	staff                    int
	isDrums                  bool
	transposed               notation.Pitch
	keys                     []music.KeyChange
	notes                    notation.Part
	spines                   uint8
	left, right              height // of the outer spines, while there are several
}

// A height is a mean pitch.
type height struct{ sum, notes int }

func (h *height) add(pitch notation.Pitch, counts bool) {
	if counts {
		h.sum, h.notes = h.sum+pitch.Semitones, h.notes+1
	}
}

// readBarLine reads such as "=12", "=12a:|!" or "==".
func (r *reader) readBarLine(token string) {
	r.endMeasure()
	signs := strings.TrimLeft(token, "=")
	if number, rest := notation.Digits(signs); rest != signs {
		r.measure.Number, r.measure.IsNumbered = number, true
	}
	r.measure.IsNewStrain = r.measure.IsNewStrain || strings.ContainsAny(signs, ":!") || strings.Contains(signs, "||")
	r.measure.IsNewStrain = r.measure.IsNewStrain || strings.HasPrefix(token, "==")
	r.form.readBarLine(signs, notation.Tick(r.now))
}

func (r *reader) endMeasure() {
	if r.now > r.measure.Start {
		r.measure.End = r.now
		r.measures, r.measure = append(r.measures, r.measure), notation.Measure{Start: r.now}
	}
}

func (r *reader) endPiece() {
	r.endMeasure()
	if len(r.tempi) == 0 {
		r.tempi = r.printedTempi
	}
	bars, movements := notation.Bars(r.measures)
	timeline := notation.NewTimeline(r.tempi).WithBars(bars)
	done := notation.Piece{Heading: r.heading.Settled(notation.Heading{Title: r.segment}), Movements: movements}
	r.form.play(&done, r.now)
	if r.ossias > 0 {
		r.notices.Insist(r.lines.Number, "left out "+display.Plural(r.ossias, "note")+" of ossias and other second readings")
	}
	slices.Reverse(r.parts)
	names, staves := nameParts(r.parts)
	notes := make([]notation.Part, len(r.parts))
	for i, p := range r.parts {
		notes[i] = p.notes
	}
	notation.TieAcross(notes)
	for i, p := range r.parts {
		// The upper voice is usually on the left, but some files order it as they do the parts.
		if p.right.sum*p.left.notes > p.left.sum*p.right.notes {
			for j := range p.notes {
				p.notes[j].Voice = uint8(p.notes[j].Strand)
			}
		}
		like := music.Voice{Track: i + 1, IsDrums: p.isDrums, Timeline: timeline.WithKeys(p.keys)}
		done.Voices = p.notes.AppendStaff(done.Voices, notation.Voice{Voice: like, Part: names[i]}, staves[i])
	}
	if len(done.Voices) > 0 {
		r.pieces, r.voices = append(r.pieces, done), r.voices+len(done.Voices)
	}
	r.piece = piece{}
}

// nameParts also returns the staff of each part that is one of a player's several, counted from 1.
func nameParts(parts []*part) (names []string, staves []int) {
	staves = make([]int, len(parts))
	var players []string
	for from := 0; from < len(parts); {
		name, to := parts[from].name, from+1
		for ; to < len(parts) && parts[to].isBelow(parts[to-1]); to++ {
			name, staves[from], staves[to] = cmp.Or(name, parts[to].name), 1, to-from+1
		}
		players = append(players, cmp.Or(name, parts[from].instrument, "part "+strconv.Itoa(len(players)+1)))
		from = to
	}
	if len(players) == 1 && players[0] == "part 1" && len(parts) > 1 {
		players[0] = "" // the staves are name enough
	}
	notation.Distinguish(players)
	player := -1
	for _, staff := range staves {
		if staff <= 1 {
			player++
		}
		names = append(names, players[player])
	}
	return names, staves
}

// isBelow reports whether the part is the next staff of the same player.
func (p *part) isBelow(above *part) bool {
	switch {
	case p.player != "":
		return p.player == above.player && p.staff != above.staff
	case p.staff > 0 && p.staff == above.staff || p.instrument != above.instrument:
		return false
	}
	return slices.Contains([]string{"Piano", "Harpsichord", "Clavichord", "Organ", "Harp"}, p.instrument)
}

// A bar before small letters raises them in print, as in "N|o. 20".
var superscript = lazy.Regexp(`(\S)\|(\p{Ll})`)

// plain reads the entities, line breaks and superscripts of a name.
func plain(text string) string {
	text = strings.ReplaceAll(text, `\n`, " ")
	if strings.Contains(text, "|") {
		text = superscript().ReplaceAllString(text, "$1$2")
	}
	return strings.Join(strings.Fields(html.UnescapeString(text)), " ")
}
