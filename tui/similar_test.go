package tui

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestAMotifThatMatchesOnlyItselfTurnsToSimilar(t *testing.T) {
	d := open(t, invention)
	d.press("v" + strings.Repeat("l", 23))
	if !d.Search.IsFallback || d.search.IsOnRoll() {
		t.Errorf("want similar matches, on the picture that the selection began on:\n%s", d.screen())
	}
	d.press("v")
	d.shows(`No other exact match: ≈ similar.*≈100 .*identical.*≈\d\d `)
	d.press("~")
	d.shows(`NO3 → SBNDM2.*matches +1 `)
	d.press("/C4 D4 E4 F4 D4 E4 C4<enter>")
	d.shows(`matches +18 `)
	d.press("/C4 D4 E4 F4 D4 E4 C4 C4 G4 C5 B4 C5<enter>")
	d.shows(`No exact match: ≈ similar`)
}

func TestAChanceMatchDoesNotHideSimilarOnes(t *testing.T) {
	const tune = "X:1\nK:C\nC,D,G,C B,A,D,C, z8 | CD^F_B AGdc z8 | CD^F_B AGdc |\n"
	d := start(t, 80, 24, Options{Paths: []string{"-"}}, strings.NewReader(tune))
	d.press("/c d f# bb a g d c")
	d.shows(`notes C D F# Bb A G D C.*esc cancel +notes in any octave`)
	d.press("<enter>")
	d.shows(`No close exact match: ≈ similar.*~ lists 1 match of shape only`)
	d.press("~")
	d.shows(`▸ [^\n]*shape.*matches +1 `)
	d.press("/C4 D4 F#4 Bb4 A4 G4<enter>")
	d.shows(`─ Matches ─.*identical.*~ finds similar ones too`)
}

func TestASketchIsSoughtAtAnyWidth(t *testing.T) {
	var text strings.Builder
	corners := []float64{1, 1, 1, 1, 1, 3, 2, 5, 2, 3, 1, 1, 1, 1, 1, 1}
	for i := range 10 * (len(corners) - 1) {
		fmt.Fprintln(&text, corners[i/10]+(corners[i/10+1]-corners[i/10])*float64(i%10)/10)
	}
	d := start(t, 80, 24, Options{Paths: []string{"-"}}, strings.NewReader(text.String()))
	d.press("/1 3 2 5 2 3 1<enter>")
	d.shows(`No exact match: ≈ similar.*▸ +≈(?:100|9\d) [^\n]* [56]\d values.*span 18:75`)
	d.setOption("span", "7<enter>")
	d.shows(`Nothing is that similar.*span,`)
	d.setOption("span", "l")
	d.shows(`span 7:28`)
	d.setOption("swings", "0.5<enter>")
	d.shows(`matches +1 .*swings of 0.5`)
}

func TestSimilarCurvesSayHowTheirSizeDiffers(t *testing.T) {
	d := start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"--similar", "--at", "0:5"}},
		strings.NewReader(strings.ReplaceAll("0 10 4 8 0 0 0 0 12 5 9 0 0 0 0 30 12 25 0", " ", "\n")))
	d.shows(`20% taller`)
	d.press("G<left><left><left><left>c")
	d.shows(`── match +3× as tall`)
}

func TestWithNothingSimilarTheExactCountersStay(t *testing.T) {
	d := open(t, "sample:paper", "-m", "9 8 7 6 5 4 3 2 1")
	d.shows(`NO3 → SBNDM2.*No match`)
}

func TestTheBarMovesTheList(t *testing.T) {
	d := open(t, fugue)
	d.shows(`matches +3 `)
	d.press(strings.Repeat(">", 30))
	d.shows(`matches +2 .*from ≈100`)
	d.press(strings.Repeat("<", 22))
	if d.Search.Result.Matches <= 3 {
		t.Errorf("a low bar lets no more through:\n%s", d.screen())
	}
	d.setOption("least similarity", "99.5<enter>")
	d.shows(`matches +2 .*from ≈99.5`)
}

func TestLearnAndCompareShowTheExactSearch(t *testing.T) {
	d := open(t, fugue)
	d.press("n2")
	d.shows(`NO3 · window.*exact search`)
	d.press("1")
	d.shows(`C4 at 7:1.5.*≈ Similar matches ─+ 2 of 3`)
}

func TestOptionsAreThoseThatApply(t *testing.T) {
	for path, c := range map[string]struct{ offered, left string }{
		invention:          {`verifier.*scanner.*merge repeats.*pickup`, `swings|span|gaps|decimal|similarity`},
		fugue:              {`least similarity.*chord window`, `verifier|scanner|span|gaps`},
		"sample:simulated": {`swings.*split by.*longest step.*gaps`, `span|drums|chord`},
		heartbeat:          {`least similarity.*span.*gaps`, `swings|mismatches|drums`},
	} {
		d := open(t, path)
		d.press("p")
		d.shows(c.offered)
		d.lacks(c.left)
	}
}

