package cli

import (
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
)

// A command has this long to end by itself after a signal. One that is blocked on a pipe, say, never would.
const grace = 500 * time.Millisecond

// catchSignals leaves alone those that were ignored at the start, as under nohup.
func catchSignals() <-chan os.Signal {
	signals := make(chan os.Signal, 2)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	return signals
}

// awaitEnd calls interrupt at the first signal, and returns at the second, or when the grace is over.
func awaitEnd(signals <-chan os.Signal, interrupt func()) {
	<-signals
	interrupt()
	select {
	case <-signals:
	case <-time.After(grace):
	}
}

// rememberTerminal lets abandon undo what the explorer does.
func (c *console) rememberTerminal() {
	if modes, err := term.GetState(os.Stdout.Fd()); err == nil {
		c.terminalModes.Store(modes)
	}
}

// abandon tidies the terminal for a command that has not ended by itself, unless the terminal is blocked too.
func (c *console) abandon() {
	const leaveScreen = ansi.ResetModeMouseButtonEvent + ansi.ResetModeMouseAnyEvent +
		ansi.ResetModeMouseExtSgr + ansi.ResetModeBracketedPaste +
		ansi.ResetModifyOtherKeys + ansi.DisableKittyKeyboard + ansi.ResetStyle + ansi.ResetModeAltScreenSaveCursor + ansi.ShowCursor
	done := make(chan struct{})
	go func() {
		defer close(done)
		before := c.terminalModes.Load()
		if now, err := term.GetState(os.Stdout.Fd()); before != nil && err == nil && *now != *before {
			_, _ = io.WriteString(os.Stdout, leaveScreen)
			_ = term.Restore(os.Stdout.Fd(), before)
		}
		if c.mutex.TryLock() { // and kept, so that no bar is drawn again
			c.eraseBar()
		}
	}()
	select {
	case <-done:
	case <-time.After(grace / 5):
	}
}
