package cli

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/study/synthetic"
	"github.com/ordgrep/ordgrep/oppm"
)

func addCompletions(command *cobra.Command) {
	filters := display.Join(oppm.Filters(), oppm.Filter.String)
	for flag, choices := range map[string]string{
		"filter": filters, "filters": filters,
		"scanner":    display.Join(oppm.Scanners(), oppm.Scanner.String),
		"verify":     display.Join(oppm.Verifiers(), oppm.Verifier.String),
		"forms":      display.Join(search.AllForms.List(), search.Form.String) + " all",
		"text":       strings.Join(synthetic.PaperTexts(), " "),
		"sort":       "position time closeness",
		"gaps":       "break skip",
		"decimal":    "point comma",
		"date-order": "dmy mdy",
		"delimiter":  "comma semicolon tab pipe space none",
	} {
		// It fails for flags that this command lacks.
		_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(strings.Fields(choices), cobra.ShellCompDirectiveNoFileComp))
	}
	if strings.Contains(command.Use, "PATH") {
		command.ValidArgsFunction = completePath
	}
}

// completePath offers samples only where no file fits, as any offer keeps the shell from offering files.
func completePath(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var samples []cobra.Completion
	if files, _ := filepath.Glob(typed + "*"); len(files) > 0 && typed != "" {
		return nil, cobra.ShellCompDirectiveDefault
	}
	for _, sample := range load.Samples() {
		if path := load.SamplePrefix + sample.Name; typed != "" && strings.HasPrefix(path, typed) {
			samples = append(samples, cobra.CompletionWithDesc(path, sample.About))
		}
	}
	return samples, cobra.ShellCompDirectiveDefault
}
