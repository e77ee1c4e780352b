package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
)

// each leaves out a file that was found in a folder, and that the results go to.
func (c *console) each(ctx context.Context, s settings.Settings, paths []string, use func(load.File) error) (notice string, err error) {
	s.Reading.Stdin = c.stdin
	used, leftOut := false, false
	notice, err = load.Loader{Options: s.Reading, Progress: c.progress}.Each(ctx, paths, func(file load.File) error {
		if c.outputs.include(file.Path) && !slices.Contains(paths, file.Path) {
			leftOut = true
			c.notice("left out " + file.Path + ", since the results go to it")
			return nil
		}
		used = true
		if c.setsAside != nil && c.setsAside(file) {
			return nil
		}
		return use(file)
	})
	if err == nil && leftOut && !used {
		err = errors.New("there is nothing else to read")
	}
	return notice, err
}

// eachFile reports notices and bad files, and passes the series of the rest to use.
func (c *console) eachFile(ctx context.Context, s settings.Settings, paths []string, use func([]*series.Series) error) error {
	return c.eachSoundFile(ctx, s, paths, func(file load.File) error { return use(file.Series) })
}

// eachSoundFile is eachFile for a command that needs more of a file than its series.
func (c *console) eachSoundFile(ctx context.Context, s settings.Settings, paths []string, use func(load.File) error) error {
	if err := s.Validate(); err != nil {
		return err
	}
	notice, err := c.each(ctx, s, paths, func(file load.File) error {
		if file.Err != nil {
			c.fail(file.Err)
			return nil //nolint:nilerr // it is reported, and the other files go on
		}
		c.notice(file.Messages()...)
		if err := use(file); err != nil {
			return err
		}
		return c.flushResults()
	})
	c.notice(notice)
	return err
}

// loadAll returns no series only if it has reported why.
func (c *console) loadAll(ctx context.Context, s settings.Settings, paths []string) (all []*series.Series, err error) {
	err = c.eachFile(ctx, s, paths, func(set []*series.Series) error {
		all = append(all, set...)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return all, nil
}

// loadOne returns the default series of the first file, or nil if it has reported why there is none.
func (c *console) loadOne(ctx context.Context, s settings.Settings, path string) (*series.Series, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	var first *series.Series
	count, which := 0, "the first"
	_, err := c.each(ctx, s, []string{path}, func(file load.File) error {
		count += len(file.Series)
		if file.Err != nil {
			c.fail(file.Err)
		} else if first == nil {
			i := series.Default(file.Series)
			first, file.Series = file.Series[i], file.Series[i:i+1]
			if i > 0 {
				which = "one"
			}
			c.notice(file.Messages()...)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if count > 1 {
		c.notice(fmt.Sprintf("using %q, %s of %s; --series chooses another", first.Name, which, display.Plural(count, "series")))
	}
	return first, nil
}
