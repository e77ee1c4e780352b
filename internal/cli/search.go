package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/output/picture"
	"github.com/ordgrep/ordgrep/internal/output/report"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
)

type searchCommand struct {
	settings.Settings
	asJSON, countOnly, force bool
	limit                    int
	output                   string

	plan            *search.Plan
	lister          *search.Lister
	tally           search.Tally
	out             report.Writer
	file            *report.File // with --output
	listed          int
	first           []search.Match // a few of those listed
	searched        bool
	hasMusic        bool
	hasGaps         bool // in a table
	hasDrumsLeftOut bool
	hasRepeats      bool

	waiting       []*series.Series // small files, until they make a batch
	waitingValues int
	tables        []string // of folders, which a melody is sought in only if there is no music
}

func newSearch(c *console) *cobra.Command {
	s := &searchCommand{Settings: settings.Default()}
	command := &cobra.Command{
		Use:   "search PATH...",
		Short: "Print the matches",
		Long: `Print a line for each match (file, series, label, start, values and relation,
with tabs between), and then the counters. A match has the motif's very order,
or with --similar resembles it. Exit with 1 if there is no match.`,
		Example: `  ordgrep search sample:invention-1 -m "C4 D4 E4 F4 D4 E4 C4"
  ordgrep search sample:invention-1 --at 0:7 --forms all --sort closeness --limit 5
  ordgrep search sample:fugue --at 0:20 --similar
  ordgrep search sample:simulated -m "5 1 4 2 6" --count --json`,
		Args: needsPaths,
		RunE: func(command *cobra.Command, paths []string) error { return s.run(c, command, paths) },
	}
	flags := command.Flags()
	s.Bind(flags, settings.AllFlags&^settings.ReadingFlags)
	flags.IntVar(&s.limit, "limit", 0, "list at most `N` matches; the counters stay whole")
	flags.BoolVarP(&s.countOnly, "count", "c", false, "print only the counters")
	bindJSON(command, &s.asJSON)
	flags.StringVarP(&s.output, "output", "o", "", "write the matches to `FILE`: .csv, .json, .mid, .wav, or a picture, .svg or .png")
	flags.BoolVar(&s.force, "force", false, "overwrite the output file")
	s.Bind(flags, settings.ReadingFlags)
	return command
}

func adviseForce(err error) error {
	if errors.Is(err, report.ErrExists) {
		return fmt.Errorf("%w; --force overwrites it", err)
	}
	return err
}

func bindJSON(command *cobra.Command, asJSON *bool) {
	command.Flags().BoolVar(asJSON, "json", false, "print JSON")
}

func (s *searchCommand) compile(c *console, command *cobra.Command, set []*series.Series) error {
	query, err := chooseQuery(command, s.Settings, set)
	if err != nil {
		return err
	}
	s.plan, err = search.Compile(query)
	if err != nil {
		return err
	}
	c.notice(query.Motif.Notices...)
	s.lister = s.plan.NewLister(s.Sort, s.limit, func(match search.Match) error {
		s.listed++
		if s.listed <= search.FewMatches {
			s.first = append(s.first, match)
		}
		return s.out.Add(match)
	})
	return nil
}

func (s *searchCommand) run(c *console, command *cobra.Command, paths []string) error {
	if s.limit < 0 {
		return errors.New("--limit can't be negative")
	}
	if !command.Flags().Changed("limit") {
		s.limit = search.NoLimit
	}
	if s.countOnly && s.output == "" {
		s.limit = 0
	}
	if err := c.takeMotifFile(command, &s.Settings, paths); err != nil {
		return err
	}
	if !s.At.IsSet() {
		if err := s.compile(c, command, nil); err != nil {
			return err
		}
	}
	var screen report.Writer = &report.Text{Out: c, DrawsLine: c.isInteractive}
	if s.asJSON {
		screen = &report.JSON{Out: c, CountOnly: s.countOnly || s.output != ""}
	}
	s.out = screen
	if s.output != "" {
		file, err := report.Create(s.output, s.force)
		if err != nil {
			return adviseForce(err)
		}
		defer file.Discard()
		s.out, s.file = file, file
	}
	err := s.searchPaths(c, command, paths)
	if !s.searched || err != nil && !errors.Is(err, load.ErrNoSuchSeries) {
		return err
	} else if err != nil {
		c.fail(err)
	}
	return s.finish(command.Context(), c, screen)
}

