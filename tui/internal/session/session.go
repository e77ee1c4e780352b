// Package session is what the explorer's views share: the open series, the
// cursor, the motif, the options, and the search that follows from them.
package session

import (
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/job"
)

// A Session belongs to the UI goroutine.
type Session struct {
	Jobs     *job.Runner
	Settings settings.Settings
	// PipelineChosen keeps opening a file from choosing the pipeline to suit its size.
	PipelineChosen bool
	// SimilarFilter is kept apart from the pipeline's, since in a similar search a filter may lose matches.
	SimilarFilter oppm.Filter

	// IsOpening is set while the screen is still the one that the explorer opens on when it is given nothing.
	IsOpening bool

	Paths   []string
	Series  []*series.Series // empty only until the first load is done
	Notices []string
	Loading *Loading

	Place
	Reveal bool // asks the chart to show the whole window at the cursor

	Choice Choice
	Run
	Revision int // changes whenever the series or the query do

	Playback *Playback
	Message  Message

	drawn                 drawables
	stdin                 *replayable
	explanation           *explain.Motif
	explained             explanationKey
	listIndex, falseIndex int
	current               currentMatch
	isVisitingFalse       bool // the cursor was sent to a false positive
	jumpWhenFound         bool
	staysExact            bool // the user has turned the fallback down, for this motif
	isTeaching            bool // Learn or Compare is shown
	interrupted           *interruption

	loader, searcher, stopwatch, ranker, player, playhead *job.Slot
}

// A Message is shown in place of the hints, until the next key.
type Message struct {
	Text      string
	IsProblem bool
}

// New starts with nothing open.
func New(jobs *job.Runner, s settings.Settings) *Session {
	return &Session{
		Jobs: jobs, Settings: s, stdin: &replayable{source: s.Reading.Stdin},
		loader: jobs.NewSlot(), searcher: jobs.NewSlot(), stopwatch: jobs.NewSlot(), ranker: jobs.NewSlot(),
		player: jobs.NewSlot(), playhead: jobs.NewSlot(),
	}
}

// Say shows a message.
func (s *Session) Say(text string) { s.Message = Message{Text: text} }

// Complain shows an error.
func (s *Session) Complain(err error) { s.Message = Message{err.Error(), true} }

// Shown returns the series on the chart.
func (s *Session) Shown() *series.Series { return s.Series[s.Current] }

// SameFile reports whether two series come from one file. Each tune of a file that has several counts as one.
func SameFile(a, b *series.Series) bool {
	return a.File == b.File && (a.Melody == nil || b.Melody == nil || a.Melody.Piece == b.Melody.Piece)
}

// HasManyFiles reports whether the series come from more than one.
func (s *Session) HasManyFiles() bool { return !SameFile(s.Series[0], s.Series[len(s.Series)-1]) }

// Length returns the motif's length, or 0.
func (s *Session) Length() int { return len(s.Query.Motif.Values) }

// Command returns the command line that lists what the screen does, in the same order.
func (s *Session) Command() string {
	repeat, choice := s.Settings, s.Choice
	repeat.Pipeline, repeat.Resemblance, repeat.Swings, repeat.Sort = s.Query.Options, s.Query.Resemblance, s.Query.Swings, s.orderFor(s.Query)
	if s.Query.Similar {
		repeat.Pipeline = oppm.Options{Filter: s.Query.Options.Filter}
	}
	if repeat.Sort == search.DefaultSort.For(s.Query) {
		repeat.Sort = search.DefaultSort
	}
	repeat.Motif, repeat.At = choice.Text, settings.Place{}
	if s.isNamedByPlace() {
		repeat.At = settings.PlaceOf(choice.At)
	} else if repeat.Motif == "" {
		repeat.Motif = s.Query.Motif.Text()
	}
	return repeat.Command(s.Paths)
}

// Close ends the session's work.
func (s *Session) Close() {
	s.CancelLoading()
	s.halt()
	s.StopPlaying()
}
