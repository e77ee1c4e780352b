// Package cli is ordgrep's command line.
package cli

import (
	"context"
	"errors"
	"os"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/machine/scratch"
	"github.com/ordgrep/ordgrep/tui"
)

// The exit codes follow grep's.
const (
	exitFound       = 0
	exitNotFound    = 1
	exitError       = 2
	exitInterrupted = 130
)

var errNoMatch = errors.New("no match")

// Main runs the process's command line and returns its exit code.
func Main() int {
	defer scratch.RemoveAll()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	c, signals := newConsole(os.Stdin, os.Stdout, os.Stderr), catchSignals()
	go func() {
		awaitEnd(signals, func() {
			cancel()
			scratch.RemoveAll() // which also stops an export, and keeps it from being put in place
		})
		c.abandon()
		os.Exit(exitInterrupted)
	}()
	return run(ctx, c, os.Args[1:])
}

func run(ctx context.Context, c *console, args []string) int {
	root := newRoot(c)
	root.PersistentPreRun = func(command *cobra.Command, _ []string) {
		c.outputs = findOutputs(command)
		if command == root {
			c.rememberTerminal()
		}
	}
	root.SetArgs(args)
	root.SetOut(c)
	root.SetErr(c.stderr)
	err := root.ExecuteContext(ctx)
	if flushed := c.flush(); flushed != nil && (err == nil || errors.Is(err, errNoMatch)) {
		err = flushed
	}
	switch {
	case ctx.Err() != nil || errors.Is(err, tui.ErrInterrupted):
		return exitInterrupted
	case errors.Is(err, syscall.EPIPE): // the reader has had enough
		return exitFound
	case err != nil && !errors.Is(err, errNoMatch):
		c.fail(err)
	}
	switch {
	case c.failed:
		return exitError
	case err != nil:
		return exitNotFound
	}
	return exitFound
}

func newRoot(c *console) *cobra.Command {
	root := newExplore(c)
	root.Version, root.SilenceErrors, root.SilenceUsage = version(), true, true
	root.AddCommand(newSearch(c), newList(c), newDump(c), newExplain(c), newCompare(c), newDiscover(c), newBench(c), newGen(c), newMan(c))
	root.InitDefaultCompletionCmd()
	for _, command := range append(root.Commands(), root) {
		command.Flags().SortFlags = false
		if command.Name() == "completion" {
			command.Example = "  source <(ordgrep completion bash)"
		}
		addCompletions(command)
	}
	return root
}

// version is the module's, or for a build from a checkout, what Go makes of its commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(unknown)"
}

func needsPaths(command *cobra.Command, paths []string) error {
	if len(paths) == 0 {
		return errors.New(command.Name() + " needs a PATH: a file, a folder, - for standard input, or sample:NAME")
	}
	return nil
}
