package oppm

// judge tells the matches among the batch's candidates, in the cheapest of three ways:
// by KMP, on the planes, or one by one.
func (b *batch[T]) judge() {
	b.matched = 0
	if b.found == 0 {
		return
	}
	if !b.byKMP && b.pattern.prefersKMP(b.found, b.count) {
		b.runKMP()
	}
	if b.byKMP {
		b.matches.keep(b.candidates)
		b.matched = b.matches.count()
		return
	}
	copy(b.resize(&b.matches), b.candidates)
	b.matched = b.found
	if !b.siftByLinks() {
		b.verifyEach()
	}
}

// verifyEach drops from the matches those that the verifier rejects.
//
// The sliced scanner never reads the values, so each candidate's are far from the
// cache. Fetching a group's in one tight loop lets the waits for memory overlap.
func (b *batch[T]) verifyEach() {
	var room [2 * wordBits]int
	values, m := b.text.values[b.base:], len(b.pattern.motif)
	for word, left := 0, b.matched; left > 0; {
		var group []int
		group, word = b.nextGroup(room[:0], word, min(left, wordBits))
		left -= len(group)
		if b.scanner == Sliced {
			var sum T
			for _, i := range group {
				sum += values[i] + values[i+m/2] + values[i+m-1]
			}
			b.fetched = sum
		}
		for _, i := range group {
			failed := bit(!b.pattern.verify(values[i : i+m]))
			b.matches[i/wordBits] &^= uint64(failed) << (i % wordBits)
			b.matched -= int(failed)
		}
	}
}
