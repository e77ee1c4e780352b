package recording

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/format/wav"
	"github.com/ordgrep/ordgrep/internal/motif/hum"
)

// ErrNoFFmpeg means that a recording needs ffmpeg, which is not installed.
var ErrNoFFmpeg = errors.New("only plain WAV can be read without ffmpeg: install ffmpeg, or save the recording as a 16-bit WAV file")

// containers are all that ffmpeg may take a file for. They leave out playlists, which would have it open other files.
const containers = "mov,mp3,aac,ogg,flac,aiff,caf,amr,matroska,asf,au,wav,w64"

// ffmpeg returns a command line that writes some input's sound as plain samples.
func ffmpeg(input ...string) []string {
	return slices.Concat([]string{"ffmpeg", "-nostdin", "-loglevel", "error"}, input,
		[]string{"-vn", "-ac", "1", "-ar", strconv.Itoa(rate), "-f", "s16le", "-flush_packets", "1", "pipe:1"})
}

// convert reads the file at path if there is one, as an m4a's index is often at its end, and otherwise data.
func convert(ctx context.Context, data io.Reader, path string) (hum.Tune, error) {
	// After "file:", no name is taken for an option or another protocol.
	input := []string{"-protocol_whitelist", "file", "-i", "file:" + path}
	if path == "" {
		input = []string{"-protocol_whitelist", "cache,pipe", "-read_ahead_limit", "-1", "-i", "cache:pipe:0"}
	} else {
		data = nil
	}
	converter, err := start(ctx, ffmpeg(append([]string{"-format_whitelist", containers}, input...)...), data)
	if errors.Is(err, exec.ErrNotFound) {
		return hum.Tune{}, ErrNoFFmpeg
	} else if err != nil {
		return hum.Tune{}, err
	}
	heard := listen(wav.NewRawReader(converter.output, rate), func(*hum.Listener) bool { return false })
	if heard.Elapsed() > hum.Longest {
		converter.kill()
	}
	if err := converter.wait(); err != nil && heard.Elapsed() <= hum.Longest {
		heard.err = fmt.Errorf("ffmpeg could not read the recording: %w", err)
	}
	return heard.result(ctx)
}
