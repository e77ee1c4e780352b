// Package notation is what the readers of written music share: the score that they
// return, and the rules of notation that no format changes, for pitches, ties and bars.
//
// Each reader has the same two entry points. Detect tells its format from a file's start or
// from all of it, and Parse reads a [Score]. Readers count time in quarter notes.
package notation

import (
	"errors"
	"fmt"
	"math"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/music"
)

// A Score is the music of a file.
type Score struct {
	Pieces  []Piece  // each has notes
	Notices []string // what was skipped, and on which line
	// IsCollection says that the file has several pieces, even if only one could be read.
	IsCollection bool
}

// A Piece is voices that sound together. Its texts come from the file, and may hold control characters.
type Piece struct {
	Heading
	Number string // by which a collection refers to it
	Voices []Voice

	Movements []music.Tick // where each starts; nil if there is only one
	Played    []music.Span // in the order that repeats and endings give; nil if it is played straight through
}

// A Voice is one voice of one staff.
type Voice struct {
	music.Voice
	Part string // the name of its instrument or singer, if the score gives one
	Line Line   // in formats that put a player's staves in one part
}

// A Watcher hears now and then of the fraction that has been read, and ends the reading by returning an error.
type Watcher func(fraction float64) error

// Unwatched lets a reader run to the end.
func Unwatched(float64) error { return nil }

// Limits that keep the work in proportion to a file's size.
const (
	MaxParts      = 1000      // in a piece
	MaxVoices     = 64        // in a part
	MaxLength     = 1_000_000 // of a piece, in quarter notes
	MaxNotes      = 4_000_000 // in a piece
	MaxFileVoices = 250_000   // in all pieces
)

// Errors for a piece over the limits.
var (
	ErrTooManyParts  = fmt.Errorf("there are more parts than the limit of %d", MaxParts)
	ErrTooLong       = errors.New("the music is longer than the limit of a million quarter notes")
	ErrTooManyNotes  = errors.New("there are more notes than the limit of 4 million in a piece")
	ErrTooManyVoices = errors.New("there are more tunes or voices than the limit of 250,000 in a file")
)

// Notices lists what a reader skipped, up to a screenful. The zero value is empty.
type Notices struct {
	listed   []string
	lastLine int
	unlisted int
}

const mostListed = 20

// Add notes something skipped. One notice is enough for a line.
func (n *Notices) Add(line int, format string, args ...any) {
	switch {
	case line == n.lastLine:
	case len(n.listed) < mostListed:
		n.Insist(line, fmt.Sprintf(format, args...))
	default:
		n.unlisted++
	}
	n.lastLine = line
}

// Insist lists a notice however many came before it, as when a whole piece is lost.
func (n *Notices) Insist(line int, notice string) {
	n.listed = append(n.listed, fmt.Sprintf("line %d: %s", line, notice))
}

// CountCues tells of the cue notes that were left out, if any.
func (n *Notices) CountCues(count int) {
	if count > 0 {
		n.listed = append(n.listed, "left out "+display.Plural(count, "cue note")+", which the score shows but does not play")
	}
}

// List returns the notices in words.
func (n *Notices) List() []string {
	if n.unlisted > 0 {
		return append(n.listed, fmt.Sprintf("something is skipped on %d more lines", n.unlisted))
	}
	return n.listed
}

// ticksInQuarter is divisible by the usual tuplets, and so fine that the others lose nothing to speak of.
const ticksInQuarter = 1024 * 9 * 5 * 7 * 11 * 13

// Slack is the most by which two times differ that rounding has parted, in quarter notes.
const Slack = 1e-6

// Tick converts a time in quarter notes that is not negative.
func Tick(quarters float64) music.Tick { return music.Tick(quarters*ticksInQuarter + 0.5) }

// Tempo returns a tempo mark, unless no music could be played at it.
func Tempo(at, quartersAMinute float64) (tempo music.Tempo, ok bool) {
	const slowest, fastest = 1, 10_000
	return music.Tempo{At: Tick(at), Microseconds: 60e6 / quartersAMinute}, quartersAMinute >= slowest && quartersAMinute <= fastest
}

// Dotted returns what dots multiply a note's length by.
func Dotted(dots int) float64 { return 2 - math.Ldexp(1, -dots) }

// NewTimeline returns a piece's timeline, to which each part adds its bars and keys.
func NewTimeline(tempi []music.Tempo) *music.Timeline {
	if len(tempi) == 0 {
		return unmarked
	}
	return music.NewTimeline(ticksInQuarter, tempi, nil, nil)
}

var unmarked = music.NewTimeline(ticksInQuarter, nil, nil, nil)
