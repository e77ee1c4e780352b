package load

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/table"
)

func chosen(t *testing.T, data string, only ...string) string {
	t.Helper()
	return names(mustLoad(t, data, Options{Only: only}))
}

func TestSeriesAnswerToTheirParts(t *testing.T) {
	const long = "date,name,code,open,close\n2024-01,Ash,A1,1,2\n2024-01,Box,B1,5,6\n2024-02,Ash,A1,3,4\n2024-02,Box,B1,7,9\n"
	const wide = "unit,geo\\time\t2020\t2021\t2022\nPC,AT\t1\t5\t3\nPC,BE\t4\t2\t6\n"
	const merged = ",North,,South,\nMonth,Units,Revenue,Units,Revenue\n2023-01,5,6,7,8\n2023-02,1,2,3,4\n"
	const tickers = "Price,Close,Close,High,High\nTicker,A,B,A,B\nDate,,,,\n2023-01-01,5,6,7,8\n2023-01-02,1,2,3,4\n"
	for _, c := range [][3]string{
		{merged, "North", "[North Units]"}, {merged, "column 3", "[North Revenue]"}, {merged, "units", "[North Units] [South Units]"},
		{tickers, "A", "[A Close] [A High]"}, {tickers, "High", "[A High] [B High]"}, {tickers, "Close B", "[B Close]"},
		{long, "close", "[Ash close] [Box close]"}, {long, "box", "[Box open] [Box close]"}, {long, "A1", "[Ash open] [Ash close]"},
		{"t,id,v\n1,7,1.5\n1,8,2\n2,7,3\n2,8,1\n", "id", "[7 id] [8 id]"}, {long, "Box open", "[Box open]"}, {long, "2", "[Ash close]"},
		{wide, "BE", "[PC,BE]"}, {wide, "2021", "[2021]"},
	} {
		if got := chosen(t, c[0], c[1]); got != c[2] {
			t.Errorf("%s chose %s, want %s", c[1], got, c[2])
		}
	}
}

func TestDefaultMeasuresSomething(t *testing.T) {
	all := mustLoad(t, "site_no,date,height,flow\n01234500,2024-01,7,1.50\n01234500,2024-02,7,2.25\n", Options{})
	if s := all[series.Default(all)]; s.Name != "flow" || s.Number != 3 || s.Written(0) != "1.50" || series.Default(all[:2]) != 0 {
		t.Errorf("got %s, number %d, starting at %s", s.Name, s.Number, s.Written(0))
	}
}

