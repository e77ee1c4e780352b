package hum

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/internal/motif/hum/humtest"
)

// tune has repeated notes, semitones, an octave's leap, short notes and a rest.
var tune = sung(57, .3, 57, .15, 59, .45, 57, .45, 62, .45, 61, .7, 0, .2, 57, .3, 57, .15, 69, .45, 66, .45, 62, .45, 61, .45, 59, .9)

func sung(pitchesAndSeconds ...float64) (notes []humtest.Note) {
	for pair := range slices.Chunk(pitchesAndSeconds, 2) {
		notes = append(notes, humtest.Note{Pitch: pair[0], Seconds: pair[1]})
	}
	return notes
}

func hear(rate int, samples []float32) (Tune, error) {
	l := NewListener(rate)
	l.Add(samples)
	return l.Tune()
}

var singers = map[string]humtest.Singer{
	"steady":               {},
	"a quarter tone sharp": {Transpose: 0.5, Vibrato: 0.1, Drift: -0.01},
	"sinking":              {Drift: -0.15},
	"vibrato":              {Vibrato: 0.5},
	"an opera's vibrato":   {Vibrato: 0.9},
	"scoops":               {Scoop: 3},
	"scoops and vibrato":   {Transpose: -5.2, Vibrato: 0.3, Scoop: 1.5, Noise: 0.05},
	"legato":               {IsLegato: true},
	"noise":                {Noise: 0.5},
	"mains hum":            {Mains: 0.03},
	"no fundamental":       {Harmonics: []float64{0, 1, 0.8, 0.6}, Transpose: -12},
	"a strong octave":      {Harmonics: []float64{0.3, 1, 0.1, 0.2}},
	"bass":                 {Transpose: -20, Rate: 8_000},
	"soprano":              {Transpose: 15, Rate: 44_100},
	"whistle":              {Harmonics: []float64{1}, Transpose: 36, Noise: 0.05, Rate: 48_000},
	"piano":                {IsStruck: true, Rate: 11_025},
	"all at once":          {Transpose: -4.3, Drift: 0.08, Vibrato: 0.35, Scoop: 1.5, Noise: 0.15, Harmonics: []float64{0, 1, 0.7, 0.5}},
}

func TestEachSingerIsHeardWithTheRhythm(t *testing.T) {
	for name, singer := range singers {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkHeard(t, singer, tune)
		})
	}
}

func TestQuickNotesAreHeard(t *testing.T) {
	checkHeard(t, humtest.Singer{IsStruck: true}, sung(60, .12, 62, .12, 64, .12, 65, .12, 67, .12, 72, .12, 67, .12, 64, .12, 60, .4))
}

func checkHeard(t *testing.T, singer humtest.Singer, notes []humtest.Note) {
	t.Helper()
	heard, err := hear(singer.SampleRate(), singer.Sing(notes))
	var want []Note
	now := humtest.Lead
	for _, note := range notes {
		if note.Pitch > 0 {
			pitch := note.Pitch + singer.Transpose + singer.Drift*now
			want = append(want, Note{Start: time.Duration(now * float64(time.Second)), Pitch: pitch, Meant: int(note.Pitch)})
		}
		now += note.Seconds
	}
	if err != nil || len(heard.Notes) != len(want) {
		t.Fatalf("heard %d notes of %d: %v, %v", len(heard.Notes), len(want), heard.Notes, err)
	}
	for i, got := range heard.Notes {
		isNamed := got.Meant-heard.Notes[0].Meant == want[i].Meant-want[0].Meant
		if !isNamed || math.Abs(got.Pitch-want[i].Pitch) > 0.4 || (got.Start-want[i].Start).Abs() > 80*time.Millisecond {
			t.Errorf("note %d is %v, want %v", i, got, want[i])
		}
	}
}

func TestWhatIsNoTune(t *testing.T) {
	for name, c := range map[string]struct {
		samples []float32
		want    error
	}{
		"nothing":       {nil, ErrSilent},
		"silence":       {make([]float32, 16_000), ErrSilent},
		"hiss":          {humtest.Singer{Noise: 1}.Sing(sung(0, 5)), ErrNoPitch},
		"rumble":        {rumble(humtest.Singer{Noise: 1}.Sing(sung(0, 8))), ErrNoPitch},
		"mains hum":     {humtest.Singer{Mains: 1}.Sing(sung(0, 2)), ErrOneNote},
		"one long note": {humtest.Singer{Vibrato: 0.5}.Sing(sung(60, 2)), ErrOneNote},
	} {
		if heard, err := hear(16_000, c.samples); !errors.Is(err, c.want) {
			t.Errorf("%s: heard %v, %v; want %v", name, heard.Notes, err, c.want)
		}
	}
}

// rumble makes white noise brown, as wind and traffic are.
func rumble(noise []float32) []float32 {
	for i := 1; i < len(noise); i++ {
		noise[i] = 0.995*noise[i-1] + 0.1*noise[i]
	}
	return noise
}

func TestSoundMayArriveInAnyPieces(t *testing.T) {
	singer := humtest.Singer{Rate: 22_050, Noise: 0.1}
	samples, l := singer.Sing(tune[:4]), NewListener(singer.Rate)
	for piece := range slices.Chunk(samples, 37) {
		l.Add(piece)
	}
	got, _ := l.Tune()
	if want, err := hear(singer.Rate, samples); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v, %v", got.Notes, want.Notes, err)
	}
}

func TestDifferencesAgreeWithAPlainSum(t *testing.T) {
	sound := humtest.Singer{Noise: 0.2}.Sing(tune[:1])[6_000:]
	var got [lags]float32
	differences(&got, sound)
	for lag := range lags {
		want := 0.0
		for i := range hop {
			want += math.Pow(float64(sound[i]-sound[i+lag]), 2)
		}
		if math.Abs(float64(got[lag])-want) > 1e-3 {
			t.Fatalf("at lag %d: got %v, want %v", lag, got[lag], want)
		}
	}
}

func BenchmarkHearEightSeconds(b *testing.B) {
	for _, rate := range []int{8_000, 16_000, 48_000} {
		samples := humtest.Singer{Rate: rate, Vibrato: 0.3, Noise: 0.1}.Sing(slices.Repeat(tune, 2))[:8*rate]
		b.Run(fmt.Sprint("rate=", rate), func(b *testing.B) {
			for b.Loop() {
				if heard, err := hear(rate, samples); len(heard.Notes) < 18 {
					b.Fatalf("heard %d notes, %v", len(heard.Notes), err)
				}
			}
		})
	}
}
