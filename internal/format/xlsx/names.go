package xlsx

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

var sheetName = lazy.Regexp(`(<(?:\w+:)?sheet\s(?:[^>]*\s)?name=)(?:"[^"]*"|'[^']*')`)

// hasOddNames reports whether excelize would refuse to read a sheet, by a rule on names that other programs don't keep.
func hasOddNames(file *excelize.File) bool {
	return slices.ContainsFunc(file.GetSheetList(), func(name string) bool {
		_, err := file.GetSheetIndex(name)
		return err != nil
	})
}

// withNumberedSheets returns a workbook whose sheets are named 1, 2, 3.
func withNumberedSheets(archive *zip.Reader) ([]byte, error) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, part := range archive.File {
		copyPart := w.Copy
		if strings.HasSuffix(part.Name, "workbook.xml") {
			copyPart = func(part *zip.File) error { return copyRenumbered(w, part) }
		}
		if err := copyPart(part); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return out.Bytes(), err
}

func copyRenumbered(w *zip.Writer, part *zip.File) error {
	from, err := part.Open()
	if err != nil {
		return err
	}
	list, err := io.ReadAll(from)
	if err != nil {
		return err
	}
	to, err := w.Create(part.Name)
	if err != nil {
		return err
	}
	count := 0
	_, err = to.Write(sheetName().ReplaceAllFunc(list, func(element []byte) []byte {
		count++
		return fmt.Appendf(nil, `%s"%d"`, sheetName().FindSubmatch(element)[1], count)
	}))
	return err
}
