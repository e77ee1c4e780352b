package themes

import (
	"slices"
	"strings"
	"testing"
)

const tune = "C5:0.25 G5 F5 D5 A5 E5:0.5" // it lasts 1.75 s

// A trial is a piece, and where a line of so many notes of its first voice is stated in it.
type trial struct {
	draft
	length int
	starts []float64 // the line itself first
}

// twice has a voice play some notes at two times, and takes the first six each time.
func twice(text string, second float64) trial {
	return trial{draft{}.play(0, 0, text).play(0, second, text), 6, []float64{0, second}}
}

func (r trial) of(length int, starts ...float64) trial {
	r.length = length
	if starts != nil {
		r.starts = starts
	}
	return r
}

func (r trial) and(voice int, at float64, text string) trial {
	r.draft = slices.Clone(r.draft).play(voice, at, text)
	return r
}

func (r trial) traits(t *testing.T) traits {
	p := r.read(t)
	var statements []statement
	for _, start := range r.starts {
		s := statement{direction: 1}
		for j, n := range p.notes {
			if n.Onset > start-0.01 && n.Voices&1 != 0 && len(s.line) < r.length {
				s.line = append(s.line, id(j))
			}
		}
		statements = append(statements, s)
	}
	own := statements[0].line
	slices.SortFunc(statements, func(a, b statement) int { return int(a.line[0] - b.line[0]) })
	return p.traitsOf(own, statements)
}

func TestEachTraitTellsTheBetterTheme(t *testing.T) {
	plain, thrice := twice(tune, 10), twice(tune, 10).and(0, 20, tune)
	varied := trial{draft{}.play(0, 0, tune+" C5:0.25 D5 E5").play(0, 10, tune+" B5:0.5 A5 C6").wander(1, 0, 15, 40), 6, []float64{0, 10}}
	amid := trial{slices.Clone(thrice.draft).wander(1, 0, 25, 90), 6, []float64{0, 10}}
	ledIn := func(a, b string) trial {
		return trial{draft{}.play(0, 0, a+" "+tune).play(0, 10, b+" "+tune), 6, []float64{0.5, 10.5}}
	}
	const under, slow = "C3:0.25 E3 G3 E3 D3 F3 A3", "C5:2 G5 F5 D5 A5 E5:4"
	passagework := trial{draft{}.wander(1, 0, 30, 50).play(0, 0, slow).play(0, 15, slow), 6, []float64{0, 15}}
	cases := map[trait]struct{ better, worse trial }{
		saving:      {amid.of(6, 0, 10, 20), amid},
		backToBack:  {twice(tune, 1.75), plain},
		spread:      {thrice.of(6, 0, 20), thrice},
		sameBefore:  {ledIn("B4:0.25 B4", "G5:0.25 F5"), ledIn("B4:0.25 B4", "B4:0.25 B4")},
		sameAfter:   {varied, varied.of(4)},
		frayed:      {varied, varied.of(7)},
		pauseBefore: {ledIn("B4:0.5", "B4:0.5"), ledIn("B4:0.25 B4", "B4:0.25 B4")},
		closure:     {plain, twice("C5:0.25 G5 F5:0.5 D5:0.25 A5 E5", 10)},
		twiceOver:   {twice(tune+" "+tune, 10), twice(tune+" "+tune, 10).of(12)},
		oddDuration: {plain, passagework},
		prominence:  {plain.and(1, 0, under).and(1, 10, under), plain.and(1, 0, "C6:1 D6").and(1, 10, "C6:1 D6")},
		monotony:    {plain, twice("C5:0.25 G5 E5 G5 C5 G5:0.5", 10)},
		strain:      {twice("C5:0.25 D5 E5 G5 F5 E5:0.5", 10), plain},
		breadth:     {passagework, twice(slow, 15)},
		earliness:   {thrice.of(6, 10, 20), thrice.of(6, 20, 10)},
		opening:     {plain, plain.of(6, 10, 0)},
		subject:     {twice(tune, 1.5).and(1, 1.5, under), twice(tune, 1.75)},
	}
	for which := range traitCount {
		c, exists := cases[which]
		if !exists {
			t.Fatalf("trait %d has no case", which)
		}
		if better, worse := c.better.traits(t)[which], c.worse.traits(t)[which]; weights[which]*(better-worse) < 0.1 {
			t.Errorf("trait %d is %.2f for the better theme and %.2f for the worse, and weighs %v", which, better, worse, weights[which])
		}
	}
}

