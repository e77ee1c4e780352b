package load

import (
	"errors"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/delimited"
	"github.com/ordgrep/ordgrep/internal/series"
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
	g, err := delimited.Read(r.ctx, r.data, delimited.Options{
		Delimiter: o.Delimiter, Encoding: o.Encoding, Decimal: o.Table.Decimal, Missing: o.Table.Missing,
	})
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
	file := File{Notices: found.Notices, Series: make([]*series.Series, len(found.Series))}
	for i, one := range found.Series {
		s := series.New(r.path, one.Name, one.Values)
		s.Missing, s.Notices, s.Aliases = one.Missing, one.Notices, one.Aliases
		s.Axis = series.Axis{Label: one.Label, Time: one.Time, TimeLayout: one.TimeLayout, IsEpoch: one.IsEpoch}
		s.Column = series.Column{
			PlainName: one.PlainName, Decimals: one.Decimals, LeftOutBefore: one.LeftOutBefore,
			TellsTime: one.TellsTime, IsAncillary: one.IsAncillary,
		}
		file.Series[i] = s
	}
	var monthly *series.Series
	for i, one := range slices.Backward(found.Series) { // it follows its columns
		if !one.IsOfMonthGrid {
			monthly = file.Series[i]
		} else {
			file.Series[i].Column.Monthly = monthly
		}
	}
	return file, nil
}

// seriesMessages returns the notices of a file's series, each saying what it is about.
// A long table may have one for each of thousands, so beyond some they are only counted.
func seriesMessages(path string, all []*series.Series) (messages []string) {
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
		more := display.Plural(count-mostSeries, "series")
		messages = append(messages, display.Clean(path+": notices on "+more+" more are not shown; --series chooses one"))
	}
	return messages
}
