package oppm

import "slices"

const (
	// Below this many values, setting up planes costs more than a scan.
	minSlicedText = 512
	// From this many codes, SBNDM2 skips so far that it beats building planes.
	minSkippingCodes = 48
	// KMP costs about this many of the verifier's comparisons for each window.
	kmpCost = 12
	// This many comparisons may pass between two looks at the context.
	promptWork = 1 << 23
)

// scannerFor resolves AutoScanner.
func (p *Pattern[T]) scannerFor(text *Text[T]) Scanner {
	switch {
	case p.options.Scanner != AutoScanner:
		return p.options.Scanner
	case p.options.Filter == NoFilter:
		return SBNDM2
	case text.hasPlane(atLeast, p.options.Filter.Q()):
		return Sliced
	case len(text.values) < minSlicedText || !slices.ContainsFunc(p.pieces, (*piece[T]).skipsLittle):
		return SBNDM2
	}
	return Sliced
}

// skipsLittle reports whether SBNDM2 could be slow: the head is short, or a long part of it
// recurs within it. A text that goes on repeating that part has each code read many times over.
func (p *piece[T]) skipsLittle() bool {
	if len(p.head) < minSkippingCodes {
		return true
	}
	part := len(p.head) / 3
	for shift := 1; shift+part <= len(p.head); shift++ {
		agreeing := 0
		for i, code := range p.head[shift:] {
			agreeing++
			if code != p.head[i] {
				agreeing = 0
			} else if agreeing == part {
				return true
			}
		}
	}
	return false
}

// isLinear reports whether the pattern can fall back on KMP.
func (p *Pattern[T]) isLinear() bool {
	return p.options.Mismatches == 0 && (p.options.Scanner == AutoScanner || !p.options.Scanner.TakesFilter())
}

// prefersKMP reports whether checking a batch's hits one by one could cost more than KMP.
func (p *Pattern[T]) prefersKMP(hits, windows int) bool {
	m := len(p.motif)
	return p.isLinear() && m > kmpCost && hits > kmpCost*(windows+m)/m
}

// batchSize is the number of windows scanned between two looks at the context.
func (p *Pattern[T]) batchSize(scanner Scanner) int {
	const block = blockWords * wordBits
	usual := 32 * block // their values are still in the cache when the verifier wants them
	if scanner == Sliced {
		usual = 128 * block // it reads few values, and has more to set up
	}
	m := len(p.motif)
	if p.isLinear() {
		// KMP rereads m values for each batch.
		return max(usual, wholeBlocks(4*m))
	}
	// Each window may cost m comparisons, and cancelling should stay prompt.
	return min(usual, wholeBlocks(promptWork/m))
}
