package melody

import "slices"

// A breakdown is all that a path costs. The ranking takes its total, and [Match] prints its parts.
type breakdown struct {
	steps                    []stepCost // one for each pairing. They last until the next path is scored
	ending, tempo, wandering Cost
	waived, opening          Cost // given back
	total                    Cost
}

// A pardon spares a plain transposition its costs.
type pardon uint8

const (
	unpardoned pardon = iota
	eased             // it is off a borrowed rhythm
	perfect
)

// score is the one place where a path's cost is put together.
func (j judge) score(p path) breakdown {
	j.steps = resize(j.steps, len(p.pairs))
	f, b := j.forms[p.form], breakdown{steps: j.steps}
	if p.pardon == perfect {
		clear(b.steps)
		return b
	}
	b.steps[0], b.ending = stepCost{notes: f.startCost(p.pairs[0].motif)}, f.endCost(p.last().motif)
	notes := b.steps[0].notes + b.ending
	for k, to := range p.pairs[1:] {
		b.steps[k+1] = f.move(p.pairs[k].motif, to.motif, to.Link)
		notes += b.steps[k+1].total()
	}
	rhythm := j.rhythmCost(p, b.steps)
	counted := j.withRhythm(notes, rhythm)
	b.waived, b.opening = notes+rhythm-counted, counted-j.discounted(counted, p.start())
	switch {
	case j.source == unknown:
		b.wandering = j.wandering(p)
	case j.source == quoted || j.source == borrowed || j.source == given && f.Prices != nil:
		b.tempo = j.tempoCost(p)
	}
	b.total = counted - b.opening + j.slipCost(p, b.steps) + b.tempo + b.wandering
	if p.pardon == eased {
		b.total = hundredths(b.total, j.Costs.OffBorrowedShare)
		b.waived, b.opening = notes+rhythm+b.tempo-b.total, 0
	}
	return b
}

// hundredths returns a share of a cost, rounded up.
func hundredths(c, share Cost) Cost { return (c*share + 99) / 100 }

// share is how many hundredths of its cost a path from a node pays.
func (s *searcher) share(start int32) Cost {
	if !s.IsFirst {
		return 100
	}
	return min(100, s.Costs.OpeningShare+s.Costs.OpeningFade*Cost(s.nodes[start].chord))
}

func (s *searcher) discounted(c Cost, start int32) Cost { return hundredths(c, s.share(start)) }

// withRhythm adds the costs of a path's notes and its rhythm. A borrowed rhythm counts for more, the more doubtful the notes are.
func (j judge) withRhythm(notes, rhythm Cost) Cost {
	if j.source == borrowed {
		return notes + min(rhythm, j.Costs.MostBorrowed+2*notes)
	}
	return notes + rhythm
}

// rhythmCost adds up the timing of a path's steps, and enters each in steps unless that is nil.
func (j judge) rhythmCost(p path, steps []stepCost) (total Cost) {
	var pace Pace
	for k := 1; k < len(p.pairs) && j.rhythms != nil; k++ {
		var c Cost
		pace, c = j.timeStep(j.rhythms[p.form], pace, p.pairs[k-1], p.pairs[k])
		total += c
		if steps != nil {
			steps[k].rhythm = c
		}
	}
	return total
}

// tempoCost is for a path that is much faster or slower than the motif is elsewhere in the piece.
func (j judge) tempoCost(p path) Cost {
	c, r := j.Costs, j.rhythms[p.form]
	ratio := float32(j.nodes[p.last().to].onset-j.nodes[p.start()].onset) / float32(r[p.last().motif]-r[p.pairs[0].motif])
	return Cost(min(float32(c.MostForTempo), float32(c.TwiceTheTempo)*max(0, max(ratio, 1/ratio)-c.FreeTempo)/(2-c.FreeTempo)))
}

// slipCost is for leaving all the voices that a path was in by way of a unison, and is entered in steps unless that is nil.
// A note that two voices play together is one node, so no single link shows such a change.
func (s *searcher) slipCost(p path, steps []stepCost) (total Cost) {
	voices, each := s.nodes[p.start()].voices, s.Costs.OtherVoice+s.Costs.LeavingLine
	for k, to := range p.pairs[1:] {
		next := s.nodes[to.to].voices
		voices &= next
		if voices != 0 {
			continue
		}
		voices = next
		if s.nodes[p.pairs[k].to].voices&next == 0 {
			continue
		}
		total += each
		if steps != nil {
			steps[k+1].line += each
		}
	}
	return total
}