// Every entry runs on alike under the next, so only the answer tells where the subject ends.
func TestASubjectEndsWhereItsAnswerEnters(t *testing.T) {
	const head, sequel = "C4:0.5 G4 A4:0.25 F4 D4 B3 ", " D4:0.25 E4 F4:0.75"
	const high, low = "G4:0.5 D5 E5:0.25 C5 A4 F#4 ", "C3:0.5 G3 A3:0.25 F3 D3 B2 "
	for last, want := range map[string]int{":0.25": 6, ":1": 7} { // a held note is where it comes to rest
		d := draft{}.play(1, 0, head+"C4"+last+sequel).play(0, 2, high+"G4"+last+" A4:0.25 B4 C5:0.75").wander(3, 1, 4.5, 16)
		d = d.play(2, 7, low+"C3"+last+" D3:0.25 E3 F3:0.75").play(0, 12, high+"G4"+last+" A4:0.25 B4 C5:0.75")
		p := d.read(t)
		seed, best, most := p.follow(nil, 0, likeliest, 10), 0, 0.0
		for beginning, statements := range p.newGrower(false).grow(seed, usualMinLength) {
			if like := p.likeSubject(statements); like >= most {
				best, most = len(beginning), like
			}
		}
		if best != want {
			t.Errorf("with a seventh note of %s s, %d notes are most like a subject, want %d", last[1:], best, want)
		}
	}
}

// The piano opens, lies higher and repeats more often.
func TestASingerComesBeforeThePiano(t *testing.T) {
	const verse = "E4:0.5 G4:0.25 A4 C5:0.5 B4:0.25 G4 A4:1"
	d := draft{}.play(0, 4, verse).play(0, 12, verse).play(0, 20, verse)
	for at := 0.0; at < 24; at += 2 {
		d = d.play(1, at, "E5:0.25 A5 G5 D5 F5:1").play(1, at, "C3:1 F2").play(1, at, "G3:1 C3").play(1, at, "E3:1 A2")
	}
	if got := first(t, d.lines(t)).notes(); got != "E4 G4 A4 C5 B4 G4 A4" {
		t.Error("it leads with", got)
	}
}

func TestNoVoiceLeadsAmongEquals(t *testing.T) {
	if lead := (draft{}).wander(1, 0, 0, 9).wander(1, 1, 0, 9).wander(1, 2, 0, 9).read(t).leadVoice(); lead != 0 {
		t.Errorf("voices %b lead", lead)
	}
}

func TestAPianistsOddInnerVoiceDoesNotLead(t *testing.T) {
	d := draft{}.play(1, 6, "A4:0.5 B4 A4 G4")
	for at := 0.0; at < 24; at += 2 {
		d = d.play(0, at, "E5:0.5 G5 F5 D5").play(0, at, "C5:0.5 E5 D5 B4").play(2, at, "C3:1 G2")
	}
	if lead := d.read(t).leadVoice(); lead != 0 {
		t.Errorf("voices %b lead", lead)
	}
}

