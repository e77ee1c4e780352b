package cli

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// cobra's own generator writes a page for each command, and would add a Markdown parser to the binary.
func newMan(c *console) *cobra.Command {
	return &cobra.Command{
		Use:     "man",
		Short:   "Print the manual page",
		Example: "  ordgrep man | man -l -",
		Args:    cobra.NoArgs,
		Run:     func(command *cobra.Command, _ []string) { printManPage(c, command.Root()) },
	}
}

var roffEscapes = strings.NewReplacer(`\`, `\e`, "-", `\-`, "\n\n", "\n.PP\n", "\n.", "\n\\&.", "\n'", "\n\\&'", "~", `\(ti`)

func printManPage(c *console, root *cobra.Command) {
	c.printf(".TH ORDGREP 1 \"\" ordgrep \"User Commands\"\n.SH NAME\nordgrep \\- %s\n", strings.ToLower(root.Short))
	c.printf(".SH SYNOPSIS\n.B ordgrep\n[COMMAND] [PATH...] [FLAGS]\n.SH DESCRIPTION\n")
	described := map[string]bool{}
	printManSection(c, root, described)
	c.printf(".SH COMMANDS\nA flag that is not described again means what it does above.\n")
	for _, command := range root.Commands() {
		if command.IsAvailableCommand() {
			c.printf(".SS ordgrep %s\n", command.Use)
			printManSection(c, command, described)
		}
	}
	c.printf(".SH EXIT STATUS\n0 on success, 1 if search finds nothing, 2 on an error, " +
		"130 on an interrupt, 141 if the reader of a pipe has gone.\n")
	c.printf(".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nWith any value but the empty one, draw the explorer without colour.\n")
}

func printManSection(c *console, command *cobra.Command, described map[string]bool) {
	text := command.Long
	if text == "" {
		text = command.Short + "."
	}
	c.printf("%s\n.PP\n.EX\n%s\n.EE\n", roffEscapes.Replace(strings.TrimSpace(text)), roffEscapes.Replace(command.Example))
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if described[flag.Name+flag.Usage] || flag.Name == "help" {
			return
		}
		described[flag.Name+flag.Usage] = true
		argument, usage := pflag.UnquoteUsage(flag)
		names := "--" + flag.Name
		if flag.Shorthand != "" {
			names = "-" + flag.Shorthand + ", " + names
		}
		c.printf(".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roffEscapes.Replace(names), argument, roffEscapes.Replace(usage))
	})
}
