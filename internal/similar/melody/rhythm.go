package melody

import (
	"context"
	"slices"

	"github.com/ordgrep/ordgrep/oppm"
)

// A rhythm is the onset of each note of a form.
type rhythm []micros

// A timing is the rhythm that a section's paths are judged by.
type timing struct {
	rhythms []rhythm // by form; nil if there is none
	source  rhythmSource
}

// A rhythmSource says where a rhythm is from. One that is quoted or borrowed also gives the tempo.
type rhythmSource uint8

const (
	scouting rhythmSource = iota // there is none yet: the search is for one to borrow
	unknown                      // there is none to be had
	given                        // it came with the motif
	quoted                       // likewise, and the section has the motif just so
	borrowed                     // it is that of a match in the section
)

// newTiming takes the durations of the original form's notes.
func (p *Pattern) newTiming(durations []micros, source rhythmSource) timing {
	const shortest = 10 * millisecond
	t := timing{make([]rhythm, len(p.forms)), source}
	for form, f := range p.forms {
		r := make(rhythm, p.length)
		for i := range p.length - 1 {
			d := durations[i]
			if f.IsReversed {
				d = durations[p.length-1-i]
			}
			r[i+1] = r[i] + max(shortest, d)
		}
		t.rhythms[form] = r
	}
	return t
}

// settleTiming returns the motif's own rhythm if it has one, and otherwise what the section lends. The bounds must be filled.
func (s *searcher) settleTiming(ctx context.Context) timing {
	if s.Rhythm == nil {
		return s.borrowTiming(ctx)
	}
	durations := make([]micros, s.length)
	for i, seconds := range s.Rhythm {
		durations[i] = microsOf(seconds)
	}
	j := judge{s, s.newTiming(durations, given)}
	for form := range s.forms {
		for start := range int32(len(s.nodes)) {
			if j.quotation(form, start).isFound() {
				return timing{j.rhythms, quoted}
			}
		}
	}
	return j.timing
}

// quotation finds the motif at a node in its own rhythm and one voice, transposed but otherwise as it is.
// Whatever else sounds meanwhile, that is the motif: so one that was taken from a piece is always found there.
func (j judge) quotation(form int, start int32) path {
	const slack = 20 * millisecond
	nodes, pitches, from := j.nodes, j.forms[form].Pitches, len(j.pairs)
	first, at := &nodes[start], start
	j.pairs = append(j.pairs, pairing{0, Link{to: start}})
	for i := 1; i < j.length; i++ {
		due, pitch := first.onset+j.rhythms[form][i], int(first.pitch)+pitches[i]-pitches[0]
		isIt := func(n *node) bool { return int(n.pitch) == pitch && n.onset >= due-slack && n.voices&first.voices != 0 }
		last := min(int32(len(nodes)), at+mostScanned)
		for at++; at < last && nodes[at].onset <= due+slack && !isIt(&nodes[at]); {
			at++
		}
		if at == last || nodes[at].onset > due+slack {
			j.pairs = j.pairs[:from]
			return path{}
		}
		j.pairs = append(j.pairs, pairing{int32(i), Link{to: at}})
	}
	return path{pairs: slices.Clip(j.pairs[from:]), form: form, pardon: perfect}
}

// borrowTiming returns the rhythm of the match that is surest in itself and that most others agree with.
// Where none is sure enough, the piece lends no rhythm.
func (s *searcher) borrowTiming(ctx context.Context) timing {
	const mostWitnesses, mostLenders = 64, 8
	witnesses, _ := judge{s, timing{source: scouting}}.choose(ctx, s.allowed, oppm.AutoFilter, 0)
	witnesses = witnesses[:min(len(witnesses), mostWitnesses)]
	lenders := slices.Clone(witnesses)
	for i, lender := range lenders {
		lenders[i].cost += s.wandering(lender)
	}
	slices.SortStableFunc(lenders, byCost)
	fit := func(c Cost) float64 { return 1 - float64(c)/float64(s.allowed+1) }
	best, mostSupport := timing{source: unknown}, 0.0
	for _, lender := range lenders[:min(len(lenders), mostLenders)] {
		trial, support := judge{s, s.newTiming(s.durationsOf(lender), borrowed)}, fit(lender.cost)
		if s.IsFirst && s.nodes[lender.start()].chord == 0 && support > 0 {
			support *= float64(s.Costs.OpeningSupport)
		}
		for _, witness := range witnesses {
			if agreement := fit(witness.cost + trial.rhythmCost(witness, nil)); agreement > 0 && witness.pairs[0] != lender.pairs[0] {
				support += agreement * agreement
			}
		}
		if support > mostSupport {
			best, mostSupport = trial.timing, support
		}
	}
	return best
}

// durationsOf gives a path's rhythm, for the original form. Notes that it lacks share the time of the one before.
func (s *searcher) durationsOf(p path) []micros {
	each := func(from, to pairing) micros {
		return (s.nodes[to.to].onset - s.nodes[from.to].onset) / micros(to.motif-from.motif)
	}
	durations := slices.Repeat([]micros{each(p.pairs[0], p.last())}, s.length)
	durations[p.last().motif] = s.nodes[p.last().to].length()
	for k, to := range p.pairs[1:] {
		for i := p.pairs[k].motif; i < to.motif; i++ {
			durations[i] = each(p.pairs[k], to)
		}
	}
	if s.forms[p.form].IsReversed {
		slices.Reverse(durations)
	}
	return durations
}

func (s *searcher) timeStep(r rhythm, p Pace, from, to pairing) (Pace, Cost) {
	wanted, taken := r[to.motif]-r[from.motif], s.nodes[to.to].onset-s.nodes[from.to].onset
	return s.Costs.Timing(p, float32(wanted), float32(taken), float32(r[len(r)-1])/float32(len(r)-1))
}

// A Pace is a path's tempo: the time that it has lately taken, and what the motif takes for the same notes.
// The zero value is that of a path with one note.
type Pace struct {
	taken, wanted float32
	steps         int32
}

// Timing returns the pace after a step that has taken some time where the motif wanted another, and what that costs.
// The motif's steps take usual on average. The three are in any one unit.
func (c *Costs) Timing(p Pace, wanted, taken, usual float32) (Pace, Cost) {
	if p.steps == 0 {
		return Pace{taken, wanted, 1}, 0
	}
	pad := usual / 4 // added to both, it forgives a short note the error that any note has
	heard, due := taken*p.wanted+pad*p.taken, (wanted+pad)*p.taken
	ratio := heard / due
	if heard < due {
		ratio = due / heard
	}
	cost, memory := Cost(0), c.Memory
	if ratio > 2 {
		cost = c.WrongLength
	} else if ratio > c.Rubato {
		cost = Cost(float32(c.WrongLength) * (ratio - c.Rubato) / (2 - c.Rubato))
	}
	if p.steps == 1 && cost > 0 { // the first note may be the one that is off
		cost, memory = cost/2, c.FirstMemory
	}
	return Pace{memory*p.taken + taken, memory*p.wanted + wanted, p.steps + 1}, cost
}
