package table

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/delimited"
)

func mustRead(t *testing.T, text string, options Options) *Table {
	t.Helper()
	table, err := parse(t, []byte(text), delimited.Options{}, options)
	if err != nil {
		t.Fatalf("%.200q: %v", text, err)
	}
	return table
}

// lines writes a header, and a row for each number below count.
func lines(header string, count int, row func(i int) string) string {
	var text strings.Builder
	text.WriteString(header + "\n")
	for i := range count {
		text.WriteString(row(i) + "\n")
	}
	return text.String()
}

// day counts from Monday, 1 January 2024.
func day(i int) string { return time.Date(2024, 1, 1+i, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) }

func moment(seconds int) string {
	return time.Date(2024, 1, 1, 0, 0, seconds, 0, time.UTC).Format(time.DateTime)
}

func shapes(table *Table) string {
	return display.Join(table.Series, func(s Series) string { return fmt.Sprintf("%s[%d]", s.Name, len(s.Values)) })
}

const interleaved = "date,ticker,close\n2024-03-11,A,1\n2024-03-11,B,20\n2024-03-12,A,2\n2024-03-12,B,10\n"

func TestKeysAreFound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	value := func() string { return fmt.Sprintf(",%.2f", random.Float64()) }
	shuffled := random.Perm(30)
	for want, text := range map[string]string{
		"1 temp[8] 2 temp[8]": lines("time,sensor_id,temp", 16, func(i int) string {
			return fmt.Sprint(moment(i/2*60+i%2*7), ",", 1+i%2) + value()
		}),
		"hall t[8] loft t[8]": lines("time,room,t", 16, func(i int) string {
			return moment(i/2*60+i%2*3) + []string{",hall", ",loft"}[i%2] + value()
		}),
		"s.0 state[9] s.1 state[9]": lines("entity_id,state,last_changed", 18, func(i int) string {
			return fmt.Sprintf("s.%d%s,%s", i/9, value(), moment(i%9*100+random.IntN(90)))
		}),
		"X price[10] Y price[10]": lines("time,symbol,price", 20, func(i int) string {
			return moment(i/5) + []string{",X", ",Y"}[i%2] + value()
		}),
		"1 1 v[5] 1 2 v[5] 2 1 v[5] 2 2 v[5]": lines("shop,dept,date,v", 20, func(i int) string {
			return fmt.Sprintf("%d,%d,%s", 1+i/10, 1+i/5%2, day(i%5)) + value()
		}),
		"F AT v[10] F BE v[10] M AT v[10] M BE v[10]": lines("unit,sex,geo,date,v,flag", 40, func(i int) string {
			return fmt.Sprintf("PC,%c,%s,%s%s,%c", "FM"[i/20], []string{"AT", "BE"}[i/10%2], day(i%10), value(), "pe"[random.IntN(2)])
		}),
		"a v[21] b v[20]": lines("date,k,v", 41, func(i int) string {
			return day(max(0, i-1)/2) + []string{",a", ",b"}[max(0, i-1)%2] + value()
		}),
		"base loss[6] big loss[6]": lines("run,step,loss", 12, func(i int) string {
			return fmt.Sprint([]string{"base,", "big,"}[i/6], i%6*100) + value()
		}),
		"idle _value[5] user _value[5]": lines(",table,_start,_time,_value,_field", 10, func(i int) string {
			return fmt.Sprintf(",%d,%s,%s%s,%s", i/5, moment(0), moment(i%5), value(), []string{"idle", "user"}[i/5])
		}),
		"x v[30] y v[30]": lines("date,k,v", 60, func(i int) string {
			return day(shuffled[(i*7+i%2*9)/2%30]) + []string{",x", ",y"}[i%2] + value()
		}),
	} {
		if got := shapes(mustRead(t, text, Options{})); got != want {
			t.Errorf("got %s, want %s from\n%s", got, want, text)
		}
	}
}

func TestListsOfEventsAreNotSplit(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		rows := 12 << random.IntN(5)
		days := make([]int, rows)
		span := 2 + random.IntN(2*rows)
		for i := range days {
			days[i] = random.IntN(span)
		}
		if random.IntN(2) == 0 {
			slices.Sort(days)
		}
		text := lines("Date,Customer ID,Gender,Age,Category,Total", rows, func(i int) string {
			return fmt.Sprintf("%s,C%d,%c,%d,%c,%.2f", day(days[i]), random.IntN(rows), "FM"[random.IntN(2)], 18+random.IntN(50),
				"XYZ"[random.IntN(3)], 99*random.Float64())
		})
		if got, want := shapes(mustRead(t, text, Options{})), fmt.Sprintf("Age[%d] Total[%[1]d]", rows); got != want {
			t.Fatalf("got %s from\n%s", got, text)
		}
	}
}

func TestLabelsThatRotateAreNoKeys(t *testing.T) {
	for _, text := range []string{
		lines("date,shift,v", 30, func(i int) string { return fmt.Sprintf("%s,%c,%d.5", day(i), "XYZ"[i%3], i%7) }),
		lines("season,year,v", 30, func(i int) string {
			return fmt.Sprintf("%s,%d,%d.5", []string{"DJF", "MAM", "JJA"}[i%3], 2000+i/3, i%7)
		}),
		lines("date,president,v", 30, func(i int) string { return fmt.Sprintf("%s,%c,%d.5", day(i), "XYZ"[i/10], i%7) }),
	} {
		if table := mustRead(t, text, Options{}); shapes(table) != "v[30]" || len(table.Notices) > 0 {
			t.Errorf("got %s, %q from\n%s", shapes(table), table.Notices, text)
		}
	}
}

