package planted

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// A Trait makes a piece's theme harder to find. Traits combine with |.
type Trait uint

// The traits.
const (
	Rubato        Trait = 1 << iota // the tempo swells and slackens, and no note is quite in time
	Dropped                         // every other entry lacks a note
	Added                           // every other entry has a note more
	Accompaniment                   // soft broken chords run through the theme's range
	Pedal                           // notes ring on to the end of each beat
	Crossing                        // the voices share one range
	OneTrack                        // nothing tells the voices apart, as in a piano's recording
	Chords                          // the lowest voice's own material is block chords

	Performed = Rubato | Dropped | Added | OneTrack // as a pianist plays a fugue
)

// A Note is a note of a piece. Its times are in seconds.
type Note struct {
	Onset, Release  float64
	Voice           int
	Pitch, Velocity uint8
}

// A Piece has three voices, which take turns at a theme and otherwise wander in its key and its note values.
type Piece struct {
	Notes   []Note    // by onset, and then from the top down
	Theme   []int     // its pitches, as the first entry has them
	Rhythm  []float64 // the seconds that each takes, as written
	Entries []float64 // when each statement starts. The first opens the piece, alone and unchanged
}

// ThemeLength is the number of notes in a theme.
const ThemeLength = 12

const (
	voices    = 3
	sixteenth = 0.16 // seconds
	beat      = 4 * sixteenth
	loud      = 80
	soft      = 45
)

// A tone is a note as it is written: a degree of the scale, from middle C, and a number of sixteenths.
type tone struct{ degree, length int }

func pitchOf(degree int) int {
	degree += 5 * 7
	return degree/7*12 + [7]int{0, 2, 4, 5, 7, 9, 11}[degree%7]
}

type composer struct {
	*rand.Rand
	traits Trait
	notes  []Note
}

// NewPiece composes a piece with so many entries of its theme, each on some degree of the scale. There are about 90 notes to an entry.
func NewPiece(seed uint64, entries int, traits Trait) Piece {
	c := composer{Rand: rand.New(rand.NewPCG(seed, 1685)), traits: traits}
	theme := c.wander(0, ThemeLength)
	var p Piece
	for _, t := range theme {
		p.Theme, p.Rhythm = append(p.Theme, pitchOf(t.degree+c.centre(0))), append(p.Rhythm, float64(t.length)*sixteenth)
	}
	var reached [voices]int // in sixteenths
	reached[1], reached[2] = lengthOf(theme), lengthOf(theme)
	at := 0
	for entry := range entries {
		voice, statement, shift := 0, theme, 0
		if entry > 0 {
			voice, statement, shift = c.IntN(voices), c.vary(theme, entry), c.IntN(5)-2
		}
		c.fill(voice, reached[voice], at-2) // a breath before the entry
		c.play(voice, at, statement, c.centre(voice)+shift)
		p.Entries, reached[voice] = append(p.Entries, c.played(float64(at)*sixteenth)), at+lengthOf(theme)
		at += lengthOf(theme) + 4*(4+c.IntN(6))
	}
	for voice, from := range reached {
		c.fill(voice, from, at)
	}
	if traits&Accompaniment != 0 {
		c.accompany(lengthOf(theme), at)
	}
	p.Notes = c.perform()
	return p
}

func lengthOf(tones []tone) (sixteenths int) {
	for _, t := range tones {
		sixteenths += t.length
	}
	return sixteenths
}

// centre is the degree that a voice keeps near.
func (c *composer) centre(voice int) int {
	if c.traits&Crossing != 0 {
		return 4 - 2*voice
	}
	return 9 - 8*voice
}

// wander makes a line that moves mostly by step, and turns back once it is a fifth from the middle.
func (c *composer) wander(degree, notes int) (line []tone) {
	for range notes {
		line = append(line, tone{degree, []int{1, 1, 2, 2, 2, 4}[c.IntN(6)]})
		step := []int{-1, -1, -1, 1, 1, 1, -2, 2, -3, 3, 4, 0}[c.IntN(12)]
		if degree+step > 4 || degree+step < -4 {
			step = -step
		}
		degree += step
	}
	return line
}

// vary drops or adds an inner note, and keeps the others in their places.
func (c *composer) vary(theme []tone, entry int) []tone {
	line, i := slices.Clone(theme), 2+c.IntN(len(theme)-4)
	switch {
	case c.traits&Dropped != 0 && entry%2 == 1:
		line[i-1].length += line[i].length
		return slices.Delete(line, i, i+1)
	case c.traits&Added != 0 && entry%2 == 0:
		for ; i < len(line)-1; i++ {
			if line[i].length > 1 {
				line[i].length--
				return slices.Insert(line, i+1, tone{line[i].degree + 1, 1})
			}
		}
	}
	return line
}

func (c *composer) play(voice, at int, line []tone, shift int) {
	for _, t := range line {
		c.sound(voice, at, tone{t.degree + shift, t.length}, loud)
		at += t.length
	}
}

func (c *composer) sound(voice, at int, t tone, velocity uint8) {
	c.notes = append(c.notes, Note{float64(at) * sixteenth, float64(at+t.length) * sixteenth, voice, uint8(pitchOf(t.degree)), velocity})
}

// fill gives a voice its own material between two times.
func (c *composer) fill(voice, from, to int) {
	for _, t := range c.wander(c.IntN(5)-2, max(0, to-from)) {
		if from >= to {
			return
		}
		t.length = min(t.length, to-from)
		c.play(voice, from, []tone{t}, c.centre(voice))
		if c.traits&Chords != 0 && voice == voices-1 {
			c.play(voice, from, []tone{t}, c.centre(voice)-2)
			c.play(voice, from, []tone{t}, c.centre(voice)-4)
		}
		from += t.length
	}
}

func (c *composer) accompany(from, to int) {
	root := 0
	for at := from; at < to; at++ {
		if at%8 == 0 {
			root = c.IntN(7)
		}
		c.sound(voices, at, tone{root + []int{0, 4, 2, 4}[at%4], 1}, soft)
	}
}

// played returns when a written time is played. With rubato, the tempo swings by a fifth every few bars.
func (c *composer) played(written float64) float64 {
	const depth, period = 0.2, 11 * beat
	if c.traits&Rubato == 0 {
		return written
	}
	return written + depth*period/(2*math.Pi)*math.Sin(2*math.Pi*written/period)
}

func (c *composer) perform() []Note {
	// Times are whole milliseconds, so that the last bit of a sine decides nothing.
	rounded := func(seconds float64) float64 { return math.Round(1000*max(0, seconds)) / 1000 }
	for i := range c.notes {
		n := &c.notes[i]
		if c.traits&Pedal != 0 {
			n.Release = math.Ceil(n.Release/beat-1e-6) * beat
		}
		n.Onset, n.Release = c.played(n.Onset), c.played(n.Release)
		if c.traits&Rubato != 0 {
			n.Onset, n.Release = n.Onset+0.03*(c.Float64()-0.5), n.Release+0.1*(c.Float64()-0.6)
			n.Velocity += uint8(c.IntN(12))
		}
		if c.traits&OneTrack != 0 {
			n.Voice = 0
		}
		n.Onset, n.Release = rounded(n.Onset), rounded(n.Release)
	}
	slices.SortStableFunc(c.notes, func(a, b Note) int { return cmp.Or(cmp.Compare(a.Onset, b.Onset), cmp.Compare(b.Pitch, a.Pitch)) })
	return c.notes
}
