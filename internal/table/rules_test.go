package table

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/delimited"
)

var update = flag.Bool("update", false, "rewrite what the tables in testdata/rules are read as")

// A rule is a file that states it, and then has tables, each with its flags and what it is read as.
type rule struct {
	path string
	*txtar.Archive
}

func allRules(t testing.TB) (rules []rule) {
	t.Helper()
	paths, err := filepath.Glob("testdata/rules/*/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no rules: ", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		rules = append(rules, rule{path, archive})
	}
	return rules
}

func caseOf(t testing.TB, file txtar.File) tableCase {
	t.Helper()
	c := tableCase{text: string(file.Data)}
	o, flags := &c.options, flag.NewFlagSet(file.Name, flag.ContinueOnError)
	for name, list := range map[string]*[]string{"missing": &o.Missing, "by": &o.By, "series": &o.Include} {
		flags.Func(name, "", func(text string) error { *list = strings.Split(text, ","); return nil })
	}
	for name, on := range map[string]*bool{
		"rows": &o.Rows, "keep-order": &o.KeepOrder, "keep-sentinels": &o.KeepSentinels, "skip-gaps": &o.SkipGaps,
	} {
		flags.BoolVar(on, name, false, "")
	}
	flags.TextVar(&o.Decimal, "decimal", o.Decimal, "")
	flags.TextVar(&o.DateOrder, "date-order", o.DateOrder, "")
	flags.TextVar(&o.MaxStep, "max-step", o.MaxStep, "")
	flags.TextVar(&c.format.Delimiter, "delimiter", c.format.Delimiter, "")
	flags.StringVar(&o.Time, "time", "", "")
	header := flags.Int("header", -1, "")
	if err := flags.Parse(strings.Fields(file.Name)[1:]); err != nil {
		t.Fatal(err)
	}
	if *header >= 0 {
		o.Header = header
	}
	return c
}

func ruleCases(t testing.TB) (cases []tableCase) {
	t.Helper()
	for _, r := range allRules(t) {
		for pair := range slices.Chunk(r.Files, 2) {
			cases = append(cases, caseOf(t, pair[0]))
		}
	}
	return cases
}

// written writes each series, its labels where they differ from those before, and the notices.
func written(t *testing.T, text string, format delimited.Options, options Options) []byte {
	table, err := parse(t, []byte(text), format, options)
	if err != nil {
		return fmt.Appendf(nil, "error: %v\n", err)
	}
	var out []byte
	for _, notice := range table.Notices {
		out = fmt.Appendf(out, "notice: %s\n", notice)
	}
	var before []string
	for _, s := range table.Series {
		var labels []string
		for i := 0; s.Label != nil && i < len(s.Values); i++ {
			labels = append(labels, s.Label(i))
		}
		if !slices.Equal(labels, before) {
			out, before = fmt.Appendf(out, "at %s\n", strings.Join(labels, " | ")), labels
		}
		out = fmt.Appendf(out, "%s = %s\n", s.Name, display.Join(s.Values, display.Number))
		for _, notice := range s.Notices {
			out = fmt.Appendf(out, "  notice: %s\n", notice)
		}
	}
	return out
}

func TestRules(t *testing.T) {
	for _, r := range allRules(t) {
		for pair := range slices.Chunk(r.Files, 2) {
			c := caseOf(t, pair[0])
			got := written(t, c.text, c.format, c.options)
			if *update {
				pair[1].Data = got
			} else if !bytes.Equal(got, pair[1].Data) {
				t.Errorf("%s: %s\n%sis read as\n%sand not as\n%s", r.path, pair[0].Name, c.text, got, pair[1].Data)
			}
		}
		if *update {
			if err := os.WriteFile(r.path, txtar.Format(r.Archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}