func (s *searchCommand) searchPaths(c *console, command *cobra.Command, paths []string) error {
	use := func(set []*series.Series) error { return s.searchFile(c, command, set) }
	c.setsAside = func(file load.File) bool {
		isTable := len(file.Series) > 0 && file.Series[0].Melody == nil
		if !isTable || s.plan == nil || !s.plan.NeedsMusic() || s.Reading.Only != nil || slices.Contains(paths, file.Path) {
			return false
		}
		s.tables = append(s.tables, file.Path)
		return true
	}
	err := c.eachFile(command.Context(), s.Settings, paths, use)
	switch c.setsAside = nil; {
	case err != nil || s.tables == nil:
	case s.hasMusic:
		c.notice(fmt.Sprintf("passed over %s, as the motif is a melody; name one to search it as a curve",
			display.Plural(len(s.tables), "table")))
	default:
		return c.eachFile(command.Context(), s.Settings, s.tables, use)
	}
	return err
}

func (s *searchCommand) searchFile(c *console, command *cobra.Command, set []*series.Series) error {
	if s.plan == nil {
		if err := s.compile(c, command, set); err != nil {
			return err
		}
	}
	if !s.searched && s.file != nil {
		s.file.Scene.Source, s.file.Scene.Searched = s.sourceIn(set), set[series.Default(set)]
	}
	s.searched = true
	if !s.hasMusic && slices.ContainsFunc(set, func(one *series.Series) bool { return one.Melody != nil }) {
		s.hasMusic = true
		if s.Motif != "" {
			c.notice(s.plan.Motif.DegreesNotice())
		}
	}
	s.hasGaps = s.hasGaps || slices.ContainsFunc(set, (*series.Series).HasMissingCells)
	s.waiting = append(s.waiting, set...)
	for _, one := range set {
		s.waitingValues += len(one.Values)
		s.hasRepeats = s.hasRepeats || one.HasJumps()
		s.hasDrumsLeftOut = s.hasDrumsLeftOut || one.Melody != nil && one.Melody.Piece.HasDrumsLeftOut
	}
	if s.waitingValues < s.plan.Batch {
		return nil
	}
	return s.searchWaiting(command.Context(), c)
}

// sourceIn returns where --at has taken the motif from, if that is in the first file's series.
func (s *searchCommand) sourceIn(set []*series.Series) picture.Mark {
	if !s.At.IsSet() || s.Taken != nil {
		return picture.Mark{}
	}
	// Neither fails, as the motif has been taken.
	origin, _ := s.Origin(set)
	at, _ := s.At.In(set[origin])
	return picture.Mark{Series: set[origin], Start: at.Start, Length: at.Length}
}

func (s *searchCommand) searchWaiting(ctx context.Context, c *console) error {
	set, before := s.waiting, s.tally.Positions
	s.waiting, s.waitingValues = nil, 0
	took, err := s.plan.BuildIndexes(ctx, set, c.progress)
	s.tally.IndexTime += took
	if err != nil {
		return err
	}
	// Many small files show their progress as they load, but a large one is searched after that.
	const large = 1 << 17
	total := s.plan.Positions(set)
	return s.plan.Run(ctx, set, s.lister.Detail(), func(part search.Part) error {
		s.tally.Add(part.Tally)
		if total >= large {
			c.progress(min(1, float64(s.tally.Positions-before)/float64(total)))
		}
		return s.lister.Add(ctx, set, part)
	})
}

func (s *searchCommand) finish(ctx context.Context, c *console, screen report.Writer) error {
	if err := s.searchWaiting(ctx, c); err != nil {
		return err
	}
	if err := s.lister.Finish(ctx); err != nil {
		return err
	}
	if s.output != "" {
		if err := s.out.Finish(s.plan, s.tally); err != nil {
			return err
		}
		c.notice(fmt.Sprintf("wrote %s to %s", display.Plural(s.listed, "match"), s.output))
		if s.file.Notice != "" {
			c.notice(s.file.Notice)
		}
	}
	if s.hasGaps && s.tally.GapsCostMost() {
		left, all := display.Count(s.tally.Windows), display.Plural(s.tally.Positions, "window")
		c.notice(fmt.Sprintf("gaps leave only %s of %s; --gaps skip closes them", left, all))
	}
	if err := screen.Finish(s.plan, s.tally); err != nil {
		return err
	}
	return s.advise(c)
}
