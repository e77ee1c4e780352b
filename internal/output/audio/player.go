package audio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/machine/scratch"
	"github.com/ordgrep/ordgrep/music"
)

// ErrNoPlayer means that none of the known players is installed.
var ErrNoPlayer = errors.New("no audio player found (afplay, pw-play, paplay, aplay or ffplay)")

// players lists the command lines that could play a file, best first.
func players(path string) [][]string {
	ffplay := []string{"ffplay", "-nodisp", "-autoexit", "-loglevel", "error", path}
	if runtime.GOOS == "windows" {
		// The path goes by way of the environment, so that PowerShell never parses it.
		script := "(New-Object Media.SoundPlayer $env:ORDGREP_WAV).PlaySync()"
		return [][]string{{"powershell", "-NoProfile", "-NonInteractive", "-Command", script}, ffplay}
	}
	return [][]string{{"afplay", path}, {"pw-play", path}, {"paplay", path}, {"aplay", "-q", path}, ffplay}
}

// Play returns when the tones have been played, or ctx is done. It calls started
// as each player starts: one that fails, for want of a sound server say, gives way to the next.
func Play(ctx context.Context, tones []music.Tone, started func()) error {
	file, err := scratch.Create(filepath.Join(os.TempDir(), "ordgrep-*.wav"), 0o600)
	if err != nil {
		return err
	}
	defer scratch.Remove(file)
	defer context.AfterFunc(ctx, func() { _ = file.Close() })() // which ends the writing
	if err := errors.Join(WriteWAV(file, []music.Excerpt{{Tones: tones}}), file.Close()); err != nil {
		return cmp.Or(ctx.Err(), err)
	}
	failure := ErrNoPlayer
	for _, line := range players(file.Name()) {
		err := run(ctx, line, file.Name(), started)
		switch {
		case err == nil || ctx.Err() != nil:
			return ctx.Err()
		case !errors.Is(err, exec.ErrNotFound):
			failure = fmt.Errorf("%s could not play the sound: %w", line[0], err)
		}
	}
	return failure
}

func run(ctx context.Context, line []string, path string, started func()) error {
	player := exec.CommandContext(ctx, line[0], line[1:]...)
	player.Env = append(os.Environ(), "ORDGREP_WAV="+path)
	var complaints strings.Builder
	if line[0] == "ffplay" { // it exits with 0 even where there is no sound device
		player.Stderr, player.WaitDelay = &complaints, 100*time.Millisecond
	}
	if err := player.Start(); err != nil {
		return err
	}
	started()
	err := player.Wait()
	if err == nil && strings.Contains(complaints.String(), "Failed to open file") {
		return errors.New("no sound device could be opened")
	}
	return err
}
