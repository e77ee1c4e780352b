package melody

// A rhythm is the onset of each note of a form, and last the end of the last.
type rhythm []micros

func newRhythm(durations []micros, isReversed bool) rhythm {
	r := make(rhythm, len(durations)+1)
	for i, d := range durations {
		if isReversed {
			d = durations[len(durations)-1-i]
		}
		const shortest = 10 * millisecond
		r[i+1] = r[i] + max(shortest, d)
	}
	return r
}

// A note may be rubato times as long or short as it is due, for free. At twice, it costs wrongLength.
const (
	rubato           = 1.25
	wrongLength cost = 90
)

// A pace is a path's tempo: the time that it has lately taken, and what the motif takes for the same notes.
type pace struct {
	taken, wanted float32
	steps         int32
}

// after returns the pace once a step from one note of the motif to another has taken some time, and what its timing costs.
func (p pace) after(r rhythm, from, to int, took micros) (pace, cost) {
	// Padding both by a quarter of the usual note forgives a short one the error that any note has.
	return p.next(float32(r[to]-r[from]), float32(took), float32(r[len(r)-2])/float32(4*(len(r)-2)))
}

func (p pace) next(wanted, taken, pad float32) (pace, cost) {
	if p.steps == 0 {
		return pace{taken, wanted, 1}, 0
	}
	heard, due := taken*p.wanted+pad*p.taken, (wanted+pad)*p.taken
	ratio := heard / due
	if heard < due {
		ratio = due / heard
	}
	c, memory := cost(0), float32(0.7) // of the tempo so far, which follows a ritardando within a few notes
	if ratio > 2 {
		c = wrongLength
	} else if ratio > rubato {
		c = cost(float32(wrongLength) * (ratio - rubato) / (2 - rubato))
	}
	// An entry's first note is often shortened or lengthened to fit what came before.
	if p.steps == 1 && c > 0 {
		c, memory = c/2, 0.1
	}
	return pace{memory*p.taken + taken, memory*p.wanted + wanted, p.steps + 1}, c
}

func (s *searcher) useRhythm(durations []micros) {
	for form, f := range s.forms {
		if s.rhythms[form] = nil; durations != nil {
			s.rhythms[form] = newRhythm(durations, f.IsReversed)
		}
	}
}

func (s *searcher) timingOf(p path) (total cost) {
	var tempo pace
	for k, to := range p.pairs[1:] {
		var c cost
		tempo, c = s.timeStep(tempo, p.form, p.pairs[k], to)
		total += c
	}
	return total
}

func (s *searcher) timeStep(tempo pace, form int, from, to pairing) (pace, cost) {
	return tempo.after(s.rhythms[form], int(from.motif), int(to.motif), s.piece.nodes[to.node].onset-s.piece.nodes[from.node].onset)
}

// tempoCost is for a path that is much faster or slower than the motif is elsewhere in the piece.
// A theme comes back at about its own speed, or at half or twice it, while chance has any.
func (s *searcher) tempoCost(p path) cost {
	const free, atTwice, most = 1.4, 40, 70
	if !s.knowsTempo {
		return 0
	}
	first, last, r := p.pairs[0], p.pairs[len(p.pairs)-1], s.rhythms[p.form]
	ratio := float32(s.piece.nodes[last.node].onset-s.piece.nodes[first.node].onset) / float32(r[last.motif]-r[first.motif])
	return cost(min(most, atTwice*max(0, max(ratio, 1/ratio)-free)/(2-free)))
}
