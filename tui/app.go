package tui

import (
	"context"
	"io"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/compareview"
	"github.com/ordgrep/ordgrep/tui/internal/dialog"
	"github.com/ordgrep/ordgrep/tui/internal/entry"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/learnview"
	"github.com/ordgrep/ordgrep/tui/internal/searchview"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/tour"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// A view fills the screen between the header and the hint line.
type view interface {
	// Sync is called after every message, so that the view can catch up with the session.
	Sync(isShown bool)
	// Update reports whether it had a use for the message.
	Update(msg tea.Msg) bool
	Draw(c canvas.Canvas)
	Hints() []keys.Hint
}

var viewNames = []string{"Search", "Learn", "Compare"}

// A desk is a session with its views. The tour has one of its own, so that it leaves the user's as it was.
type desk struct {
	*session.Session
	search  *searchview.View
	learn   *learnview.View
	compare *compareview.View
	shown   view
}

// The app is the Bubble Tea model. It routes messages, and draws the frame round a view.
type app struct {
	desk
	options Options
	failure error // of the first load, which ends the program
	tabs    widget.Tabs

	tour  *tour.Tour
	aside desk // the user's, during the tour

	dialog             dialog.Dialog
	dialogWork, writer *job.Slot

	width, height int
	profile       colorprofile.Profile
	isDark        bool
	theme         *canvas.Theme
}

// updatesWaiting says that background work has something to apply.
type updatesWaiting struct{}

func newApp(ctx context.Context, options Options, stdin io.Reader) (*app, error) {
	s := settings.Default()
	given, err := s.Parse(options.Flags)
	if err != nil {
		return nil, err
	}
	s.Reading.Stdin = stdin
	if err := prepareMotif(ctx, &s, options.Paths); err != nil {
		return nil, err
	}
	similarFilter := oppm.AutoFilter
	if s.Similar && given("filter") {
		similarFilter = s.Pipeline.Filter
	}
	// With one of the two given, the other is the paper's.
	if !given("filter") && s.Pipeline.Scanner.TakesFilter() {
		s.Pipeline.Filter = oppm.NO3
	}
	if !given("scanner") && s.Pipeline.Filter != oppm.AutoFilter {
		s.Pipeline.Scanner = oppm.SBNDM2
	}
	jobs := job.NewRunner(ctx)
	a := &app{options: options, dialogWork: jobs.NewSlot(), writer: jobs.NewSlot()}
	a.desk = a.newDesk(session.New(jobs, s))
	a.Settings.PipelineChosen, a.Settings.SimilarFilter = given("filter") || given("scanner"), similarFilter
	a.setColours(colorprofile.Unknown, true)
	if len(options.Paths) > 0 {
		a.Open(options.Paths, s.Reading, a.begin)
	} else {
		a.OpenFirstScreen(a.begin)
	}
	return a, nil
}

// prepareMotif reads a motif that doesn't depend on the paths, so that a mistake in it shows before the screen is taken.
func prepareMotif(ctx context.Context, s *settings.Settings, paths []string) error {
	if s.Motif != "" {
		_, err := s.ChooseMotif(nil)
		return err
	}
	if err := s.CheckStdin(paths); err != nil {
		return err
	}
	err := s.TakeMotifFile(ctx)
	s.Similar = s.Similar || s.Taken != nil && s.Taken.Motif.IsSung()
	return err
}

func (a *app) newDesk(s *session.Session) desk {
	d := desk{Session: s, search: searchview.New(s), learn: learnview.New(s), compare: compareview.New(s)}
	d.shown = d.search
	d.search.Prompt.Dialogs = entry.Dialogs{
		OfferSound:      func(tones []music.Tone, reason error) { a.show(dialog.SaveSound(s, a.writer, tones, reason)) },
		AskForRecording: func(reason error, open func(string)) { a.show(dialog.RecordingPicker(a.dialogWork, reason, open)) },
	}
	return d
}

func (a *app) setColours(profile colorprofile.Profile, isDark bool) {
	a.profile, a.isDark, a.theme = profile, isDark, canvas.NewTheme(profile, isDark)
}

// begin follows the first load, and takes the motif from the flags.
func (a *app) begin(err error) {
	switch {
	case err != nil:
		a.failure = err
	case a.Settings.At.IsSet():
		origin, err := a.Settings.Origin(a.Files.Series)
		a.failure, a.Settings.From = err, "" // later motifs are taken from the series on the chart
		if err != nil {
			return
		}
		a.Hits.ShowSeries(origin)
		at, err := a.Settings.At.In(a.Cursor.Shown())
		a.failure = err
		if err != nil {
			return
		}
		a.Choice.Select(at.Start, at.Length)
		a.Cursor.MoveTo(at.Start)
		a.Cursor.Reveal, a.failure = true, a.Choice.Problem
	case a.Settings.Motif != "", a.Settings.Taken != nil:
		a.Cursor.MoveTo(0)
		a.Cursor.Reveal = false // of a sample's own motif
		if taken := a.Settings.Taken; taken != nil {
			a.Choice.Set(session.ChoiceOf(*taken))
		} else {
			a.Choice.Type(a.Settings.Motif)
		}
		a.Hits.JumpToBestMatch()
	}
	// Flags of the exact pipeline ask to see it at work, whatever it finds.
	if a.Settings.AreForExact() {
		a.Method.Hold()
	}
}

func (a *app) views() []view { return []view{a.search, a.learn, a.compare} }

func (a *app) Init() tea.Cmd {
	a.sync()
	return tea.Batch(tea.RequestBackgroundColor, a.awaitUpdates)
}

func (a *app) awaitUpdates() tea.Msg {
	if a.Jobs.Wait(context.Background()) {
		return updatesWaiting{}
	}
	return nil
}

func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var command tea.Cmd
	switch msg := msg.(type) {
	case updatesWaiting:
		a.applyUpdates()
		command = a.awaitUpdates
		if a.failure != nil {
			command = tea.Quit
		}
	case tea.WindowSizeMsg:
		a.width, a.height = msg.Width, msg.Height
	case tea.ColorProfileMsg:
		a.setColours(msg.Profile, a.isDark)
	case tea.BackgroundColorMsg:
		a.setColours(a.profile, msg.IsDark())
	case tea.KeyPressMsg, tea.MouseMsg, tea.PasteMsg:
		command = a.route(msg)
	}
	a.sync()
	return a, command
}

func (a *app) applyUpdates() {
	before := a.Files.Series
	a.Jobs.Apply()
	if len(before) > 0 && before[0] != a.Files.Series[0] && dialog.ListsSeries(a.dialog) {
		a.show(nil)
	}
}

func (a *app) sync() {
	if len(a.Files.Series) == 0 {
		return
	}
	a.Method.Teach(a.shown != a.search)
	a.Search.FollowScope()
	for _, v := range a.views() {
		v.Sync(v == a.shown)
	}
}

// show replaces the dialog, or with nil closes it.
func (a *app) show(d dialog.Dialog) {
	a.dialog = d
	if d == nil {
		a.dialogWork.Stop()
	}
}
