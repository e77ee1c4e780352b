package report

import (
	"context"
	"errors"
	"fmt"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/output/picture"
	"github.com/ordgrep/ordgrep/internal/search"
)

// CreatePicture starts an export that [File.Draw] finishes.
func CreatePicture(path string, overwrite bool) (*File, error) {
	f := &File{path: path}
	if _, isPicture := picture.FormatOf(path); !isPicture {
		return nil, f.failure(errors.New("the name must end in .svg or .png"))
	}
	if err := f.open(overwrite); err != nil {
		return nil, err
	}
	return f, nil
}

// Draw writes a picture, and puts the file in place.
func (f *File) Draw(ctx context.Context, p picture.Picture) error { return f.commit(f.draw(ctx, p)) }

func (f *File) draw(ctx context.Context, p picture.Picture) error {
	format, _ := picture.FormatOf(f.path)
	lacking, err := p.Write(ctx, f.buffer, format)
	if lacking != "" {
		f.Notice = fmt.Sprintf("no font here has %q, so the picture has boxes there; an .svg keeps the text", display.Excerpt(lacking, 12))
	}
	return err
}

// A pictureWriter draws the matches once it has them all.
type pictureWriter struct{ file *File }

func (w pictureWriter) Add(m search.Match) error {
	w.file.Scene.Add(m)
	return nil
}

// Finish takes under a second, and after [File.Discard] it fails to write, so it needs no context.
func (w pictureWriter) Finish(plan *search.Plan, tally search.Tally) error {
	return w.file.draw(context.Background(), w.file.Scene.Picture(plan.Query, tally.Matches))
}
