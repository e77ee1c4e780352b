package load

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/table"
)

// A sheet is one of the tables of a workbook, or of a JSON file.
type sheet struct {
	noun, name string
	isHidden   bool
	notices    []string // of its format
	read       func(request) (File, error)
}

func (s sheet) title() string { return fmt.Sprintf("%s %q", s.noun, s.name) }

// readSheets reads each as a table. One that can't be read costs a notice, unless it is so with all.
func readSheets(r request, sheets []sheet, empty noSeries) (File, error) {
	r.progress = nil
	var book File
	var failure error = empty
	isAnyRead, taken := false, map[string]bool{}
	for _, sheet := range sheets {
		sheet.name = display.Excerpt(sheet.name, 100)
		file, err := sheet.read(r)
		isAnyRead = isAnyRead || err == nil
		if errors.Is(err, table.ErrNoSuchColumn) {
			without := r
			without.options.Table, failure = r.options.Table.WithoutColumns(), err
			file, err = sheet.read(without)
		}
		if _, isEmpty := errors.AsType[noSeries](failure); err != nil && isEmpty {
			failure = sheet.explain(err, len(sheets) > 1)
		}
		if err != nil {
			file.Notices = append(slices.Clip(sheet.notices), "left out: "+err.Error())
		}
		book.addNotices(sheet, file, len(sheets) > 1)
		book.addSeries(sheet, file.Series, len(sheets) > 1, taken)
	}
	if err := r.ctx.Err(); err != nil || !isAnyRead {
		return File{}, cmp.Or(err, failure)
	}
	return book, nil
}

// explain adds to an error which sheet it is of, and what its format had to say.
func (s sheet) explain(err error, hasOthers bool) error {
	if _, isEmpty := errors.AsType[noSeries](err); isEmpty {
		return noSeries(strings.Join(append([]string{err.Error()}, s.notices...), "; "))
	} else if hasOthers {
		return fmt.Errorf("%s: %w", s.title(), err)
	}
	return err
}

// addNotices says which sheet each notice and decision is of, if there are others to tell it from.
func (f *File) addNotices(s sheet, file File, hasOthers bool) {
	if !hasOthers {
		f.Notices, f.Unlisted, f.Decisions = file.Notices, file.Unlisted, file.Decisions
		return
	}
	for _, notice := range file.Notices {
		f.sheetNotices = append(f.sheetNotices, sheetNotice{s.name, s.title() + ": " + notice})
	}
	for _, notice := range file.Unlisted {
		f.Unlisted = append(f.Unlisted, s.title()+": "+notice)
	}
	for _, d := range file.Decisions {
		d.Table = strings.TrimSpace(s.name + " " + d.Table)
		f.Decisions = append(f.Decisions, d)
	}
}

// addSeries likewise names a sheet's series after it.
func (f *File) addSeries(from sheet, all []*series.Series, hasOthers bool, taken map[string]bool) {
	f.allSeries += len(all)
	for _, s := range all {
		other := from.name + " " + s.Name
		if hasOthers {
			for s.Name, other = strings.TrimSpace(other), s.Name; taken[s.Name]; {
				s.Name += "'"
			}
		}
		inSheet := display.Each(s.Aliases, func(alias string) string { return from.name + " " + alias })
		s.Aliases, s.Column.PlainName = slices.Concat(s.Aliases, inSheet, []string{from.name, other}), ""
		s.Column.Sheet, s.Column.IsAncillary = from.name, s.Column.IsAncillary || from.isHidden || countsFromOne(s.Values)
		f.Series, taken[s.Name] = append(f.Series, s), true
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
			notices = append(notices, n.text)
		}
	}
	return notices
}
