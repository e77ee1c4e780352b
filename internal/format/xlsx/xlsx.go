// Package xlsx turns the sheets of a workbook into grids of cells, much as saving each as CSV would,
// but with stored values in place of formatted ones, and dates in ISO form.
package xlsx

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/xuri/excelize/v2"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

// MaxSize is the limit on what a workbook unpacks to, and on the text of its cells.
const MaxSize = 1 << 30

// ErrTooLarge is the error for a workbook beyond [MaxSize].
var ErrTooLarge = fmt.Errorf("the workbook unpacks to more than the limit of %d GiB: save the sheet as CSV", MaxSize>>30)

// A Sheet is one that has cells.
type Sheet struct {
	Name     string
	Grid     *grid.Grid
	IsHidden bool
}

// Options say how a workbook is read.
type Options struct {
	Decimal  cell.Decimal           // the mark that numbers stored as text are said to have; the others are given it too
	Progress func(fraction float64) // may be nil
}

// Recognise reports whether data is a zip archive that lists a workbook.
func Recognise(data []byte) bool {
	const reach = 4 << 20 // for the list of contents, which ends the archive, or the first parts of one that is cut short
	start, end := data[:min(len(data), reach)], data[max(0, len(data)-reach):]
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) &&
		(bytes.Contains(end, []byte("xl/workbook.xml")) || bytes.Contains(start, []byte("xl/worksheets/sheet1.xml")))
}

// A reader holds what is shared by a workbook's sheets.
type reader struct {
	Options
	ctx        context.Context
	file       *excelize.File
	isFrom1904 bool
	room       int // for more text
	rows, done int // in all sheets
}

// Read returns the sheets in their order.
func Read(ctx context.Context, data []byte, options Options) (sheets []Sheet, err error) {
	defer func() {
		// excelize trusts some of the indices in a file.
		if cause := recover(); cause != nil {
			sheets, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	file, names, err := open(data)
	if err != nil {
		return nil, err
	}
	properties, err := file.GetWorkbookProps()
	if err != nil {
		return nil, damaged(err)
	}
	r := &reader{Options: options, ctx: ctx, file: file, isFrom1904: properties.Date1904 != nil && *properties.Date1904, room: MaxSize}
	if err := r.tagSheets(); err != nil {
		return nil, err
	}
	for i, name := range file.GetSheetList() {
		g, err := r.readSheet(name)
		if err != nil {
			return nil, fmt.Errorf("sheet %q: %w", names[i], err)
		}
		if isVisible, _ := file.GetSheetVisible(name); g != nil { // its name has just been accepted
			sheets = append(sheets, Sheet{names[i], g, !isVisible})
		}
	}
	return sheets, nil
}

// open also returns the names of the sheets, which it may have changed in the file.
func open(data []byte) (file *excelize.File, names []string, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, nil, damaged(err)
	}
	var size uint64 // as the archive declares it, to which archive/zip holds it
	for _, part := range archive.File {
		size += min(part.UncompressedSize64, MaxSize+1)
		if size > MaxSize {
			return nil, nil, ErrTooLarge
		}
	}
	// With equal limits, no part goes to a temporary file.
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: MaxSize, UnzipXMLSizeLimit: MaxSize}
	file, err = excelize.OpenReader(bytes.NewReader(data), options)
	if err != nil {
		return nil, nil, damaged(err)
	}
	names = file.GetSheetList()
	if hasOddNames(file) {
		data, err = withNumberedSheets(archive)
		if err == nil {
			file, err = excelize.OpenReader(bytes.NewReader(data), options)
		}
	}
	if err != nil {
		return nil, nil, damaged(err)
	}
	return file, names, nil
}

var errCutShort = errors.New("its list of cells breaks off")

func damaged(cause error) error { return fmt.Errorf("the workbook is cut short or damaged: %w", cause) }
