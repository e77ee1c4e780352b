package learnview

import (
	"time"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
)

var speeds = []int{1, 2, 4, 8, 16, 32, 128, 1024} // reads a second

// A scanner is the controls of the Scan step.
type scanner struct {
	scan             *explain.Scan // nil if there is nothing to scan
	revision, series int
	speed            int
	timer            *job.Slot
}

func newScanner(jobs *job.Runner) scanner {
	return scanner{speed: 1, revision: -1, timer: jobs.NewSlot()}
}

// follow starts again if the series or the query has changed.
func (s *scanner) follow(search *session.Search, series int) {
	if s.revision == search.Revision && s.series == series {
		return
	}
	s.pause()
	s.revision, s.series, s.scan = search.Revision, series, nil
	if m, err := search.Explain(search.Query.Forms.List()[0]); err == nil {
		s.scan = m.NewScan(search.Zigzag().Values)
	}
}

func (s *scanner) pause() { s.timer.Stop() }

func (s *scanner) update(press tea.KeyPressMsg) bool {
	wasPlaying := s.timer.Busy()
	switch {
	case s.scan == nil:
		return false
	case key.Matches(press, keys.ZoomIn):
		s.speed = min(s.speed+1, len(speeds)-1)
	case key.Matches(press, keys.ZoomOut):
		s.speed = max(s.speed-1, 0)
	case key.Matches(press, keys.Play) && !wasPlaying:
		if s.scan.Done {
			s.scan.Rewind()
		}
		s.play()
	case key.Matches(press, keys.Play), key.Matches(press, keys.Back) && wasPlaying:
		s.pause()
	case key.Matches(press, keys.NextMatch):
		s.pause()
		s.seek()
	case key.Matches(press, keys.Right):
		s.pause()
		s.scan.Forward()
	case key.Matches(press, keys.Left):
		s.pause()
		s.scan.Back()
	case key.Matches(press, keys.Start):
		s.pause()
		s.scan.Rewind()
	default:
		return false
	}
	return true
}

func (s *scanner) play() {
	const framesPerSecond = 32
	rate := speeds[s.speed]
	s.timer.Start(job.After(time.Second/time.Duration(min(rate, framesPerSecond)), func() {
		for range max(1, rate/framesPerSecond) {
			s.scan.Forward()
		}
		if !s.scan.Done {
			s.play()
		}
	}))
}

// seek goes on in slices with frames between, so that a far candidate holds nothing up.
func (s *scanner) seek() {
	const windowsPerFrame = 30_000
	if !s.scan.Seek(windowsPerFrame) {
		s.timer.Start(job.After(0, s.seek))
	}
}
