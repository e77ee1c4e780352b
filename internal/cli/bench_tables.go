package cli

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/study/lab"
	"github.com/ordgrep/ordgrep/oppm"
)

// printTables follows the paper: FCT's own figures first, then each filter's against them. A star marks a row's best.
func (b *benchCommand) printTables(c *console, trials []lab.Trial) {
	b.printTable(c, trials, "FCT ms", "speed-up", func(t lab.Trial) (float64, float64, string) {
		return t.Reference.Microseconds / 1e3, t.Speedup, fmt.Sprintf("%.2f", t.Speedup)
	})
	b.printTable(c, trials, "FCT false positives", "gain in percent", func(t lab.Trial) (float64, float64, string) {
		if t.Gain == nil {
			return 0, 0, "-"
		}
		return t.Reference.FalsePositives, *t.Gain, fmt.Sprintf("%.1f", *t.Gain)
	})
	if b.experiment.Scanner == oppm.IndexScanner && len(trials) > 0 {
		c.printf("index built in %s, timed apart\n\n", lab.TimeText(trials[0].PrepareMicroseconds))
	}
}

func (b *benchCommand) printTable(c *console, trials []lab.Trial, ofReference, ofOthers string,
	figures func(lab.Trial) (reference, value float64, text string)) {
	columns := slices.DeleteFunc(slices.Clone(b.experiment.Filters), func(f oppm.Filter) bool {
		return lab.Method{Filter: f, Scanner: b.experiment.Scanner} == lab.Reference
	})
	header := []string{"m", ofReference}
	for _, filter := range columns {
		name := lab.Method{Filter: filter, Scanner: b.experiment.Scanner}.Name()
		header = append(header, strings.ToUpper(name)+" ")
	}
	rows := [][]string{append(header, "("+ofOthers+")")}
	for _, length := range b.experiment.Lengths {
		row, best, bestText := make([]string, len(header)), math.Inf(-1), ""
		row[0] = fmt.Sprint(length)
		for _, trial := range trials {
			if trial.Length != length {
				continue
			}
			reference, value, text := figures(trial)
			row[1] = fmt.Sprintf("%.2f", reference)
			if i := slices.Index(columns, trial.Filter); i >= 0 {
				row[2+i] = text
				if value > best && text != "-" {
					best, bestText = value, text
				}
			}
		}
		for i, text := range row[2:] {
			row[2+i] += " "
			if text == bestText && text != "" {
				row[2+i] = text + "*"
			}
		}
		rows = append(rows, row)
	}
	c.printTable(strings.Repeat("r", len(header))+"l", rows)
	c.printf("\n")
}
