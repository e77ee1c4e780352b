// Package practice sets questions on the filters from the user's own series, and marks the answers.
//
// It sorts the series' windows into piles by what each can teach, and deals rounds that draw on
// every pile. So ties and false positives come up however rare they are in the data.
package practice

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
)

const (
	handLength  = 6       // values of a motif: more are a chore to compare by hand, and teach nothing new
	mostWindows = 1 << 14 // that are sorted: noise then has some twenty matches of six values, and a key still feels instant
	usualQ      = 3       // for a search that has no filter
)

// A pile is the windows that teach one thing.
type pile uint8

const (
	anyWindow     pile = iota
	mixedBits          // its first code has a 0 and a 1, in both families
	tiedFirst          // its first value comes again within the first code
	nearMiss           // no candidate, though only one code differs
	falsePositive      // a candidate, and no match
	falseByTie         // a false positive whose conflict has a tie on one side
	otherMatch         // a match that is not the motif's own values
	anyMatch
	pileCount
)

// A card asks one kind of question, about a window from the first of its piles that has any.
type card struct {
	kind   Kind
	family explain.Family // of a code
	piles  []pile
}

// A round opens with a plain code of each family. The rest is shuffled, so that its place doesn't give an answer away.
var (
	opening = []card{{Code, explain.Ranking, []pile{mixedBits, anyWindow}}, {Code, explain.Ordering, []pile{mixedBits, anyWindow}}}
	rest    = []card{
		{Code, explain.Ranking, []pile{tiedFirst}},
		{Code, explain.Ordering, []pile{tiedFirst}},
		{kind: Candidate, piles: []pile{falsePositive, otherMatch, anyMatch}},
		{kind: Candidate, piles: []pile{nearMiss, anyWindow}},
		{kind: Match, piles: []pile{falseByTie, falsePositive, nearMiss}},
		{kind: Match, piles: []pile{otherMatch, anyMatch}},
	}
)

// A Quiz is an endless run of questions. The same data and motif give the same run, so that a class can work together.
type Quiz struct {
	series *series.Series
	motif  *explain.Motif
	random *rand.Rand
	piles  [pileCount][]int // of starts
	dealt  [pileCount]int
	round  []card // what is left of it
}

// New makes a quiz on a filter, with the paper's verifier. Of a long motif it takes the start.
func New(s *series.Series, m motif.Motif, filter oppm.Filter) (*Quiz, error) {
	if filter.Q() == 0 {
		filter = explain.Ordering.Filter(min(usualQ, len(m.Values)-1))
	}
	length := min(len(m.Values), max(handLength, filter.Q()+1))
	head, err := explain.NewMotif(motif.Motif{Values: m.Values[:length], Words: m.Words[:length]}, oppm.Options{Filter: filter})
	if err != nil {
		return nil, err
	}
	q := &Quiz{series: s, motif: head, random: rand.New(rand.NewPCG(1, 1))}
	if err := q.sortWindows(); err != nil {
		return nil, err
	}
	for _, starts := range q.piles {
		q.random.Shuffle(len(starts), func(i, j int) { starts[i], starts[j] = starts[j], starts[i] })
	}
	return q, nil
}

func (q *Quiz) sortWindows() error {
	pattern, err := oppm.Compile(q.motif.Values, q.motif.Options)
	if err != nil {
		return err
	}
	length := len(q.motif.Values)
	for start := 0; start+length <= len(q.series.Values) && len(q.piles[anyWindow]) < mostWindows; start++ {
		window := q.series.Values[start:][:length]
		if slices.ContainsFunc(window, math.IsNaN) {
			continue
		}
		verdict, err := pattern.Check(window)
		if err != nil {
			return err
		}
		for p, belongs := range q.pilesOf(window, verdict) {
			if belongs {
				q.piles[p] = append(q.piles[p], start)
			}
		}
	}
	if len(q.piles[anyWindow]) == 0 {
		return errors.New("the series has no window as long as the motif")
	}
	return nil
}

func (q *Quiz) pilesOf(window []float64, verdict oppm.Verdict) [pileCount]bool {
	filter := q.motif.Options.Filter
	codes, _ := oppm.Encode(filter, window) // the motif is as long, and has compiled
	wrongCodes := 0
	for i, code := range codes {
		if code != q.motif.Codes[i] {
			wrongCodes++
		}
	}
	first, next := window[0], window[1:][:explain.Ordering.Filter(filter.Q()).Q()]
	isFalse, pair := verdict.Candidate && !verdict.Match, verdict.Conflict
	return [pileCount]bool{
		anyWindow:     true,
		mixedBits:     slices.Min(next) < first && first < slices.Max(next) && !slices.Contains(next, first),
		tiedFirst:     slices.Contains(next, first),
		nearMiss:      wrongCodes == 1,
		falsePositive: isFalse,
		falseByTie:    isFalse && (window[pair.A] == window[pair.B] || q.motif.Values[pair.A] == q.motif.Values[pair.B]),
		otherMatch:    verdict.Match && !slices.Equal(window, q.motif.Values),
		anyMatch:      verdict.Match,
	}
}

// Next sets a question.
func (q *Quiz) Next() Question {
	for { // it ends, as the opening cards take any window
		if len(q.round) == 0 {
			q.round = slices.Concat(opening, rest)
			tail := q.round[len(opening):]
			q.random.Shuffle(len(tail), func(i, j int) { tail[i], tail[j] = tail[j], tail[i] })
		}
		c := q.round[0]
		q.round = q.round[1:]
		if i := slices.IndexFunc(c.piles, func(p pile) bool { return len(q.piles[p]) > 0 }); i >= 0 {
			return q.ask(c, q.draw(c.piles[i]))
		}
	}
}

// draw goes through a whole pile before it repeats a window.
func (q *Quiz) draw(p pile) (start int) {
	start = q.piles[p][q.dealt[p]%len(q.piles[p])]
	q.dealt[p]++
	return start
}

func (q *Quiz) ask(c card, start int) Question {
	window, _ := q.motif.Window(q.series, start) // it has been checked
	question := Question{Kind: c.kind, Filter: q.motif.Options.Filter, Motif: q.motif, Window: window, Place: q.series.Label(start)}
	if c.kind == Code {
		question.Filter = c.family.Filter(question.Filter.Q())
	}
	return question
}
