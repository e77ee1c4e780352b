package audio

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/music"
)

const ms = time.Millisecond

// loudestPitch finds which MIDI pitch is strongest, by a Fourier sum at each.
func loudestPitch(sound []int16) (best int) {
	strongest := 0.0
	for pitch := 24; pitch < 110; pitch++ {
		step := 2 * math.Pi * 440 * math.Exp2(float64(pitch-69)/12) / SampleRate
		var sum complex128
		for i, sample := range sound {
			sum += cmplx.Rect(float64(sample), step*float64(i))
		}
		if cmplx.Abs(sum) > strongest {
			best, strongest = pitch, cmplx.Abs(sum)
		}
	}
	return best
}

func peak(sound []int16) (highest float64) {
	for _, sample := range sound {
		highest = max(highest, math.Abs(float64(sample)))
	}
	return highest
}

func TestWAVHasThePitchesAtTheirTimes(t *testing.T) {
	var out bytes.Buffer
	first := []music.Tone{
		{Pitch: 45, Duration: 300 * ms}, {Pitch: 70, Start: 500 * ms, Duration: 900 * ms},
		{Pitch: 96, Start: 750 * ms, Duration: 250 * ms},
	}
	if err := WriteWAV(&out, []music.Excerpt{{Tones: first}, {Tones: []music.Tone{{Pitch: 61, Duration: 200 * ms}}}}); err != nil {
		t.Fatal(err)
	}
	const headerSize = 44
	file := out.Bytes()
	sound := make([]int16, (len(file)-headerSize)/2)
	_, err := binary.Decode(file[headerSize:], binary.LittleEndian, sound)
	field := func(at int) int { return int(binary.LittleEndian.Uint32(file[at:])) }
	if err != nil || field(4) != len(file)-8 || field(24) != SampleRate || field(40) != 2*len(sound) || len(sound) != samples(2400*ms) {
		t.Fatalf("header % x for %d samples, %v", file[:headerSize], len(sound), err)
	}
	between := func(from, to time.Duration) []int16 { return sound[samples(from):samples(to)] }
	for start, want := range map[time.Duration]int{0: 45, 500 * ms: 70, 750 * ms: 96, 1600 * ms: 61} {
		if got := loudestPitch(between(start+20*ms, start+190*ms)); got != want || peak(between(start, start+10*ms)) < 3000 {
			t.Errorf("at %v: pitch %d, want %d", start, got, want)
		}
	}
	if peak(between(370*ms, 500*ms)) > 0 || peak(between(1070*ms, 1600*ms)) > 0 || peak(sound) >= math.MaxInt16 {
		t.Error("a rest is not silent, or the sound clips")
	}
	if WriteWAV(io.Discard, []music.Excerpt{{Tones: []music.Tone{{Duration: 2 * MaxDuration}}}}) == nil {
		t.Error("two hours of sound gave no error")
	}
}

func TestPlayers(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in players are shell scripts")
	}
	bin, temporary := t.TempDir(), t.TempDir()
	t.Setenv("PATH", bin)
	t.Setenv("TMPDIR", temporary)
	install := func(name, script string) {
		if err := os.WriteFile(filepath.Join(bin, name), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	tones := []music.Tone{{Pitch: 60, Duration: 10 * ms}}
	if err := Play(t.Context(), tones, func() {}); !errors.Is(err, ErrNoPlayer) {
		t.Errorf("with no player: %v", err)
	}
	install("ffplay", "echo Failed to open file or configure filtergraph >&2")
	if err := Play(t.Context(), tones, func() {}); err == nil || errors.Is(err, ErrNoPlayer) {
		t.Errorf("with ffplay and no sound device: %v", err)
	}
	install("pw-play", "exit 1")
	if err := Play(t.Context(), tones, func() {}); err == nil || errors.Is(err, ErrNoPlayer) {
		t.Errorf("with a broken player: %v", err)
	}
	install("aplay", `test -s "$2"`)
	if err := Play(t.Context(), tones, func() {}); err != nil {
		t.Errorf("with a second player: %v", err)
	}
	install("afplay", "exec /bin/sleep 600")
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	if err := Play(ctx, tones, stop); !errors.Is(err, context.Canceled) {
		t.Errorf("when stopped: %v", err)
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("left %v behind", left)
	}
}
