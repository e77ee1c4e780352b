package table

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/ordgrep/ordgrep/internal/dev/corpus"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/delimited"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

func parse(t *testing.T, data []byte, format delimited.Options, options Options) (*Table, error) {
	format.Decimal, format.Missing = options.Decimal, options.Missing
	g, err := delimited.Read(t.Context(), data, format)
	if err != nil {
		return nil, err
	}
	return Read(t.Context(), g, options)
}

// summarise writes each column as "name=values", then the first one's labels after "@".
func summarise(table *Table) (summary, notices string) {
	var parts, labels []string
	all := table.Notices
	for _, c := range table.Series {
		parts = append(parts, c.Name+"="+display.Join(c.Values, display.Number))
		all = append(all, c.Notices...)
	}
	if first := table.Series[0]; first.Label != nil {
		for row := range first.Values {
			labels = append(labels, first.Label(row))
		}
		parts = append(parts, "@"+strings.Join(labels, ","))
	}
	return strings.Join(parts, " | "), strings.Join(all, "; ")
}

type tableCase struct {
	text, want string
	notice     string // part of one; "" for none at all
	options    Options
	format     delimited.Options
}

func (c tableCase) check(t *testing.T) {
	t.Helper()
	table, err := parse(t, []byte(c.text), c.format, c.options)
	if err != nil {
		t.Errorf("%q: %v", c.text, err)
		return
	}
	got, notices := summarise(table)
	if got != c.want || !strings.Contains(notices, c.notice) || c.notice == "" && notices != "" {
		t.Errorf("%q:\ngot  %s\nwant %s\nnotices %q, want %q", c.text, got, c.want, notices, c.notice)
	}
}

const (
	clean     = "Date,Temp\n2024-01-30,1.5\n2024-01-31,-2\n2024-02-01,30.25\n"
	cleanRead = "Temp=1.5 -2 30.25 | @2024-01-30,2024-01-31,2024-02-01"
	cleanRows = "2024-01-30,1.5\n2024-01-31,-2\n2024-02-01,30.25\n"
)

func replace(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }

func utf16(order unicode.Endianness, bom unicode.BOMPolicy) string {
	text, _ := unicode.UTF16(order, bom).NewEncoder().String(clean)
	return text
}

