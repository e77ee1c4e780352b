package explain

import (
	"slices"

	"github.com/ordgrep/ordgrep/oppm"
)

const (
	maxCheckpoints = 512
	maxTrail       = 1024
)

// A Scan steps SBNDM2 through a text, one code at a time, forwards and back.
// Its memory is bounded: to go back, it replays from the nearest checkpoint.
type Scan struct {
	pattern *oppm.Pattern[float64]
	text    []float64
	length  int

	ScanState
	Attempt oppm.Attempt // on the window at Start
	IsMatch bool         // of that window, if it is a candidate
	Shown   int          // how many of the attempt's reads have been made; at least 1
	Done    bool

	trail       []Span      // values read by the attempts just before this one
	checkpoints []ScanState // at every stride-th attempt
	stride      int
}

// A ScanState is where a scan stands as it comes to a window.
type ScanState struct {
	Start                               int
	Attempts, Reads                     int
	Candidates, FalsePositives, Matches int
}

// A Span is the positions in [From, To).
type Span struct{ From, To int }

// NewScan returns nil if there is nothing to scan: no filter, or no window.
// It seeks the whole motif, so mismatches don't apply.
func (m *Motif) NewScan(text []float64) *Scan {
	options := m.Options
	options.Scanner, options.Mismatches = oppm.SBNDM2, 0
	pattern, err := oppm.Compile(m.Values, options)
	if err != nil || options.Filter.Q() == 0 || len(text) < len(m.Values) {
		return nil
	}
	s := &Scan{pattern: pattern, text: text, length: len(m.Values), stride: maxTrail, checkpoints: []ScanState{{}}}
	s.Rewind()
	return s
}

// Rewind goes back to the first read.
func (s *Scan) Rewind() { s.trail = nil; s.enter(ScanState{}) }

func (s *Scan) enter(state ScanState) {
	window := s.text[state.Start:][:s.length]
	s.ScanState, s.Shown, s.Done, s.IsMatch = state, 1, false, false
	s.Attempt, _ = s.pattern.Trace(window) // NewScan has seen to its conditions
	if s.Attempt.Candidate {
		verdict, _ := s.pattern.Check(window)
		s.IsMatch = verdict.Match
	}
}

// IsDecided reports whether every read of the current window has been made.
func (s *Scan) IsDecided() bool { return s.Shown == len(s.Attempt.Reads) }

// Totals returns the counters, up to and with the current read.
func (s *Scan) Totals() ScanState {
	totals := s.ScanState
	totals.Attempts++
	totals.Reads += s.Shown
	switch {
	case !s.IsDecided() || !s.Attempt.Candidate:
		return totals
	case s.IsMatch:
		totals.Matches++
	default:
		totals.FalsePositives++
	}
	totals.Candidates++
	return totals
}

// Forward makes one more read.
func (s *Scan) Forward() {
	if s.IsDecided() {
		s.nextWindow()
	} else {
		s.Shown++
	}
}

func (s *Scan) nextWindow() {
	s.Shown = len(s.Attempt.Reads)
	next := s.Totals()
	next.Start += s.Attempt.Shift
	if next.Start+s.length > len(s.text) {
		s.Done = true
		return
	}
	if len(s.trail) == 2*maxTrail {
		s.trail = slices.Delete(s.trail, 0, maxTrail)
	}
	s.trail = append(s.trail, s.Reading())
	if next.Attempts == len(s.checkpoints)*s.stride {
		s.remember(next)
	}
	s.enter(next)
}

// remember keeps every other checkpoint when there are too many.
func (s *Scan) remember(state ScanState) {
	s.checkpoints = append(s.checkpoints, state)
	if len(s.checkpoints) <= maxCheckpoints {
		return
	}
	kept := (len(s.checkpoints) + 1) / 2
	for i := range kept {
		s.checkpoints[i] = s.checkpoints[2*i]
	}
	s.checkpoints, s.stride = s.checkpoints[:kept], 2*s.stride
}

// Back takes back one read.
func (s *Scan) Back() {
	switch {
	case s.Done:
		s.Done = false
	case s.Shown > 1:
		s.Shown--
	case s.Attempts > 0:
		target := s.Attempts - 1
		s.trail = nil
		// Starting well before the target rebuilds the trail.
		s.enter(s.checkpoints[max(0, target-maxTrail)/s.stride])
		for s.Attempts < target {
			s.nextWindow()
		}
		s.Shown = len(s.Attempt.Reads)
	}
}

// Seek goes on to the verdict on the next candidate, but through no more than
// limit windows. It reports whether it has arrived, or come to the end.
func (s *Scan) Seek(limit int) bool {
	for range limit {
		if s.IsDecided() {
			s.nextWindow()
		}
		s.Shown = len(s.Attempt.Reads)
		if s.Done || s.Attempt.Candidate {
			return true
		}
	}
	return false
}

// Reading returns the values that the current window's reads have looked at so far.
func (s *Scan) Reading() Span {
	return Span{s.Start + s.Attempt.Reads[s.Shown-1].Offset, s.Start + s.Attempt.Width + s.pattern.Options().Filter.Q()}
}

// A Use says what a scan has done with a value.
type Use uint8

// The uses.
const (
	Unread    Use = iota
	Neighbour     // it was compared for an earlier value's code
	Encoded       // its own code was read
)

// Uses returns what the scan has done so far with each position in [from, to).
func (s *Scan) Uses(from, to int) []Use {
	uses, q := make([]Use, to-from), s.pattern.Options().Filter.Q()
	for _, span := range append(slices.Clip(s.trail), s.Reading()) {
		for i := max(from, span.From); i < min(to, span.To); i++ {
			if i < span.To-q {
				uses[i-from] = Encoded
			} else {
				uses[i-from] = max(uses[i-from], Neighbour)
			}
		}
	}
	return uses
}
