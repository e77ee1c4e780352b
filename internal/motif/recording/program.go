package recording

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
)

// A program is a running process that writes sound. Call wait in any case.
type program struct {
	output     io.Reader
	kill       context.CancelFunc // which also ends a read of the output
	command    *exec.Cmd
	complaints lastWords
}

func start(ctx context.Context, line []string, input io.Reader) (*program, error) {
	ctx, kill := context.WithCancel(ctx)
	p := &program{kill: kill, command: exec.CommandContext(ctx, line[0], line[1:]...)}
	p.command.Stdin, p.command.Stderr = input, &p.complaints
	p.command.WaitDelay = 200 * time.Millisecond // for a child of its own that keeps a pipe open
	tether(p.command)
	output, err := p.command.StdoutPipe()
	if err == nil {
		err = p.command.Start()
	}
	if err != nil {
		kill()
		return nil, err
	}
	p.output = output
	context.AfterFunc(ctx, func() { _ = output.Close() })
	return p, nil
}

// wait returns when the process has gone. If it failed, the error is the last line that it printed.
func (p *program) wait() error {
	defer p.kill()
	err := p.command.Wait()
	if errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	if text := strings.TrimSpace(string(p.complaints)); err != nil && text != "" {
		return errors.New(display.Excerpt(text[strings.LastIndexByte(text, '\n')+1:], 200))
	}
	return err
}

// lastWords keeps the end of what is written to it.
type lastWords []byte

func (w *lastWords) Write(text []byte) (int, error) {
	const kept = 1 << 10
	all := append(*w, text...)
	*w = all[max(0, len(all)-kept):]
	return len(text), nil
}
