package settings

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/load"
)

func TestMotifAtDates(t *testing.T) {
	grid := "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n"
	for year := 1997; year <= 2000; year++ {
		grid += fmt.Sprintln(year, strings.Repeat(fmt.Sprintf(",%d.5,3,8", year%7), 4))
	}
	const days = "date,v\n2020-01-31,1\n2020-02-01,5\n2020-02-02,3\n2020-02-29,4\n2020-03-01,2\n"
	const months = "date,v\n2020-01,1\n2020-02,5\n2020-03,3\n2020-04,4\n"
	for _, c := range []struct {
		table, at string
		length    int
		message   string // part of the notice or error; "" for none
	}{
		{days, "2020-02", 3, ""},
		{days, "2020", 5, ""},
		{grid, "1997..1999", 3, ""},
		{grid, "1997-06..1999-03", 2, `the series "monthly"`},
		{grid, "1998-02", 0, `the series "monthly"`},
		{months, "2020-01-01..2020-03-31", 3, ""},
		{months, "2020-01-15..2020-03-31", 2, "from 2020-02 to 2020-03, as the dates are finer"},
	} {
		loader := load.Loader{Options: load.DefaultOptions()}
		loader.Stdin = strings.NewReader(c.table)
		all, err := loader.All(t.Context(), []string{"-"})
		var source MotifSource
		if err != nil || source.At.UnmarshalText([]byte(c.at)) != nil {
			t.Fatalf("%s was refused, or the table: %v", c.at, err)
		}
		m, err := source.ChooseMotif(all.Series[0])
		message := strings.Join(m.Notices, "; ")
		if err != nil {
			message = err.Error()
		}
		if len(m.Values) != c.length || !strings.Contains(message, c.message) || c.message == "" && message != "" {
			t.Errorf("%s: got %v, %q", c.at, m.Values, message)
		}
	}
}
