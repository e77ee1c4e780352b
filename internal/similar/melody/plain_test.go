package melody

import (
	"iter"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/oppm"
)

// randomCase makes a piece of a few wandering voices, and a motif from one of them with a note or two changed.
func randomCase(random *rand.Rand, notes, length int) (Motif, []float64, passage) {
	var lines [][]Note
	for voice := range 1 + random.IntN(3) {
		pitches, durations := []int{50 + 8*voice}, make([]float64, 1+random.IntN(5))
		for range notes {
			pitches = append(pitches, min(100, max(30, pitches[len(pitches)-1]+random.IntN(9)-4)))
		}
		for i := range durations {
			durations[i] = 0.15 * float64(1+random.IntN(4))
		}
		lines = append(lines, line(0.1*float64(voice), pitches, durations...))
	}
	var motif Motif
	var rhythm []float64
	for _, n := range lines[0][random.IntN(notes-length):][:length] {
		motif.Pitches, rhythm = append(motif.Pitches, int(n.Pitch)), append(rhythm, (n.Release-n.Onset)*(0.7+0.6*random.Float64()))
	}
	for range random.IntN(3) {
		motif.Pitches[random.IntN(length)] += random.IntN(7) - 3
	}
	if random.IntN(3) == 0 {
		motif.AnyOctave = slices.Repeat([]bool{true}, length)
	}
	return motif, rhythm, together(lines...)
}

// judgeOf starts a search as far as its verifier.
func judgeOf(t *testing.T, p *Pattern, section Section) judge {
	s := p.newSearcher(section)
	s.fillBounds()
	return judge{s, s.settleTiming(t.Context())}
}

// eachMove yields every pairing that can follow one, with the cost of the move as it is scored.
func eachMove(j judge, at pairing) iter.Seq2[pairing, Cost] {
	return func(yield func(pairing, Cost) bool) {
		for _, l := range j.Graph.Links(at.to) {
			for to := at.motif + 1; to < min(int32(j.length), at.motif+mostDropped+2); to++ {
				if !yield(pairing{to, l}, j.forms[0].move(at.motif, to, l).total()) {
					return
				}
			}
		}
	}
}

func TestBoundsAgreeWithTheRecurrence(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, length := range []int{2, 3, 4, 5, 7, 8, 9, 12, 13, 15, 16, 17, 31, 32, 64, MaxLength} {
		motif, _, section := randomCase(random, length+40, length)
		j := judgeOf(t, compile(t, motif, Options{}), section.linked())
		portable := make([]uint16, len(j.bounds[0].rows))
		fillRowsGo(portable, &j.forms[0].table, j.Graph)
		if !slices.Equal(portable, j.bounds[0].rows) {
			t.Fatalf("length %d: the assembly and its twin differ", length)
		}
		plain := make([][]Cost, len(j.nodes))
		for node := int32(len(plain)) - 1; node >= 0; node-- {
			for i := range int32(length) {
				least := j.forms[0].endCost(i)
				for next, cost := range eachMove(j, pairing{i, Link{to: node}}) {
					least = min(least, cost+plain[next.to][next.motif])
				}
				plain[node] = append(plain[node], least)
				if j.bounds[0].at(i, node) != least {
					t.Fatalf("length %d, node %d, note %d: got %d, want %d", length, node, i, j.bounds[0].at(i, node), least)
				}
			}
		}
	}
}

// everyPath returns the least cost of any path on from a pairing, by trying them all.
func everyPath(j judge, at pairing, pace Pace) Cost {
	least := unlimited
	if pace.steps > 0 {
		least = j.forms[0].endCost(at.motif)
	}
	for next, cost := range eachMove(j, at) {
		after, timing := j.timeStep(j.rhythms[0], pace, at, next)
		least = min(least, cost+timing+everyPath(j, next, after))
	}
	return least
}

func TestTheBeamSeldomMissesTheBestPath(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	matches, missed := 0, 0
	for round := range 40 {
		motif, rhythm, section := randomCase(random, 14, 4+round%8/7)
		j := judgeOf(t, compile(t, motif, Options{Rhythm: rhythm}), section.linked())
		limit := 2 * j.allowed
		for node := range int32(len(j.nodes)) {
			best := unlimited
			for i := range int32(mostDropped + 1) {
				best = min(best, j.forms[0].startCost(i)+everyPath(j, pairing{i, Link{to: node}}, Pace{}))
			}
			got := j.follow(0, node, limit)
			if got.isFound() && got.cost < best {
				t.Fatalf("node %d: the beam has %d, but no path is under %d", node, got.cost, best)
			}
			matches, missed = matches+oneIf(best <= limit), missed+oneIf(best <= limit && (!got.isFound() || got.cost > best))
		}
	}
	if matches < 50 || 20*missed > matches {
		t.Errorf("it missed the best of %d in %d", missed, matches)
	}
}

