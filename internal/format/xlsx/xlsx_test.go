package xlsx

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func saved(t testing.TB, file *excelize.File) []byte {
	t.Helper()
	buffer, err := file.WriteToBuffer()
	must(t, err)
	return buffer.Bytes()
}

// withSheet returns a workbook whose sheet has the given XML.
func withSheet(t testing.TB, xml string) []byte {
	t.Helper()
	data := saved(t, excelize.NewFile())
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, part := range archive.File {
		if part.Name != "xl/worksheets/sheet1.xml" {
			must(t, w.Copy(part))
			continue
		}
		sheet, err := w.Create(part.Name)
		must(t, err)
		_, err = io.WriteString(sheet, xml)
		must(t, err)
	}
	must(t, w.Close())
	return out.Bytes()
}

func withRows(t testing.TB, rows string) []byte {
	return withSheet(t, "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
}

func firstSheet(t *testing.T, data []byte, options Options) *grid.Grid {
	t.Helper()
	sheets, err := Read(t.Context(), data, options)
	if err != nil || len(sheets) == 0 || !Recognise(data) {
		t.Fatalf("got %d sheets, %v", len(sheets), err)
	}
	return sheets[0].Grid
}

func TestValuesAreTheStoredOnes(t *testing.T) {
	for _, c := range []struct {
		value      float64
		builtIn    int
		code, want string
		isFrom1904 bool
	}{
		{value: 0.123456789, builtIn: 2, want: "0.123456789"},
		{value: 0.05, builtIn: 9, want: "0.05"},
		{value: 1.234, want: "1.2340"},
		{value: -1234567, code: `#,##0,"k days";[Red]\(0\)`, want: "-1234567"},
		{value: 12, code: `0 m`, want: "12"},
		{value: 1.5, code: "[h]:mm", want: "129600 s"},
		{value: 1514.0 / 86400, builtIn: 45, want: "1514 s"},
		{value: 62.5 / 86400, code: "m:ss.0", want: "62.5 s"},
		{value: 45362, builtIn: 14, want: "2024-03-11"},
		{value: 45362, builtIn: 31, want: "2024-03-11"},
		{value: 45362, code: "[$-409]mmm\\-yy;@", want: "2024-03-11"},
		{value: 43900, builtIn: 14, isFrom1904: true, want: "2024-03-11"},
		{value: 31, builtIn: 14, want: "1900-01-31"},
		{value: 45362.5, builtIn: 22, want: "2024-03-11 12:00:00"},
		{value: 45362.41666666666, builtIn: 14, want: "2024-03-11 10:00:00"},
		{value: 0.5 + 0.25/86400, code: "hh:mm:ss.000", want: "12:00:00.25"},
	} {
		file, style := excelize.NewFile(), &excelize.Style{NumFmt: c.builtIn}
		if c.code != "" {
			style.CustomNumFmt = &c.code
		}
		id, err := file.NewStyle(style)
		must(t, err, file.SetCellValue("Sheet1", "A1", c.value), file.SetCellStyle("Sheet1", "A1", "A1", id),
			file.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &c.isFrom1904}))
		if got := firstSheet(t, saved(t, file), Options{}).Text; got != c.want+"\n" {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestCellsOfEveryKind(t *testing.T) {
	for rows, want := range map[string]string{
		`<row r="1"><c r="A1"><f>1+1</f><v>2</v></c><c r="B1" t="str"><f>A1</f><v>x</v></c>` +
			`<c r="C1" t="e"><f>1/0</f><v>#DIV/0!</v></c></row>`: "2,x,#DIV/0!\n",
		`<row><c t="b"><v>1</v></c><c s="0"/><c t='n'><v>0.30000000000000004</v></c>` +
			`<c><v>1E+3</v></c><c t="d"><v>2024-03-11T10:00:00</v></c></row>`: "TRUE,,0.30000000000000004,1000,2024-03-11T10:00:00\n",
		"<row><c t=\"inlineStr\"><is><t>a,\n\"b\"</t></is></c>" +
			"<c t=\"inlineStr\"><is><t>1.234</t></is></c></row>": `"a, ""b""",1.234` + "\n",
		`<row r="2"><c r="C2"><v>1</v></c></row><row r="4"><c r="D4"><v>9007199254740993</v></c></row>`: "\n1,\n\n,9007199254740993\n",
	} {
		if got := firstSheet(t, withRows(t, rows), Options{}).Text; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	prefixed := `<x:worksheet xmlns:x="x"><x:sheetData><x:row><x:c><x:v>1.5</x:v></x:c></x:row></x:sheetData></x:worksheet>`
	if got := firstSheet(t, withSheet(t, prefixed), Options{Decimal: cell.DecimalComma}).Text; got != "\"1,5\"\n" {
		t.Errorf("got %q", got)
	}
}

func TestFormulasWithoutResultsGetANotice(t *testing.T) {
	g := firstSheet(t, withRows(t, `<row><c><v>1</v></c><c><f>A1</f><v></v></c><c><f>A1</f></c><c><v>2</v></c></row>`), Options{})
	if g.Text != "1,,,2\n" || len(g.Notices) != 1 || !strings.HasPrefix(g.Notices.Words(g.Where)[0], "2 formulas") {
		t.Errorf("got %q, %v", g.Text, g.Notices)
	}
}

func TestCellsMergedDownwardRepeat(t *testing.T) {
	file := excelize.NewFile()
	must(t, file.SetSheetCol("Sheet1", "A1", &[]string{"title", "key"}), file.SetSheetCol("Sheet1", "B2", &[]int{1, 2}),
		file.MergeCell("Sheet1", "A1", "B1"), file.MergeCell("Sheet1", "A2", "A3"))
	if got := firstSheet(t, saved(t, file), Options{}).Text; got != "title,\nkey,1\nkey,2\n" {
		t.Errorf("got %q", got)
	}
}

func TestRefusals(t *testing.T) {
	const row = `<row><c><v>1</v></c></row>`
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	_, err := w.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: MaxSize + 1})
	must(t, err, w.Close())
	whole := withRows(t, row)
	for i, c := range []struct {
		data []byte
		want string
	}{
		{bomb.Bytes(), "limit of 1 GiB"},
		{whole[:len(whole)/2], "damaged"},
		{withSheet(t, "<worksheet><sheetData>"+row), "damaged"},
		{withRows(t, row+"<row><c><v>\x01</v></c></row>"+row), "damaged"},
	} {
		if _, err := Read(t.Context(), c.data, Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("case %d: got %v, want %q", i, err, c.want)
		}
	}
	if parts, _, _ := bytes.Cut(whole, []byte("PK\x01\x02")); !Recognise(parts) {
		t.Error("a workbook without its list of contents was not recognised")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, whole, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}

func BenchmarkRead(b *testing.B) {
	const rows = 20_000
	data := withRows(b, strings.Repeat("<row>"+strings.Repeat("<c><v>1234.5</v></c>", 5)+"</row>", rows))
	for b.Loop() {
		if sheets, err := Read(b.Context(), data, Options{}); err != nil || strings.Count(sheets[0].Grid.Text, "\n") != rows {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*rows*5), "ns/cell")
}

func TestMidnightsAloneAreDates(t *testing.T) {
	const first, second, noon = "2024-01-01 00:00:00", "2024-01-02 00:00:00", "2024-01-02 12:00:00"
	for _, c := range [][2][][]string{
		{{{first, second}}, {{"2024-01-01", "2024-01-02"}}},
		{{{first, noon}}, {{first, noon}}},
		{{{first, first}, {second, noon}}, {{"2024-01-01", first}, {"2024-01-02", noon}}},
	} {
		s := sheet{rows: c[0]}
		s.dropMidnights()
		if !slices.EqualFunc(s.rows, c[1], slices.Equal) {
			t.Errorf("got %q, want %q", s.rows, c[1])
		}
	}
}

func TestAKeyMergedInTheLastColumnRepeats(t *testing.T) {
	file := excelize.NewFile()
	must(t, file.SetSheetCol("Sheet1", "A1", &[]int{1, 2}), file.SetCellValue("Sheet1", "B1", "key"), file.MergeCell("Sheet1", "B1", "B2"))
	if got := firstSheet(t, saved(t, file), Options{}).Text; got != "1,key\n2,key\n" {
		t.Errorf("got %q", got)
	}
}

func TestAStrayCellInTheFarCornerTakesNoRoom(t *testing.T) {
	g := firstSheet(t, withRows(t, `<row r="1"><c r="A1"><v>1</v></c></row><row r="100000"><c r="XFD100000"><v>7</v></c></row>`), Options{})
	if len(g.Text) > 101_000 || g.LineNumber(strings.Index(g.Text, "7")) != 100_000 {
		t.Errorf("got %d bytes", len(g.Text))
	}
}

func TestSheetsKeepOddNamesAndSayWhetherTheyAreHidden(t *testing.T) {
	const long = "Daily sales of all the northern shops, 2023/24"
	file := excelize.NewFile()
	_, err := file.NewSheet("Lookup")
	must(t, err, file.SetCellValue("Sheet1", "A1", 1), file.SetCellValue("Lookup", "A1", 2), file.SetSheetVisible("Lookup", false))
	file.WorkBook.Sheets.Sheet[0].Name = long
	sheets, err := Read(t.Context(), saved(t, file), Options{})
	if err != nil || len(sheets) != 2 || sheets[0].Name != long || sheets[0].Grid.Text != "1\n" || sheets[0].IsHidden || !sheets[1].IsHidden {
		t.Errorf("got %+v, %v", sheets, err)
	}
}