func TestEpochTimesAreShownAsDates(t *testing.T) {
	s := mustLoad(t, "time,v\n1710115200500,1\n1710115260000,\n1710115320000,3\n", Options{TableOptions: TableOptions{Gaps: SkipGaps}})[0]
	got := []string{s.Label(0), s.Caption(0), s.Timestamp(1)}
	if want := []string{"1710115200500", "2024-03-11 00:00:00.5", "2024-03-11T00:02:00Z"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNoticesOfManySeriesAreCounted(t *testing.T) {
	all := mustLoad(t, strings.Repeat("v,", 30)+"\n"+strings.Repeat("1,", 30)+"\n"+strings.Repeat("NA,", 30)+"\n"+strings.Repeat("5,",
		30)+"\n", Options{})
	if got := seriesMessages("f", all); len(got) != 21 || !strings.Contains(got[20], "10 series more") {
		t.Errorf("got %q", got)
	}
}

func TestGzipMayBePaddedWithZeros(t *testing.T) {
	data := packed("v\n1\n") + packed("2\n")
	if got := spelled(mustLoad(t, data+strings.Repeat("\x00", 5000), Options{})[0]); got != "1 2" {
		t.Errorf("got %s", got)
	}
	if _, err := loadStream(t, strings.NewReader(data+"\x00\x00 and then some text"), Options{}); err == nil ||
		!strings.Contains(err.Error(), "damaged") {
		t.Errorf("other bytes at the end gave %v", err)
	}
}

// book saves sheets that are given as a name and then rows, with spaces between the cells.
func book(t *testing.T, sheets ...[]string) string {
	t.Helper()
	file := excelize.NewFile()
	for _, sheet := range sheets {
		_, err := file.NewSheet(sheet[0])
		for i, row := range sheet[1:] {
			err = errors.Join(err, file.SetSheetRow(sheet[0], fmt.Sprint("B", i+1), new(strings.Fields(row))))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	buffer, err := file.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return buffer.String()
}

func TestWorkbooks(t *testing.T) {
	north := []string{"North", "Report", "", "month sales", "2024-02 1,5", "", "2024-01 7", "Total 8,5"}
	south := []string{"South", "shop sales cost", "a 5 2", "b 3 9", "a 4 1"}
	if all := mustLoad(t, book(t, north), Options{}); names(all) != "[sales]" || spelled(all[0]) != "7 1.5" || all[0].Label(0) != "2024-01" {
		t.Errorf("one sheet gave %s: %s", names(all), spelled(all[0]))
	}
	data := book(t, []string{"Notes", "no numbers"}, north, south)
	for only, want := range map[string]string{"sales": "[North sales] [South sales]", "South": "[South sales] [South cost]",
		"North sales": "[North sales]"} {
		if got := chosen(t, data, only); got != want {
			t.Errorf("%s chose %s, want %s", only, got, want)
		}
	}
	var options Options
	options.Table.By = []string{"shop"}
	c, err := loadStream(t, strings.NewReader(data), options)
	notices := strings.Join(c.Notices, "\n")
	if err != nil || names(c.Series) != "[North sales] [South a sales] [South a cost] [South b sales] [South b cost]" ||
		!strings.Contains(notices, `sheet "Notes": left out`) || !strings.Contains(notices, `sheet "North": skipped below the table: line 7`) {
		t.Errorf("got %s, %v, %s", names(c.Series), err, notices)
	}
	options.Table.By = []string{"till"}
	if _, err := loadStream(t, strings.NewReader(data), options); !errors.Is(err, table.ErrNoSuchColumn) {
		t.Errorf("a column that no sheet has gave %v", err)
	}
}

func TestAColumnOfSentinelsKeepsItsNumber(t *testing.T) {
	const data = "a,b,c\n5,999,1.5\n999,999,4\n7,999,2\n"
	if got := chosen(t, data, "3") + chosen(t, data, "b"); got != "[c][b]" {
		t.Errorf("got %s", got)
	}
}

func TestAWorkbookOpensOnItsDataAndTellsOfTheChosenSheets(t *testing.T) {
	data := book(t, []string{"Contents", "no sheet", "1 A", "2 B"}, []string{"A", "Title", "", "x y", "5 2", "3 9"},
		[]string{"B", "x y", "5 2", "3 9", "Total 11"})
	if all := mustLoad(t, data, Options{}); all[series.Default(all)].Name != "A x" {
		t.Errorf("it opens on %s", all[series.Default(all)].Name)
	}
	c, err := loadStream(t, strings.NewReader(data), Options{Only: []string{"B y"}})
	if err != nil || len(c.Notices) != 1 || !strings.Contains(c.Notices[0], `sheet "B": skipped below`) {
		t.Errorf("got %q, %v", c.Notices, err)
	}
}

func TestJSONGoesThroughTheRulesOfATable(t *testing.T) {
	const log = `{"time": "2024-03-12T08:00:00Z", "host": "a", "cpu": {"load": -999}}
{"time": "2024-03-12T08:00:00Z", "host": "b", "cpu": {"load": 7}}
{"time": "2024-03-11T08:00:00Z", "host": "a", "cpu": {"load": 1.234}}
{"time": "2024-03-11T08:00:00Z", "host": "b", "cpu": {"load": 9}}`
	if all := mustLoad(t, log, Options{}); names(all) != "[a cpu.load] [b cpu.load]" || spelled(all[0]) != "1.234 NA" {
		t.Errorf("got %s: %s", names(all), spelled(all[0]))
	}
	var byRows Options
	byRows.Table.Rows = true
	if all := mustLoad(t, "[[1, 5, 3], [2, 4, 9]]", byRows); names(all) != "[row 1] [row 2]" || spelled(all[1]) != "2 4 9" {
		t.Errorf("by rows, got %s", names(all))
	}
	if !HasKnownExtension("a.jsonl") || !HasKnownExtension("a.parquet") || HasKnownExtension("package.json") {
		t.Error("a folder gives up the wrong files")
	}
}
