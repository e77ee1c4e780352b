package notation

import (
	"math"
	"strings"

	"github.com/ordgrep/ordgrep/music"
)

// A Metre is a time signature. The zero value is free time, counted in quarter notes.
type Metre struct{ Beats, Unit int }

// ReadMetre reads a time signature's two numbers. The upper one may be a sum, such as "3+2".
func ReadMetre(above, below string) (m Metre, ok bool) {
	for term := range strings.SplitSeq(above, "+") {
		beats, _ := Digits(strings.Trim(term, "( )"))
		m.Beats += beats
	}
	m.Unit, _ = Digits(strings.TrimSpace(below))
	return m, m.IsValid()
}

// IsValid reports whether a bar could be written in the metre.
func (m Metre) IsValid() bool {
	const most = 1024
	return m.Beats > 0 && m.Beats <= most && m.Unit > 0 && m.Unit <= most
}

// Length returns the quarter notes in a full bar, or 0 in free time.
func (m Metre) Length() float64 { return 4 * float64(m.Beats) / float64(max(1, m.Unit)) }

// A Measure is what lies between two bar lines: a bar, or a part of one.
type Measure struct {
	Start, End   float64
	Metre        Metre
	Extra        int // bars beyond the first, in a rest of several
	Number       int
	IsNumbered   bool // by the score
	IsNewStrain  bool // it follows a repeat sign or a double bar
	StartsEnding bool
}

func (m *Measure) length() float64 { return m.End - m.Start }

func (m *Measure) isShort() bool { return m.length() < m.Metre.Length()-Slack }

func isSame(a, b float64) bool { return math.Abs(a-b) < Slack }

// Bars numbers the measures that the score doesn't, as an engraver would: a pickup is the end of bar 0,
// and a bar that a repeat sign cuts in two is one. No measure may be empty.
// Where the score's numbers start again, so does a movement. If there are several, it returns the start of each.
func Bars(measures []Measure) (bars []music.Bar, movements []music.Tick) {
	bars = make([]music.Bar, len(measures))
	for from := 0; from < len(measures); {
		to := from + movementLength(measures[from:])
		numberBars(bars[from:to], measures[from:to])
		if to-from < len(measures) {
			movements = append(movements, bars[from].At)
		}
		from = to
	}
	return bars, movements
}

// movementLength counts the measures before the numbers go back to 1, or before the pickup to that bar.
func movementLength(measures []Measure) int {
	highest := 0
	for i := range measures {
		switch m := &measures[i]; {
		case !m.IsNumbered:
		case m.Number != 1 || highest < 2:
			highest = max(highest, m.Number)
		case measures[i-1].isPickupAfter(&measures[max(0, i-2)]):
			return i - 1
		default:
			return i
		}
	}
	return len(measures)
}

// isPickupAfter tells the pickup of a movement from the last measure of the one before.
func (m *Measure) isPickupAfter(last *Measure) bool {
	if m.IsNumbered {
		return m.Number == 0
	}
	return m.isShort() && !m.StartsEnding && (m.IsNewStrain || !isSame(last.length()+m.length(), m.Metre.Length()))
}

func numberBars(bars []music.Bar, measures []Measure) {
	for i := 1; i < len(measures); i++ {
		if m := &measures[i]; m.Number == 0 && measures[i-1].Number > 0 { // as some programs write an uncounted bar
			m.IsNumbered = false
		}
	}
	number, filled := 0, 0.0 // of the bar before
	for i := range measures {
		m, next := &measures[i], &Measure{}
		if i+1 < len(measures) {
			next = &measures[i+1]
		}
		lead := 0.0
		switch {
		case i == 0 && m.isShort() && len(measures) > 1 && (next.IsNumbered || !isSame(m.length(), next.length())):
			lead = m.Metre.Length() - m.length()
		case i > 0 && m.continues(number, filled, next):
			lead = m.leadAfter(filled)
		default:
			number++
		}
		if m.IsNumbered {
			number = m.Number
		} else if i == 0 && next.IsNumbered {
			number = max(0, next.Number-1)
		}
		filled = lead + m.length()
		bars[i] = music.Bar{At: Tick(m.Start), Lead: Tick(lead), Number: number, Unit: m.Metre.Unit}
		if m.Metre.Unit == 0 {
			bars[i].Unit = 4
		}
		number += m.Extra
	}
}

// leadAfter returns how much of its bar lies before a measure that has no number of its own.
// If the bar has no room left, an upbeat shares its last beats, and an ending or a whole bar counts them anew.
func (m *Measure) leadAfter(filled float64) float64 {
	room := m.Metre.Length() - m.length()
	switch {
	case m.Metre.Length() == 0 || filled < room+Slack:
		return filled
	case m.StartsEnding:
		return 0
	}
	return max(0, room)
}

// continues reports whether the measure is more of the bar before it, which has this number and is filled so far.
func (m *Measure) continues(number int, filled float64, next *Measure) bool {
	completes := isSame(filled+m.length(), m.Metre.Length())
	switch {
	case m.IsNumbered:
		return completes
	case next.IsNumbered && next.Number == number+1:
		return true
	}
	// An upbeat to a strain is no bar, even where the strain before left it no room.
	isUpbeat := m.IsNewStrain && !next.IsNewStrain && next.End > 0 && 2*m.length() < m.Metre.Length()+Slack
	// Bars that are all half as long as the time signature says are still bars.
	return completes && (m.IsNewStrain || !isSame(filled, m.length())) || isUpbeat
}