func TestStrands(t *testing.T) {
	for name, c := range map[string]struct {
		draft
		strand
		want string
	}{
		"a slurred note is kept": {draft{}.play(0, 0, "E4:0.6 F4:1 G4:0.14~0.44 F4:0.13~0.34 E4:0.6 A4"), likeliest, "E4 F4 G4 F4 E4 A4"},
		"a loud tune rings over its soft accompaniment": {
			draft{}.play(0, 0, "E5:0.9~0.3 D5 C5").playAt(40, 0, 0.3, "G4:0.3 E4:0.6~0.3 G4:0.3 F4"), top, "E5 D5 C5",
		},
		"a line keeps to its voice": {draft{}.play(0, 0, "C5:0.5 G4 C5").play(1, 0.5, "D5:0.25 E5"), top, "C5 G4 C5"},
	} {
		p := c.read(t)
		if got := p.spell(p.follow(nil, 0, c.strand, 10)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestSeedsBeginPhrases(t *testing.T) {
	p := draft{}.wander(1, 0, 0, 5).play(0, 6, tune).wander(2, 0, 7.75, 12).read(t)
	seeds := p.seeds(usualMinLength)
	if a, b := p.notes[seeds[0].start].Onset, p.notes[seeds[1].start].Onset; a != 0 || b != 6 {
		t.Errorf("the best seeds are at %v and %v s, want the opening and then the note after the rest", a, b)
	}
}

func TestATextureStopsGrowing(t *testing.T) {
	p := draft{}.play(0, 0, "C4:0.1"+strings.Repeat(" D4 C4", 1000)).read(t)
	longest := 0
	for beginning := range p.newGrower(false).grow(p.follow(nil, 0, likeliest, usualMaxLength), usualMinLength) {
		longest = len(beginning)
	}
	if longest > 10 {
		t.Errorf("a trill grew to %d notes", longest)
	}
}

func TestLedger(t *testing.T) {
	const phrase = tune + " C5:0.25 B4 A4 G4 A4 B4 C5"
	p := draft{}.play(0, 0, phrase).play(1, 0, "C4:0.25 G4 F4 D4 A4 E4:0.5").play(2, 0.1, "C3:0.25 E3 G3 E3").read(t)
	in := func(voice uint64) line {
		return p.follow(nil, id(slices.IndexFunc(p.notes, func(n note) bool { return n.Voices == 1<<voice })), likeliest, 13)
	}
	whole, below, spent := in(0), in(2)[:4], p.newLedger()
	accompaniment := candidate{line: below, stated: below}
	before := spent.worthOf(accompaniment)
	spent.add([]statement{{line: whole[:6]}})
	for name, l := range map[string]line{"a part": whole[1:5], "a shift": whole[3:9], "an extension": whole, "a doubling": in(1)[:6]} {
		if !spent.has(l, l) {
			t.Errorf("%s is taken for a new theme", name)
		}
	}
	if spent.has(whole[5:], whole[5:]) || spent.has(below, below) || spent.worthOf(accompaniment) >= before {
		t.Error("what follows a theme should be new, and what sounds under it new but worth less")
	}
}

func TestScrapsAreLeftOut(t *testing.T) {
	d := draft{}
	for at := 0.0; at < 14; at += 3.5 {
		d = d.play(0, at, tune+" C5:0.25 B4 D5 F5 G5:0.75")
		d = d.play(1, at, "C3:1.25 C3:0.5 F3:1 C3:0.75").play(1, at, "G2:1.25 G2:0.5 A2:1 G2:0.75")
	}
	if themes := find(t, d.wander(1, 0, 14, 30).lines(t), usual); len(themes) != 1 {
		t.Errorf("want the tune and not its chords, got\n%s", summary(themes))
	}
}

func TestAThemeIsQuotedFromItsFirstStatement(t *testing.T) {
	p := twice(tune, 10).read(t)
	found, err := p.reappraise(t.Context(), candidate{line: p.follow(nil, 6, likeliest, 6)}, usual)
	if err != nil || len(found) != 2 || found[1].line[0] != 0 || found[1].worth <= found[0].worth {
		t.Errorf("got %+v, %v", found, err)
	}
}