// twins maps other spellings of the clean table to the notice that each must give.
func twins() map[string]string {
	return map[string]string{
		clean:                                       "",
		strings.TrimSpace(clean):                    "",
		replace(",", ";"):                           "",
		replace(",", "\t"):                          "",
		replace(",", " | "):                         "",
		replace(",", "   "):                         "",
		replace(",", ", "):                          "",
		replace(",", ";", ".", ","):                 "",
		replace(",", " ", ".", ","):                 "",
		replace("\n", "\r\n"):                       "",
		replace("\n", "\r\r\n"):                     "",
		replace("\n", "\r"):                         "",
		replace("\n", ",\n"):                        "",
		replace("5\n", "5,\n"):                      "",
		replace("Date", "\ufeff\"Date\""):           "",
		replace("1.5", `"1.5"`, "-2", "(2)"):        "",
		replace("1.5", "１.５", "-2", "\u22122e0"):    "",
		replace("1.5", `"1,5"`, "30.25", `"30,25"`): "",
		replace("5\n", "5 kg\n", "-2\n", "-2 kg\n"): "",
		replace("2024-01-30", "30/01/2024", "2024-01-31", "31/01/2024", "2024-02-01", "01/02/2024"):             "",
		replace("2024-01-30", "1/30/24", "2024-01-31", "1/31/24", "2024-02-01", "2/1/24"):                       "",
		replace("2024-01-30", "30-Jan-24", "2024-01-31", `"Wed, 31st January 2024"`, "2024-02-01", "2024年2月1日"): "",
		replace("2024-01-30", "45321", "2024-01-31", "45322", "2024-02-01", "45323"):                            "",
		replace("-0", "0", "-3", "3"):                    "",
		utf16(unicode.LittleEndian, unicode.UseBOM):      "",
		utf16(unicode.LittleEndian, unicode.IgnoreBOM):   "",
		utf16(unicode.BigEndian, unicode.UseBOM):         "",
		"sep=:\n" + replace(",", ":"):                    "",
		"# notes, with 3 numbers\n#\n" + clean + "\n,\n": "",
		"# Date,Temp\n" + cleanRows:                      "",

		"| Date | Temp |\n|---|---|\n|2024-01-30|1.5|\n|2024-01-31|-2|\n|2024-02-01|30.25|\n": "",

		"Weather in 2024\n\n" + clean:                                              `above the data: line 1 ("Weather in 2024")`,
		"Station,1234\nExported,2024-03-01\n" + clean:                              "and 1 more",
		",Air\n" + clean:                                                           "line 1",
		"Date,Temp\ndate,°C\n" + cleanRows:                                         "line 2",
		"\"\",Temp\nDecimals,2\nUnit,Celsius\n" + cleanRows:                        "line 2",
		clean + "Total,29.75\nSource: us\n":                                        `below the table: line 5 ("Total,29.75") and 1 more`,
		replace("-2\n", "-2\n\n,\n"):                                               "2 blank lines, the first at line 4",
		replace("-2\n", "-2\nDate,Temp\nFebruary\n"):                               "no row of data: line 4",
		"Date,Temp\n2024-02-01,30.25\n2024-01-31,-2\n2024-01-30,1.5\n":             "newest first",
		"Year,Month,Day,Temp\n2024,Feb,1,30.25\n2024,Jan,31,-2\n2024,Jan,30,1.5\n": "newest first",

		"Date,Note,Temp\n2024-01-30,\"a,\n\"\"b\"\"\",1.5\n2024-01-31,5\" nail,-2\n2024-02-01,\"open,30.25\n": "",
	}
}

func TestTwinsReadAsTheCleanTable(t *testing.T) {
	for text, notice := range twins() {
		tableCase{text: text, want: cleanRead, notice: notice}.check(t)
	}
}

func TestExports(t *testing.T) {
	for name, c := range map[string]tableCase{
		"yahoo": {want: "Open=187.149994 NA 182.149994 | High=188.440002 NA 183.089996 | " +
			"Low=183.889999 NA 180.880005 | Close=185.639999 NA 181.910004 | " +
			"Adj Close=184.938217 NA 181.222321 | Volume=82488700 NA 71983600 | @2024-01-02,2024-01-03,2024-01-04", notice: "1 of 3 values missing"},
		"yfinance": {want: "AAA Close=10.5 11.5 10.75 | BBB Close=20.25 19.75 21.5 | AAA Volume=100 110 120 | BBB Volume=200 190 180 | " +
			"@2024-01-02 00:00:00-05:00,2024-01-03 00:00:00-05:00,2024-01-04 00:00:00-05:00"},
		"nasdaq": {want: "Close/Last=185.59 185.92 183.63 | Volume=49128410 40477780 65603040 | Open=186.54 186.06 182.16 | " +
			"@2024-01-11,2024-01-12,2024-01-16", notice: "newest first"},
		"investing": {want: "Price=4924.97 4845.65 4906.19 | Vol.=NA 980500000 1250000000 | Change %=-0.06 -1.61 1.25 | " +
			"@2024-01-30,2024-01-31,2024-02-01", notice: "newest first"},
		"german-excel": {want: "Betrag=12.25 -987 1234.5 | Stück=NA 950 1200 | @2024-01-01,2024-01-02,2024-01-03", notice: "Windows-1252"},
		"french-excel": {want: "Température=-1.5 0.25 3 | Débit=1234.5 987 12000 | @2024-01-30,2024-01-31,2024-02-01"},
	} {
		data, err := os.ReadFile("testdata/" + name + ".csv")
		if err != nil {
			t.Fatal(err)
		}
		c.text = string(data)
		c.check(t)
	}
}

