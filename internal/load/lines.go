package load

import (
	"strconv"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
)

// melodies gathers the lines of a file's voices.
type melodies struct {
	request
	piece           *series.Piece // that voices are added to
	series          []*series.Series
	taken           map[string]int // how often each name was asked for
	hasDrumsLeftOut bool
}

func (m *melodies) leavesOut(voice music.Voice) bool {
	isLeftOut := voice.IsDrums && !m.options.Drums
	m.hasDrumsLeftOut = m.hasDrumsLeftOut || isLeftOut
	return isLeftOut
}

// add returns the voice's top line, and its bottom line if it has one.
func (m *melodies) add(voice music.Voice, name string) []*series.Series {
	from := len(m.series)
	topNotes, bottomNotes := voice.Notes, []music.Note(nil)
	if !isOneLine(voice.Notes) {
		topNotes, bottomNotes = voice.Lines(m.options.chordWindow())
	}
	m.series = append(m.series, m.piece.AddTop(m.path, m.unique(name, ""), voice, m.options.Phrasing().Line(topNotes, voice.Timeline)))
	if bottomNotes != nil {
		bottom := m.options.Phrasing().Line(bottomNotes, voice.Timeline)
		m.series = append(m.series, m.series[from].AddBottom(m.unique(name, " (bottom)"), bottom))
	}
	return m.series[from:]
}

// isOneLine reports whether each note ends before the next starts, so that there is nothing to reduce.
func isOneLine(notes []music.Note) bool {
	for i := 1; i < len(notes); i++ {
		if notes[i].Start < notes[i-1].End || notes[i].Start == notes[i-1].Start {
			return false
		}
	}
	return true
}

// unique adds primes to a name that is taken, or a number once they would be too many to count.
func (m *melodies) unique(name, suffix string) string {
	if m.taken == nil {
		m.taken = map[string]int{}
	}
	const primes = "'''"
	wanted := name + suffix
	for candidate := wanted; ; {
		if m.taken[candidate] == 0 {
			m.taken[candidate] = 1
			return candidate
		}
		count := m.taken[wanted]
		m.taken[wanted]++
		if count <= len(primes) {
			candidate = name + primes[:count] + suffix
		} else {
			candidate = name + " #" + strconv.Itoa(count+1) + suffix
		}
	}
}

// file fails if no line was added.
func (m *melodies) file(kind string, notices []string) (File, error) {
	switch {
	case len(m.series) > 0:
	case m.hasDrumsLeftOut:
		return File{}, noSeries("the " + kind + " has only drums; --drums reads them")
	case len(notices) > 0:
		return File{}, noSeries("the " + kind + " has no notes: " + display.Clean(notices[0]))
	default:
		return File{}, noSeries("the " + kind + " has no notes")
	}
	for _, s := range m.series {
		s.Melody.Piece.HasDrumsLeftOut = m.hasDrumsLeftOut
	}
	return File{Series: m.series, Notices: notices}, nil
}