func TestFiltersAndBarsChangeNoMatch(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var rejected, lostByCodes, matches int
	for round := range 40 {
		motif, rhythm, section := randomCase(random, 60, 5+random.IntN(10))
		section.isOpening = round%3 == 0
		if round%2 == 0 {
			rhythm = nil
		}
		search := func(filter oppm.Filter, below float64) (Findings, float64) {
			p := compile(t, motif, Options{Rhythm: rhythm, Filter: filter})
			return p.Search(t.Context(), section.linked(), p.UsualBar()-below, math.MaxInt), p.UsualBar()
		}
		auto, bar := search(oppm.AutoFilter, 0)
		none, _ := search(oppm.NoFilter, 0)
		coded, _ := search(oppm.NO3, 0)
		low, _ := search(oppm.AutoFilter, 100)
		for _, m := range low.Matches {
			checkCostsAddUp(t, m)
		}
		low.Matches = slices.DeleteFunc(low.Matches, func(m Match) bool { return m.Similarity < bar })
		if !areSame(auto.Matches, none.Matches) || !areSame(auto.Matches, low.Matches) {
			t.Fatalf("round %d: %d matches, %d with no filter, and %d at a lower bar", round, auto.Found, none.Found, len(low.Matches))
		}
		rejected += len(none.FalsePositives) - len(auto.FalsePositives)
		matches, lostByCodes = matches+auto.Found, lostByCodes+auto.Found-coded.Found
	}
	if matches < 30 || rejected < 1000 || lostByCodes == matches {
		t.Errorf("%d matches, of which the codes lost %d; the bounds rejected %d places", matches, lostByCodes, rejected)
	}
}

func areSame(a, b []Match) bool {
	return slices.EqualFunc(a, b, func(a, b Match) bool { return reflect.DeepEqual(a, b) })
}

func checkCostsAddUp(t *testing.T, m Match) {
	t.Helper()
	lost := m.Ending + m.Wandering + m.Tempo - m.Waived - m.Opening
	for _, step := range m.Steps {
		lost += float64(step.Pitch + step.Notes + step.Line + step.Rhythm)
	}
	if math.Abs(max(0, 100-lost)-m.Similarity) > 0.11 {
		t.Fatalf("the costs add up to %.2f, but the similarity is %v: %+v", lost, m.Similarity, m)
	}
}

func TestSectionsFindWhatTheWholePieceHas(t *testing.T) {
	whole := together(line(0, slices.Repeat(append(slices.Clone(subject), 55, 57, 59), 3000), 0.2))
	p := compile(t, Motif{Pitches: subject}, Options{})
	cuts, count := p.Sections(len(whole.notes)), 0
	for _, c := range cuts {
		section := Section{Graph: NewGraph(whole.notes[c.First:c.End], usualHearing), From: c.From - c.First, To: c.To - c.First}
		count += p.Search(t.Context(), section, p.UsualBar(), 0).Found
	}
	if len(cuts) < 3 || count != 3000 {
		t.Errorf("%d matches in %d sections, want 3000", count, len(cuts))
	}
}

func TestTheBestFewAreThoseOfTheWholeRanking(t *testing.T) {
	spared := 0
	for i, tr := range rankedTrials() {
		p, section, most := compile(t, tr.motif, Options{Rhythm: tr.rhythm}), tr.linked(), 1+i%3*4
		if i%5 == 0 {
			section.From, section.To = 60, 200
		}
		few, all := p.Search(t.Context(), section, 0, most), p.Search(t.Context(), section, 0, math.MaxInt)
		best := ranking(slices.Clone(all.Matches))
		want := slices.DeleteFunc(all.Matches, func(m Match) bool { return m.Similarity < best[min(most, len(best))-1].Similarity })
		if !areSame(few.Matches, want) || few.Best != best[0].Similarity {
			t.Errorf("%s: the best %d are %v, want %v", tr.name, most, few.Matches, want)
		}
		spared += all.Duplicates - few.Duplicates
	}
	if spared < 1000 {
		t.Errorf("only %d candidates were spared", spared)
	}
}

func TestTheBestIsKnownUnderARaisedBar(t *testing.T) {
	major := together(line(0, []int{75, 74, 75, 70, 72, 75, 74, 75, 77, 70}, 0.4)).linked()
	f := compile(t, Motif{Pitches: subject}, Options{}).Search(t.Context(), major, 99, 1)
	if f.Found != 0 || f.Best != 96 || len(f.FalsePositives) == 0 {
		t.Errorf("got %+v", f)
	}
}
