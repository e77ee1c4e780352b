package json

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/display"
)

// spelled writes each table as its name, and each field as name=cells.
func spelled(tables []Table) string {
	return display.Join(tables, func(t Table) string {
		text := t.Name + ":"
		for _, f := range t.Records.Fields {
			cells := make([]string, t.Records.Count)
			for row := range cells {
				cells[row] = f.Text(row)
				if f.Numbers != nil {
					cells[row] = display.Number(f.Numbers[row])
				}
			}
			text += " " + f.Name + "=" + strings.Join(cells, ",")
		}
		return strings.Join(append([]string{text}, t.Records.Notices.Words(t.Records.Where)...), "; ")
	})
}

var shapes = map[string]string{
	`[3.5, null, 1.234, NaN, -Infinity]`:         ": =3.5,NA,1.234,NA,NA",
	`[[1, 5, 3]]`:                                ": =1,5,3",
	`[{"d": "x", "v": 1}, {"v": 2, "w": "NaN"}]`: ": d=x, v=1,2 w=,NaN",
	"\ufeff{\"a\": {\"b\": 1}, \"p\": [5, 6]}\r\n\r\n{\"a\": {\"b\": 2}}\n":  ": a.b=1,2 p.0=5,NA p.1=6,NA",
	"{\"a\": 1}\n{\"a\": 2}\n{\"a\"":                                         ": a=1,2; the last record breaks off, and is left out",
	`[{"v": 1, "l": [[1]]}, {"v": 2}]`:                                       `: v=1,2; left out, being lists within a row: "l"`,
	`[["t", "v"], [1, 5], [2, 3]]`:                                           ": t=1,2 v=5,3",
	`{"lat": 5, "daily": {"t": ["a", "b"], "v": [1, 2]}}`:                    "daily: t=a,b v=1,2",
	`{"d": {"v": [1, 2]}, "h": {"v": [1, 2, 3]}}`:                            "h: v=1,2,3 d: v=1,2",
	`{"columns": ["a"], "index": [7, 8], "data": [[1], [3]]}`:                "data: =7,8 a=1,3",
	`{"a": {"0": 1, "1": 2}, "b": {"1": 7, "0": 5}}`:                         ": =0,1 a=1,2 b=5,7",
	`{"by day": {"2024-01-02": {"v": "5"}, "2024-01-01": {"v": "4"}}}`:       "by day: =2024-01-02,2024-01-01 v=5,4",
	`{"Oslo": 5, "Rome": 3}`:                                                 ": =Oslo,Rome =5,3",
	`{"r": [{"t": [1, 2], "q": [{"v": [5, 3]}], "span": ["1d"]}]}`:           "r: t=1,2 v=5,3",
	`[{"k": "a", "p": [[1, 5], [2, 3]]}, {"k": "b", "p": [[1, 7], [2, 9]]}]`: "a: =1,2 =5,3 b: =1,2 =7,9",
	`[{"page": 1}, [{"v": 5}, {"v": 3}]]`:                                    ": v=5,3",
	`{"name": "x", "tags": ["a", "b"]}`:                                      "",
}

func TestShapes(t *testing.T) {
	for text, want := range shapes {
		tables, err := Read(t.Context(), []byte(text), func(float64) {})
		if got := spelled(tables); err != nil || got != want || !Recognise([]byte(text)) {
			t.Errorf("%s:\ngot  %s, %v\nwant %s", text, got, err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	var sparse strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&sparse, "{\"k%d\": 1}\n", i)
	}
	for text, want := range map[string]string{
		"{\"a\": 1}\n\n{\"a\": oops}\n{\"a\": 3}\n": "line 3", `[{"a": 1}, {"a"`: "cut short",
		strings.Repeat("[", 20_000): "depth", sparse.String(): "too many different fields",
	} {
		if _, err := Read(t.Context(), []byte(text), func(float64) {}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for text := range shapes {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		tables, _ := Read(t.Context(), data, func(float64) {})
		for _, one := range tables {
			if one.Records.Count == 0 || spelled([]Table{one}) == "" {
				t.Fatal("an empty table")
			}
		}
	})
}
