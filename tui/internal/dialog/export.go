package dialog

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/output/depict"
	"github.com/ordgrep/ordgrep/internal/output/picture"
	"github.com/ordgrep/ordgrep/internal/output/report"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// A saver asks for a file's name, and asks again before it overwrites one.
type saver struct {
	*session.Session
	title, about string
	extensions   []string
	write        func(ctx context.Context, path string, overwrite bool) (notice string, err error)

	field        *widget.Field
	writer       *job.Slot
	isConfirming bool
}

// Export writes a finished search's matches, in the slot.
func Export(s *session.Session, writer *job.Slot) Dialog {
	result, scene := s.Search.Result, depict.Search{Searched: s.Cursor.Shown()}
	if choice := s.Choice.Choice; choice.At.Length > 0 || choice.Notes != nil {
		scene.Source = picture.Mark{Series: s.Files.Series[choice.Series], Start: choice.At.Start, Length: choice.At.Length, Notes: choice.Notes}
	}
	return &saver{
		Session: s, title: "Export " + display.Plural(result.Matches, "match"), field: widget.NewField("matches.csv", ""), writer: writer,
		about:      "A .csv or .json file lists them, a .mid or .wav file plays them, and an .svg or .png file is a picture.",
		extensions: []string{".csv", ".json", ".mid", ".wav", ".svg", ".png"},
		write: func(ctx context.Context, path string, overwrite bool) (string, error) {
			return export(ctx, result, scene, path, overwrite)
		},
	}
}

func export(ctx context.Context, result search.Result, scene depict.Search, path string, overwrite bool) (notice string, err error) {
	file, err := report.Create(path, overwrite)
	if err != nil {
		return "", err
	}
	defer file.Discard()
	defer context.AfterFunc(ctx, file.Discard)()
	file.Scene = scene
	for _, hit := range result.Listed() {
		if err := cmp.Or(ctx.Err(), file.Add(result.Describe(hit))); err != nil {
			return "", err
		}
	}
	err = file.Finish(result.Plan, result.Tally)
	return file.Notice, err
}

// ExportPicture writes a picture of what was discovered, in the slot. The name, such as "themes", is the file's as well.
func ExportPicture(s *session.Session, writer *job.Slot, name string, p picture.Picture) Dialog {
	return &saver{
		Session: s, title: "Export a picture of the " + name, field: widget.NewField(name+".png", ""), writer: writer,
		about: "A .png file goes into any slide. An .svg file stays sharp at any size, and can be edited.", extensions: []string{".png", ".svg"},
		write: func(ctx context.Context, path string, overwrite bool) (string, error) {
			file, err := report.CreatePicture(path, overwrite)
			if err != nil {
				return "", err
			}
			defer file.Discard()
			err = file.Draw(ctx, p)
			return file.Notice, err
		},
	}
}

// SaveSound offers a file of tones that could not be played.
func SaveSound(s *session.Session, writer *job.Slot, tones []music.Tone, reason error) Dialog {
	return &saver{
		Session: s, title: "Can't play", field: widget.NewField("motif.wav", ""), writer: writer,
		about: reason.Error() + ". Save the sound as a file instead?", extensions: []string{".wav"},
		write: func(ctx context.Context, path string, overwrite bool) (string, error) {
			return "", report.SaveSound(ctx, path, overwrite, tones)
		},
	}
}

func (s *saver) Update(msg tea.Msg) bool {
	name := s.field.Text()
	extension := slices.Index(s.extensions, strings.ToLower(filepath.Ext(name)))
	_, isKey := msg.(tea.KeyPressMsg)
	switch {
	case s.isConfirming && widget.Pressed(msg, keys.Yes):
		return s.save(true)
	case s.isConfirming:
		s.isConfirming = !isKey
	case widget.Pressed(msg, keys.Complete):
		s.field.Set(strings.TrimSuffix(name, filepath.Ext(name)) + s.extensions[(extension+1)%len(s.extensions)])
	case widget.Pressed(msg, keys.Accept) && extension < 0:
		s.Status.Complain(errors.New("the name must end in " + strings.Join(s.extensions, " or ")))
	case widget.Pressed(msg, keys.Accept):
		if _, err := os.Stat(filepath.Dir(expandHome(name))); err != nil {
			s.Status.Complain(errors.New("there is no folder " + filepath.Dir(name)))
			return false
		}
		if _, err := os.Lstat(expandHome(name)); err != nil {
			return s.save(false)
		}
		s.isConfirming = true
	default:
		s.field.Edit(msg)
	}
	return false
}

func (s *saver) save(overwrite bool) (done bool) {
	if s.writer.Busy() {
		s.Status.Complain(errors.New("another file is still being written"))
		return false
	}
	name := s.field.Text()
	s.Status.Say("writing " + name + "…")
	s.writer.Start(func(ctx context.Context, _ func(job.Update)) job.Update {
		notice, err := s.write(ctx, expandHome(name), overwrite)
		if err != nil {
			return func() { s.Status.Complain(err) }
		}
		return func() { s.Status.Say(strings.TrimSuffix("wrote "+name+"; "+notice, "; ")) }
	})
	return true
}

func (s *saver) Hints() []keys.Hint {
	if s.isConfirming {
		return []keys.Hint{keys.For("overwrite", keys.Yes)}
	}
	return []keys.Hint{keys.For("save", keys.Accept), keys.For("format", keys.Complete)}[:min(2, len(s.extensions))]
}

func (s *saver) Draw(screen canvas.Canvas) {
	c := frame(screen, 60, 5, s.title, "")
	if s.isConfirming {
		c.Paragraph(canvas.Problem, "That file exists. Press y to overwrite it, or another key to change the name.")
	} else {
		c.Paragraph(canvas.Plain, s.about)
	}
	drawPrompt(c.Below(c.H-1), s.field)
}
