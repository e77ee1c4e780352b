package search

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/search/rank"
)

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
	query.MaxChance = rank.StandsOutUnder
	for _, order := range []Sort{ByCloseness, ByPosition} {
		if got := list(t, set, query, order, 3); len(got) != 1 || got[0].Chance != all[0].Chance {
			t.Errorf("by %v, %d are under the chance", order, len(got))
		}
	}
	if result := collect(t, set[:80], query, ByCloseness); result.Field.StandingOut() != 0 || len(result.Listed()) != 0 {
		t.Errorf("without the tune, %d stand out", result.Field.StandingOut())
	}
	if few := list(t, set[70:], query, ByCloseness, 3); len(few) != 3 || few[0].Chance.IsKnown {
		t.Errorf("among 11 pieces, %d are listed, the first with %+v", len(few), few[0].Chance)
	}
}
