package tui

import (
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/dialog"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/tour"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

func (a *app) offerTours() {
	ways := tour.Ways()
	var answers []dialog.Answer
	for _, way := range ways {
		answers = append(answers, dialog.Answer{Name: way.Name, About: way.About})
	}
	a.show(dialog.Choose("What did you come for?", answers, func(i int) { a.startTour(ways[i]) }))
}

func (a *app) startTour(way tour.Way) {
	a.Player.Stop()
	a.compare.Sync(false)
	a.learn.Sync(false)
	a.aside, a.tour = a.desk, &tour.Tour{Way: way}
	a.desk = a.newDesk(session.New(a.Jobs, settings.Default()))
	if way.Filter != oppm.AutoFilter {
		a.Settings.Pipeline, a.Settings.PipelineChosen = oppm.Options{Filter: way.Filter, Scanner: oppm.SBNDM2}, true
	}
	a.Open([]string{load.SamplePrefix + way.Sample}, a.Settings.Reading, func(err error) {
		if err != nil {
			a.endTour()
			a.Status.Complain(err)
		} else if way.OpensOnFindings {
			a.Findings.Ask()
		}
	})
}

func (a *app) endTour() {
	a.compare.Sync(false)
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
	case a.tour.Allows(msg):
		return true
	case a.Files.Loading != nil || a.Search.IsBusy() || a.Findings.IsBusy(): // the next step may need the results
	case !a.tour.Take(msg):
		return widget.Pressed(msg, keys.Play, keys.PlayMotif) && a.shown == a.search && !a.search.Prompt.IsOpen()
	case a.tour.IsOver():
		farewell := a.tour.Farewell
		a.endTour()
		a.Status.Say(farewell)
	default:
		return true
	}
	return false
}
