package tui

import (
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/tour"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

func (a *app) startTour() {
	a.Player.Stop()
	a.compare.Sync(false)
	a.learn.Sync(false)
	a.aside, a.tour = a.desk, &tour.Tour{}
	a.desk = a.newDesk(session.New(a.Jobs, settings.Default()))
	a.OpenFirstScreen(func(error) {}) // a sample is built in
}

func (a *app) endTour() {
	a.Close()
	a.desk, a.tour = a.aside, nil
}

// followTour reports whether a message is to go on to its usual work. Each step
// builds on the last, so only its key does, and those that play, help or quit.
func (a *app) followTour(msg tea.Msg) bool {
	switch {
	case a.dialog != nil, widget.Pressed(msg, keys.Quit, keys.Help):
		return true
	case widget.Pressed(msg, keys.Back):
		a.endTour()
	case a.Files.Loading != nil || a.Search.IsBusy() && widget.Pressed(msg, keys.NextFalse):
	case !a.tour.Take(msg):
		return widget.Pressed(msg, keys.Play, keys.PlayMotif) && a.shown == a.search
	case a.tour.IsOver():
		a.endTour()
		a.Status.Say("that was the tour: o opens your files or sample:fugue, and ? lists every key")
	default:
		return true
	}
	return false
}
