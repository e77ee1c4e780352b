package planted

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"gitlab.com/gomidi/midi/v2/smf"
)

func TestAPieceOpensWithItsThemeAndHasANoteAtEachEntry(t *testing.T) {
	for _, traits := range []Trait{0, Performed, Performed | Accompaniment | Pedal | Crossing | Chords} {
		p := NewPiece(1, 6, traits)
		if !reflect.DeepEqual(p, NewPiece(1, 6, traits)) || slices.Equal(p.Theme, NewPiece(2, 6, traits).Theme) {
			t.Errorf("traits %b: the seed doesn't decide the piece", traits)
		}
		if !slices.EqualFunc(p.Theme, p.Notes[:ThemeLength], func(pitch int, n Note) bool { return pitch == int(n.Pitch) }) {
			t.Errorf("traits %b: it opens with %v, not %v", traits, p.Notes[:ThemeLength], p.Theme)
		}
		for _, entry := range p.Entries {
			if !slices.ContainsFunc(p.Notes, func(n Note) bool { return math.Abs(n.Onset-entry) < 0.02 }) {
				t.Errorf("traits %b: no note starts at %v", traits, entry)
			}
		}
	}
}

func TestTheMIDIFileHasEveryNote(t *testing.T) {
	p, path := NewPiece(1, 3, Rubato), filepath.Join(t.TempDir(), "piece.mid")
	p.WriteMIDI(t, path)
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	var found, want []float64
	smf.ReadTracksFrom(file).Do(func(e smf.TrackEvent) {
		if e.Message.GetNoteStart(nil, nil, nil) {
			found = append(found, float64(e.AbsMicroSeconds)/1e6)
		}
	})
	for _, n := range p.Notes {
		want = append(want, n.Onset)
	}
	if s := Compare(found, want, 1e-4); s != (Score{len(want), len(want), len(want)}) {
		t.Errorf("got %+v", s)
	}
}

func TestAPlantedPlaceCountsOnce(t *testing.T) {
	if s := Compare([]float64{1, 1.1, 5, 9}, []float64{1, 3}, 0.5); s.Recall() != 50 || s.Precision() != 25 {
		t.Errorf("got %+v", s)
	}
}
