package session

import (
	"context"
	"fmt"
	"strings"

	"github.com/ordgrep/ordgrep/assets"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/job"
)

// Above this many values, the paper's pipeline would lag behind the keys.
const veryLong = 2_000_000

// Loading is a load under way.
type Loading struct {
	Paths    []string
	Reading  load.Options
	Fraction float64
}

// Open replaces the series with those of paths, and then calls done. If it fails, nothing changes.
func (s *Session) Open(paths []string, reading load.Options, done func(error)) {
	isFirst := len(s.Series) == 0
	s.load(paths, reading, func(err error) {
		if err == nil {
			s.Return(Place{Current: series.Default(s.Series)})
			s.suitPipeline()
			s.carryMotifOver(isFirst)
		}
		done(err)
	})
}

// Reread reads the open paths again with other options. If it fails, nothing changes.
func (s *Session) Reread(reading load.Options) {
	s.load(s.Paths, reading, func(err error) {
		if err != nil {
			s.Complain(err)
			return
		}
		s.Current = min(s.Current, len(s.Series)-1)
		s.MoveTo(s.Cursor)
		// Positions may have shifted, so a selection goes on as its values.
		s.Choice = s.unplacedChoice()
		s.Search()
	})
}

// Reading returns the options last asked for, which may still be loading.
func (s *Session) Reading() load.Options {
	if s.Loading != nil {
		return s.Loading.Reading
	}
	return s.Settings.Reading
}

// CancelLoading leaves things as they were.
func (s *Session) CancelLoading() {
	s.loader.Stop()
	s.Loading = nil
}

func (s *Session) load(paths []string, reading load.Options, done func(error)) {
	s.Loading = &Loading{Paths: paths, Reading: reading}
	loader := load.Loader{Options: reading}
	loader.Stdin = s.stdin.reader()
	s.loader.Start(func(ctx context.Context, post func(job.Update)) job.Update {
		loader.Progress = func(fraction float64) { post(func() { s.Loading.Fraction = fraction }) }
		collection, err := loader.All(ctx, paths)
		drawn := prepare(ctx, collection.Series)
		return func() {
			if s.Loading = nil; err == nil {
				s.Paths, s.Settings.Reading, s.drawn = paths, reading, drawn
				s.adopt(collection)
			}
			done(err)
		}
	})
}

func (s *Session) adopt(collection load.Collection) {
	s.StopPlaying()
	s.Series, s.Notices = collection.Series, nil
	for _, failure := range collection.Failures {
		s.Notices = append(s.Notices, failure.Error())
	}
	s.Notices = append(s.Notices, collection.Notices...)
	switch {
	case len(collection.Failures) > 0:
		s.Complain(fmt.Errorf("%s could not be read; i says why", display.Plural(len(collection.Failures), "file")))
	case len(s.Notices) > 0:
		s.Say(display.Plural(len(s.Notices), "notice") + " from reading; i shows all: " + strings.TrimPrefix(s.Notices[0], s.Paths[0]+": "))
	}
}

func (s *Session) suitPipeline() {
	if s.PipelineChosen {
		return
	}
	total := 0
	for _, one := range s.Series {
		total += len(one.Values)
	}
	pipeline := &s.Settings.Pipeline
	if pipeline.Filter, pipeline.Scanner = oppm.NO3, oppm.SBNDM2; total > veryLong {
		pipeline.Filter, pipeline.Scanner = oppm.AutoFilter, oppm.AutoScanner
	}
}

// carryMotifOver keeps the motif for the new series, unless they are a sample with its own.
// A generated text has nothing to show off, so it brings one only if there is none.
func (s *Session) carryMotifOver(isFirst bool) {
	sample, isSample := load.SampleAt(s.Paths[0])
	if !isSample || s.Choice.IsSet() && load.IsGenerated(sample) {
		s.Choose(s.unplacedChoice())
		s.JumpToBestMatch()
		return
	}
	// At the start, the flags come before the sample's own way.
	if asked := &s.Settings; !isFirst {
		asked.Resemblance, asked.Swings = search.Resemblance{Similar: sample.Similar}, swing.Size{}
	} else if asked.Pipeline.Mismatches == 0 && asked.Pipeline.Verifier == oppm.Order && !asked.Swings.IsSet() && !s.PipelineChosen {
		asked.Similar = asked.Similar || sample.Similar
	}
	s.useSample(sample)
}

// useSample takes the motif of the sample that is open, and its filter.
func (s *Session) useSample(sample assets.Sample) {
	if sample.Filter != "" && !s.PipelineChosen {
		_ = s.Settings.Pipeline.Filter.UnmarshalText([]byte(sample.Filter)) // a wrong name leaves the usual filter
	}
	if sample.Motif != "" {
		s.Type(sample.Motif)
		s.JumpToBestMatch()
		return
	}
	s.Select(sample.Start, sample.Length)
	s.MoveTo(sample.Start)
	s.Reveal = true
}

// OpenFirstScreen opens what the explorer shows when it is given no path, and then calls done.
func (s *Session) OpenFirstScreen(done func(error)) {
	opening := assets.Opening()
	s.Open([]string{load.SamplePrefix + opening.Name}, s.Settings.Reading, func(err error) {
		if err == nil && s.Settings.Motif == "" && !s.Settings.At.IsSet() {
			s.useSample(opening)
			s.IsOpening = true
		}
		done(err)
	})
}
