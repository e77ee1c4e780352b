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

	"github.com/ordgrep/ordgrep/internal/machine/scratch"
	"github.com/ordgrep/ordgrep/music"
)

// ErrNoPlayer means that none of the known players is installed.
var ErrNoPlayer = errors.New("no audio player found (afplay, pw-play, paplay, aplay or ffplay)")

// players lists the command lines that could play a file, best first.
func players(path string) [][]string {
	ffplay := []string{"ffplay", "-nodisp", "-autoexit", "-loglevel", "quiet", path}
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
		player := exec.CommandContext(ctx, line[0], line[1:]...)
		player.Env = append(os.Environ(), "ORDGREP_WAV="+file.Name())
		err = player.Start()
		if err == nil {
			started()
			err = player.Wait()
		}
		switch {
		case err == nil || ctx.Err() != nil:
			return ctx.Err()
		case !errors.Is(err, exec.ErrNotFound):
			failure = fmt.Errorf("%s could not play the sound: %w", line[0], err)
		}
	}
	return failure
}
