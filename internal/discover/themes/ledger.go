package themes

const (
	// forSharedTime is what a candidate loses if listed themes sound all through it, so that it only accompanies them.
	forSharedTime = 3
	// With mostShared of its notes in listed themes, a candidate is a part or a shift of them.
	// With as much of one's notes in it, it is an extension.
	mostShared = 0.5
)

// A ledger has what the themes so far have spent.
type ledger struct {
	*piece
	owners       []int32 // by note: the first theme that has it, counted from 1
	sizes        []int   // by theme: the notes of its occurrences
	isChordSpent []bool
}

func (p *piece) newLedger() *ledger {
	return &ledger{piece: p, owners: make([]int32, len(p.notes)), isChordSpent: make([]bool, len(p.notes))}
}

// worthOf is a candidate's score, now that so much is spent. It only ever falls.
func (d *ledger) worthOf(c candidate) float64 {
	t := c.traits
	if d.isChordSpent[d.notes[d.entrance].Chord] {
		t[opening], t[subject] = 0, 0 // one theme opens a piece
	}
	during := count(c.stated, func(j id) bool { return d.isChordSpent[d.notes[j].Chord] })
	return t.score() - forSharedTime*during/float64(len(c.stated))
}

// has reports whether a line, stated by some notes, is a part, a shift or an extension of what is listed.
func (d *ledger) has(l line, stated []id) bool {
	isSpent := func(j id) bool { return d.owners[j] > 0 }
	if count(l, isSpent) >= mostShared*float64(len(l)) || count(stated, isSpent) >= mostShared*float64(len(stated)) {
		return true
	}
	shared := make([]int, 1+len(d.sizes))
	for _, j := range stated {
		shared[d.owners[j]]++
	}
	for i, size := range d.sizes {
		if float64(shared[i+1]) >= mostShared*float64(size) {
			return true
		}
	}
	return false
}

// add spends a theme's time, its notes, and their doublings at the octave.
func (d *ledger) add(occurrences []statement) {
	d.sizes = append(d.sizes, len(notesOf(occurrences)))
	for _, s := range occurrences {
		l := s.line
		for chord := d.notes[l[0]].Chord; chord <= d.notes[l.last()].Chord; chord++ {
			d.isChordSpent[chord] = true
		}
		for _, j := range l {
			for k, end := d.chordOf(j); k < end; k++ {
				if d.owners[k] == 0 && d.step(j, k)%octave == 0 {
					d.owners[k] = int32(len(d.sizes))
				}
			}
		}
	}
}
