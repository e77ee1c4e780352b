package rank

import (
	"math/rand/v2"
	"testing"
)

// fieldOf draws pieces whose best similarities fall off exponentially, and knows those that reach a floor.
func fieldOf(random *rand.Rand, pieces int, fall, floor float64) (f Field, highest float64) {
	for range pieces {
		best := 40 + fall*random.ExpFloat64()
		highest = max(highest, best)
		if best < floor {
			best = 0
		}
		f.AddPiece(best, floor)
	}
	return f, highest
}

func TestInVainAboutOneSearchInTwentyHasAPieceThatStandsOut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		pieces      int
		fall, floor float64
	}{{1000, 2, 0}, {1000, 6, 0}, {60, 4, 0}, {1000, 4, 60}, {100, 4, 60}} {
		const searches = 400
		alarms := 0
		for range searches {
			if f, highest := fieldOf(random, c.pieces, c.fall, c.floor); f.ChanceOf(highest).StandsOut() {
				alarms++
			}
		}
		if alarms < searches/200 || alarms > searches/8 {
			t.Errorf("%+v: %d alarms in %d searches", c, alarms, searches)
		}
	}
}

func TestThreeVersionsOfATuneDoNotHideEachOther(t *testing.T) {
	f, _ := fieldOf(rand.New(rand.NewPCG(1, 2)), 60, 3, 0)
	for range 3 {
		f.AddPiece(100, 0)
	}
	if chance := f.ChanceOf(75); !chance.StandsOut() {
		t.Errorf("beside three perfect versions, a good one has a chance of %v", chance.Expected)
	}
}

// A similarity is a sum of many costs, so it is nearer to normal than to exponential.
func TestAChanceOfOneIsMetAboutAsOftenAsItSays(t *testing.T) {
	const searches = 400
	random, met := rand.New(rand.NewPCG(1, 2)), 0
	for range searches {
		var f Field
		highest := 0.0
		for range 1000 {
			best := 40 + 7*random.NormFloat64()
			highest = max(highest, best)
			f.AddPiece(best, 0)
		}
		if f.ChanceOf(highest).Expected < 1 {
			met++
		}
	}
	// Where one is expected, 63 searches in 100 have one or more.
	if share := 100 * met / searches; share < 45 || share > 75 {
		t.Errorf("met in %d%% of searches", share)
	}
}
