package session

import (
	"context"
	"slices"
	"sort"
	"time"

	"github.com/ordgrep/ordgrep/internal/output/audio"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/tui/internal/job"
)

const longestPlayback = 2 * time.Minute

// A Playback is tones that are being played.
type Playback struct {
	Tones []music.Tone
	// Series and Start say where they are on the chart. Series is -1 for a motif that isn't.
	Series, Start int
	Notes         []series.Note // the tones, where they are notes of a piece
	Sounding      int           // in Tones
}

// A Player plays tones, and knows which one sounds.
type Player struct {
	Playback *Playback

	player, playhead *job.Slot
	cursor           *Cursor
}

// SoundingNote returns the note that is being played, if it is in the piece on screen.
func (s *Player) SoundingNote() *series.Note {
	if p := s.Playback; p != nil && s.cursor.isInPiece(p.Notes) {
		return &p.Notes[min(p.Sounding, len(p.Notes)-1)]
	}
	return nil
}

// Stop ends the player, if there is one.
func (s *Player) Stop() {
	s.player.Stop()
	s.playhead.Stop()
	s.Playback = nil
}

// Play hands the tones to the system's player, and moves the playhead along. It calls failed if that can't be done.
func (s *Player) Play(p Playback, failed func(error)) {
	s.Stop()
	heard := slices.Clone(p.Tones[:sort.Search(len(p.Tones), func(i int) bool { return p.Tones[i].Start >= longestPlayback })])
	last := &heard[len(heard)-1]
	last.Duration = min(last.Duration, longestPlayback-last.Start)
	s.Playback = &p
	s.player.Start(func(ctx context.Context, post func(job.Update)) job.Update {
		err := audio.Play(ctx, heard, func() {
			began := time.Now()
			post(func() { s.movePlayhead(began) })
		})
		return func() {
			s.Stop()
			if err != nil {
				failed(err)
			}
		}
	})
}

func (s *Player) movePlayhead(began time.Time) {
	p, elapsed := s.Playback, time.Since(began)
	next := sort.Search(len(p.Tones), func(i int) bool { return p.Tones[i].Start > elapsed })
	p.Sounding = max(0, next-1)
	if next < len(p.Tones) {
		s.playhead.Start(job.After(p.Tones[next].Start-elapsed, func() { s.movePlayhead(began) }))
	}
}
