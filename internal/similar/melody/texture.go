package melody

import "math"

// around is how many notes on each side of one are its surroundings.
const around = 6

// A texture turns notes into nodes, and finds where a voice is a single line or block chords.
type texture struct {
	nodes  []node
	voices [64][]int32 // the nodes of each
	sums   []int64     // running totals, for one method at a time
}

// hear returns the nodes of some notes, in the memory of old ones.
func (t *texture) hear(old []node, notes []Note, chordWindow micros) []node {
	t.nodes = resize(old, len(notes))[:0]
	t.merge(notes, chordWindow)
	t.weigh()
	for v, members := range t.voices {
		if len(members) > 0 {
			t.markSolo(members)
			t.markBlocks(members)
			t.unmarkLoneDyads(members)
			t.voices[v] = members[:0]
		}
	}
	for j := range t.nodes {
		if !t.nodes[j].isSolo {
			t.nodes[j].after = t.likeliestBefore(j)
		}
	}
	return t.nodes
}

// merge groups the notes into chords, and makes a node of each pitch in each.
func (t *texture) merge(notes []Note, window micros) {
	var latest [256]int32 // the last node of each pitch, plus 1
	first := node{chord: -1}
	for i, note := range notes {
		n := node{
			onset: microsOf(note.Onset), release: microsOf(note.Release), restUntil: microsOf(note.RestUntil),
			voices: 1 << (note.Voice % 64), note: int32(i), chord: first.chord, after: -1, pitch: note.Pitch, velocity: note.Velocity,
		}
		if i == 0 || n.onset != first.onset && (n.onset-first.onset > window || n.onset >= first.release) {
			n.chord++
			first = n
		}
		members := &t.voices[note.Voice%64]
		if j := latest[n.pitch] - 1; j >= 0 {
			switch same := &t.nodes[j]; {
			case same.chord == n.chord:
				if same.voices&n.voices == 0 {
					*members = append(*members, j)
				}
				same.voices, same.release = same.voices|n.voices, max(same.release, n.release)
				continue
			case same.voices == n.voices:
				same.release = min(same.release, n.onset) // a key that is struck again has been let go
			}
		}
		*members, t.nodes = append(*members, int32(len(t.nodes))), append(t.nodes, n)
		latest[n.pitch] = int32(len(t.nodes))
	}
}

// newSums returns room for the totals before each of so many values, and of them all.
func (t *texture) newSums(values int) []int64 {
	t.sums = resize(t.sums, values+1)
	t.sums[0] = 0
	return t.sums
}

// weigh sets each node's length against the geometric mean of its surroundings.
func (t *texture) weigh() {
	const shortest = 20 * millisecond // any shorter is heard as a click
	nodes, logs := t.nodes, t.newSums(len(t.nodes))
	for j := range nodes {
		logs[j+1] = logs[j] + roughLog(float32(max(shortest, nodes[j].length())))
	}
	for j := range nodes {
		from, to := max(0, j-around), min(len(nodes), j+around+1)
		mean := int64(float64(logs[to]-logs[from]) / float64(to-from))
		// The weight is the root of the ratio, from an eighth to 3.
		ratio := min(3*doubling/2, max(-3*doubling, logs[j+1]-logs[j]-mean))
		nodes[j].usual, nodes[j].weight = micros(roughExp(mean)), Cost(100*roughExp(ratio/2))
	}
}

// doubling is what roughLog gains when its argument doubles.
const doubling = 1 << 23

// roughLog reads a float's bits as its logarithm. It is exact at powers of 2, and within 6% between them.
func roughLog(x float32) int64 { return int64(math.Float32bits(x)) - 127*doubling }

// roughExp is the inverse of roughLog.
func roughExp(x int64) float32 { return math.Float32frombits(uint32(x + 127*doubling)) }

// holdsAround reports whether something is true of four in five of the notes around one, given of how many before each it is.
func holdsAround(before []int64, k int) bool {
	from, to := max(0, k-around), min(len(before)-1, k+around+1)
	return 5*(before[to]-before[from]) >= 4*int64(to-from)
}

// markSolo takes the nodes of one voice, and marks where it is a single line.
func (t *texture) markSolo(members []int32) {
	nodes, held, alone := t.nodes, micros(0), t.newSums(len(members))
	for k, j := range members {
		n := &nodes[j]
		isAlone := 2*(held-n.onset) <= n.length() && (k+1 == len(members) || nodes[members[k+1]].chord != n.chord)
		alone[k+1], held = alone[k]+int64(oneIf(isAlone)), max(held, n.release)
	}
	for k, j := range members {
		if alone[k+1] == alone[k] || !holdsAround(alone, k) {
			continue
		}
		n := &nodes[j]
		n.isSolo = true
		if k > 0 {
			n.after = members[k-1]
			before := &nodes[n.after]
			n.isPreceded = 2*(n.onset-before.release) < before.length()
			before.isFollowed = before.isSolo && n.isPreceded
		}
		if k > 0 && k+1 < len(members) {
			n.isPassing = isPassing(int(nodes[n.after].pitch), int(n.pitch), int(nodes[members[k+1]].pitch))
		}
	}
}

// markBlocks takes the nodes of one voice, and gives those of its block chords their parts. A rolled chord is not in order of pitch.
func (t *texture) markBlocks(members []int32) {
	const fewest, most = 2, 12
	nodes, held := t.nodes, micros(0)
	for from, to := 0, 0; from < len(members); from = to {
		first := &nodes[members[from]]
		isClear, shortest, longest := 2*(held-first.onset) <= first.length(), first.length(), first.length()
		for ; to < len(members) && nodes[members[to]].chord == first.chord; to++ {
			n := &nodes[members[to]]
			held, shortest, longest = max(held, n.release), min(shortest, n.length()), max(longest, n.length())
		}
		if !isClear || longest >= 2*shortest || to-from < fewest || to-from > most {
			continue
		}
		for _, j := range members[from:to] {
			above := 0
			for _, k := range members[from:to] {
				above += oneIf(nodes[k].pitch > nodes[j].pitch)
			}
			nodes[j].part = part{uint8(above), uint8(to - from - 1 - above)}
		}
	}
}

// unmarkLoneDyads keeps two notes as a block only among other blocks, as in a tune in thirds. Elsewhere two lines just happen to meet.
func (t *texture) unmarkLoneDyads(members []int32) {
	inBlock := t.newSums(len(members))
	for k, j := range members {
		inBlock[k+1] = inBlock[k] + int64(oneIf(t.nodes[j].isInBlock()))
	}
	for k, j := range members {
		if n := &t.nodes[j]; n.above+n.below == 1 && !holdsAround(inBlock, k) {
			n.part = part{}
		}
	}
}

// likeliestBefore returns the nearest in pitch of the notes that have just ended, or -1 if none is within a fourth.
func (t *texture) likeliestBefore(j int) int32 {
	const mostBack, perRest = 16, 3 // a rest of one note's length is as remote as a minor third
	n, best := &t.nodes[j], -1
	least := fourth * n.usual
	for k := j - 1; k >= max(0, j-mostBack); k-- {
		e := &t.nodes[k]
		remoteness := micros(abs(int(n.pitch)-int(e.pitch)))*n.usual + perRest*max(0, n.onset-e.release)
		if remoteness < least && e.chord != n.chord && !e.holdsThrough(n) {
			best, least = k, remoteness
		}
	}
	return int32(best)
}
