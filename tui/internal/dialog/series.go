package dialog

import (
	"fmt"
	"path/filepath"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

type seriesPicker struct {
	*session.Session
	field *widget.Field
	list  widget.List
	shown []int
	words []string // all that each series is known by, folded
}

// SeriesPicker lists the open series with their match counts, and filters as the user types.
func SeriesPicker(s *session.Session) Dialog {
	p := &seriesPicker{Session: s, field: widget.NewField("", "type to filter")}
	for _, one := range s.Files.Series {
		heading := one.Heading()
		names := []string{belowPaths(one.File, s.Files.Paths), naming.File(one), one.Name, naming.Line(one), heading.Composer, heading.Work}
		p.words = append(p.words, folded(strings.Join(append(names, one.Aliases...), " ")))
	}
	p.filter()
	p.list.Move(s.Cursor.Current)
	return p
}

// belowPaths leaves out the folders above the one that was opened, which every file shares.
func belowPaths(file string, paths []string) string {
	for _, path := range paths {
		if below, err := filepath.Rel(filepath.Dir(filepath.Clean(path)), file); err == nil && filepath.IsLocal(below) {
			return below
		}
	}
	return file
}

func (p *seriesPicker) filter() {
	p.shown, p.list.Index = nil, 0
	filter := folded(p.field.Text())
	for i, words := range p.words {
		if fits(words, filter) {
			p.shown = append(p.shown, i)
		}
	}
	p.list.SetCount(len(p.shown))
}

func (p *seriesPicker) Update(msg tea.Msg) bool {
	moved := p.list.Update(msg, false)
	switch {
	case (widget.Pressed(msg, keys.Accept) || moved && isClick(msg)) && len(p.shown) > 0:
		p.Hits.ShowSeries(p.shown[p.list.Index])
		return true
	case !moved && p.field.Edit(msg):
		p.filter()
	}
	return false
}

func (p *seriesPicker) Hints() []keys.Hint {
	return []keys.Hint{keys.For("move", keys.ListUp, keys.ListDown), keys.For("show", keys.Accept)}
}

func (p *seriesPicker) Draw(screen canvas.Canvas) {
	c := frame(screen, 84, min(len(p.Files.Series), 28)+1, "Series",
		fmt.Sprintf("%s of %s", display.Count(len(p.shown)), display.Count(len(p.Files.Series))))
	drawPrompt(c, p.field)
	p.list.Draw(c.Below(1), func(row canvas.Canvas, i int, isChosen bool) {
		s := p.Files.Series[p.shown[i]]
		end := row.W
		if p.Choice.IsSet() {
			if count := len(p.Search.Result.MatchHits.In(p.shown[i])); count > 0 {
				row.TextTo(end, 0, canvas.Match, display.Plural(count, "match"))
			}
			end -= len(display.Plural(p.Search.Result.Matches+2, "match")) + 2
		}
		names, _ := row.SplitColumns(row.TextTo(end, 0, canvas.Muted, display.Plural(len(s.Values), s.Unit())) - 1)
		x := 0
		if p.Files.AreMany() {
			title := naming.File(s)
			if composer := s.Heading().Composer; composer != "" {
				title += " · " + composer
			}
			x = names.Text(0, 0, canvas.Muted, names.Truncate(title, names.W*3/4)+" ")
		}
		if name := naming.Line(s); name != naming.File(s) || x == 0 {
			names.Text(x, 0, widget.Emphasis(isChosen), naming.Shorten(names, s, name, names.W-x))
		}
	})
}

func drawPrompt(c canvas.Canvas, field *widget.Field) {
	c.Put(0, 0, canvas.Accent, "›")
	field.Draw(c.Sub(2, 0, c.W, 1), canvas.Strong, 0, 0)
}