func TestNamesAreDecodedAndSafeToShow(t *testing.T) {
	tableCase{text: "\x1b[31mred\a\n1\n2\n", want: "\ufffd[31mred\ufffd=1 2"}.check(t)
	tableCase{text: "\x89\xb7\x93x\n5\n3\n", want: "温度=5 3", format: delimited.Options{Encoding: "shift_jis"}}.check(t)
}

func TestNewestFirstInEverySpelling(t *testing.T) {
	for _, dates := range [][2]string{
		{"1Q24", "4Q23"}, {"FY2024", "FY2023"}, {"2023/24", "2022/23"}, {"2024 H1", "2023 H2"}, {"2024-W02", "2024-W01"}, {"2024M01", "2023M12"},
		{"Jan-24", "Dec-23"}, {"Feb 1", "Jan 31"}, {"Fri Jan  5 10:00:00 UTC 2024", "Fri Jan  5 09:00:00 UTC 2024"},
		{"Jan 5, 2024 at 3:00 PM", "Jan 5, 2024 at 11:00 AM"}, {"19/May/2023:10:00:00 +0000", "19/May/2023:11:00:00 +0200"},
		{"20230519T100000Z", "20230518T110000Z"}, {"1704240000000", "1704153600000"}, {"20240101", "20231231"},
	} {
		table, err := parse(t, fmt.Appendf(nil, "Date;v\n%s;2\n%s;1\n", dates[0], dates[1]), delimited.Options{}, Options{})
		if err != nil {
			t.Fatal(dates, err)
		}
		if got, _ := summarise(table); !strings.HasPrefix(got, "v=1 2 |") {
			t.Errorf("%q: got %s", dates, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][2]string{
		{"a,b\nx,y\n", "no column of numbers"},
		{"Date,Temp\n", "no column of numbers"},
		{"it was 3 o'clock and all was well\n", "no column of numbers"},
		{"2024-01-01\n2024-01-02\n", "no column of numbers"},
		{"\n \n", "no column of numbers"},
		{"a;b\n1.234;1\n987;5\n", "--decimal"},
		{"a\tb\n1,234\t1\n987\t5\n", "--decimal"},
		{"d,v\n02/01/2024,5\n01/02/2024,6\n", "--date-order"},
		{"1\n" + strings.Repeat("2", delimited.MaxLineLength+1), "line 2 is longer than the limit of 16 MiB"},
		{strings.Repeat(strings.Repeat("1,", 3000)+"1\n", 3) + strings.Repeat("\n", 5000) + "1,2\n", "far fewer cells"},
	} {
		if _, err := parse(t, []byte(c[0]), delimited.Options{}, Options{}); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.40q: got %v, want %q", c[0], err, c[1])
		}
	}
}

func TestOneCellBeyondTheSampleDecidesTheColumn(t *testing.T) {
	for _, c := range []struct {
		usual, odd string
		want       [2]float64
	}{
		{";7", ";2,5", [2]float64{7, 2.5}}, {";1.234", ";1.234,5", [2]float64{1234, 1234.5}}, {";1,234", ";0.5", [2]float64{1234, 0.5}},
		{"\t1.234", "\t1.234.567", [2]float64{1234, 1234567}}, {"\t7", "\t2,5", [2]float64{7, 2.5}},
	} {
		rows := strings.Repeat("a"+c.usual+"\n", 30_000)
		table, err := parse(t, []byte(rows[:len(rows)/3]+"a"+c.odd+"\n"+rows), delimited.Options{}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if values := table.Series[0].Values; [2]float64{values[0], values[10_000]} != c.want {
			t.Errorf("%+v: got %v and %v", c, values[0], values[10_000])
		}
	}
}

func TestRowsKeepTheirPlacesAcrossBlocks(t *testing.T) {
	const rows = 250_000
	var text strings.Builder
	text.WriteString("i,v,rare\n")
	for i := range rows {
		switch i {
		case 1000, 200_000:
			fmt.Fprintf(&text, "\n# note\n%d,oops,4\n", i)
		default:
			fmt.Fprintf(&text, "%d,%d.5,\n", i, i%977)
		}
	}
	table, err := parse(t, []byte(text.String()), delimited.Options{}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	v := table.Series[0]
	if len(v.Values) != rows || v.Missing != 2 || !strings.Contains(v.Notices[0], "line 1004 ") || table.Series[1].Missing != rows-2 {
		t.Fatalf("%d values, notices %q", len(v.Values), v.Notices)
	}
	for i := 1; i < rows; i += 97 {
		if v.Values[i] != float64(i%977)+0.5 || v.Label(i) != fmt.Sprint(i) {
			t.Fatalf("row %d is %v, labelled %s", i, v.Values[i], v.Label(i))
		}
	}
}

func TestCorpus(t *testing.T) {
	for _, c := range []struct {
		file, column, label string
		length, missing     int
	}{
		{"airline-passengers.csv", "Passengers", "1949-01", 144, 0},
		{"daily-min-temperatures.csv", "Temp", "1981-01-01", 3650, 0},
		{"monthly-sunspots.csv", "Sunspots", "1749-01", 2820, 0},
		{"bundesbank-usd-eur.csv", "BBEX3.D.USD.EUR.BB.AC.000", "1999-01-01", 8505, 2541},
		{"ecg-e0103.csv", "column 1", "", 30000, 0},
		{"fred-dgs10-dot.csv", "DGS10", "2017-09-18", 128, 6},
		{"gistemp.csv", "DJF", "1880", 143, 1},
		{"noaa-co2-mm-mlo.csv", "average", "1958-03", 798, 0},
		{"piomas-ice-volume.dat", "Vol", "1979 1", 13230, 0},
		{"silso-sunspots-monthly.csv", "column 4", "1749-01", 3242, 0},
		{"ucr-gunpoint-train.txt", "row 50", "", 150, 0},
	} {
		table, err := parse(t, corpus.Read(t, "tables/"+c.file), delimited.Options{}, Options{Rows: c.column == "row 50"})
		if err != nil {
			t.Fatalf("%s: %v", c.file, err)
		}
		got := table.Series[map[string]int{"DJF": 14, "row 50": 49}[c.column]]
		if got.Name != c.column || len(got.Values) != c.length || got.Missing != c.missing || c.label != "" && got.Label(0) != c.label {
			t.Errorf("%s: got %s, %d values, %d missing", c.file, got.Name, len(got.Values), got.Missing)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range twins() {
		f.Add([]byte(text), uint8(0))
	}
	for i, c := range ruleCases(f) {
		f.Add([]byte(c.text), uint8(i))
	}
	f.Fuzz(func(t *testing.T, data []byte, flags uint8) {
		options := Options{Rows: flags&1 != 0, Decimal: []cell.Decimal{0, 0, '.', ','}[flags>>1&3]}
		format := delimited.Options{Delimiter: []grid.Delimiter{0, 0, ',', ' '}[flags>>3&3]}
		if flags>>5 == 4 {
			options.MaxStep, options.SkipGaps = Step(time.Hour), true
		}
		if header := int(flags >> 5); header > 4 {
			options.Header = new(header - 5)
		}
		table, err := parse(t, data, format, options)
		if errors.Is(err, grid.ErrTooLarge) {
			t.Fatal(err)
		} else if err != nil {
			return
		}
		summary, notices := summarise(table)
		if text := summary + notices; display.Clean(text) != text || strings.Contains(summary, "=+Inf") {
			t.Fatalf("unsafe text %q", text)
		}
		taken := map[string]bool{}
		for _, c := range table.Series {
			if c.Missing >= len(c.Values) || taken[c.Name] {
				t.Fatalf("an empty series, or two of one name: %s", summary)
			}
			taken[c.Name] = true
			if last := len(c.Values) - 1; c.Time != nil && c.Label(last) == "" {
				if _, isKnown := c.Time(last); isKnown && options.MaxStep > 0 {
					t.Fatalf("a time with no label: %s", summary)
				}
			}
		}
	})
}
