package settings

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/motif/hum"
	"github.com/ordgrep/ordgrep/internal/motif/recording"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
	"github.com/ordgrep/ordgrep/music"
)

// A TakenMotif is a motif from a file that is not searched, or from the microphone.
type TakenMotif struct {
	Motif motif.Motif
	Heard hum.Tune // if it was sung; it has one note for each of the motif's
}

// CheckStdin refuses to read both the motif and what is searched from standard input.
func (s MotifSource) CheckStdin(paths []string) error {
	if s.MotifFile == load.StdinPath && slices.Contains(paths, load.StdinPath) {
		return errors.New("standard input can give the motif or what is searched, not both")
	}
	return nil
}

// TakeMotifFile puts the motif of --motif-file in the place of that flag, and of --at and --from, which apply to it.
// It does nothing if there is no such file.
func (s *Settings) TakeMotifFile(ctx context.Context) error {
	if s.MotifFile == "" {
		return nil
	}
	taken, err := s.ReadMotifFile(ctx)
	s.MotifSource = MotifSource{Taken: &taken}
	return err
}

// ReadMotifFile returns the motif of --motif-file.
func (s Settings) ReadMotifFile(ctx context.Context) (TakenMotif, error) {
	if err := s.Validate(); err != nil {
		return TakenMotif{}, err
	}
	source, regularPath := s.Reading.Stdin, ""
	if s.MotifFile != load.StdinPath {
		info, err := os.Stat(s.MotifFile)
		if err != nil { // it may be a sample, or in an archive
			return s.takeFromSeries(ctx, s.MotifFile, nil)
		}
		if info.IsDir() {
			return TakenMotif{}, fmt.Errorf("%s is a folder, and a motif is taken from one file", s.MotifFile)
		}
		file, err := os.Open(s.MotifFile)
		if err != nil {
			return TakenMotif{}, err
		}
		defer file.Close()
		source = file
		if info.Mode().IsRegular() {
			regularPath = s.MotifFile
		}
	}
	data := bufio.NewReader(source)
	head, _ := data.Peek(recording.HeadSize) // the loader tells of a file that is short or can't be read
	switch {
	case recording.Recognise(head):
		taken, err := s.takeFromRecording(ctx, data, regularPath)
		if err != nil {
			err = fmt.Errorf("%s: %w", s.MotifFile, err)
		}
		return taken, err
	case regularPath != "":
		return s.takeFromSeries(ctx, regularPath, nil)
	}
	return s.takeFromSeries(ctx, load.StdinPath, data) // a pipe can't be opened again
}

func (s Settings) takeFromSeries(ctx context.Context, path string, stdin io.Reader) (TakenMotif, error) {
	reading := s.Reading
	reading.Only, reading.Stdin = nil, stdin // --series chooses among those that are searched
	file, err := load.Loader{Options: reading}.All(ctx, []string{path})
	if err != nil {
		return TakenMotif{}, err
	}
	index := series.Default(file.Series)
	if s.From != "" {
		index = series.Named(file.Series, s.From)
		if index < 0 {
			return TakenMotif{}, fmt.Errorf("--from %q is none of the series in %s; `ordgrep list` shows them", s.From, s.MotifFile)
		}
	}
	origin := file.Series[index]
	if s.From == "" && len(file.Series) > 1 {
		file.Notices = append(file.Notices, fmt.Sprintf("took the motif from %q, one of %s in %s; --from chooses another",
			origin.Name, display.Plural(len(file.Series), "series"), display.Clean(s.MotifFile)))
	}
	if !s.At.IsSet() {
		s.At = wholeOf(origin)
	}
	m, err := s.MotifAt(origin)
	if err != nil {
		return TakenMotif{}, fmt.Errorf("%s: %w", s.MotifFile, err)
	}
	m.Notices = append(file.Notices, m.Notices...)
	return TakenMotif{Motif: m}, nil
}

// wholeOf is a series without any gaps at its ends.
func wholeOf(s *series.Series) Place {
	from, to := 0, len(s.Values)
	for from+1 < to && math.IsNaN(s.Values[from]) {
		from++
	}
	for from+1 < to && math.IsNaN(s.Values[to-1]) {
		to--
	}
	return PlaceOf(Span{from, to - from})
}

// MotifAt is [MotifSource.ChooseMotif], but for an exact search of swings --at takes the turning points of its stretch.
func (s Settings) MotifAt(origin *series.Series) (motif.Motif, error) {
	m, err := s.ChooseMotif(origin)
	if err != nil || !s.At.IsSet() || !s.Swings.IsSet() || s.Similar {
		return m, err
	}
	at, _ := s.At.In(origin) // the motif has just been taken from there
	return search.AtTurns(m, origin, at.Start, s.Swings)
}

func (s Settings) takeFromRecording(ctx context.Context, data io.Reader, regularPath string) (TakenMotif, error) {
	if s.From != "" {
		return TakenMotif{}, errors.New("a recording has one voice, so --from has nothing to choose")
	}
	tune, err := recording.Hear(ctx, data, regularPath)
	if err != nil {
		return TakenMotif{}, err
	}
	if s.At.IsSet() {
		at, err := s.At.In(seriesOf(tune.Notes))
		if err != nil {
			return TakenMotif{}, err
		}
		if at.Start > len(tune.Notes)-at.Length {
			return TakenMotif{}, fmt.Errorf("%d:%d runs past the end of the %d notes that were heard", at.Start, at.Length, len(tune.Notes))
		}
		tune.Notes = tune.Notes[at.Start:][:at.Length]
	}
	return MotifOfTune(tune)
}

// seriesOf lets a place be found among notes that were heard.
func seriesOf(heard []hum.Note) *series.Series {
	const quarter = 500 * time.Millisecond // at the tempo that a timeline starts with
	voice := music.Voice{Timeline: music.NewTimeline(float64(quarter/hum.Interval), nil, nil, nil)}
	for _, note := range heard {
		start, end := music.Tick(note.Start/hum.Interval), music.Tick(note.End/hum.Interval)
		voice.Notes = append(voice.Notes, music.Note{Start: start, End: end})
	}
	return new(series.Piece).AddTop("", "the recording", voice, series.Line{Notes: voice.Notes})
}

// MotifOfTune makes a motif of as much of a tune as can be searched for.
func MotifOfTune(tune hum.Tune) (TakenMotif, error) {
	heard := len(tune.Notes)
	tune.Notes = tune.Notes[:min(heard, melody.MaxLength)]
	m, err := motif.OfHeard(tune.Notes)
	if heard > melody.MaxLength {
		m.Notices = append(m.Notices, fmt.Sprintf("took the first %d of the %d notes that were heard", melody.MaxLength, heard))
	}
	return TakenMotif{m, tune}, err
}
