package search

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// fieldOf draws pieces whose best similarities fall off exponentially, and knows those that reach a floor.
func fieldOf(random *rand.Rand, pieces int, fall, floor float64) (f field, highest float64) {
	for range pieces {
		best := 40 + fall*random.ExpFloat64()
		if highest = max(highest, best); best < floor {
			best = 0
		}
		f.addPiece(best, floor)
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
			if f, highest := fieldOf(random, c.pieces, c.fall, c.floor); f.chanceOf(highest).StandsOut() {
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
		f.addPiece(100, 0)
	}
	if chance := f.chanceOf(75); !chance.StandsOut() {
		t.Errorf("beside three perfect versions, a good one has a chance of %v", chance.Expected)
	}
}

// tuneBook has random tunes, and last the one that is sought.
func tuneBook(count int, last string) string {
	random := rand.New(rand.NewPCG(3, 4))
	var book strings.Builder
	for i := range count {
		fmt.Fprintf(&book, "X:%d\nL:1/8\nK:C\n", i+1)
		for range 60 {
			book.WriteByte("CDEFGABc"[random.IntN(8)])
		}
		book.WriteString("|\n\n")
	}
	return book.String() + "X:999\nT:Sought\nL:1/8\nK:C\n" + last + "|\n"
}

func TestOnlyTheTuneStandsOutInACollection(t *testing.T) {
	query := similarTo(typed(t, "G4 E4 E4 F4 D4 D4 C4 D4 E4 F4 G4 G4 G4 C5"))
	query.Bar, query.PerFile = Bar{0, true}, 1
	set := loadABC(t, tuneBook(80, "GEEFDDCDEFGGGc"))
	all := list(t, set, query, ByCloseness, 3)
	if all[0].Series.Name != "Sought" || !all[0].Chance.StandsOut() || all[1].Chance.StandsOut() || !all[1].Chance.IsKnown {
		t.Errorf("%s has %+v, and the next %+v", all[0].Series.Name, all[0].Chance, all[1].Chance)
	}
	query.MaxChance = StandsOutUnder
	for _, order := range []Sort{ByCloseness, ByPosition} {
		if got := list(t, set, query, order, 3); len(got) != 1 || got[0].Chance != all[0].Chance {
			t.Errorf("by %v, %d are under the chance", order, len(got))
		}
	}
	if result := collect(t, set[:80], query, ByCloseness); result.StandingOut() != 0 || len(result.Listed()) != 0 {
		t.Errorf("without the tune, %d stand out", result.StandingOut())
	}
	if few := list(t, set[70:], query, ByCloseness, 3); len(few) != 3 || few[0].Chance.IsKnown {
		t.Errorf("among 11 pieces, %d are listed, the first with %+v", len(few), few[0].Chance)
	}
}
