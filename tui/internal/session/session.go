// Package session is what the explorer's views share. Each part knows only those that are listed before it in [Session].
package session

import (
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/job"
)

// A Session belongs to the UI goroutine. Its own methods are those that change every part.
type Session struct {
	Jobs     *job.Runner
	Settings *Settings
	Status   *Status
	Files    *Files
	Cursor   *Cursor
	Player   *Player
	Choice   *Chooser
	Findings *Findings
	Search   *Search
	Method   *Method
	Hits     *Hits
}

// Settings are what the user has asked for.
type Settings struct {
	settings.Settings
	// PipelineChosen keeps opening a file from choosing the pipeline to suit its size.
	PipelineChosen bool
	// SimilarFilter is kept apart from the pipeline's, since in a similar search a filter may lose matches.
	SimilarFilter oppm.Filter
	Scope         Scope
	IsUnfolded    bool // the list has a row for every match
}

// AreForExact reports whether the settings ask to see the exact pipeline at work.
func (s *Settings) AreForExact() bool {
	return s.PipelineChosen || s.Pipeline.Mismatches > 0 || s.Pipeline.Verifier != oppm.Order
}

// New starts with nothing open.
func New(jobs *job.Runner, asked settings.Settings) *Session {
	s := &Session{Jobs: jobs, Settings: &Settings{Settings: asked}, Status: &Status{}}
	s.Files = &Files{stdin: &replayable{source: asked.Reading.Stdin}, loader: jobs.NewSlot(), settings: s.Settings, status: s.Status}
	s.Cursor = &Cursor{files: s.Files}
	s.Player = &Player{player: jobs.NewSlot(), playhead: jobs.NewSlot(), cursor: s.Cursor}
	s.Choice = &Chooser{files: s.Files, cursor: s.Cursor, changed: s.followMotif}
	s.Findings = &Findings{worker: jobs.NewSlot(), settings: s.Settings, cursor: s.Cursor, choice: s.Choice}
	s.Search = &Search{
		searcher: jobs.NewSlot(), stopwatch: jobs.NewSlot(), ranker: jobs.NewSlot(), graphs: search.NewGraphs(search.GraphBudget),
		settings: s.Settings, files: s.Files, cursor: s.Cursor, choice: s.Choice, advanced: s.followResults,
	}
	s.Method = &Method{settings: s.Settings, status: s.Status, files: s.Files, cursor: s.Cursor, search: s.Search}
	s.Hits = &Hits{status: s.Status, files: s.Files, cursor: s.Cursor, choice: s.Choice, search: s.Search}
	return s
}

func (s *Session) followMotif() {
	s.Search.staysExact, s.Findings.isAsked = false, false
	s.Search.Start()
}

func (s *Session) followResults() {
	if s.Cursor.jumpWhenFound {
		s.Hits.JumpToBestMatch()
	}
}

// Close ends the session's work.
func (s *Session) Close() {
	s.Files.CancelLoading()
	s.Findings.Pause()
	s.Search.halt()
	s.Player.Stop()
}
