package melody

// laneCount is how many notes of the motif are worked on at once. A row of costs is a whole number of such vectors.
const laneCount = 16

// A moveTable has [form.move] for each kind of link and each note of the motif, less the link's own cost.
type moveTable struct {
	moves []uint16 // by kind of link, then by the notes that are dropped, a row each
	ends  []uint16 // one row: the cost of stopping at each note
	notes int      // of the motif
}

func newMoveTable(f *form) moveTable {
	m := len(f.Pitches)
	width := (m + laneCount - 1) / laneCount * laneCount
	t := moveTable{make([]uint16, linkKinds*(mostDropped+1)*width), make([]uint16, width), m}
	for i := range int32(width) {
		t.ends[i] = uint16(f.endCost(i))
		for kind := range uint8(linkKinds) {
			for dropped := range int32(mostDropped + 1) {
				c, l := impossible, Link{kind: kind}
				if to := i + dropped + 1; int(to) < m {
					c = f.move(i, to, l).total()
				}
				t.row(l, dropped)[i] = uint16(c)
			}
		}
	}
	return t
}

func (t *moveTable) row(l Link, dropped int32) []uint16 {
	return t.moves[(int(l.kind)*(mostDropped+1)+int(dropped))*len(t.ends):]
}

// cost is the total of [form.move].
func (t *moveTable) cost(from, to int32, l Link) Cost {
	return Cost(t.row(l, to-from-1)[from]) + l.addedCost(to-from-1) + Cost(l.line)
}

// bounds is the recurrence's table for one form. It has a row for each node, and a spare one, since a move reads
// a little past the end of a row. What it finds there is a bound too, and only ever added to an impossible move.
type bounds struct {
	rows  []uint16
	width int
}

func (b *bounds) at(i, node int32) Cost { return Cost(b.rows[int(node)*b.width+int(i)]) }

func (s *searcher) fillBounds() {
	s.bounds = resize(s.bounds, len(s.forms))
	for form, f := range s.forms {
		b := &s.bounds[form]
		b.width = len(f.table.ends)
		b.rows = resize(b.rows, (len(s.nodes)+1)*b.width)
		clear(b.rows[len(s.nodes)*b.width:])
		fillRows(b.rows, &f.table, s.Graph)
	}
}

// fillRowsGo works out the recurrence for four notes of the motif at a time, in the quarters of a word.
func fillRowsGo(rows []uint16, t *moveTable, g *Graph) {
	width := len(t.ends)
	for j := int32(g.Len()) - 1; j >= 0; j-- {
		row := rows[int(j)*width:][:width]
		copy(row, t.ends)
		for _, l := range g.Links(j) {
			next, moves, line := rows[int(l.to)*width:], t.row(l, 0), Cost(l.line)
			own0, own1, own2 := spread(l.addedCost(0)+line), spread(l.addedCost(1)+line), spread(l.addedCost(2)+line)
			for i := 0; i < t.notes; i += 4 {
				best, rest := (*[4]uint16)(row[i:]), (*[7]uint16)(next[i:])
				none := packed(moves[i:i+4]) + packed(rest[1:]) + own0
				one := packed(moves[i+width:i+width+4]) + packed(rest[2:]) + own1
				two := packed(moves[i+2*width:i+2*width+4]) + packed(rest[3:]) + own2
				least := lesser(lesser(packed(best[:]), none), lesser(one, two))
				best[0], best[1], best[2], best[3] = uint16(least), uint16(least>>16), uint16(least>>32), uint16(least>>48)
			}
		}
	}
}

func spread(c Cost) uint64 { return uint64(c) * 0x0001_0001_0001_0001 }

func packed(row []uint16) uint64 {
	return uint64(row[3])<<48 | uint64(row[2])<<32 | uint64(row[1])<<16 | uint64(row[0])
}

// lesser returns the lesser of each quarter of two words. Their top bits are clear.
func lesser(a, b uint64) uint64 {
	const topBits = 0x8000_8000_8000_8000
	difference := (a | topBits) - b
	aIsMore := difference & topBits
	return a - difference&(aIsMore-aIsMore>>15)
}

// least returns the least that a path from a node can cost, and the note of the motif where that one begins.
func (s *searcher) least(form int, start int32) (least Cost, first int32) {
	least = unlimited
	for i := range int32(min(mostDropped+1, s.length-1)) {
		if c := s.forms[form].startCost(i) + s.bounds[form].at(i, start); c < least {
			least, first = c, i
		}
	}
	return s.discounted(least, start), first
}
