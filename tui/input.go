package tui

import (
	"slices"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/output/depict"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/tui/internal/dialog"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// route gives input to the dialog, then the view, and last to the keys that work everywhere.
func (a *app) route(msg tea.Msg) tea.Cmd {
	press, isKey := msg.(tea.KeyPressMsg)
	if _, isClick := msg.(tea.MouseClickMsg); isKey || isClick {
		a.Status.Say("")
	}
	switch {
	case widget.Pressed(msg, keys.Interrupt):
		return tea.Interrupt
	case widget.Pressed(msg, keys.Suspend):
		a.Player.Stop()
		a.search.Prompt.CloseMicrophone()
		return tea.Suspend
	case a.tour != nil && !a.followTour(msg):
	case len(a.Files.Series) == 0:
		if widget.Pressed(msg, keys.Back, keys.Quit) {
			return tea.Quit
		}
	case a.dialog != nil:
		if widget.Pressed(msg, keys.Back) || a.dialog.Update(msg) {
			a.show(nil)
		}
	case a.Files.Loading != nil && widget.Pressed(msg, keys.Back):
		a.Files.CancelLoading()
		a.Status.Say("loading cancelled")
	case a.shown.Update(msg):
	case isKey:
		return a.command(press)
	default:
		if index, ok := a.tabs.Clicked(msg); ok {
			a.shown = a.views()[index]
		}
	}
	return nil
}

func (a *app) command(press tea.KeyPressMsg) tea.Cmd {
	switch {
	case key.Matches(press, keys.Quit):
		return tea.Quit
	case key.Matches(press, keys.SearchView, keys.Back):
		a.shown = a.search
	case key.Matches(press, keys.LearnView):
		a.shown = a.learn
		a.learn.ShowExample()
	case key.Matches(press, keys.CompareView):
		a.shown = a.compare
	case key.Matches(press, keys.Why):
		a.shown = a.learn
		a.learn.ShowWhy()
	case key.Matches(press, keys.Type):
		a.shown = a.search
		a.search.OpenPrompt()
	case key.Matches(press, keys.Discover):
		a.search.ToggleFindings(a.shown == a.search)
		a.shown = a.search
	case key.Matches(press, keys.Scope):
		a.Method.StepScope()
	case key.Matches(press, keys.Reload):
		a.Reload()
	case key.Matches(press, keys.Tour):
		a.offerTours()
	case key.Matches(press, keys.NextFilter):
		a.Method.StepFilter(+1)
	case key.Matches(press, keys.PreviousFilter):
		a.Method.StepFilter(-1)
	case key.Matches(press, keys.Family):
		a.Method.SwitchFamily()
	case key.Matches(press, keys.SmallerQ):
		a.Method.StepQ(-1)
	case key.Matches(press, keys.LargerQ):
		a.Method.StepQ(+1)
	case key.Matches(press, keys.NextSeries):
		a.Hits.ShowSeries(a.Cursor.Current + 1)
	case key.Matches(press, keys.PreviousSeries):
		a.Hits.ShowSeries(a.Cursor.Current - 1)
	case key.Matches(press, keys.Export) && a.shown == a.search && a.search.ShowsFindings():
		a.exportFindings()
	case key.Matches(press, keys.Export, keys.Command) && !a.Choice.IsSet():
		a.Status.Say("there is no motif yet")
	case key.Matches(press, keys.Command):
		line := a.Search.Command()
		a.show(dialog.Command(line))
		return tea.SetClipboard(line)
	default:
		a.openDialog(press)
	}
	return nil
}

func (a *app) openDialog(press tea.KeyPressMsg) {
	switch {
	case key.Matches(press, keys.Help):
		a.show(dialog.Help(viewNames[slices.Index(a.views(), a.shown)], a.shown.Hints()))
	case key.Matches(press, keys.Options):
		a.show(dialog.Options(a.Session))
	case key.Matches(press, keys.PickSeries):
		a.show(dialog.SeriesPicker(a.Session))
	case key.Matches(press, keys.Open):
		a.show(dialog.FilePicker(a.dialogWork, a.open))
	case key.Matches(press, keys.ExactShapes):
		a.show(dialog.Discover(a.Session, a.dialogWork))
	case key.Matches(press, keys.Notices):
		a.show(dialog.Notices(a.Files.Notices))
	case key.Matches(press, keys.GoTo):
		a.show(dialog.GoTo(a.Session, a.dialogWork, a.arrive))
	case key.Matches(press, keys.Export) && a.Search.Refusal != nil:
		a.Status.Complain(a.Search.Refusal)
	case key.Matches(press, keys.Export) && a.Search.IsStopped:
		a.Search.Start()
		a.Status.Say("an export needs the whole search, so it runs again")
	case key.Matches(press, keys.Export) && a.Search.IsBusy():
		a.Status.Say("the search is still running")
	case key.Matches(press, keys.Export):
		a.show(dialog.Export(a.Session, a.writer))
	}
}

func (a *app) exportFindings() {
	switch f, lines := a.Findings, a.Cursor.Piece(); {
	case f.IsBusy():
		a.Status.Say("it is still looking")
	case len(f.All) == 0:
		a.Status.Say("there is nothing in the list")
	case f.Themes != nil:
		a.show(dialog.ExportPicture(a.Session, a.writer, "themes", depict.Themes(lines, f.Themes)))
	default:
		a.show(dialog.ExportPicture(a.Session, a.writer, "findings", depict.Stretches(lines, f.Shapes, f.Unusual)))
	}
}

// arrive goes to a place, or takes a stretch as the motif.
func (a *app) arrive(at settings.Span) {
	a.show(nil)
	if at.Length == 0 {
		a.search.GoTo(at.Start)
		return
	}
	a.shown = a.search
	a.search.SelectStretch(at)
}

func (a *app) open(path string) {
	reading := a.Settings.Reading
	reading.Only = nil // those names were the old file's
	a.Open([]string{path}, reading, func(err error) {
		if err != nil {
			a.show(dialog.Problem("Can't open that", err))
		}
	})
}
