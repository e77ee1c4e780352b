package dialog

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/table"
	"github.com/ordgrep/ordgrep/internal/table/cell"
)

func beats(zero string) func(float64) string {
	return func(count float64) string {
		return cmp.Or(map[float64]string{0: zero, 1: "1 beat"}[count], fmt.Sprint(count, " beats"))
	}
}

func musicOptions(reading *load.Options) []option {
	return []option{
		toggle("merge repeats", &reading.MergeRepeats, "Read a repeated note as one, so that a tune is found however its syllables fall."),
		choice("longest rest", &reading.MaxRest, []float64{0, 0.5, 1, 2, 4, 8}, beats("any"),
			"A longer rest breaks the line, so that no match runs across two phrases."),
		toggle("drums", &reading.Drums, "Read the drums too, whose pitches stand for instruments."),
		choice("chord window", &reading.ChordWindow, []float64{0, 10, 20, 35, 50, 75, 100},
			func(ms float64) string { return fmt.Sprint(ms, " ms") },
			"Notes that start this close together are one chord. Widen it for rolled chords."),
		written("pickup beats", reading.Pickup.String(), reading.Pickup.Set, []string{"", "0", "0.5", "1", "1.5", "2", "3"},
			"How many beats of a MIDI file come before bar 1, where its time signatures don't say."),
	}
}

func tableOptions(reading *load.Options) []option {
	t := &reading.Table
	splitBy := func(names string) error {
		t.By = display.Each(strings.FieldsFunc(names, func(r rune) bool { return r == ',' }), strings.TrimSpace)
		return nil
	}
	const minute, hour, day = table.Step(time.Minute), table.Step(time.Hour), table.Step(24 * time.Hour)
	return []option{
		written("split by", strings.Join(t.By, ", "), splitBy, []string{"", "none"},
			"The columns, such as a ticker, that split a long table into series. With none it stays whole."),
		choice("longest step", &t.MaxStep, []table.Step{0, minute / 60, minute, 15 * minute, hour, day, 4 * day, 7 * day, 31 * day, 366 * day},
			func(step table.Step) string { return cmp.Or(map[table.Step]string{0: "any"}[step], step.String()) },
			"A longer step in time becomes a gap, so that no match runs across a hole in the record.").orTyped(&t.MaxStep),
		choice("gaps", &reading.Gaps, []load.Gaps{load.BreakAtGaps, load.SkipGaps}, load.Gaps.String,
			"No window spans a missing value, unless they are skipped, as suits weekends in daily prices."),
		toggle("rows as series", &t.Rows, "Take each row of a table as a series, not each column."),
		toggle("keep order", &t.KeepOrder, "Leave rows as they are where their dates run newest first, or in no order."),
		toggle("keep sentinels", &t.KeepSentinels, "Read -999, 9999 and their kin as numbers, even where they lie far outside the rest."),
		choice("decimal mark", &t.Decimal, []cell.Decimal{0, cell.DecimalPoint, cell.DecimalComma}, cell.Decimal.String,
			"Whether 1,234 is a little over one, or over a thousand."),
		choice("date order", &t.DateOrder, []cell.DateOrder{0, cell.DayFirst, cell.MonthFirst}, cell.DateOrder.String,
			"Whether 01/02/2024 has the day or the month first."),
	}
}
