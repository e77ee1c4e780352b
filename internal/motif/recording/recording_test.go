package recording

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/internal/motif/hum"
	"github.com/ordgrep/ordgrep/internal/motif/hum/humtest"
	"github.com/ordgrep/ordgrep/internal/output/audio"
	"github.com/ordgrep/ordgrep/music"
)

var opening = humtest.FrereJacques[:5]

func checkOpening(t *testing.T, tune hum.Tune, err error) {
	t.Helper()
	isSame := func(heard hum.Note, sung humtest.Note) bool { return heard.Meant == int(sung.Pitch) }
	if err != nil || !slices.EqualFunc(tune.Notes, opening, isSame) {
		t.Errorf("heard %v, %v", tune.Notes, err)
	}
}

func TestWAVNeedsNoProgram(t *testing.T) {
	humtest.NoPrograms(t)
	tune, err := Hear(t.Context(), bytes.NewReader(humtest.Singer{Rate: 44_100}.WAV(opening)), "")
	checkOpening(t, tune, err)
	if _, err := Hear(t.Context(), strings.NewReader("ID3\x04"), ""); !errors.Is(err, ErrNoFFmpeg) {
		t.Errorf("an mp3 gave %v", err)
	}
}

func TestThePianoThatPlaysMatchesIsHeard(t *testing.T) {
	var tones []music.Tone
	for i, note := range opening {
		const beat = 400 * time.Millisecond
		tones = append(tones, music.Tone{Pitch: uint8(note.Pitch), Start: time.Duration(i) * beat, Duration: beat * 3 / 4})
	}
	var file bytes.Buffer
	if err := audio.WriteWAV(&file, []music.Excerpt{{Tones: tones}}); err != nil {
		t.Fatal(err)
	}
	tune, err := Hear(t.Context(), &file, "")
	checkOpening(t, tune, err)
}

func TestTablesAreNoRecordings(t *testing.T) {
	for _, head := range []string{"ID3,price\n", "caffeine,dose\n", "leaftype\n", "\xff\xfea\x00,\x00", "RIFF\x00\x00\x00\x00RMID", ""} {
		if Recognise([]byte(head)) {
			t.Errorf("%q was taken for sound", head)
		}
	}
}

type endlessSilence struct{}

func (endlessSilence) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestAnEndlessStreamEnds(t *testing.T) {
	hear := func(ctx context.Context) error {
		_, err := Hear(ctx, io.MultiReader(bytes.NewReader(humtest.Singer{Rate: 8_000}.WAV(opening)), endlessSilence{}), "")
		return err
	}
	if err := hear(t.Context()); !errors.Is(err, hum.ErrTooLong) {
		t.Errorf("got %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := hear(cancelled); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled, got %v", err)
	}
}

func TestOtherFormatsGoThroughFFmpeg(t *testing.T) {
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		t.Skip("ffmpeg is not installed")
	}
	t.Chdir(t.TempDir())
	// Names that ffmpeg would otherwise take for an option, a protocol or a pattern.
	for name, codec := range map[string]string{"-version.m4a": "aac", "pipe:0.flac": "flac", "%d mu-law.wav": "pcm_mulaw"} {
		t.Run(codec, func(t *testing.T) {
			encoder := exec.Command("ffmpeg", "-i", "pipe:0", "-c:a", codec, "file:"+name)
			encoder.Stdin = bytes.NewReader(humtest.Singer{}.WAV(opening))
			if output, err := encoder.CombinedOutput(); err != nil {
				t.Skipf("this ffmpeg or file system can't make the file: %s", output)
			}
			data, err := os.ReadFile(name)
			if err != nil || !Recognise(data[:HeadSize]) {
				t.Fatalf("not recognised: %v", err)
			}
			for _, path := range []string{name, ""} {
				tune, err := Hear(t.Context(), bytes.NewReader(data), path)
				checkOpening(t, tune, err)
			}
		})
	}
	_, err := Hear(t.Context(), strings.NewReader("OggS\x00 and no more"), "")
	if err == nil || !strings.Contains(err.Error(), "could not read") {
		t.Errorf("a damaged file gave %v", err)
	}
}
