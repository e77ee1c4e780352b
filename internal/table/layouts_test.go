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

func longLayouts() []tableCase {
	return []tableCase{
		{text: "state,country,2020,2021,2022\nShip,Canada,1,5,3\n,Ship,4,2,6\n", want: "Ship Canada=1 5 3 | Ship=4 2 6 | @2020,2021,2022", notice: "across the top"},
		{text: "iso,town,state,key,2020,2021,2022\nUS,Ada,Ohio,\"Ada, Ohio\",1,5,3\nUS,Ada,Utah,\"Ada, Utah\",4,2,6\n", want: "Ada, Ohio=1 5 3 | Ada, Utah=4 2 6 | @2020,2021,2022", notice: "across the top"},
		{text: interleaved, want: "A close=1 2 | B close=20 10 | @2024-03-11,2024-03-12", notice: `split by "ticker" into 2 keys`},
		{text: interleaved, want: "close=1 20 2 10 | @2024-03-11,2024-03-11,2024-03-12,2024-03-12", notice: "repeats at line 3", options: Options{By: []string{"none"}}},
		{text: interleaved + "2024-03-13,a.,3\n2024-03-13,Ｂ,5\n2024-03-14,A,4\n2024-03-14,B,6\n",
			want: "A close=1 2 3 4 | B close=20 10 5 6 | @2024-03-11,2024-03-12,2024-03-13,2024-03-14", notice: `earlier key: line 6 ("a.") and 1 more`},
		{text: strings.ReplaceAll(interleaved, "B", "a"), want: "A close=1 2 | a close=20 10 | @2024-03-11,2024-03-12", notice: "2 keys"},
		{text: "2017,2016,2015,Land\n3,2,1,N\n4,5,6,S\n", want: "N=1 2 3 | S=6 5 4 | @2015,2016,2017", notice: "across the top"},
		{text: "k,v\na,1\nb,5\na,2\n,7\n", want: "a v=1 2 | b v=5 | (blank) v=7 | @a,a", options: Options{By: []string{"K"}}},
		{text: "Entity,Code,Year,v\nN,n,2001,2\nN,n,2000,1\nS,s,2001,4\nS,s,2000,3\n", want: "N v=1 2 | S v=3 4 | @2000,2001", notice: "newest first"},
		{text: "geo,TIME_PERIOD,v\nA,2020,1\nA,2021,2\nA,2022,3\nA,2023,4\nB,2021,5\nB,2022,x\nB,2023,7\n",
			want: "A v=1 2 3 4 | B v=5 NA 7 | @2020,2021,2022,2023", notice: "v: not a number, so read as a gap: line 7"},

		{text: "Name,Code,2015,2016,2017,\nN,n,1,2,3,\nE,e,,,,\nS,s,,5,4,\n", want: "N=1 2 3 | S=NA 5 4 | @2015,2016,2017", notice: "having no values: line 3"},
		{text: "Land,2010,2000,1990\nN,3,2,1\nS,4,5,6\n", want: "N=1 2 3 | S=6 5 4 | @1990,2000,2010", notice: "newest first"},
		{text: "c,i,1990 [YR1990],1991 [YR1991],1992 [YR1992]\nN,gdp,1,..,3\nN,pop,4,5,6\nS,gdp,7,8,9\n",
			want: "N gdp=1 NA 3 | N pop=4 5 6 | S=7 8 9 | @1990,1991,1992", notice: "across the top"},
		{text: "unit,geo\\time\t2020Q3 \t2020Q2 \t2020Q1 \nPC,AT\t3 p\t: c\t1 \nPC,BE\t6 \t5 bep\t4 \n",
			want: "PC,AT=1 NA 3 | PC,BE=4 5 6 | @2020Q1,2020Q2,2020Q3", notice: "across the top"},
		{text: "Province,Country,Lat,1/30/20,1/31/20,2/1/20\n,N,50.5,1,2,3\nW,S,40.5,4,5,6\n", want: "N=1 2 3 | W=4 5 6 | @2020-01-30,2020-01-31,2020-02-01", notice: "across"},
		{text: "Item,Nov,Dec,Jan,Total\nRent,1,2,4,7\nFood,3,2,1,6\n", want: "Rent=1 2 4 | Food=3 2 1 | @Nov,Dec,Jan", notice: "across the top"},
		{text: "c,2015,2016,2017\nN,1,2,4\nS,4,6,5\n", want: "N=1 2 4 | S=4 6 5 | @2015,2016,2017", options: Options{Rows: true}},
		{text: "c,2015,2016,2017\nN,7,2,4\nS,4,6,5\n", want: "2015=7 4 | 2016=2 6 | 2017=4 5 | @N,S", options: Options{By: []string{"none"}}},
		{text: "c,2015,2016,2017\nN,7,2,4\nS,4,6,5\n", want: "2015=7 4 | 2016=2 6 | 2017=4 5 | @N,S", options: Options{Include: []string{"2016"}}},
		{text: "d,2015,2016,2017\n1-Jan,7,2,4\n2-Jan,4,6,5\n", want: "2015=7 4 | 2016=2 6 | 2017=4 5 | @1-Jan,2-Jan"},

		{text: "item,score\n#1 pen,3\na,5\n#2 pencil,100\n# note\nb,7\n#3,9\n# end\n", want: "score=3 5 100 7 9 | @#1 pen,a,#2 pencil,b,#3", notice: `line 5 ("# note")`},
		{text: "rank,score\n#1,9\n#2,7\n#3,4\n", want: "score=9 7 4 | @#1,#2,#3"},
		{text: "d,v\n2024-01,1\n#2024-02,9\n2024-02,2\n", want: "v=1 2 | @2024-01,2024-02", notice: "no row of data: line 3"},
		{text: "#version,2\nitem,score\na,5\nb,7\n", want: "score=5 7 | @a,b"},
	}
}

