package cell

import (
	"math/rand/v2"
	"testing"
	"time"
)

func TestTimesInEverySpelling(t *testing.T) {
	for text, want := range map[string]string{
		"2024-03-11T10:20:30.25+05:30": "2024-03-11T10:20:30.25+05:30", "11/03/2024 12:05 AM": "2024-03-11T00:05:00Z",
		"19/May/2023:10:00:00 -0700": "2023-05-19T10:00:00-07:00", "20230519T100000Z": "2023-05-19T10:00:00Z",
		"2024年3月11日": "2024-03-11T00:00:00Z", "2024年3月11日(月)": "2024-03-11T00:00:00Z", "2024年3月11日 9時30分": "2024-03-11T09:30:00Z",
		"2024년 3월 11일": "2024-03-11T00:00:00Z", "2024M08": "2024-08-01T00:00:00Z", "Q3 2024": "2024-07-01T00:00:00Z",
		"2021-W01": "2021-01-04T00:00:00Z", "2024 H2": "2024-07-01T00:00:00Z",
		"11 мая 2024 г.": "2024-05-11T00:00:00Z", "Февраль 2024": "2024-02-01T00:00:00Z", "11 paź 2024": "2024-10-11T00:00:00Z",
		"11 lipca 2024 r.": "2024-07-11T00:00:00Z", "11 KASIM 2024": "2024-11-11T00:00:00Z", "11 Ağu 2024": "2024-08-11T00:00:00Z",
		"11. des. 2024": "2024-12-11T00:00:00Z", "11 maj 2024": "2024-05-11T00:00:00Z", "11. marraskuuta 2024": "2024-11-11T00:00:00Z",
		"11 Mar 2024": "2024-03-11T00:00:00Z",
	} {
		var reader TimeReader
		if got, ok := reader.Read(text); !ok || got.Format(time.RFC3339Nano) != want {
			t.Errorf("%s: got %v, %v; want %s", text, got, ok, want)
		}
	}
}

func TestTimeReaderAgreesWithParseStamp(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	layouts := []string{
		time.RFC3339Nano, time.DateTime, time.DateOnly, time.TimeOnly, time.Kitchen, time.UnixDate, time.RFC1123Z, "1/2/06 3:04 pm",
		"02.01.2006 15:04",
		"02/Jan/2006:15:04:05 -0700", "20060102T150405Z", "Jan 2, 2006 at 3:04:05,000 PM", "2006-01-02_15:04", "2006-01-02 15:4", "2006:01",
		":2006",
	}
	reader, read := TimeReader{Order: MonthFirst}, 0
	var at time.Time
	var layout string
	for i := range 5000 {
		at = at.Add(time.Duration(random.Int64N(int64(6 * time.Hour))))
		if i%4 == 0 { // in runs, as rows come
			at = time.Unix(1.7e9+random.Int64N(40*86400), random.Int64N(1e9)).In(time.FixedZone("CET", 1800*(random.IntN(5)-2)))
			layout = layouts[random.IntN(len(layouts))]
		}
		text := at.Format(layout)
		s, isStamp := ParseStamp(text)
		s = s.In(MonthFirst)
		got, ok := reader.Read(text)
		if ok != (isStamp && s.IsValid()) || ok && !got.Equal(s.Time()) {
			t.Fatalf("%q: got %v, %v; want %v, %v", text, got, ok, s.Time(), isStamp)
		}
		if ok {
			read++
		}
	}
	if read < 3000 || read == 5000 {
		t.Errorf("%d of the cells were times", read)
	}
}
