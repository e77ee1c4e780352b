package load

import (
	"errors"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/delimited"
	"github.com/ordgrep/ordgrep/internal/format/json"
	"github.com/ordgrep/ordgrep/internal/format/parquet"
	"github.com/ordgrep/ordgrep/internal/format/xlsx"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/table"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

var (
	tableFormats = []format{
		{extensions: []string{".xlsx", ".xlsm"},
			recognise: xlsx.Recognise, maxSize: xlsx.MaxSize, tooLarge: xlsx.ErrTooLarge, read: readWorkbook},
		{extensions: []string{".parquet"},
			recognise: parquet.Recognise, maxSize: parquet.MaxSize, tooLarge: parquet.ErrTooLarge, read: readParquet},
		// Most files that end in .json are settings, so a folder doesn't give them up.
		{extensions: []string{".jsonl", ".ndjson"},
			recognise: json.Recognise, maxSize: json.MaxSize, tooLarge: json.ErrTooLarge, read: readJSON},
	}
	delimitedText = format{
		extensions: []string{".csv", ".tsv", ".tab", ".psv", ".txt", ".dat"},
		maxSize:    grid.MaxSize, tooLarge: grid.ErrTooLarge, read: readDelimited,
	}
)

func readDelimited(r request) (File, error) {
	if err := refuseAfterComments(r.data); err != nil {
		return File{}, err
	}
	o := r.options
	g, err := delimited.Read(r.ctx, r.data, delimited.Options{
		Delimiter: o.Delimiter, Encoding: o.Encoding, Decimal: o.Table.Decimal, Missing: o.Table.Missing,
	})
	if err != nil {
		return File{}, err
	}
	return readGrid(r, g)
}

// formatShare is how much of the progress bar goes to a format that does most of the work itself.
const formatShare = 0.9

func (r request) formatProgress(fraction float64) { r.progress(formatShare * fraction) }

func readWorkbook(r request) (File, error) {
	all, err := xlsx.Read(r.ctx, r.data, xlsx.Options{Decimal: r.options.Table.Decimal, Progress: r.formatProgress})
	if err != nil {
		return File{}, err
	}
	sheets := make([]sheet, len(all))
	for i, s := range all {
		read := func(r request) (File, error) { return readGrid(r, s.Grid) }
		sheets[i] = sheet{"sheet", s.Name, s.IsHidden, s.Grid.Notices.Words(s.Grid.Where), read}
	}
	return readSheets(r, sheets, "the workbook is empty")
}

func readJSON(r request) (File, error) {
	all, err := json.Read(r.ctx, r.data, r.formatProgress)
	if err != nil {
		return File{}, err
	}
	sheets := make([]sheet, len(all))
	for i, t := range all {
		sheets[i] = sheet{noun: "table", name: t.Name, read: func(r request) (File, error) { return readRecords(r, t.Records) }}
	}
	return readSheets(r, sheets, "the JSON has no list of numbers, or of records that hold some")
}

func readParquet(r request) (File, error) {
	records, err := parquet.Read(r.ctx, r.data, r.options.Threads, r.formatProgress)
	if err != nil {
		return File{}, err
	}
	r.progress = nil
	file, err := readRecords(r, records)
	if err != nil {
		err = sheet{notices: records.Notices.Words(records.Where)}.explain(err, false)
	}
	return file, err
}

func readGrid(r request, g *grid.Grid) (File, error) {
	return r.fileOf(table.Read(r.ctx, g, r.tableOptions()))
}

func readRecords(r request, records *grid.Records) (File, error) {
	return r.fileOf(table.ReadRecords(r.ctx, records, r.tableOptions()))
}

func (r request) tableOptions() table.Options {
	options := r.options.Table
	options.Include, options.Threads, options.Progress = r.options.Only, r.options.Threads, r.progress
	options.SkipGaps, options.HasDelimiter = r.options.Gaps == SkipGaps, r.options.Delimiter != 0
	return options
}

func (r request) fileOf(found *table.Table, err error) (File, error) {
	if errors.Is(err, table.ErrNoNumbers) {
		return File{}, noSeries(err.Error())
	} else if err != nil {
		return File{}, err
	}
	file := File{Notices: found.Notices, Unlisted: found.Unlisted, Decisions: found.Decisions}
	file.Series = make([]*series.Series, len(found.Series))
	for i, one := range found.Series {
		s := series.New(r.path, one.Name, one.Values)
		s.Missing, s.Notices, s.Aliases = one.Missing, one.Notices, one.Aliases
		s.Axis = series.Axis{Label: one.Label, Time: one.Time, TimeLayout: one.TimeLayout, IsEpoch: one.IsEpoch}
		s.Axis.HasGapsClosed = r.options.Gaps == SkipGaps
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
		count += min(1, len(s.Notices))
		if count > mostSeries {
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
