package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/x/term"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/output/report"
)

// A console is a command's streams. Writing to it writes results, through a buffer that keeps its first error.
type console struct {
	stdin  io.Reader
	stdout *bufio.Writer
	stderr io.Writer
	failed bool // something went wrong, though the command went on

	isInteractive, showsProgress bool
	outputs                      outputFiles
	setsAside                    func(load.File) bool       // if set, it takes the files that a command has no use for, before their notices
	terminalModes                atomic.Pointer[term.State] // from before the explorer

	mutex      sync.Mutex // guards stderr and the progress bar, which loaders draw
	nextBar    time.Time
	barIsShown bool
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(file.Fd())
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	const quietStart = 200 * time.Millisecond
	return &console{
		stdin: stdin, stdout: bufio.NewWriterSize(stdout, 1<<16), stderr: stderr,
		isInteractive: isTerminal(stdout), showsProgress: isTerminal(stderr), nextBar: time.Now().Add(quietStart),
	}
}

func (c *console) Write(p []byte) (int, error) {
	if len(p) > c.stdout.Available() {
		// Whole lines go out together, so that the progress bar never lands inside one.
		if err := c.flush(); err != nil {
			return 0, err
		}
	}
	return c.stdout.Write(p)
}

func (c *console) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(c, format, args...) // flush reports it
}

func (c *console) flush() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.eraseBar()
	return c.stdout.Flush()
}

// flushResults sends on what there is, and leaves the progress bar alone if there is nothing.
func (c *console) flushResults() error {
	if c.stdout.Buffered() == 0 {
		return nil
	}
	return c.flush()
}

func (c *console) notice(messages ...string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, message := range messages {
		if message != "" {
			c.eraseBar()
			_, _ = fmt.Fprintln(c.stderr, "ordgrep:", display.Clean(message))
		}
	}
}

func (c *console) fail(err error) {
	c.failed = true
	c.notice(err.Error())
}

const barWidth = 30

func (c *console) progress(fraction float64) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if now := time.Now(); c.showsProgress && now.After(c.nextBar) {
		c.nextBar, c.barIsShown = now.Add(50*time.Millisecond), true
		done := int(fraction * barWidth)
		_, _ = fmt.Fprintf(c.stderr, "\r[%s%s] %3.0f%%", strings.Repeat("#", done), strings.Repeat(".", barWidth-done), 100*fraction)
	}
}

func (c *console) eraseBar() {
	if c.barIsShown {
		c.barIsShown = false
		_, _ = fmt.Fprintf(c.stderr, "\r%*s\r", barWidth+len("[] 100%"), "")
	}
}

func printJSON[T any](c *console, value T) error {
	data, err := report.Marshal(value)
	if err == nil {
		c.printf("%s\n", data)
	}
	return err
}

// printJSONList puts each item on a line of its own.
func printJSONList[T any](c *console, items []T) error {
	c.printf("[")
	for i, item := range items {
		data, err := report.Marshal(item)
		if err != nil {
			return err
		}
		c.printf("%s\n%s", strings.Repeat(",", min(i, 1)), data)
	}
	c.printf("\n]\n")
	return nil
}