// Beyond some size, keys are chosen on a part of the rows.
func TestLargeLongTablesKeepEveryRowWithItsKey(t *testing.T) {
	const rows = 72_000
	for _, c := range []struct {
		keys      int
		isStacked bool
	}{{2, true}, {12_000, false}, {12_000, true}} {
		times := rows / c.keys
		table := mustRead(t, lines("time,name,v", rows, func(i int) string {
			key, at := i%c.keys, i/c.keys
			if c.isStacked {
				key, at = i/times, i%times
			}
			return fmt.Sprintf("%s,k%d,%d.5", moment(at), key, key*times+at)
		}), Options{})
		if len(table.Series) != c.keys {
			t.Fatalf("%+v: got %d series", c, len(table.Series))
		}
		for key, s := range table.Series {
			at := key % times
			if s.Name != fmt.Sprintf("k%d v", key) || len(s.Values) != times || s.Values[at] != float64(key*times+at)+0.5 ||
				key%100 == 1 && s.Label(at) != moment(at) {
				t.Fatalf("%+v: %s has %v at %s", c, s.Name, s.Values[at], s.Label(at))
			}
		}
	}
}

func TestByNamesAMissingColumn(t *testing.T) {
	_, err := parse(t, []byte(interleaved), delimited.Options{}, Options{By: []string{"symbol"}})
	if !errors.Is(err, ErrNoSuchColumn) || !strings.Contains(err.Error(), `"ticker"`) {
		t.Errorf("got %v", err)
	}
}

func TestGridsOfYearsAndMonthsGiveOneLine(t *testing.T) {
	months := strings.Fields("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec")
	year := func(i int, delimiter string) string {
		cells := []string{fmt.Sprint(2020 + i)}
		for month := range months {
			cells = append(cells, fmt.Sprintf("%d.5", 12*i+month))
		}
		return strings.Join(cells, delimiter)
	}
	for _, text := range []string{
		lines("Year,"+strings.Join(months, ",")+",Annual", 3, func(i int) string { return year(2-i, ",") + ",7.5" }),
		lines("Year,1,2,3,4,5,6,7,8,9,10,11,12", 3, func(i int) string { return year(i, ",") }),
		lines("2020 2022", 3, func(i int) string { return year(i, " ") }) + "-99.99\n",
		lines("Month,2020,2021,2022", 12, func(i int) string { return fmt.Sprintf("%s,%d.5,%d.5,%d.5", months[i], i, 12+i, 24+i) }),
	} {
		table := mustRead(t, text, Options{})
		last := table.Series[len(table.Series)-1]
		if last.Name != "monthly" || len(last.Values) != 36 || !slices.IsSorted(last.Values) || last.Label(12) != "2021-01" ||
			len(table.Series) < 4 {
			t.Errorf("got %s, ending in %v, from\n%s", shapes(table), last.Values, text)
		}
	}
}

func TestRowsThatAreSeries(t *testing.T) {
	row := func(i int) string {
		return lines("", 20, func(j int) string { return fmt.Sprintf("%d.%02d", i, j+1) })
	}
	flat := func(text string) string { return strings.Join(strings.Fields(text), "\t") }
	labelled := lines("", 4, func(i int) string { return fmt.Sprint(1+i%2, "\t", flat(row(i))) })
	bare := lines("", 4, func(i int) string { return flat(row(i)) })
	for _, text := range []string{labelled, bare} {
		if _, notices := summarise(mustRead(t, text, Options{})); !strings.Contains(notices, "--rows") {
			t.Errorf("got notices %q", notices)
		}
		if table := mustRead(t, text, Options{Rows: true}); shapes(table) != "row 1[20] row 2[20] row 3[20] row 4[20]" ||
			table.Series[1].Values[0] != 1.01 {
			t.Errorf("got %s", shapes(table))
		}
	}
	channels := lines("", 50, func(i int) string {
		return flat(lines("", 20, func(j int) string { return fmt.Sprintf("%d.%02d", j, i) }))
	})
	if table := mustRead(t, channels, Options{}); len(table.Notices) > 0 {
		t.Errorf("columns that are series got %q", table.Notices)
	}
}

func TestAKeySaysWhatAStateMeasures(t *testing.T) {
	table := mustRead(t, lines("entity_id,state,time", 24, func(i int) string {
		if i < 12 {
			return fmt.Sprintf("door,%s,%s", []string{"on", "off"}[i%2], day(i))
		}
		return fmt.Sprintf("battery,%d,%s", []int{99, 20, 15}[i%3], day(i-12))
	}), Options{})
	if _, notices := summarise(table); shapes(table) != "battery state[12]" || table.Series[0].Missing > 0 ||
		strings.Contains(notices, "gap") {
		t.Errorf("got %s: %s", shapes(table), notices)
	}
}

func TestNoticesKeepToTheKeysAskedFor(t *testing.T) {
	text := lines("name,date,v,w", 40, func(i int) string {
		if i < 20 {
			return fmt.Sprintf("A,%s,%d.5,2.5", day(i), i%7)
		}
		return fmt.Sprintf("B,%s,%s,2.5", day(i-20+i/30*50), []string{"1.5", "2.5", "4", "oops"}[i%4])
	})
	for asked, want := range map[string]bool{"a": false, "A v": false, "B": true, "v": true, "3": true} {
		notices := strings.Join(mustRead(t, text, Options{Include: []string{asked}}).Notices, "; ")
		if strings.Contains(notices, "1 hole") != want {
			t.Errorf("%s: got %s", asked, notices)
		}
	}
}
