package settings

import (
	"errors"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/ordgrep/ordgrep/internal/format/delimited"
	"github.com/ordgrep/ordgrep/internal/load"
)

func bindTable(flags *pflag.FlagSet, r *load.TableOptions) {
	t := &r.Table
	flags.TextVar(&r.Delimiter, "delimiter", r.Delimiter, "the `CHARACTER` between cells, or tab, space or none")
	flags.TextVar(&t.Decimal, "decimal", t.Decimal, "the decimal `MARK`: point or comma")
	flags.TextVar(&t.DateOrder, "date-order", t.DateOrder, "the `ORDER` of a date such as 01/02/2024: dmy or mdy")
	flags.Var(encodingName{&r.Encoding}, "encoding", "the text encoding's `NAME`, such as latin1 or shift_jis")
	flags.Var(optionalCount{&t.Header}, "header", "the data starts after `N` lines; 0 for no header")
	flags.StringSliceVar(&t.Missing, "missing", t.Missing, "a `LIST` of more words or numbers that mean missing")
	flags.BoolVar(&t.KeepSentinels, "keep-sentinels", t.KeepSentinels, "read -999, 9999.9 and their kin as numbers, however far out")
	flags.BoolVar(&t.Rows, "rows", t.Rows, "take each row of a table as a series")
	flags.StringVar(&t.Time, "time", t.Time, "take this `COLUMN` for the time, and put the rows in its order; or none")
	flags.BoolVar(&t.KeepOrder, "keep-order", t.KeepOrder, "leave rows as they are, however their times run")
	flags.StringArrayVar(&t.By, "by", t.By, "split a long table by this `COLUMN`, repeatable; none keeps it whole")
	flags.TextVar(&t.MaxStep, "max-step", t.MaxStep, "make a gap of a step in time longer than `DURATION`, such as 90s, 1h or 7d")
	flags.TextVar(&r.Gaps, "gaps", r.Gaps, "`WHAT` to do at missing values: break the series, or skip them")
}

type encodingName struct{ name *string }

func (e encodingName) String() string { return *e.name }
func (encodingName) Type() string     { return "string" }

func (e encodingName) Set(name string) error {
	_, err := delimited.FindEncoding(name)
	*e.name = name
	return err
}

type optionalCount struct{ count **int }

func (optionalCount) Type() string { return "int" }

func (o optionalCount) String() string {
	if *o.count == nil {
		return ""
	}
	return strconv.Itoa(**o.count)
}

func (o optionalCount) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return errors.New("give a count, from 0 up")
	}
	*o.count = &n
	return nil
}
