package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/internal/study/lab"
	"github.com/ordgrep/ordgrep/internal/study/synthetic"
	"github.com/ordgrep/ordgrep/oppm"
)

type benchCommand struct {
	settings.Settings
	generator
	experiment     lab.Experiment
	texts, filters []string
	file           string
	asJSON         bool
}

func newBench(c *console) *cobra.Command {
	b := &benchCommand{Settings: settings.Default()}
	b.Pipeline.Scanner = oppm.SBNDM2
	command := &cobra.Command{
		Use:   "bench",
		Short: "Run the paper's experiment",
		Long: `Search texts for patterns drawn from them, and print each filter's speed-up and
gain against FCT on SBNDM2. Figures are means for one search on one core.
With no flags it runs the paper's whole experiment, which takes a minute or two.`,
		Example: `  ordgrep bench --text rand-40 --lengths 8,12 --patterns 5 --size 50000
  ordgrep bench --file sample:simulated --lengths 6 --filters fct,no3,auto --json`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return b.run(c, command) },
	}
	flags := command.Flags()
	flags.StringSliceVar(&b.texts, "text", synthetic.PaperTexts(), "a `LIST` of texts to generate")
	flags.StringVar(&b.file, "file", "", "use the first series of `PATH` as the text")
	flags.IntSliceVar(&b.experiment.Lengths, "lengths", lab.PaperLengths(), "a `LIST` of pattern lengths")
	flags.StringSliceVar(&b.filters, "filters", display.Each(lab.PaperFilters(), oppm.Filter.String),
		"a `LIST` of filters; auto picks its own scanner")
	b.Bind(flags, settings.ScannerFlag)
	flags.IntVar(&b.experiment.Patterns, "patterns", 100, "search for `N` patterns of each length")
	flags.BoolVar(&b.experiment.Spread, "spread", false, "draw patterns at even distances, not at random")
	b.bind(command)
	bindJSON(command, &b.asJSON)
	b.Bind(flags, settings.ReadingFlags)
	command.MarkFlagsMutuallyExclusive("text", "file")
	return command
}

// plan fills in the experiment. A filter that was named must run at every length.
func (b *benchCommand) plan(filtersGiven bool) error {
	e := &b.experiment
	e.Scanner, e.Seed = b.Pipeline.Scanner, b.seed
	if !e.Scanner.TakesFilter() && !filtersGiven {
		b.filters = []string{"none"}
	}
	if e.Patterns < 1 || e.Patterns > 1e6 || len(b.texts) == 0 || len(b.filters) == 0 {
		return errors.New("bench needs a text, a filter, and from 1 to 1,000,000 patterns")
	}
	e.Filters = make([]oppm.Filter, len(b.filters))
	for i, name := range b.filters {
		if err := e.Filters[i].UnmarshalText([]byte(name)); err != nil {
			return err
		}
		options := oppm.Options{Scanner: e.Scanner}
		if filtersGiven {
			options.Filter = e.Filters[i]
		}
		for _, length := range e.Lengths {
			if err := options.Validate(length); err != nil {
				return err
			}
		}
	}
	for _, name := range b.texts {
		if _, err := synthetic.Generate(name, 1, b.seed); err != nil {
			return err
		}
	}
	return nil
}

func (b *benchCommand) run(c *console, command *cobra.Command) error {
	if err := b.plan(command.Flags().Changed("filters")); err != nil {
		return err
	}
	load := func(name string) ([]float64, error) { return synthetic.Generate(name, b.size, b.seed) }
	if b.file != "" {
		one, err := c.loadOne(command.Context(), b.Settings, b.file)
		if one == nil {
			return err
		}
		b.texts, load = []string{b.file}, func(string) ([]float64, error) { return one.Values, nil }
	}
	total := 0
	for _, length := range b.experiment.Lengths {
		total += len(b.texts) * len(b.experiment.Methods(length))
	}
	var trials []lab.Trial
	for _, name := range b.texts {
		values, err := load(name)
		if err != nil {
			return err
		}
		first := len(trials)
		err = b.experiment.Run(command.Context(), name, values, func(trial lab.Trial) {
			trials = append(trials, trial)
			c.progress(float64(len(trials)) / float64(total))
		})
		if err == nil && !b.asJSON {
			c.printf("%s: %s, %s of each length, on %v\n\n", display.Clean(name), display.Plural(len(values), "value"),
				display.Plural(b.experiment.Patterns, "pattern"), b.experiment.Scanner)
			b.printTables(c, trials[first:])
			err = c.flush()
		}
		if err != nil {
			return err
		}
	}
	if b.asJSON {
		return printJSONList(c, trials)
	}
	return nil
}
