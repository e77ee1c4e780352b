package table

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/display"
)

// cleanTable returns the lines of a table that any reader would take as it is, and its series.
func cleanTable(random *rand.Rand) (lines [][]string, want map[string][]float64) {
	times := []struct {
		name string
		at   func(i int) string
	}{
		{"date", day}, {"time", func(i int) string { return moment(60 * i) }}, {"year", func(i int) string { return fmt.Sprint(1900 + i) }},
		{"timestamp", func(i int) string { return fmt.Sprint(1710115200 + 60*i) }}, {"index", strconv.Itoa},
		{"name", func(i int) string { return fmt.Sprintf("%c%con", 'A'+i%26, 'a'+i/26) }}, {},
	}
	side, names := times[random.IntN(len(times))], []string{"load", "depth", "yield"}[:1+random.IntN(3)]
	lines, want = [][]string{slices.Clone(names)}, map[string][]float64{}
	for range 4 + random.IntN(60) {
		var cells []string
		for i, name := range names {
			value := float64(random.IntN(320)-40) / []float64{4, 1, 8}[i]
			want[name], cells = append(want[name], value), append(cells, display.Number(value))
		}
		lines = append(lines, cells)
	}
	for i := 0; i < len(lines) && side.at != nil; i++ {
		lines[i] = slices.Insert(lines[i], 0, side.name)
		if i > 0 {
			lines[i][0] = side.at(i - 1)
		}
	}
	return lines, want
}

// extraColumn returns a name, and the cell for each row.
func extraColumn(random *rand.Rand, rows int) (name string, cellAt func(row int) string) {
	oneOf := func(texts ...string) string { return texts[random.IntN(len(texts))] }
	sparsely := func(write func(row int) string) func(int) string {
		every, first := 2+random.IntN(4), random.IntN(2)
		return func(row int) string {
			if row%every == first {
				return write(row)
			}
			return ""
		}
	}
	name = oneOf("note", "class", "store", "code", "season", "Mar24", "checkup", "birth_date", "status", "station", "visit date")
	kinds := []func(row int) string{
		func(int) string { return oneOf("red", "green", "pale blue", `"a, b"`, "", "NA", "#2", "Max", "May") },
		func(int) string { return oneOf("yes", "no") },
		func(row int) string { return []string{"1st", "2nd", "3rd"}[3*row/rows] },
		func(row int) string { return fmt.Sprintf("%s%02d", oneOf("S", "M", "Q", "H"), 1+row*15/rows) },
		func(int) string { return fmt.Sprint(random.IntN(30), oneOf("A", "C", "x7", "-K")) },
		func(row int) string {
			return []string{"Jan 1 - Jan 28", "Jan 29 - Feb 25", "Feb 26 - Mar 24"}[3*row/rows]
		},
		sparsely(func(row int) string { return day(500 - row) }),
		sparsely(func(int) string { return day(random.IntN(900)) }),
		sparsely(func(int) string { return fmt.Sprintf("%d/%d/2023", 1+random.IntN(12), 1+random.IntN(12)) }),
	}
	return name, kinds[random.IntN(len(kinds))]
}

func TestAColumnOfTextCodesOrSparseDatesChangesNoNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(24, 1))
	for range 1500 {
		lines, want := cleanTable(random)
		name, cellAt := extraColumn(random, len(lines)-1)
		place := random.IntN(len(lines[0]) + 1)
		var text strings.Builder
		for i, cells := range lines {
			if i > 0 {
				name = cellAt(i - 1)
			}
			text.WriteString(strings.Join(slices.Insert(cells, place, name), ",") + "\n")
		}
		table := mustRead(t, text.String(), Options{})
		for _, s := range table.Series {
			if slices.Equal(s.Values, want[s.Name]) {
				delete(want, s.Name)
			}
		}
		if len(want) > 0 {
			t.Fatalf("got %s, %q from\n%s", shapes(table), table.Notices, text.String())
		}
	}
}

func TestNoColumnOfNumbersLeavesWithoutAWord(t *testing.T) {
	for text, left := range map[string][]string{
		"year,month,v\n2020,1,5\n2020,2,3\n":                          {"year", "month"},
		"id,v\n1,5\n2,3\n3,8\n":                                       {"id"},
		"t,sensor_id,v\n1,7,1.5\n1,8,2\n2,7,3\n2,8,1\n":               {"t", "sensor_id"},
		"land,area,2020,2021,2022,total\nN,7,1,2,4,7\nS,9,4,6,5,15\n": {"area", "total"},
		"a,b\n5,-999\n3,-999\n":                                       {"b"},
		"name,lap,v\nAl,25:14,1\nBo,24:50,5\nCy,26:00,3\n":            {"lap"},
		"a,b\n5,1\n3,red\n8,green\n2,blue\n":                          {"b"},
	} {
		table := mustRead(t, text, Options{})
		words := strings.Join(slices.Concat(table.Notices, table.Unlisted), "\n")
		for _, name := range left {
			if !strings.Contains(words, strconv.Quote(name)) {
				t.Errorf("%q: got %s, and of %s no word in %q", text, shapes(table), name, words)
			}
		}
	}
}

func TestATableFarBelowAnotherIsFound(t *testing.T) {
	text := lines("time,v", 25_000, func(i int) string { return fmt.Sprintf("%s,%d.5", moment(i), i%7) }) +
		lines("\nDaily\ntime,v", 3, func(i int) string { return fmt.Sprintf("%s,%d", day(i), i*i) })
	if got := shapes(mustRead(t, text, Options{})); got != "v[25000] Daily v[3]" {
		t.Errorf("got %s", got)
	}
}

// Each block of a megabyte is even within itself here, so only their join shows the fault.
func TestAnOddStepBetweenBlocksIsNoticed(t *testing.T) {
	const join = 1<<20/len("100000,1.5\n") + 1
	for shift, want := range map[int]string{0: "", 50: "1 hole", -1: "repeats", -50: "steps backward"} {
		for at := join - 1; at <= join+1; at++ {
			text := lines("time,v", 100_000, func(i int) string { return strconv.Itoa(100_000+i+shift*min(1, i/at)) + ",1.5" })
			if got := strings.Join(mustRead(t, text, Options{}).Notices, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
				t.Errorf("a shift of %d at row %d: got %q, want %q", shift, at, got, want)
			}
		}
	}
}
