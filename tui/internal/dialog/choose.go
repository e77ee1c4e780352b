package dialog

import (
	"strconv"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// An Answer is one of a few to choose from.
type Answer struct{ Name, About string }

type chooser struct {
	question string
	answers  []Answer
	choose   func(index int)
	list     widget.List
}

// Choose asks a question. An answer is taken by its number, by a click, or with the arrows and enter.
func Choose(question string, answers []Answer, choose func(index int)) Dialog {
	c := &chooser{question: question, answers: answers, choose: choose}
	c.list.SetCount(len(answers))
	return c
}

func (c *chooser) Update(msg tea.Msg) bool {
	isChosen := c.list.Update(msg, true) && isClick(msg) || widget.Pressed(msg, keys.Accept)
	if press, isKey := msg.(tea.KeyPressMsg); isKey {
		if number, err := strconv.Atoi(press.Text); err == nil && number >= 1 && number <= len(c.answers) {
			c.list.Index, isChosen = number-1, true
		}
	}
	if isChosen {
		c.choose(c.list.Index)
	}
	return isChosen
}

func (c *chooser) Hints() []keys.Hint {
	return []keys.Hint{keys.For("move", keys.Up, keys.Down), keys.For("choose", keys.Accept)}
}

func (c *chooser) Draw(screen canvas.Canvas) {
	nameWidth, aboutWidth := 0, 0
	for _, answer := range c.answers {
		nameWidth, aboutWidth = max(nameWidth, screen.Width(answer.Name)), max(aboutWidth, screen.Width(answer.About))
	}
	aboutColumn := len("1 ") + nameWidth + 2
	c.list.Draw(frame(screen, 2+aboutColumn+aboutWidth, len(c.answers), c.question, ""), func(row canvas.Canvas, i int, isChosen bool) {
		row.Text(row.Text(0, 0, canvas.Accent, strconv.Itoa(i+1))+1, 0, widget.Emphasis(isChosen), c.answers[i].Name)
		row.Text(aboutColumn, 0, canvas.Muted, c.answers[i].About)
	})
}
