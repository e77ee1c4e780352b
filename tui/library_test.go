package tui

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
)

// library has sixty random tunes, a table, and in a folder of its own a song with a title and a composer.
func library(t *testing.T) string {
	t.Helper()
	root, random := t.TempDir(), rand.New(rand.NewPCG(3, 4))
	files := map[string]string{
		"levels.csv":        "67\n64\n64\n65\n62\n62\n60\n62\n64\n65\n67\n67\n67\n72\n",
		"lieder/lc6900.abc": "X:1\nT:Hänschen klein\nC:Dvořák\nL:1/8\nK:C\nGEEFDDCDEFGGGc|\n",
	}
	for i := range 60 {
		notes := make([]byte, 200)
		for k := range notes {
			notes[k] = "CDEFGABc"[random.IntN(8)]
		}
		files[fmt.Sprintf("folk/%02d.abc", i)] = "X:1\nL:1/8\nK:C\n" + string(notes) + "|\n"
	}
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func TestALibrarySaysWhatStandsOut(t *testing.T) {
	root := library(t)
	d := start(t, 140, 40, Options{Paths: []string{root}, Flags: []string{
		"--similar", "--min-similarity", "20", "-m", "G4 E4 E4 F4 D4 D4 C4 D4 E4 F4 G4 G4 G4 C5",
	}}, nil)
	d.shows(`Hänschen klein · .*Dvořák.*▸ ≈100 Hänschen klein +\d× [^\n]*\n[^\n]*─ the rest may be chance ─`)
	d.shows(`chance <?0\.0\d+ in 61 pieces`)
	d.lacks(`levels`)
	d.press("/C4 B4 D4 C5 F4 A4 C4 G4 B4 D4 E4 C5<enter>")
	d.shows(`none stands out`)
}

func TestSeriesAreFoundByTitleComposerAndFolder(t *testing.T) {
	d := open(t, library(t), "-m", "1 2 3")
	for _, typed := range []string{"HANSCHEN", "dvorak", "lieder", "lc69"} {
		d.press("s" + typed)
		d.shows(`1 of 62.*▸ Hänschen klein · Dvořák`)
		d.press("<esc>")
	}
}