func TestLongAndWideLayouts(t *testing.T) {
	for _, c := range longLayouts() {
		c.check(t)
	}
}

func TestKeysAreFound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	value := func() string { return fmt.Sprintf(",%.2f", random.Float64()) }
	shuffled := random.Perm(30)
	for want, text := range map[string]string{
		"1 temp[8] 2 temp[8]": lines("time,sensor_id,temp", 16, func(i int) string { return fmt.Sprint(moment(i/2*60+i%2*7), ",", 1+i%2) + value() }),
		"hall t[8] loft t[8]": lines("time,room,t", 16, func(i int) string { return moment(i/2*60+i%2*3) + []string{",hall", ",loft"}[i%2] + value() }),
		"s.0 state[9] s.1 state[9]": lines("entity_id,state,last_changed", 18, func(i int) string {
			return fmt.Sprintf("s.%d%s,%s", i/9, value(), moment(i%9*100+random.IntN(90)))
		}),
		"X price[10] Y price[10]": lines("time,symbol,price", 20, func(i int) string { return moment(i/5) + []string{",X", ",Y"}[i%2] + value() }),
		"1 1 v[5] 1 2 v[5] 2 1 v[5] 2 2 v[5]": lines("shop,dept,date,v", 20, func(i int) string {
			return fmt.Sprintf("%d,%d,%s", 1+i/10, 1+i/5%2, day(i%5)) + value()
		}),
		"F AT v[10] F BE v[10] M AT v[10] M BE v[10]": lines("unit,sex,geo,date,v,flag", 40, func(i int) string {
			return fmt.Sprintf("PC,%c,%s,%s%s,%c", "FM"[i/20], []string{"AT", "BE"}[i/10%2], day(i%10), value(), "pe"[random.IntN(2)])
		}),
		"a v[21] b v[20]":          lines("date,k,v", 41, func(i int) string { return day(max(0, i-1)/2) + []string{",a", ",b"}[max(0, i-1)%2] + value() }),
		"base loss[6] big loss[6]": lines("run,step,loss", 12, func(i int) string { return fmt.Sprint([]string{"base,", "big,"}[i/6], i%6*100) + value() }),
		"idle _value[5] user _value[5]": lines(",table,_start,_time,_value,_field", 10, func(i int) string {
			return fmt.Sprintf(",%d,%s,%s%s,%s", i/5, moment(0), moment(i%5), value(), []string{"idle", "user"}[i/5])
		}),
		"x v[30] y v[30]": lines("date,k,v", 60, func(i int) string { return day(shuffled[(i*7+i%2*9)/2%30]) + []string{",x", ",y"}[i%2] + value() }),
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
			return fmt.Sprintf("%s,C%d,%c,%d,%c,%.2f", day(days[i]), random.IntN(rows), "FM"[random.IntN(2)], 18+random.IntN(50), "XYZ"[random.IntN(3)], 99*random.Float64())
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
			if s.Name != fmt.Sprintf("k%d v", key) || len(s.Values) != times || s.Values[at] != float64(key*times+at)+0.5 || key%100 == 1 && s.Label(at) != moment(at) {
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
		if last.Name != "monthly" || len(last.Values) != 36 || !slices.IsSorted(last.Values) || last.Label(12) != "2021-01" || len(table.Series) < 4 {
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
		if table := mustRead(t, text, Options{Rows: true}); shapes(table) != "row 1[20] row 2[20] row 3[20] row 4[20]" || table.Series[1].Values[0] != 1.01 {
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
	if _, notices := summarise(table); shapes(table) != "battery state[12]" || table.Series[0].Missing > 0 || strings.Contains(notices, "gap") {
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
	for asked, want := range map[string][2]bool{"a": {}, "A v": {}, "B": {true, true}, "v": {true, true}, "w": {true, false}, "3": {true, true}} {
		notices := strings.Join(mustRead(t, text, Options{Include: []string{asked}}).Notices, "; ")
		if got := [2]bool{strings.Contains(notices, "1 hole"), strings.Contains(notices, `line 25 ("oops") and 4 more`)}; got != want {
			t.Errorf("%s: got %s", asked, notices)
		}
	}
}
