package settings

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/oppm"
)

// A Group is a set of flags that a command takes together.
type Group uint16

// The groups.
const (
	MotifFlags    Group = 1 << iota // --motif, --at
	FilterFlag                      // --filter
	ScannerFlag                     // --scanner
	MatchingFlags                   // --verify, --mismatches
	FormsFlag                       // --forms
	SortFlag                        // --sort, --per-file
	SimilarFlags                    // --similar, --min-similarity, --span
	SwingsFlag                      // --swings
	RepeatsFlag                     // --repeats
	ReadingFlags                    // --series, and how melodies and tables are read

	AllFlags = 1<<iota - 1
)

// Bind adds flags that set s, whose present values are their defaults.
func (s *Settings) Bind(flags *pflag.FlagSet, groups Group) {
	if groups&MotifFlags != 0 {
		s.bindMotif(flags)
	}
	if groups&SimilarFlags != 0 {
		flags.BoolVar(&s.Similar, "similar", s.Similar, "find what resembles the motif, the best first")
		flags.TextVar(&s.Bar, "min-similarity", s.Bar, "a similar match scores at least `N`, from 0 to 100")
		flags.Float64Var(&s.MaxChance, "max-chance", s.MaxChance, "list only melodies whose chance is under `N`, such as 0.05")
		flags.TextVar(&s.Span, "span", s.Span, "a similar curve covers `MIN:MAX` values")
	}
	if groups&SwingsFlag != 0 {
		flags.TextVar(&s.Swings, "swings", s.Swings, "search the turning points between moves of at least `SIZE`, such as 2.5 or 5%")
	}
	if groups&RepeatsFlag != 0 {
		flags.BoolVar(&s.Repeats, "repeats", s.Repeats, "let an exact match run across a repeat sign or into a later ending")
	}
	if groups&FilterFlag != 0 {
		flags.TextVarP(&s.Pipeline.Filter, "filter", "f", s.Pipeline.Filter, "the filter's `NAME`: auto, none, fct, nr2 to nr8, no2 to no5")
	}
	if groups&ScannerFlag != 0 {
		scanners := strings.Join(display.Each(oppm.Scanners(), oppm.Scanner.String), ", ")
		flags.TextVar(&s.Pipeline.Scanner, "scanner", s.Pipeline.Scanner, "the scanner's `NAME`: "+scanners)
	}
	if groups&MatchingFlags != 0 {
		flags.TextVar(&s.Pipeline.Verifier, "verify", s.Pipeline.Verifier, "the verifier's `NAME`: order, interval, exact, contour")
		flags.IntVarP(&s.Pipeline.Mismatches, "mismatches", "k", s.Pipeline.Mismatches, "let `N` values differ, from 0 to 3")
	}
	if groups&FormsFlag != 0 {
		flags.TextVar(&s.Forms, "forms", s.Forms, "a `LIST` of original, inverted, reversed, reversed-inverted; or all")
	}
	if groups&SortFlag != 0 {
		flags.TextVar(&s.Sort, "sort", s.Sort, "list matches in this `ORDER`: position, time or closeness")
		flags.IntVar(&s.PerFile, "per-file", s.PerFile, "list at most `N` matches of a file; 0 for all")
	}
	if groups&ReadingFlags != 0 {
		s.bindReading(flags)
	}
}

func (s *Settings) bindReading(flags *pflag.FlagSet) {
	r := &s.Reading
	flags.StringArrayVarP(&r.Only, "series", "s", r.Only, "only this series, by `NAME` or by its number in list; repeatable")
	bindMusic(flags, &r.MusicOptions)
	bindTable(flags, &r.TableOptions)
	flags.IntVar(&r.Threads, "threads", r.Threads, "use `N` cores; 0 for all")
}
