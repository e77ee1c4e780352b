// Package humtest synthesises singing, and stands in for the programs that record it.
package humtest

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// A Note is a MIDI pitch, or 0 for a rest, and its length.
type Note struct{ Pitch, Seconds float64 }

// FrereJacques is the opening of the round, which is one of the samples.
var FrereJacques = []Note{
	{60, .4}, {62, .4}, {64, .4}, {60, .4}, {60, .4}, {62, .4}, {64, .4}, {60, .4},
	{64, .4}, {65, .4}, {67, .8}, {64, .4}, {65, .4}, {67, .8},
}

// A Singer sings "da da da". The zero value is steady, in tune, and alone in a quiet room. Pitches are in semitones.
type Singer struct {
	Rate      int       // 16,000 unless set
	Harmonics []float64 // their strengths, from the fundamental up; a voice's unless set
	Transpose float64
	Drift     float64 // in each second
	Vibrato   float64 // to each side
	Scoop     float64 // how far under each note the voice begins
	IsLegato  bool    // it glides from note to note, with no consonant but before a repeated one
	IsStruck  bool    // each note begins at once and fades, as a piano's does
	Noise     float64 // against the voice's 1
	Mains     float64 // a hum of 120 Hz, likewise
}

// SampleRate returns the rate of what the singer sings.
func (s Singer) SampleRate() int { return cmp.Or(s.Rate, 16_000) }

// Lead is the seconds of quiet before and after the notes.
const Lead = 0.3

// Sing returns samples on a scale of -1 to 1.
func (s Singer) Sing(notes []Note) []float32 {
	const volume, vibratoHertz = 0.2, 5.5
	rate, random := float64(s.SampleRate()), rand.New(rand.NewPCG(1, 2))
	if s.Harmonics == nil {
		s.Harmonics = []float64{0.7, 1, 0.5, 0.3, 0.2}
	}
	notes = append(append([]Note{{0, Lead}}, notes...), Note{0, Lead})
	var samples []float32
	phase, before := 0.0, 0.0
	for _, note := range notes {
		for i := range int(note.Seconds * rate) {
			now, age := float64(len(samples))/rate, float64(i)/rate
			sound := s.Noise*random.NormFloat64() + s.Mains*math.Sin(2*math.Pi*120*now)
			if note.Pitch > 0 {
				pitch := s.approach(before, note.Pitch, age) + s.Transpose + s.Drift*now + s.Vibrato*math.Sin(2*math.Pi*vibratoHertz*now)
				hertz := 440 * math.Exp2((pitch-69)/12)
				phase += 2 * math.Pi * hertz / rate
				sound += s.loudness(before == note.Pitch, age) * s.wave(phase, hertz)
			}
			samples = append(samples, float32(volume*sound))
		}
		before = note.Pitch
	}
	return samples
}

func (s Singer) approach(before, pitch, age float64) float64 {
	const glideSeconds = 0.1
	from := pitch - s.Scoop
	if s.IsLegato && before > 0 {
		from = before
	}
	return from + (pitch-from)*min(1, age/glideSeconds)
}

func (s Singer) loudness(isRepeat bool, age float64) float64 {
	const consonantSeconds = 0.06
	switch {
	case s.IsStruck:
		return math.Exp(-3 * age)
	case s.IsLegato && !isRepeat:
		return 1
	}
	return 0.3 + 0.7*math.Pow(min(1, age/consonantSeconds), 4)
}

func (s Singer) wave(phase, hertz float64) (sum float64) {
	for i, strength := range s.Harmonics {
		if harmonic := float64(i + 1); 2*harmonic*hertz < float64(s.SampleRate()) {
			sum += strength * math.Sin(harmonic*phase)
		}
	}
	return sum
}

// Raw returns the singing as a recorder gives it, in 16 bits with no header.
func (s Singer) Raw(notes []Note) (data []byte) {
	for _, sample := range s.Sing(notes) {
		data = binary.LittleEndian.AppendUint16(data, uint16(int16(max(-1, min(1, sample))*math.MaxInt16)))
	}
	return data
}

// WAV returns the singing as a file that was streamed, and so doesn't give its length.
func (s Singer) WAV(notes []Note) []byte {
	le, rate := binary.LittleEndian, uint32(s.SampleRate())
	header := le.AppendUint32(le.AppendUint32([]byte("RIFF\xff\xff\xff\xffWAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00"), rate), 2*rate)
	return append(append(header, "\x02\x00\x10\x00data\xff\xff\xff\xff"...), s.Raw(notes)...)
}

// Programs is a folder of stand-ins, which is all of the PATH.
type Programs struct {
	testing.TB
	Folder string
}

// NoPrograms empties the PATH for the rest of a test.
func NoPrograms(tb testing.TB) Programs {
	if runtime.GOOS == "windows" {
		tb.Skip("the stand-ins are shell scripts")
	}
	p := Programs{tb, tb.TempDir()}
	tb.Setenv("PATH", p.Folder)
	return p
}

// Install adds a shell script.
func (p Programs) Install(name, script string) {
	p.write(name, []byte("#!/bin/sh\nPATH=/bin:/usr/bin\n"+script))
}

// InstallRecorder adds a program that writes some sound, and then stays open as a recorder does.
// The function that it returns gives the number of its process, once it has run.
func (p Programs) InstallRecorder(name string, sound []byte) (process func() int) {
	p.write(name+".sound", sound)
	p.Install(name, `echo $$ > "$0.pid"; cat "$0.sound"; exec sleep 600`)
	return func() (id int) {
		text, err := os.ReadFile(filepath.Join(p.Folder, name+".pid"))
		if _, scanErr := fmt.Sscan(string(text), &id); err != nil || scanErr != nil {
			p.Fatalf("%s has not run: %v", name, cmp.Or(err, scanErr))
		}
		return id
	}
}

func (p Programs) write(name string, data []byte) {
	if err := os.WriteFile(filepath.Join(p.Folder, name), data, 0o700); err != nil {
		p.Fatal(err)
	}
}
