package oppm

// A batch is the filtering of one run of windows.
type batch[T Number] struct {
	pattern *Pattern[T]
	text    *Text[T]
	scanner Scanner
	*findings

	count   int
	windows int // those in range that span no gap
	byKMP   bool
	fetched T // keeps the loads in verifyEach from being optimised away
}

// scan finds the candidates that start in [from, to). The base is from, rounded down to a word.
func (b *batch[T]) scan(base, from, to int) {
	p := b.pattern
	b.base, b.count, b.byKMP = base, to-base, false
	if b.scanner == Sliced {
		b.text.build(p.options.Filter.Q(), base, b.planesEnd())
	} else {
		b.text.build(0, base, to+len(p.motif))
	}

	b.resize(&b.candidates)
	switch {
	case b.scanner == KMP:
		b.runKMP()
		copy(b.candidates, b.matches)
		b.found = b.candidates.count()
	case p.options.Filter == NoFilter:
		b.candidates.fill()
		b.found = len(b.candidates) * wordBits
	default:
		b.found = b.scanPiece(p.pieces[0], b.candidates)
		for _, piece := range p.pieces[1:] {
			if b.scanPiece(piece, b.resize(&b.scratch)) > 0 {
				b.candidates.add(b.scratch)
				b.found = b.candidates.count()
			}
		}
	}
	b.trim(from, to)
}

func (b *batch[T]) words() int { return wholeBlocks(b.count) / wordBits }

// planesEnd is how far the kernel reads: to the end of its last block, and a word more.
func (b *batch[T]) planesEnd() int { return b.base + (b.words()+2)*wordBits + len(b.pattern.motif) }

// resize fits a map to the batch. What it holds is left over from earlier ones.
func (b *batch[T]) resize(hits *bitmap) bitmap {
	if cap(*hits) < b.words() {
		*hits = make(bitmap, b.words())
	}
	*hits = (*hits)[:b.words()]
	return *hits
}

// scanPiece sets hits to the windows that have all of a piece's codes, and counts them.
func (b *batch[T]) scanPiece(p *piece[T], hits bitmap) int {
	if len(p.head) == len(p.codes) {
		return p.scan(b.scanner, b.text, b.base, b.count, hits)
	}
	heads := b.resize(&b.heads)
	found := p.scan(b.scanner, b.text, b.base, b.count, heads)
	found -= heads.unsetRange(b.count, len(heads)*wordBits)
	clear(hits)
	if found == 0 {
		return 0
	}
	values := b.text.values[b.base+p.offset:][:b.count-1+len(p.values)]
	if b.pattern.prefersKMP(found, b.count) {
		p.automaton().scan(encodeAll(p.filter, values), hits)
		return hits.count()
	}
	for i := range heads.ones() {
		if p.agrees(values[i:], len(p.head)) {
			hits.set(i)
		}
	}
	return hits.count()
}

// trim counts the windows, and drops candidates that are out of range or span a gap.
// That is all that gaps need: a NaN only upsets the codes of windows that hold it.
func (b *batch[T]) trim(from, to int) {
	b.found -= b.candidates.unsetRange(0, from-b.base)
	b.found -= b.candidates.unsetRange(b.count, len(b.candidates)*wordBits)
	b.windows = to - from
	for first, after := range b.text.spoiled(from, to, len(b.pattern.motif)) {
		b.found -= b.candidates.unsetRange(first-b.base, after-b.base)
		b.windows -= after - first
	}
}

func (b *batch[T]) runKMP() {
	b.byKMP = true
	clear(b.resize(&b.matches))
	b.pattern.automaton().scan(b.text.values[b.base:][:b.count-1+len(b.pattern.motif)], b.matches)
}
