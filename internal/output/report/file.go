package report

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/ordgrep/ordgrep/internal/output/audio"
	"github.com/ordgrep/ordgrep/internal/output/depict"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/midiio"
	"github.com/ordgrep/ordgrep/music"
)

// ErrExists means that a file is in the way.
var ErrExists = errors.New("the file exists")

// A File is an export under way. It is written beside its path and put in place
// whole by Finish, so the path never holds part of one. Call Discard in any case.
type File struct {
	Writer
	Scene  depict.Search // is what a picture of matches shows. Other formats ignore it.
	Notice string        // says what the finished file lacks, if anything

	path   string
	draft  *draft
	buffer *bufio.Writer
}

// Create starts an export, in the format that the path's extension names.
func Create(path string, overwrite bool) (*File, error) {
	f := &File{path: path}
	var newWriter func(io.Writer) Writer
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		newWriter = newCSV
	case ".json":
		newWriter = func(out io.Writer) Writer { return &JSON{Out: out} }
	case ".mid", ".midi":
		newWriter = func(out io.Writer) Writer { return &excerptWriter{out: out, write: midiio.WriteExcerpts} }
	case ".wav":
		newWriter = func(out io.Writer) Writer { return &excerptWriter{out: out, write: audio.WriteWAV} }
	case ".svg", ".png":
		newWriter = func(io.Writer) Writer { return pictureWriter{f} }
	default:
		return nil, f.failure(errors.New("the name must end in .csv, .json, .mid, .wav, .svg or .png"))
	}
	if err := f.open(overwrite); err != nil {
		return nil, err
	}
	f.Writer = newWriter(f.buffer)
	return f, nil
}

// SaveSound writes tones to a WAV file, as safely as [Create] does.
func SaveSound(ctx context.Context, path string, overwrite bool, tones []music.Tone) error {
	f := &File{path: path}
	if err := f.open(overwrite); err != nil {
		return err
	}
	defer f.Discard()
	defer context.AfterFunc(ctx, f.Discard)()
	return f.commit(cmp.Or(audio.WriteWAV(f.buffer, []music.Excerpt{{Tones: tones}}), ctx.Err()))
}

func (f *File) open(overwrite bool) (err error) {
	f.draft, err = newDraft(f.path, overwrite)
	if err != nil {
		return f.failure(err)
	}
	f.buffer = bufio.NewWriterSize(f.draft, 1<<16)
	return nil
}

// Add writes a match.
func (f *File) Add(m search.Match) error {
	if err := f.Writer.Add(m); err != nil {
		return f.failure(err)
	}
	return nil
}

// Finish puts the file in place.
func (f *File) Finish(plan *search.Plan, tally search.Tally) error {
	return f.commit(f.Writer.Finish(plan, tally))
}

func (f *File) commit(written error) error {
	for _, step := range []func() error{func() error { return written }, f.buffer.Flush, f.draft.commit} {
		if err := step(); err != nil {
			return f.failure(err)
		}
	}
	return nil
}

// Discard removes the draft, if it is still there. From another goroutine, it makes the export fail at its next write.
func (f *File) Discard() { f.draft.discard() }

// failure names the path that the user gave, not the draft's.
func (f *File) failure(err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("%s: %w", f.path, err)
}
