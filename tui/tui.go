// Package tui is ordgrep's explorer, a full-screen program for the terminal.
package tui

import (
	"context"
	"errors"
	"os"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/term"

	"github.com/ordgrep/ordgrep/internal/load"
)

// ErrInterrupted is returned by [Run] after Ctrl-C.
var ErrInterrupted = errors.New("interrupted")

// Options say what the explorer opens on.
type Options struct {
	// Paths are files, folders, "-" for standard input, or "sample:NAME". With none, a sample opens.
	Paths []string
	// Flags are those that the explorer shares with ordgrep's commands, such as {"--motif", "C4 E4 D4"}.
	Flags   []string
	ASCII   bool // draw with ASCII characters alone
	NoMouse bool // leave the mouse to the terminal
}

// colourProfile heeds any NO_COLOR but the empty one, as no-color.org asks. Detect wants a boolean.
func colourProfile() colorprofile.Profile {
	profile := colorprofile.Detect(os.Stdout, os.Environ())
	if os.Getenv("NO_COLOR") != "" {
		return min(profile, colorprofile.ASCII)
	}
	return profile
}

// Run takes over the terminal until the user quits or ctx is done, and restores it.
// It fails if the flags are wrong or none of the paths can be read. Signals are the caller's to handle.
func Run(ctx context.Context, options Options) error {
	if slices.Contains(options.Paths, load.StdinPath) && term.IsTerminal(os.Stdin.Fd()) {
		return errors.New("nothing is piped to standard input: try cat data.csv | ordgrep -")
	}
	a, err := newApp(ctx, options, os.Stdin)
	if err != nil {
		return err
	}
	defer a.Jobs.Close()

	// Most files load at once. Waiting for them avoids a flash of the loading screen, above all before an error.
	patience, stop := context.WithTimeout(ctx, 150*time.Millisecond)
	defer stop()
	for a.Jobs.Busy() && a.Jobs.Wait(patience) {
		a.Jobs.Apply()
	}
	if a.failure != nil {
		return a.failure
	}
	// Bubble Tea tells these only after it has drawn once, which would cost a frame.
	a.width, a.height, _ = term.GetSize(os.Stdout.Fd())
	a.setColours(colourProfile(), a.isDark)
	_, err = tea.NewProgram(a, tea.WithContext(ctx), tea.WithColorProfile(a.profile), tea.WithoutSignalHandler(), tea.WithFPS(120)).Run()
	switch {
	case errors.Is(err, tea.ErrInterrupted):
		return ErrInterrupted
	case err != nil:
		return err
	}
	return a.failure
}
