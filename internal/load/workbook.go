package load

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/xlsx"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/table"
)

var workbook = format{
	extensions: []string{".xlsx", ".xlsm"}, recognise: xlsx.Recognise,
	maxSize: xlsx.MaxSize, tooLarge: xlsx.ErrTooLarge, read: readWorkbook,
}

// readWorkbook reads each sheet as a table. One that can't be read costs a notice, unless it is so with all.
func readWorkbook(r request) (File, error) {
	const unpackingShare = 0.9 // of the progress bar
	report := r.progress
	unpacking := func(fraction float64) { report(unpackingShare * fraction) }
	sheets, err := xlsx.Read(r.ctx, r.data, xlsx.Options{Decimal: r.options.Table.Decimal, Progress: unpacking})
	if err != nil {
		return File{}, err
	}
	r.progress = nil
	var book File
	var failure error = noSeries("the workbook is empty")
	isAnyRead := false
	for _, sheet := range sheets {
		name := display.Excerpt(sheet.Name, 100)
		file, err := readGrid(r, sheet.Grid)
		if isAnyRead = isAnyRead || err == nil; errors.Is(err, table.ErrNoSuchColumn) {
			without := r
			without.options.Table.By, failure = nil, err
			file, err = readGrid(without, sheet.Grid)
		}
		if _, isEmpty := errors.AsType[noSeries](failure); err != nil && isEmpty {
			failure = explainSheet(err, sheet, len(sheets))
		}
		if err != nil {
			file.Notices = append(slices.Clip(sheet.Grid.Notices), "left out: "+err.Error())
		}
		book.addSheet(name, file, len(sheets) > 1)
	}
	if err := r.ctx.Err(); err != nil || !isAnyRead {
		return File{}, cmp.Or(err, failure)
	}
	return book, nil
}

// explainSheet adds to an error which sheet it is of, and what its format had to say.
func explainSheet(err error, sheet xlsx.Sheet, sheets int) error {
	if _, isEmpty := errors.AsType[noSeries](err); isEmpty {
		return noSeries(strings.Join(append([]string{err.Error()}, sheet.Grid.Notices...), "; "))
	} else if sheets > 1 {
		return fmt.Errorf("sheet %q: %w", sheet.Name, err)
	}
	return err
}

// addSheet names a sheet's series and notices after it, if there are others to tell them from.
func (f *File) addSheet(name string, sheet File, hasOthers bool) {
	for _, notice := range sheet.Notices {
		if hasOthers {
			f.sheetNotices = append(f.sheetNotices, sheetNotice{name, notice})
		} else {
			f.Notices = append(f.Notices, notice)
		}
	}
	f.allSeries += len(sheet.Series)
	taken := map[string]bool{}
	for _, s := range f.Series {
		taken[s.Name] = true
	}
	for _, s := range sheet.Series {
		other := name + " " + s.Name
		if hasOthers {
			for s.Name, other = other, s.Name; taken[s.Name]; {
				s.Name += "'"
			}
		}
		inSheet := display.Each(s.Aliases, func(alias string) string { return name + " " + alias })
		s.Aliases, s.Column.PlainName = slices.Concat(s.Aliases, inSheet, []string{name, other}), ""
		s.Column.Sheet, s.Column.IsAncillary = name, s.Column.IsAncillary || countsFromOne(s.Values)
		f.Series = append(f.Series, s)
	}
}

// countsFromOne recognises the numbers of a list, as on a sheet of contents.
func countsFromOne(values []float64) bool {
	for i, v := range values {
		if v != float64(i+1) && !math.IsNaN(v) {
			return false
		}
	}
	return true
}

type sheetNotice struct{ sheet, text string }

// noticesOfSheets leaves out, once some series are chosen, the sheets that have none of them.
func (f File) noticesOfSheets() (notices []string) {
	for _, n := range f.sheetNotices {
		isOfSheet := func(s *series.Series) bool { return s.Column.Sheet == n.sheet }
		if len(f.Series) == f.allSeries || slices.ContainsFunc(f.Series, isOfSheet) {
			notices = append(notices, fmt.Sprintf("sheet %q: %s", n.sheet, n.text))
		}
	}
	return notices
}
