// Package recording brings sound to [hum]: from a WAV file, from another kind of file by way of ffmpeg,
// or from the microphone by way of the system's recorder. Programs hand their sound over a pipe, so none is put on disk.
package recording

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/ordgrep/ordgrep/internal/format/wav"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/motif/hum"
)

// rate is the number of samples a second that programs are asked for.
const rate = 16_000

// HeadSize is how much of a file [Recognise] needs.
const HeadSize = 16

// otherSound sees each byte as the Latin-1 character of that number. Signatures that a table could begin with, such as
// "ID3" or "caff", take the byte after them too.
var otherSound = lazy.Regexp(`(?s)^(?:\x00...ftyp|ID3[\x02-\x04]|\xff[\xfb\xfa\xf3\xf2\xe3\xe2\xf1\xf9]|OggS\x00|fLaC[\x00\x80]|` +
	`FORM....AIF|caff\x00|#!AMR|\x1aE\xdf\xa3|0&\xb2u|\.snd\x00|riff\.\x91)`)

// Recognise reports whether a file that starts with head is a recording.
func Recognise(head []byte) bool {
	characters, _ := charmap.ISO8859_1.NewDecoder().Bytes(head) // every byte is valid
	return wav.Recognise(head) || otherSound().Match(characters)
}

// HasKnownExtension reports whether a file is named as recordings usually are.
func HasKnownExtension(name string) bool {
	const extensions = ".wav .m4a .mp3 .ogg .oga .opus .flac .aac .aif .aiff .caf .amr .3gp .webm .wma"
	return slices.Contains(strings.Fields(extensions), strings.ToLower(filepath.Ext(name)))
}

// Hear returns the tune in a recording. The path is that of the regular file which data comes from, or "" if there is none.
func Hear(ctx context.Context, data io.Reader, path string) (hum.Tune, error) {
	const longestHeader = 1 << 16 // that is kept for ffmpeg to read again
	in := bufio.NewReaderSize(data, longestHeader)
	head, _ := in.Peek(longestHeader) // an error comes again with the next read
	if _, err := wav.NewReader(bytes.NewReader(head)); !wav.Recognise(head) || errors.Is(err, wav.ErrCompressed) {
		return convert(ctx, in, path)
	}
	sound, err := wav.NewReader(in)
	if err != nil {
		return hum.Tune{}, err
	}
	return listen(sound, func(*hum.Listener) bool { return ctx.Err() != nil }).result(ctx)
}

// A hearing is as much of a sound as was read, and the error that cut it short.
type hearing struct {
	*hum.Listener
	err error
}

// listen reads a twentieth of a second at a time, until the sound ends, is too long or is enough.
func listen(sound *wav.Reader, isEnough func(*hum.Listener) bool) hearing {
	listener, samples := hum.NewListener(sound.Rate()), make([]float32, sound.Rate()/20)
	for {
		n, err := sound.Read(samples)
		listener.Add(samples[:n])
		if err != nil && !errors.Is(err, io.EOF) {
			return hearing{listener, err}
		}
		if err != nil || listener.Elapsed() > hum.Longest || isEnough(listener) {
			return hearing{listener, nil}
		}
	}
}

func (h hearing) result(ctx context.Context) (hum.Tune, error) {
	if err := cmp.Or(ctx.Err(), h.err); err != nil {
		return hum.Tune{}, err
	}
	return h.Tune()
}
