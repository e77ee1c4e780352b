package entry

import (
	"context"
	"errors"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif/hum"
	"github.com/ordgrep/ordgrep/internal/motif/recording"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// singing takes the motif from the microphone, or from a file.
type singing struct {
	*Prompt
	work       *job.Slot
	microphone *microphone // from before it opens until after it has closed
	problem    error
}

// A microphone is a recording under way.
type microphone struct {
	recording.Take
	stop        context.CancelFunc
	closed      chan struct{}
	isDiscarded bool
}

func (s *singing) isBusy() bool { return s.work.Busy() }

func (s *singing) begin() { s.problem = nil }

func (s *singing) update(msg tea.Msg) {
	hasTune := len(s.Choice.Heard.Notes) > 0
	switch {
	case widget.Pressed(msg, keys.Accept) && hasTune:
		s.accept()
	case widget.Pressed(msg, keys.Record, keys.Accept):
		s.record()
	case widget.Pressed(msg, keys.OpenRecording):
		s.AskForRecording(nil, s.open)
	case widget.Pressed(msg, keys.EditHeard) && hasTune:
		s.turnTo(&s.typing)
		s.typing.field.Set(editable(s.Choice.Choice))
	}
}

// interrupt takes the input that comes while the microphone is open or a file is being read.
func (s *singing) interrupt(msg tea.Msg) {
	_, isKey := msg.(tea.KeyPressMsg)
	switch isBack := widget.Pressed(msg, keys.Back); {
	case s.microphone != nil && isKey:
		s.microphone.isDiscarded = s.microphone.isDiscarded || isBack
		s.microphone.stop()
	case isBack:
		s.work.Stop()
	}
}

// CloseMicrophone ends a recording, and returns once the recorder has gone. What was heard is kept.
func (p *Prompt) CloseMicrophone() {
	if m := p.singing.microphone; m != nil {
		m.stop()
		<-m.closed
	}
}

func (s *singing) record() {
	s.Player.Stop() // or the microphone would hear it
	stopped, stop := context.WithCancel(context.Background())
	m := &microphone{stop: stop, closed: make(chan struct{})}
	s.microphone, s.problem = m, nil
	s.work.Start(func(ctx context.Context, post func(job.Update)) job.Update {
		defer close(m.closed)
		defer stop()
		defer context.AfterFunc(ctx, stop)()
		tune, err := recording.Record(stopped, func(take recording.Take) { post(func() { m.Take = take }) })
		return func() { s.finish(tune, err) }
	})
}

func (s *singing) finish(tune hum.Tune, err error) {
	isDiscarded := s.microphone.isDiscarded
	s.microphone = nil
	_, isBroken := errors.AsType[*recording.RecorderError](err)
	switch {
	case isDiscarded:
	case isBroken, errors.Is(err, recording.ErrNoRecorder):
		s.problem = err
		s.AskForRecording(err, s.open)
	case err != nil:
		s.problem = err
	default:
		s.take(settings.MotifOfTune(tune))
	}
}

func (s *singing) open(path string) {
	asked := settings.Settings{MotifSource: settings.MotifSource{MotifFile: path}, Reading: s.Settings.Reading}
	s.problem = nil
	s.work.Start(func(ctx context.Context, _ func(job.Update)) job.Update {
		taken, err := asked.ReadMotifFile(ctx)
		return func() { s.take(taken, err) }
	})
}

func (s *singing) take(taken settings.TakenMotif, err error) {
	s.problem = err
	if err != nil {
		return
	}
	s.perform(session.ChoiceOf(taken))
	if !taken.Motif.IsSung() { // the file was music or a table, so there is nothing to show here
		s.accept()
	}
}

func (s *singing) hints() []keys.Hint {
	switch {
	case s.microphone != nil:
		return []keys.Hint{{Keys: "any key", Action: "stop recording"}, keys.For("discard", keys.Back)}
	case s.isBusy():
		return []keys.Hint{keys.For("stop", keys.Back)}
	case len(s.Choice.Heard.Notes) == 0:
		return []keys.Hint{
			keys.For("record", keys.Record), keys.For("open a recording", keys.OpenRecording),
			keys.For("type it", keys.NextWay), keys.For("cancel", keys.Back),
		}
	}
	return []keys.Hint{
		keys.For("done", keys.Accept), keys.For("hear it", keys.PlayMotif), keys.For("edit", keys.EditHeard),
		keys.For("sing again", keys.Record), keys.For("cancel", keys.Back), keys.For("open a recording", keys.OpenRecording),
	}
}

func (s *singing) note() string {
	switch {
	case s.microphone != nil:
		return s.microphone.Recorder
	case len(s.Choice.Heard.Notes) > 0:
		return "heard " + display.Plural(len(s.Choice.Heard.Notes), "note") + " · microphone off"
	}
	return "microphone off"
}

func (s *singing) draw(c canvas.Canvas) {
	middle := c.Below(c.H / 3)
	switch {
	case s.microphone != nil:
		s.microphone.draw(c)
	case s.isBusy():
		middle.Paragraph(canvas.Muted, "Listening to the file…")
	case s.problem != nil:
		middle.Paragraph(canvas.Problem, s.problem.Error())
	case len(s.Choice.Heard.Notes) == 0:
		middle.Paragraph(canvas.Plain, "Press space, and sing, hum or whistle the tune, in any key.").Below(1).
			Paragraph(canvas.Muted, "Five to ten seconds are enough, and \"da da da\" is clearer than words. A key or a silence ends it.")
	default:
		plot{Tune: s.Choice.Heard, names: s.Choice.Motif.Words, sounding: s.sounding()}.draw(c)
	}
}

func (m *microphone) draw(c canvas.Canvas) {
	x := c.Text(0, 0, canvas.Problem, "● microphone on")
	x = c.Text(x+2, 0, canvas.Plain, display.Clock(m.Elapsed.Seconds(), 0))
	drawMeter(c.Sub(x+2, 0, min(60, c.W), 1), m.Curve)
	if len(m.Notes) == 0 {
		c.Below(max(1, c.H/3)).Paragraph(canvas.Muted, "Listening…")
	}
	plot{Tune: m.Tune, sounding: -1, isGrowing: true}.draw(c.Below(1))
}

// drawMeter shows the peak of the last tenth of a second.
func drawMeter(c canvas.Canvas, curve []hum.Point) {
	const emptyLevel, fullLevel, held = -65.0, -5.0, int(100 * time.Millisecond / hum.Interval)
	peak := emptyLevel
	for _, point := range curve[max(0, len(curve)-held):] {
		peak = max(peak, point.Level)
	}
	x := c.Text(0, 0, canvas.Muted, "level ")
	c.Fill(x, c.W, 0, canvas.Border, "·")
	c.Fill(x, x+int(float64(c.W-x)*display.Fraction(peak, emptyLevel, fullLevel)), 0, canvas.Accent, "▇")
}
