// Package load turns paths, archives and samples into series. No other package of the program chooses a format.
package load

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/bulk"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/table"
)

// A File is what one path gave.
type File struct {
	Path    string
	Series  []*series.Series // those that [Options.Only] chooses
	Notices []string
	Err     error // names the path; if set, there are no series

	Unlisted  []string         // notices of a table's columns of numbers that are no series
	Decisions []table.Decision // what was settled about a table

	hasOriginal  bool // beside it, which was not read
	sheetNotices []sheetNotice
	allSeries    int // in a workbook, before any were chosen
}

// Messages returns the notices of the file and of its series, each saying what it is about.
func (f File) Messages() []string {
	var messages []string
	for _, notice := range slices.Concat(f.Notices, f.noticesOfSheets()) {
		messages = append(messages, display.Clean(f.Path+": "+notice))
	}
	return append(messages, seriesMessages(f.Path, f.Series)...)
}

// noSeries is the error of a file that is sound, but has nothing to search.
type noSeries string

func (n noSeries) Error() string { return string(n) }

// isNotMeant reports whether a file that a folder holds is no fault of the user's, though it gave no series.
// Most files that end in .xml are not scores.
func isNotMeant(file File) bool {
	_, isEmpty := errors.AsType[noSeries](file.Err)
	_, isForeign := errors.AsType[foreignError](file.Err)
	return isEmpty || isForeign && extensionOf(file.Path) == ".xml"
}

// A Loader reads paths: files, folders, zip archives, "-" and "sample:NAME".
type Loader struct {
	Options
	// Progress, if set, hears of the fraction done. It is called from several goroutines.
	Progress func(fraction float64)
}

// Each reads files in parallel and passes them to use in order, holding only a few at a time.
// A file that fails is passed on too, with its error. The notice counts what folders held besides.
func (l Loader) Each(ctx context.Context, paths []string, use func(File) error) (notice string, err error) {
	found := takeInventory(ctx, paths)
	defer found.close()
	sources, passedOver := found.sources, found.passedOver
	if len(sources) > 1 {
		defer bulk.Headroom()()
	}
	chooser := newChooser(l.Only)
	report := func(fraction float64) {
		if l.Progress != nil {
			l.Progress(fraction)
		}
	}
	load := func(ctx context.Context, i int) File {
		if len(sources) > 1 {
			return l.load(ctx, sources[i], func(float64) {})
		}
		return l.load(ctx, sources[i], report)
	}
	var originals []string
	done, failed := 0, false
	err = parallel.Ordered(ctx, len(sources), l.Threads, load, func(file File) error {
		source := sources[done]
		done++
		report(float64(done) / float64(len(sources)))
		if source.inFolder && isNotMeant(file) {
			passedOver = append(passedOver, source.path)
			return nil
		}
		if file.hasOriginal {
			originals = append(originals, source.original.path)
		}
		failed = failed || file.Err != nil
		file.Series = chooser.choose(file.Series)
		if file.Err == nil && len(file.Series) == 0 {
			return nil
		}
		return use(file)
	})
	notices := tellOf(nil, passedOver, "with no notes or columns of numbers")
	notice = strings.Join(tellOf(notices, originals, "of MuseScore with an export or a copy under the same name"), "; ")
	switch {
	case err != nil || failed && chooser.seen == 0:
		return notice, err
	case chooser.seen == 0:
		return "", fmt.Errorf("%s: no MIDI file or table, nor any score, with a series in it", strings.Join(paths, ", "))
	}
	return notice, chooser.checkAllFound()
}

// tellOf appends a notice of files that were passed over, if any were.
func tellOf(notices, paths []string, why string) []string {
	if len(paths) == 0 {
		return notices
	}
	notice := fmt.Sprintf("passed over %s %s: %s", display.Plural(len(paths), "file"), why, display.Clean(paths[0]))
	if len(paths) > 1 {
		notice += " and others"
	}
	return append(notices, notice)
}

// A Collection is the series of many files, held together.
type Collection struct {
	Series   []*series.Series
	Notices  []string
	Failures []error
}

// All reads every path. It fails only if that gives no series at all.
func (l Loader) All(ctx context.Context, paths []string) (Collection, error) {
	var c Collection
	notice, err := l.Each(ctx, paths, func(file File) error {
		if file.Err != nil {
			c.Failures = append(c.Failures, file.Err)
		}
		c.Series, c.Notices = append(c.Series, file.Series...), append(c.Notices, file.Messages()...)
		return nil
	})
	if notice != "" {
		c.Notices = append(c.Notices, notice)
	}
	if err == nil && len(c.Series) == 0 {
		err = errors.Join(c.Failures...)
	}
	return c, err
}

func (l Loader) load(ctx context.Context, source source, progress func(float64)) File {
	file, err := l.read(ctx, source, progress)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == source.path {
		err = pathErr.Err
	}
	file.Path = source.path
	if err != nil {
		file.Err = fmt.Errorf("%s: %w", source.path, err)
	}
	switch {
	case source.original == nil:
	case err == nil:
		file.hasOriginal = true
	case ctx.Err() == nil:
		original := l.load(ctx, *source.original, progress)
		original.Notices = append(original.Notices, "it is read in place of "+file.Err.Error())
		return original
	}
	return file
}

func (l Loader) read(ctx context.Context, source source, progress func(float64)) (File, error) {
	if source.err != nil {
		return File{}, source.err
	}
	if generated, ok := generatedSample(source.path); ok {
		return File{Series: []*series.Series{generated}}, nil
	}
	const readingShare = 0.3 // of the progress bar
	input := input{ctx, l.Options, func(fraction float64) { progress(readingShare * fraction) }}
	data, err := input.read(source)
	switch {
	case err != nil:
		return File{}, byName(err, source.path)
	case len(data) == 0:
		return File{}, noSeries("the file is empty")
	}
	format, isRecognised := formatOf(data)
	if !isRecognised && (bytes.HasPrefix(data, zipMagic) || data[0] == '<') { // their starts were let through as possible scores
		if err := refuseForeign(data[:min(len(data), sniffSize)]); err != nil {
			return File{}, err
		}
	}
	parsing := func(fraction float64) { progress(readingShare + (1-readingShare)*fraction) }
	file, err := format.read(request{ctx, source.path, data, l.Options, parsing})
	// A file that is named as a score, and is none, counts as a table only if it plainly is one.
	lack, isScore := scoreLacks[extensionOf(source.path)]
	if isScore && !isRecognised && ctx.Err() == nil && (err != nil || len(file.Messages()) > 0) {
		return File{}, lack
	}
	if _, isEmpty := errors.AsType[noSeries](err); isEmpty && !isRecognised && isNamedAsMIDI(source.path) {
		return File{}, noSeries("it is not a MIDI file")
	}
	return file, err
}