func TestSwingsAreDrawnAndExplained(t *testing.T) {
	text := "5\n4\n3\n2\n1\n2\n3\n4\n5\n6\n7\n6\n5\n4\n5\n6\n7\n8\n9\n8\n7\n6\n5\n4\n3\n2\n1\n0\n4\n8\n"
	d := start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"-m", "1 3 2 4"}}, strings.NewReader(text))
	d.setOption("swings", "2<enter>")
	d.press("n")
	d.shows(`◆.*▲━{25,}┃.*1 at 4 .*matches +1 .*swings of 2`)
	d.press("w")
	d.shows(`on swings · window 1 .*Match`)
	d.press("1/1 2 3<enter>")
	d.shows(`With --swings|with --swings`)
}

func TestASpanFindsASketchAtAnotherWidth(t *testing.T) {
	text := strings.Repeat("0\n", 20) + "1\n2\n3\n4\n5\n6\n5\n4\n3\n4\n5\n6\n7\n8\n9\n" + strings.Repeat("0\n", 20)
	d := start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"--similar", "-m", "1 6 3 9"}}, strings.NewReader(text))
	d.setOption("span", "12:18<enter>")
	d.press("nc")
	d.shows(`stretch ◆─+×\d[\d.]*─+◆.*1\d values, \d high.*span 12:18`)
}

func TestGoingToAPlace(t *testing.T) {
	d := open(t, "sample:simulated")
	d.press(":2021-03-04<enter>")
	d.shows(`at 2021-03-04`)
	d.press(":soon<enter>")
	d.shows(`Go to.*"soon"`)

	d = start(t, 80, 24, Options{Paths: []string{"-"}}, strings.NewReader("time,level\n1700000000,1\n1700000060,3\n1700000120,2\n"))
	d.shows(`1 at 2023-11-14 22:13:20`)
}

func TestALongSearchCanBeStopped(t *testing.T) {
	d := open(t, "sample:rand-20")
	d.Settings.Similar, d.Settings.Span.Min, d.Settings.Span.Max = true, 8, 200
	for d.Search.Start(); d.Search.Result.Windows == 0 && d.Jobs.Wait(t.Context()); {
		d.Update(updatesWaiting{})
	}
	d.Search.IsSlow = true
	d.shows(`esc stop`)
	d.press("<esc>")
	d.shows(`\d% .*Stopped`)
	if d.Search.Result.Done || d.Search.Result.Windows == 0 {
		t.Errorf("want part of a result, got %+v", d.Search.Result.Counters)
	}
}

func TestTypingShowsTheNotesAsRead(t *testing.T) {
	d := open(t, invention)
	d.press("/do re mi fa")
	d.shows(`motif do re mi fa.*notes C4 D4 E4 F4.*esc cancel +octaves are guessed`)
	d.press("<esc>/G A B CB")
	d.shows(`notes G4? A4? B4? Cb5?.*\n [^\n]*CB[^\n]*flat[^\n]*$`)
}

func TestTypingOverACollectionGoesToTheBestMatch(t *testing.T) {
	t.Chdir(t.TempDir())
	book := "X:1\nT:Level\nK:C\nCCCC CCCC|\n\nX:2\nT:Alike\nK:C\nCFDA CCCC|\n\nX:3\nT:The One\nK:C\nGGGG CEDF|\n"
	if err := os.WriteFile("book.abc", []byte(book), 0o600); err != nil {
		t.Fatal(err)
	}
	d := open(t, "book.abc")
	d.press("/C4 E4 D4 F4")
	d.shows(`^[^\n]*The One.*▸ .*identical`)
	d.press("<esc>")
	d.shows(`^[^\n]*Level`)
}

func TestTheAlignmentNamesWhatDiffers(t *testing.T) {
	d := open(t, fugue)
	d.press("nnc")
	d.shows(`≠.*Note 4 is C5, changed from D5: .*Transposed \+7: 1 changed`)
	d.press("h")
	d.shows(`Note 3 is G5, as due`)

	for tune, want := range map[string]string{"CDEFGFAc BAGE DC": `F4 is added`, "CDEFGA BAGE DC": `Note 7, C5, is dropped`} {
		d := start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"--similar", "-m", "C4 D E F G A C5 B4 A G E D C"}},
			strings.NewReader("X:1\nK:C\n"+tune+"|\n"))
		d.press("c")
		d.shows(want)
	}
}

func TestWhyInASimilarSearchIsTheAlignment(t *testing.T) {
	for _, sample := range []string{fugue, heartbeat} {
		d := open(t, sample)
		d.press("x")
		d.shows(`False positive.*scored.*≈\d+,.*needs.*≈\d+`)
		d.press("w")
		d.shows(`This place over motif ─+ ≈\d+, short of ≈\d+`)
	}
}
