package place

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/series"
)

// A scale is one way to name places: it gives each position a key, and reads a place as the keys [low, high).
type scale struct {
	key  func(i int) float64 // NaN where a position has none
	read func(place string) (low, high float64, ok bool)
}

// windowOf reads both places on the first scale that takes them and that the series has keys on.
func windowOf(s *series.Series, from, to string) (window, bool) {
	for _, scale := range scalesOf(s) {
		w, fromIsRead, toIsRead := window{scale.key, len(s.Values), math.Inf(-1), math.Inf(1)}, true, true
		if from != "" {
			w.low, _, fromIsRead = scale.read(from)
		}
		if to != "" {
			_, w.high, toIsRead = scale.read(to)
		}
		if fromIsRead && toIsRead && w.hasKeys() {
			return w, true
		}
	}
	return window{}, false
}

// hasKeys asks it of most of a spread of values, since one name may look like a date by chance.
func (w window) hasKeys() bool {
	const asked = 64
	balance := 0
	for i := 0; i < w.size; i += 1 + w.size/asked {
		balance++
		if math.IsNaN(w.key(i)) {
			balance -= 2
		}
	}
	return balance >= 0
}

func scalesOf(s *series.Series) []scale {
	position := func(i int) float64 { return float64(i) }
	marked := scale{position, func(place string) (low, high float64, ok bool) {
		digits, isMarked := strings.CutPrefix(place, "#")
		low, high, ok = readPosition(digits)
		return low, high, ok && isMarked
	}}
	if s.Melody != nil {
		m := melody{s.Melody}
		bars := scale{m.barKey, m.readBar}
		if m.Piece.Movements != nil {
			bars = scale{m.movementKey, m.readMovementBar}
		}
		return []scale{marked, bars, {m.secondsKey, readElapsed}}
	}
	r := rows{s}
	return []scale{
		marked,
		{r.wallKey, readWallTime},
		{r.instantKey, readInstant},
		{r.clockKey, readClock},
		{func(i int) float64 { return finite(s.Label(i)) }, readNumber},
		{position, readPosition},
	}
}

func point(key float64) (low, high float64, ok bool) {
	return key, math.Nextafter(key, math.Inf(1)), !math.IsNaN(key)
}

// finite reads a number, or else returns NaN.
func finite(text string) float64 {
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || math.IsInf(number, 0) {
		return math.NaN()
	}
	return number
}

func readNumber(place string) (low, high float64, ok bool) { return point(finite(place)) }

func readPosition(place string) (low, high float64, ok bool) {
	position, err := strconv.ParseUint(place, 10, 62)
	return float64(position), float64(position + 1), err == nil
}

// Keys in bars count hundredths of a beat, as labels do, with more room in a bar than any has beats.
const keysInBeat, keysInBar = 100, 1e6

// A melody has keys in bars and in seconds.
type melody struct{ *series.Melody }

func beatKey(beat float64) float64 { return math.Floor(beat*keysInBeat + 1e-6) }

func (m melody) barKey(i int) float64 {
	bar, beat, _ := m.Place(i)
	return float64(bar)*keysInBar + beatKey(beat)
}

// readBar reads "3" and "3:1.5". It leaves "0:06" and "1:30" to be times, unless some bar has that beat.
func (m melody) readBar(place string) (low, high float64, ok bool) {
	barText, beatText, hasBeat := strings.Cut(place, ":")
	bar, _, ok := readPosition(barText)
	low = bar * keysInBar
	if !ok || !hasBeat {
		return low, low + keysInBar, ok
	}
	beat := finite(beatText)
	if !(beat >= 1) || beatText[0] == '0' || beat >= 10 && !m.reachesBeat(math.Floor(beat)) {
		return 0, 0, false
	}
	low += beatKey(beat)
	return low, low + 1, true
}

func (m melody) reachesBeat(beat float64) bool {
	for i := range m.Notes() {
		if _, reached, _ := m.Place(i); reached >= beat {
			return true
		}
	}
	return false
}

func (m melody) secondsKey(i int) float64 {
	_, _, seconds := m.Place(i)
	return math.Round(seconds * 1e6)
}

// readElapsed reads "1m30s", "90.5s", "1:30" and "1:01:30" as microseconds. Each lasts as long as its last digit of seconds.
func readElapsed(place string) (low, high float64, ok bool) {
	if parts := strings.Split(place, ":"); len(parts) > 1 {
		whole, _, _ := strings.Cut(parts[len(parts)-1], ".")
		if len(parts) > 3 || len(whole) != 2 || whole >= "60" {
			return 0, 0, false
		}
		parts = slices.Insert(parts, 0, "0")[len(parts)-2:]
		place = parts[0] + "h" + parts[1] + "m" + parts[2] + "s"
	}
	elapsed, err := time.ParseDuration(place)
	low, unit := float64(elapsed.Microseconds()), 1e6
	if strings.HasSuffix(place, "ms") {
		unit = 1e3
	}
	if _, fraction, ok := strings.Cut(place, "."); ok {
		unit /= math.Pow10(len(strings.TrimRight(fraction, "hms")))
	}
	return low, low + max(1, unit), err == nil && elapsed >= 0 && place != "0"
}
