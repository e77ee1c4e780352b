package session

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/job"
)

// Files are the open series, and the loading of others.
type Files struct {
	Paths   []string
	Series  []*series.Series // empty only until the first load is done
	Notices []string
	Loading *Loading

	stamp uint64 // of the paths, from just before they were read
	drawables
	stdin    *replayable
	loader   *job.Slot
	settings *Settings
	status   *Status
}

// Loading is a load under way.
type Loading struct {
	Paths    []string
	Reading  load.Options
	Fraction float64
}

// Reading returns the options last asked for, which may still be loading.
func (f *Files) Reading() load.Options {
	if f.Loading != nil {
		return f.Loading.Reading
	}
	return f.settings.Reading
}

// CancelLoading leaves things as they were.
func (f *Files) CancelLoading() {
	f.loader.Stop()
	f.Loading = nil
}

func (f *Files) load(paths []string, reading load.Options, done func(error)) {
	f.Loading = &Loading{Paths: paths, Reading: reading}
	loader := load.Loader{Options: reading}
	loader.Stdin = f.stdin.reader()
	f.loader.Start(func(ctx context.Context, post func(job.Update)) job.Update {
		loader.Progress = func(fraction float64) { post(func() { f.Loading.Fraction = fraction }) }
		stamp := stampOf(paths)
		collection, err := loader.All(ctx, paths)
		drawn := prepare(ctx, collection.Series)
		return func() {
			f.Loading = nil
			if err == nil {
				f.Paths, f.settings.Reading, f.drawables = paths, reading, drawn
				f.stamp = stamp
				f.adopt(collection)
			}
			done(err)
		}
	})
}

func (f *Files) adopt(collection load.Collection) {
	f.Series, f.Notices = collection.Series, nil
	for _, failure := range collection.Failures {
		f.Notices = append(f.Notices, failure.Error())
	}
	f.Notices = append(f.Notices, collection.Notices...)
	switch {
	case len(collection.Failures) > 0:
		f.status.Complain(fmt.Errorf("%s could not be read; i says why", display.Plural(len(collection.Failures), "file")))
	case len(f.Notices) > 0:
		f.status.Say(display.Plural(len(f.Notices), "notice") + " from reading; i shows all: " +
			strings.TrimPrefix(f.Notices[0], f.Paths[0]+": "))
	}
}

// AwaitsInput reports whether the load can't go on until standard input ends.
func (f *Files) AwaitsInput() bool {
	return f.Loading != nil && slices.Contains(f.Loading.Paths, load.StdinPath) && !f.stdin.hasEnded.Load()
}

// AreMany reports whether the series come from more than one file.
func (f *Files) AreMany() bool { return !search.SameFile(f.Series[0], f.Series[len(f.Series)-1]) }

// HasMusic reports whether any open series is a melody.
func (f *Files) HasMusic() bool {
	return slices.ContainsFunc(f.Series, func(one *series.Series) bool { return one.Melody != nil })
}

// HasTables reports whether any open series is a table's.
func (f *Files) HasTables() bool {
	return slices.ContainsFunc(f.Series, func(one *series.Series) bool { return one.Melody == nil })
}
