package series

import "slices"

// An echo is an earlier line that has some of a line's own notes: the top line
// of a bottom line's voice, or a line of a channel that a voice is joined from.
type echo struct {
	line *Series
	runs []int32 // how many notes from each position on follow each other in that line too
}

// echoOf walks both lines back from their ends. Within a line, no two notes start together.
func echoOf(earlier, line *Series) echo {
	runs := make([]int32, len(line.Values)+1)
	j, lastShared := len(earlier.Values)-1, -1
	for i := len(line.Values) - 1; i >= 0; i-- {
		start := line.Melody.notes[i].Start
		for j > 0 && earlier.Melody.notes[j].Start > start {
			j--
		}
		if earlier.Melody.notes[j].Start != start || earlier.Values[j] != line.Values[i] {
			continue
		}
		runs[i] = 1
		if lastShared == j+1 {
			runs[i] += runs[i+1]
		}
		lastShared = j
	}
	return echo{earlier, runs}
}

// Join tells the lines of a joined voice about those of a voice that it is from.
func Join(joined, source []*Series) {
	for _, line := range joined {
		line.Melody.sources = append(line.Melody.sources, source[0])
		for _, earlier := range source {
			line.Melody.echoes = append(line.Melody.echoes, echoOf(earlier, line))
		}
	}
}

// CanRepeat reports whether [Series.Repeats] can hold for any window.
func (s *Series) CanRepeat() bool { return s.Melody != nil && len(s.Melody.echoes) > 0 }

// Repeats reports whether a window is made of the very notes of a window in one
// of the series that come before s in a set, so that a match there is found twice.
func (s *Series) Repeats(before []*Series, start, length int) bool {
	if s.Melody == nil {
		return false
	}
	for _, e := range s.Melody.echoes {
		if int(e.runs[start]) >= length && s.follows(before, func(other *Series) bool { return other == e.line }) {
			return true
		}
	}
	return false
}

// follows reports whether a series of the same piece that passes the test comes before s.
func (s *Series) follows(before []*Series, test func(*Series) bool) bool {
	for _, other := range slices.Backward(before) {
		if other.Melody == nil || other.Melody.Piece != s.Melody.Piece {
			return false
		}
		if test(other) {
			return true
		}
	}
	return false
}
