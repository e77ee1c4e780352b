package recording

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/format/wav"
	"github.com/ordgrep/ordgrep/internal/motif/hum"
)

// ErrNoRecorder means that none of the known recorders is installed.
var ErrNoRecorder = errors.New("no recorder found (pw-record, parecord, arecord, rec or ffmpeg)")

// A recording ends by itself after so long.
const (
	closingSilence = 2 * time.Second // more than a breath between two phrases
	openingSilence = 15 * time.Second
	longestTake    = time.Minute
)

// patience is how long a recorder may give no sound. With no microphone to link to, some wait for ever.
var patience = 3 * time.Second

// recorders lists the command lines that write the default microphone's sound as 16-bit samples, best first.
func recorders() [][]string {
	hertz := strconv.Itoa(rate)
	lines := [][]string{
		{"pw-record", "--rate=" + hertz, "--channels=1", "--format=s16", "-"},
		{"parecord", "--raw", "--rate=" + hertz, "--channels=1", "--format=s16le", "--latency-msec=50"},
		{"arecord", "-q", "-t", "raw", "-f", "S16_LE", "-c", "1", "-r", hertz},
		{"rec", "-q", "-t", "raw", "-e", "signed-integer", "-b", "16", "-L", "-c", "1", "-r", hertz, "-"},
	}
	switch runtime.GOOS {
	case "windows": // where ffmpeg knows no default device
		return lines
	case "darwin":
		return append(lines, ffmpeg("-f", "avfoundation", "-i", ":default"))
	}
	return append(lines, ffmpeg("-f", "pulse", "-i", "default"), ffmpeg("-f", "alsa", "-i", "default"))
}

// A Take is a recording as far as it has come.
type Take struct {
	Recorder string
	Elapsed  time.Duration
	hum.Tune
}

func (t Take) isOver() bool {
	if len(t.Notes) < 2 { // one may be a cough, or the singer finding the key
		return t.Elapsed >= openingSilence
	}
	return t.Elapsed >= min(longestTake, t.Notes[len(t.Notes)-1].End+closingSilence)
}

// Record listens through the first recorder that works, until the singer falls silent or ctx is done, and returns what
// was heard up to then. It calls progress twenty times for each second of sound. When it returns, no recorder is running.
func Record(ctx context.Context, progress func(Take)) (hum.Tune, error) {
	var failure error
	for _, line := range recorders() {
		listener, err := record(ctx, line, progress)
		switch {
		case err == nil:
			return listener.Tune()
		case ctx.Err() != nil:
			return hum.Tune{}, errors.New("the recording was stopped before any sound came")
		case failure == nil && !errors.Is(err, exec.ErrNotFound):
			failure = &RecorderError{line[0], err}
		}
	}
	return hum.Tune{}, cmp.Or(failure, ErrNoRecorder)
}

// A RecorderError means that there are recorders, but none works. It tells of the first.
type RecorderError struct {
	Name  string
	Cause error
}

func (e *RecorderError) Error() string {
	return fmt.Sprintf("%s could not record: %v", e.Name, e.Cause)
}

// record fails only if no sound came.
func record(ctx context.Context, line []string, progress func(Take)) (*hum.Listener, error) {
	recorder, err := start(ctx, line, nil)
	if err != nil {
		return nil, err
	}
	watchdog := time.AfterFunc(patience, recorder.kill)
	var listener *hum.Listener
	if sound, err := samplesOf(recorder.output); err == nil {
		listen(sound, func(sofar *hum.Listener) bool {
			watchdog.Reset(patience)
			tune, _ := sofar.Tune() // which need be no motif yet
			take := Take{line[0], sofar.Elapsed(), tune}
			listener = sofar
			progress(take)
			return take.isOver()
		})
	}
	if listener != nil {
		recorder.kill()
	}
	err = recorder.wait()
	switch wasPrompt := watchdog.Stop(); {
	case listener != nil:
		return listener, nil
	case err == nil || !wasPrompt:
		return nil, errors.New("it gave no sound")
	}
	return nil, err
}

// samplesOf passes over any header. Newer versions of pw-record write Sun's AU format to a pipe, and older ones refuse --raw.
func samplesOf(output io.Reader) (*wav.Reader, error) {
	in := bufio.NewReader(output)
	head, err := in.Peek(wav.MagicSize)
	switch {
	case err != nil:
		return nil, err
	case wav.Recognise(head):
		return wav.NewReader(in)
	case strings.HasPrefix(string(head), "dns."): // AU with the low byte first; the header's size follows
		_, err = in.Discard(int(binary.LittleEndian.Uint16(head[4:])))
	}
	return wav.NewRawReader(in, rate), err
}
