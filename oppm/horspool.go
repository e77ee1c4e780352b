package oppm

// Horspool's scanner looks at a window's last code alone, and shifts until the
// motif's nearest equal code lies under it. Over NO codes this is the approach
// of Cho, Na, Park and Sim. It takes O(n/m) steps at best, and O(n·m) at worst.

func (p *piece[T]) horspoolShifts() []uint8 {
	width := len(p.head)
	shifts := make([]uint8, p.filter.alphabet())
	for code := range shifts {
		shifts[code] = uint8(width)
	}
	for i, code := range p.head[:width-1] {
		shifts[code] = uint8(width - 1 - i)
	}
	return shifts
}

func (p *piece[T]) scanHorspool(text []T, hits bitmap) {
	shifts, last := p.shifts(), len(p.head)-1
	for start := 0; start+p.headLength() <= len(text); {
		code := p.encode(text[start+last:])
		if code == p.head[last] {
			i := last - 1
			for i >= 0 && p.encode(text[start+i:]) == p.head[i] {
				i--
			}
			if i < 0 {
				hits.set(start)
			}
		}
		start += int(shifts[code])
	}
}
