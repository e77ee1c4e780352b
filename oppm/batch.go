package oppm

import "math/bits"

// A batch is the filtering of one run of windows. Bit i of its maps stands for window base+i.
type batch[T Number] struct {
	pattern *Pattern[T]
	text    *Text[T]
	scanner Scanner

	base, count int
	windows     int // those in range that span no gap
	candidates  bitmap
	byKMP       bool // matches is filled in, so nothing needs verifying
	matches     bitmap
	scratch     bitmap
	fetched     T // keeps the loads in nextGroup from being optimised away
}

// scan finds the candidates that start in [from, to). The base is from, rounded down to a word.
func (b *batch[T]) scan(base, from, to int) {
	p := b.pattern
	b.base, b.count, b.byKMP = base, to-base, false
	b.reset(&b.candidates)
	if b.scanner == Sliced {
		// The kernel reads to the end of its last block, and a word more.
		b.text.build(p.options.Filter.Q(), base, base+(len(b.candidates)+2)*wordBits+len(p.motif))
	} else {
		b.text.build(0, base, to+len(p.motif))
	}

	switch {
	case b.scanner == KMP:
		b.runKMP()
		copy(b.candidates, b.matches)
	case p.options.Filter == NoFilter:
		b.candidates.fill()
	default:
		for _, piece := range p.pieces {
			b.scanPiece(piece)
		}
	}
	b.trim(from, to)
	if !b.byKMP && p.prefersKMP(b.candidates, b.count) {
		b.runKMP()
	}
}

func (b *batch[T]) reset(hits *bitmap) {
	words := roundUp(b.count, blockWords*wordBits) / wordBits
	if cap(*hits) < words {
		*hits = make(bitmap, words)
		return
	}
	*hits = (*hits)[:words]
	clear(*hits)
}

// scanPiece adds the windows that have all of a piece's codes.
func (b *batch[T]) scanPiece(p *piece[T]) {
	if len(p.head) == len(p.codes) {
		p.scan(b.scanner, b.text, b.base, b.count, b.candidates)
		return
	}
	b.reset(&b.scratch)
	heads := b.scratch
	p.scan(b.scanner, b.text, b.base, b.count, heads)
	heads.unsetRange(b.count, len(heads)*wordBits)
	values := b.text.values[b.base+p.offset:][:b.count-1+len(p.values)]
	if b.pattern.prefersKMP(heads, b.count) {
		p.automaton().scan(encodeAll(p.filter, values), b.candidates)
		return
	}
	for i := range heads.ones() {
		if p.agrees(values[i:], len(p.head)) {
			b.candidates.set(i)
		}
	}
}

// trim counts the windows, and drops candidates that are out of range or span a gap.
// That is all that gaps need: a NaN only upsets the codes of windows that hold it.
func (b *batch[T]) trim(from, to int) {
	m := len(b.pattern.motif)
	b.candidates.unsetRange(0, from-b.base)
	b.candidates.unsetRange(b.count, len(b.candidates)*wordBits)
	b.windows = to - from
	dropped := from
	for gap := range b.text.gaps(from, to+m-1) {
		first := max(dropped, gap-m+1)
		dropped = min(to, gap+1)
		b.candidates.unsetRange(first-b.base, dropped-b.base)
		b.windows -= dropped - first
	}
}

func (b *batch[T]) runKMP() {
	b.byKMP = true
	b.reset(&b.matches)
	b.pattern.automaton().scan(b.text.values[b.base:][:b.count-1+len(b.pattern.motif)], b.matches)
}

const groupSize = 4 * wordBits

// nextGroup fills group with candidates from the given word on, and returns the word to go on from.
//
// The sliced scanner never reads the values, so each candidate's are far from the
// cache. Fetching a group's in one tight loop lets the waits for memory overlap.
func (b *batch[T]) nextGroup(group []int, word int) ([]int, int) {
	for word = b.candidates.nextWord(word); word < len(b.candidates) && len(group)+wordBits <= groupSize; word = b.candidates.nextWord(word + 1) {
		for w := b.candidates[word]; w != 0; w &= w - 1 {
			group = append(group, word*wordBits+bits.TrailingZeros64(w))
		}
	}
	if b.scanner == Sliced && !b.byKMP {
		values, last := b.text.values[b.base:], len(b.pattern.motif)-1
		var sum T
		for _, i := range group {
			sum += values[i] + values[i+last]
		}
		b.fetched = sum
	}
	return group, word
}

// judge sets the verdict on each candidate of a group.
func (b *batch[T]) judge(group []int, verdicts *[groupSize]bool) {
	p, values, m := b.pattern, b.text.values[b.base:], len(b.pattern.motif)
	isPlain := p.options.Verifier == Order && p.options.Mismatches == 0
	for k, i := range group {
		switch {
		case b.byKMP:
			verdicts[k] = b.matches.has(i)
		case isPlain:
			verdicts[k] = p.inOrder(values[i : i+m])
		default:
			_, verdicts[k] = p.repair(values[i:i+m], omitted{}, p.options.Mismatches)
		}
	}
}
