package table

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/internal/table/grid"
)

func benchmarkRead(b *testing.B, text string) *Table {
	b.Helper()
	table, err := Read(b.Context(), &grid.Grid{Text: text, Delimiter: ','}, Options{})
	if err != nil {
		b.Fatal(err)
	}
	return table
}

// The time for a row should not grow with the number of keys, but for the cache.
func BenchmarkLongTable(b *testing.B) {
	const times = 10
	for _, keys := range []int{1000, 10_000, 100_000} {
		text := lines("date,name,v", times*keys, func(i int) string { return fmt.Sprintf("%s,k%d,%d.5", day(i/keys), i%keys, i%977) })
		b.Run(fmt.Sprint("keys=", keys), func(b *testing.B) {
			for b.Loop() {
				if got := len(benchmarkRead(b, text).Series); got != keys {
					b.Fatal(got, "series")
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*times*keys), "ns/row")
		})
	}
}

// The time for a label should not grow with the number of columns.
func BenchmarkLabelsOfEveryColumn(b *testing.B) {
	const rows = 50
	for _, width := range []int{50, 500, 5000} {
		text := lines(strings.Repeat("v,", width)+"date", rows, func(i int) string {
			return strings.Repeat(fmt.Sprintf("%d.25,", 10+i%7), width) + day(i)
		})
		b.Run(fmt.Sprint("columns=", width), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				table := benchmarkRead(b, text)
				b.StartTimer()
				for _, s := range table.Series {
					for row := range rows {
						if s.Label(row) == "" {
							b.Fatal("no label")
						}
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*rows*width), "ns/label")
		})
	}
}

// What it costs to check the time of every row, against a table that has none.
func BenchmarkTimes(b *testing.B) {
	const rows = 500_000
	for _, c := range [][2]string{{"none", "v"}, {"iso", time.DateTime}, {"american", "1/2/2006 3:04:05 PM"}, {"epoch", ""}} {
		text := lines("time,v", rows, func(i int) string {
			at := time.Unix(1.7e9+60*int64(i), 0).UTC()
			return fmt.Sprintf("%s,%d.5", cmp.Or(at.Format(c[1]), fmt.Sprint(at.Unix())), i%977)
		})
		if c[0] == "none" {
			text = lines("u,v", rows, func(i int) string { return fmt.Sprintf("%d,%d.5", i*7919%1_000_000, i%977) })
		}
		b.Run("times="+c[0], func(b *testing.B) {
			for b.Loop() {
				if table := benchmarkRead(b, text); len(table.Series[0].Values) != rows || len(table.Notices) > 0 {
					b.Fatal(table.Notices)
				}
			}
		})
	}
}
