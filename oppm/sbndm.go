package oppm

import (
	"errors"
	"fmt"
	"slices"
)

// SBNDM (Ďurian, Holub, Peltola and Tarhio) reads a window's codes from right to
// left. Its state has a bit for each place in the motif where the codes read so
// far occur:
//
//	state = state<<1 & masks[code]
//
// Once the state is 0, no candidate holds all of those codes, so the next window
// starts past the last one read, and the codes to its left are never computed.
// After a candidate it shifts by the codes' period, as no other can start sooner.
// It takes O(n/m · log m) steps on random text, and O(n·m) at worst.

func (p *piece[T]) sbndmMasks() []uint64 {
	masks := make([]uint64, p.filter.alphabet())
	for i, code := range p.head {
		masks[code] |= 1 << (len(p.head) - 1 - i)
	}
	return masks
}

// periodOf returns the least shift after which codes agree with themselves.
func periodOf(codes []Code) int {
	shift := 1
	for !slices.Equal(codes[shift:], codes[:len(codes)-shift]) {
		shift++
	}
	return shift
}

func (p *piece[T]) scanSBNDM(text []T, gram int, hits bitmap) {
	switch width := len(p.head); {
	case gram == 4 && width >= 4:
		p.sbndm4(text, p.masks(), width, p.period, hits)
	case width >= 2:
		p.sbndm2(text, p.masks(), width, p.period, hits)
	default:
		for start := range len(text) - p.filter.Q() {
			if p.encode(text[start:]) == p.head[0] {
				hits.set(start)
			}
		}
	}
}

// An Attempt is SBNDM2's work on one window.
type Attempt struct {
	Reads     []Read // from right to left
	Candidate bool
	Shift     int // how far on the next window starts
	Width     int // the bits in each mask and state: one for each of the motif's first 64 codes
}

// A Read is one code of the text, and its effect on SBNDM's state.
// In Mask and State, the highest of [Attempt.Width] bits stands for the motif's first code.
type Read struct {
	Offset int // in the window
	Code   Code
	Mask   uint64 // where the motif has this code
	State  uint64 // where the motif has all the codes read so far
}

// Trace runs SBNDM2 on one window and records its steps. To follow a whole scan,
// start at 0 and move on by each [Attempt.Shift]. The pattern must have a filter
// and no mismatches. A window with a gap is read like any other, but is no candidate.
func (p *Pattern[T]) Trace(window []T) (Attempt, error) {
	if len(p.pieces) != 1 {
		return Attempt{}, errors.New("only a pattern with a filter and no mismatches can be traced")
	}
	if len(window) != len(p.motif) {
		return Attempt{}, fmt.Errorf("the window has %d values, and the motif %d", len(window), len(p.motif))
	}
	whole := p.pieces[0]
	masks, width := whole.masks(), len(whole.head)
	attempt := Attempt{Shift: whole.period, Width: width, Reads: make([]Read, 0, 4)}
	var state uint64
	for offset := width - 1; offset >= 0; offset-- {
		code := whole.encode(window[offset:])
		first := offset == width-1
		if first {
			state = masks[code]
		} else {
			state = state << 1 & masks[code]
		}
		attempt.Reads = append(attempt.Reads, Read{offset, code, masks[code], state})
		if state == 0 && (!first || width == 1) {
			attempt.Shift = offset + 1
			return attempt, nil
		}
	}
	attempt.Candidate = whole.agrees(window, width) && !hasGap(window)
	return attempt, nil
}
