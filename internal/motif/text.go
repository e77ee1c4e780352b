package motif

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
)

// Text writes the motif so that [Parse] gives it back: its values, spelling, free octaves, cents and rhythm.
func (m Motif) Text() string {
	switch {
	case m.typed != "":
		return m.typed
	case m.Notation == Numbers:
		return display.Join(m.Values, display.Number)
	case m.Notation == Parsons:
		code := []byte{'*'}
		for i := 1; i < len(m.Values); i++ {
			code = append(code, "DRU"[1+cmp.Compare(m.Values[i], m.Values[i-1])])
		}
		return string(code)
	}
	words, inForce := m.WithoutGuessedOctaves(), ""
	for i := range words {
		if m.IsSung() {
			words[i] = sungWord(words[i], m.Cents[i])
		}
		if length := m.length(i); length != inForce {
			words[i], inForce = words[i]+":"+length, length
		}
	}
	if m.IsSung() {
		return "sung: " + strings.Join(words, " ")
	}
	return strings.Join(words, " ")
}

// WithoutGuessedOctaves returns the words, each with an octave only if it was typed with one.
func (m Motif) WithoutGuessedOctaves() []string {
	words := slices.Clone(m.Words)
	for i, isGuessed := range m.AnyOctave {
		if isGuessed {
			words[i] = strings.TrimRight(words[i], "-0123456789")
		}
	}
	return words
}

// Rounded returns the motif with its lengths in whole milliseconds, which [Motif.Text] writes in few digits.
func (m Motif) Rounded() Motif {
	round := func(d time.Duration) time.Duration {
		if d <= 0 {
			return 0
		}
		return max(d.Round(time.Millisecond), time.Millisecond)
	}
	exact := m.Rhythm
	m.Rhythm = slices.Clone(exact)
	for i, tone := range exact {
		m.Rhythm[i].Duration = round(tone.Duration)
		if i > 0 {
			m.Rhythm[i].Start = m.Rhythm[i-1].Start + round(tone.Start-exact[i-1].Start)
		}
	}
	return m
}

// Plain returns a motif that has a rhythm as someone would type it: with no cents, and each note held until the next.
func (m Motif) Plain() Motif {
	m.Cents, m.Rhythm = nil, slices.Clone(m.Rhythm)
	for i := 1; i < len(m.Rhythm); i++ {
		m.Rhythm[i-1].Duration = m.Rhythm[i].Start - m.Rhythm[i-1].Start
	}
	return m
}

// length is exact to the nanosecond, since rounding could break a tie between two matches another way.
func (m Motif) length(i int) string {
	if m.Rhythm == nil {
		return ""
	}
	held := m.Rhythm[i].Duration
	if i+1 < len(m.Rhythm) && m.Rhythm[i+1].Start != m.Rhythm[i].Start+held {
		return seconds(m.Rhythm[i+1].Start-m.Rhythm[i].Start) + "~" + seconds(held)
	}
	return seconds(held)
}

func seconds(d time.Duration) string {
	d = max(0, d)
	return strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%d.%09d", d/time.Second, d%time.Second), "0"), ".")
}