// wandering is what a path pays, where no rhythm bears it out, for picking its way among other notes: its doubts twice more.
// In a dense piece some such path has nearly any pitches, but seldom the very ones: so the fewer its wrong notes, the less it pays.
func (s *searcher) wandering(p path) (total Cost) {
	f := s.forms[p.form]
	wrong := f.startCost(p.pairs[0].motif) + f.endCost(p.last().motif)
	for k, to := range p.pairs[1:] {
		if from := p.pairs[k]; !to.isInOneLine() {
			isLessPlain := slices.ContainsFunc(s.Graph.Links(from.to), func(l Link) bool { return l.plainness() < to.plainness() })
			total += 2*(to.Doubt()+f.leapCost(to.Link)) + s.Costs.LessPlainLink*Cost(oneIf(isLessPlain))
			wrong += f.pitchCost(from.motif, to.motif, to.Link) + f.dropCost(from.motif, to.motif, false)
		}
	}
	share := s.Costs.LeastWandering + 2*100*wrong/(s.allowed+1) // all, once wrong notes have used about half of what is allowed
	return total * min(100, share) / 100
}

// pardoned lowers the cost of a path that is a plain transposition.
// That comes after choosing, where slight doubts tell a melody from a path that only borrows its notes.
func (j judge) pardoned(p path) path {
	switch {
	case p.pardon != unpardoned || p.cost > j.allowed || !j.isTransposition(p):
		return p
	case j.rhythmCost(p, nil) == 0:
		p.pardon = perfect
	case j.source == borrowed:
		p.pardon = eased
	}
	p.cost = j.score(p).total
	return p
}

// isTransposition reports whether a path has the motif's intervals with no note added, and little doubt about its line.
func (s *searcher) isTransposition(p path) bool {
	f, doubt := s.forms[p.form], Cost(0)
	for k, to := range p.pairs[1:] {
		doubt += to.Doubt() + f.leapCost(to.Link)
		if to.passesNotes() || f.pitchCost(p.pairs[k].motif, to.motif, to.Link) > 0 {
			return false
		}
	}
	return len(p.pairs) == s.length && s.slipCost(p, nil) == 0 && doubt <= s.Costs.OtherVoice+s.Costs.DoubtPerNote*Cost(s.length)
}

// A Match is a path through a piece. Its costs, and its steps', are in points of similarity.
type Match struct {
	Form       int // among those compiled
	Similarity float64
	Steps      []Step  // at least 2
	Ending     float64 // for notes that are missing at the end
	Wandering  float64 // for picking its way among other notes, with no rhythm to bear it out
	Tempo      float64 // for being much faster or slower than elsewhere in the piece
	Waived     float64 // given back, as a borrowed rhythm counts only so far
	Opening    float64 // given back at a piece's opening
}

// A Step pairs a note of the motif with one of the piece. Its costs are those of getting there.
type Step struct {
	Motif, Note int32
	Added       []int32 // notes of the piece, since the last step
	// Notes is for those added and dropped, and Line for what suggests that this note is in another line.
	Pitch, Notes, Line, Rhythm float32
}

func (j judge) describe(p path) Match {
	b, points := j.score(p), func(c Cost) float32 { return float32(j.points(c)) }
	m := Match{
		Form: p.form, Similarity: j.similarity(b.total), Steps: make([]Step, len(p.pairs)), Ending: float64(points(b.ending)),
		Wandering: j.points(b.wandering), Tempo: j.points(b.tempo), Waived: j.points(b.waived), Opening: j.points(b.opening),
	}
	for k, pair := range p.pairs {
		c := b.steps[k]
		m.Steps[k] = Step{pair.motif, j.nodes[pair.to].note, nil, points(c.pitch), points(c.notes), points(c.line), points(c.rhythm)}
		if pair.passesNotes() {
			m.Steps[k].Added = j.Graph.passedOver(p.pairs[k-1].to, pair.to)
		}
	}
	return m
}
