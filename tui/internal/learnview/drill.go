package learnview

import (
	"fmt"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/study/practice"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
)

// longestAnswer has room for NO5's bits, with a space after each row.
const longestAnswer = 20

// A drill is the controls of the Practice step. It lasts as long as the search that it is about.
type drill struct {
	quiz             *practice.Quiz // nil if there is nothing to ask
	problem          error
	revision, series int

	question      practice.Question
	answer        string
	mark          *practice.Mark // nil until the question is answered
	asked, scored int
}

// follow starts again if the series or the query has changed.
func (d *drill) follow(search *session.Search, series int) {
	if d.revision == search.Revision && d.series == series {
		return
	}
	*d = drill{revision: search.Revision, series: series}
	if search.Refusal != nil {
		return
	}
	d.quiz, d.problem = practice.New(search.Zigzag().Series, search.Query.Motif, search.Query.Options.Filter)
	if d.problem == nil {
		d.next()
	}
}

func (d *drill) next() {
	d.question, d.answer, d.mark = d.quiz.Next(), "", nil
	d.asked++
}

func (d *drill) record(mark practice.Mark) {
	d.mark = &mark
	if mark.IsRight {
		d.scored++
	}
}

func (d *drill) score() string {
	answered := d.asked
	if d.mark == nil {
		answered--
	}
	if answered <= 0 {
		return "nothing is stored"
	}
	return fmt.Sprintf("%d of %d right", d.scored, answered)
}

// update reports whether it had a use for the key. While a code is asked for, that includes the digits that name views.
func (d *drill) update(press tea.KeyPressMsg) bool {
	isEnter := key.Matches(press, keys.Accept)
	switch {
	case d.mark != nil && isEnter:
		d.next()
	case d.mark != nil:
		return key.Matches(press, keys.AnswerYes, keys.AnswerNo)
	case isEnter && strings.TrimSpace(d.answer) == "":
		d.answer = ""
		d.record(practice.Mark{Text: d.question.Solution()})
	case d.question.Kind != practice.Code:
		return d.choose(press)
	case isEnter:
		d.record(d.question.MarkCode(d.answer))
	case key.Matches(press, keys.Erase):
		d.answer = d.answer[:max(0, len(d.answer)-1)]
	case !key.Matches(press, keys.Digit):
		return key.Matches(press, keys.AnswerYes, keys.AnswerNo) // a slip, and no wish for what y does elsewhere
	case len(d.answer) < longestAnswer:
		d.answer += press.Text
	}
	return true
}

func (d *drill) choose(press tea.KeyPressMsg) bool {
	// The codes have just taught that 1 is yes and 0 is no.
	yes, no := key.Matches(press, keys.AnswerYes) || press.Text == "1", key.Matches(press, keys.AnswerNo) || press.Text == "0"
	if !yes && !no {
		return false
	}
	d.answer = "no"
	if yes {
		d.answer = "yes"
	}
	d.record(d.question.MarkChoice(yes))
	return true
}

func (d *drill) hints() []keys.Hint {
	giveUp := keys.For("show the answer", keys.Accept)
	switch {
	case d.mark != nil:
		return []keys.Hint{keys.For("next question", keys.Accept)}
	case d.question.Kind != practice.Code:
		return []keys.Hint{keys.For("yes", keys.AnswerYes), keys.For("no", keys.AnswerNo), giveUp}
	case d.answer == "":
		return []keys.Hint{{Keys: "0-9", Action: "answer", Help: "type the code, as bits or as a number"}, giveUp}
	}
	return []keys.Hint{keys.For("check the answer", keys.Accept), keys.For("erase", keys.Erase)}
}
