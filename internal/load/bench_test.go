package load

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"
)

const benchmarkRows = 5_000_000

// readPlainly is the usual way to read a column in Go.
func readPlainly(path string) (values []float64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.ReuseRecord = true
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return values, nil
		} else if err != nil {
			return nil, err
		}
		if value, err := strconv.ParseFloat(record[1], 64); err == nil {
			values = append(values, value)
		}
	}
}

func BenchmarkLoadTable(b *testing.B) {
	path := filepath.Join(b.TempDir(), "table.csv")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	out, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 1))
	_, _ = out.WriteString("t,value\n") // Flush reports any error
	for i := range benchmarkRows {
		_, _ = fmt.Fprintf(out, "%d,%.3f\n", i, 100+random.NormFloat64())
	}
	if err := errors.Join(out.Flush(), file.Close()); err != nil {
		b.Fatal(err)
	}
	b.Run("reader=ordgrep", func(b *testing.B) {
		for b.Loop() {
			if c, err := (Loader{}).All(b.Context(), []string{path}); err != nil || len(c.Series[0].Values) != benchmarkRows {
				b.Fatal(err)
			}
		}
	})
	b.Run("reader=encoding-csv", func(b *testing.B) {
		for b.Loop() {
			if values, err := readPlainly(path); err != nil || len(values) != benchmarkRows {
				b.Fatal(err)
			}
		}
	})
}
