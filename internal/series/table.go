package series

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/delimited"
	"github.com/ordgrep/ordgrep/internal/table"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

var (
	tableFormats  = []format{workbook}
	delimitedText = format{
		extensions: []string{".csv", ".tsv", ".tab", ".psv", ".txt", ".dat"},
		maxSize:    grid.MaxSize, tooLarge: grid.ErrTooLarge, read: readDelimited,
	}
)

func readDelimited(r request) (File, error) {
	o := r.options
	g, err := delimited.Read(r.ctx, r.data, delimited.Options{Delimiter: o.Delimiter, Encoding: o.Encoding, Decimal: o.Table.Decimal, Missing: o.Table.Missing})
	if err != nil {
		return File{}, err
	}
	return readGrid(r, g)
}

func readGrid(r request, g *grid.Grid) (File, error) {
	options := r.options.Table
	options.Include, options.Threads, options.Progress = r.options.Only, r.options.Threads, r.progress
	options.SkipGaps, options.HasDelimiter = r.options.Gaps == SkipGaps, r.options.Delimiter != 0
	found, err := table.Read(r.ctx, g, options)
	if errors.Is(err, table.ErrNoNumbers) {
		return File{}, noSeries(err.Error())
	} else if err != nil {
		return File{}, err
	}
	file := File{Notices: found.Notices, Series: make([]*Series, len(found.Series))}
	for i, one := range found.Series {
		s := New(r.path, one.Name, one.Values)
		s.Missing, s.Notices, s.aliases, s.decimals = one.Missing, one.Notices, one.Aliases, one.Decimals
		s.label, s.time, s.timeLayout, s.isEpoch = one.Label, one.Time, one.TimeLayout, one.IsEpoch
		s.plainName, s.tellsTime, s.isAncillary = one.PlainName, one.TellsTime, one.IsAncillary
		s.leftOutBefore = one.LeftOutBefore
		file.Series[i] = s
	}
	var monthly *Series
	for i, one := range slices.Backward(found.Series) { // it follows its columns
		if !one.IsOfMonthGrid {
			monthly = file.Series[i]
		} else {
			file.Series[i].monthly = monthly
		}
	}
	return file, nil
}

// seriesMessages returns the notices of a file's series, each saying what it is about.
// A long table may have one for each of thousands, so beyond some they are only counted.
func seriesMessages(path string, all []*Series) (messages []string) {
	const mostSeries = 20
	count := 0
	for _, s := range all {
		if count += min(1, len(s.Notices)); count > mostSeries {
			continue
		}
		for _, notice := range s.Notices {
			messages = append(messages, display.Clean(path+": "+s.Name+": "+notice))
		}
	}
	if count > mostSeries {
		messages = append(messages, display.Clean(fmt.Sprintf("%s: notices on %s more are not shown; --series chooses one", path, display.Plural(count-mostSeries, "series"))))
	}
	return messages
}
