package session

import (
	"github.com/ordgrep/ordgrep/assets"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/oppm"
)

// Above this many values, the paper's pipeline would lag behind the keys.
const veryLong = 2_000_000

// Open replaces the series with those of paths, and then calls done. If it fails, nothing changes.
func (s *Session) Open(paths []string, reading load.Options, done func(error)) {
	isFirst := len(s.Files.Series) == 0
	s.Files.load(paths, reading, func(err error) {
		if err == nil {
			s.Player.Stop()
			s.Cursor.Return(Place{Current: series.Default(s.Files.Series)})
			s.suitPipeline()
			s.carryMotifOver(isFirst)
		}
		done(err)
	})
}

// Reread reads the open paths again with other options. If it fails, nothing changes.
func (s *Session) Reread(reading load.Options) { s.reread(reading, func() {}) }

// Reload reads the open paths again, if any of their files has changed since they were read.
func (s *Session) Reload() {
	if !s.Files.haveChanged() {
		s.Status.Say("no file has changed")
		return
	}
	s.reread(s.Files.Reading(), func() {
		if s.Status.Text == "" {
			s.Status.Say("read again")
		}
	})
}

func (s *Session) reread(reading load.Options, done func()) {
	s.Files.load(s.Files.Paths, reading, func(err error) {
		if err != nil {
			s.Status.Complain(err)
			return
		}
		s.Player.Stop()
		s.Cursor.Current = min(s.Cursor.Current, len(s.Files.Series)-1)
		s.Cursor.MoveTo(s.Cursor.At)
		// Positions may have shifted, so a selection goes on as its values.
		s.Choice.Choice = s.unplacedChoice()
		s.Search.Start()
		done()
	})
}

func (s *Session) suitPipeline() {
	if s.Settings.PipelineChosen {
		return
	}
	total := 0
	for _, one := range s.Files.Series {
		total += len(one.Values)
	}
	pipeline := &s.Settings.Pipeline
	pipeline.Filter, pipeline.Scanner = oppm.NO3, oppm.SBNDM2
	if total > veryLong {
		pipeline.Filter, pipeline.Scanner = oppm.AutoFilter, oppm.AutoScanner
	}
}

// carryMotifOver keeps the motif for the new series, unless they are a sample with its own.
// A generated text has nothing to show off, so it brings one only if there is none.
func (s *Session) carryMotifOver(isFirst bool) {
	sample, isSample := load.SampleAt(s.Files.Paths[0])
	if !isSample && s.Choice.IsSamples || isSample && sample.Motif == "" && sample.Length == 0 {
		s.Choice.Set(Choice{})
		return
	}
	if !isSample || s.Choice.IsSet() && load.IsGenerated(sample) {
		s.Choice.Set(s.unplacedChoice())
		s.Hits.JumpToBestMatch()
		return
	}
	// At the start, the flags come before the sample's own way.
	if asked := s.Settings; !isFirst {
		asked.Resemblance, asked.Swings = search.Resemblance{Similar: sample.Similar}, swing.Size{}
	} else if !asked.AreForExact() && !asked.Swings.IsSet() {
		asked.Similar = asked.Similar || sample.Similar
	}
	s.useSample(sample)
}

// useSample takes the motif of the sample that is open, and its filter.
func (s *Session) useSample(sample assets.Sample) {
	if sample.Filter != "" && !s.Settings.PipelineChosen {
		_ = s.Settings.Pipeline.Filter.UnmarshalText([]byte(sample.Filter)) // a wrong name leaves the usual filter
	}
	if sample.Motif != "" {
		s.Choice.Type(sample.Motif)
		s.Hits.JumpToBestMatch()
	} else {
		s.Choice.Select(sample.Start, sample.Length)
		s.Cursor.MoveTo(sample.Start)
		s.Cursor.Reveal = true
	}
	s.Choice.IsSamples = true
}

// OpenFirstScreen opens what the explorer shows when it is given no path, and then calls done.
func (s *Session) OpenFirstScreen(done func(error)) {
	opening := assets.Opening()
	s.Open([]string{load.SamplePrefix + opening.Name}, s.Settings.Reading, func(err error) {
		if err == nil && s.Settings.Motif == "" && s.Settings.Taken == nil && !s.Settings.At.IsSet() {
			s.useSample(opening)
			s.Choice.IsOpening = true
		}
		done(err)
	})
}

// unplacedChoice returns the motif without its place, for series that have been replaced.
func (s *Session) unplacedChoice() Choice {
	if s.Search.Query.Swings.IsSet() && s.Choice.Text == "" {
		return Choice{Motif: s.Search.Query.Motif}
	}
	return Choice{Motif: s.Choice.Motif, Text: s.Choice.Text}
}
