package oppm

// blockWords is the unit in which sift works: 1,024 windows.
const blockWords = 16

// A planeTest is one comparison, lined up with a run of windows: bit i of
// (words >> shift) XOR flip is set if window i passes. The assembly knows its layout.
type planeTest struct {
	words []uint64
	shift uint64
	flip  uint64
}

// compareAll sets bit i of planes[k] to a[i] ≥ b[i+k], as far as b reaches. There is at least one plane.
func compareAll[T Number](planes []bitmap, a, b []T) {
	done := compareFast(planes, a, b)
	for k, plane := range planes {
		if end := min(len(a), len(b)-k); end > done {
			compareGo(plane[done/wordBits:], a[done:end], b[done+k:])
		}
	}
}

func compareGo[T Number](out bitmap, a, b []T) {
	for ; len(a) >= wordBits; out, a, b = out[1:], a[wordBits:], b[wordBits:] {
		var word uint64
		for i := wordBits - 8; i >= 0; i -= 8 {
			x, y := (*[8]T)(a[i:]), (*[8]T)(b[i:])
			low := ge(x[0], y[0]) + 2*ge(x[1], y[1]) + 4*(ge(x[2], y[2])+2*ge(x[3], y[3]))
			high := ge(x[4], y[4]) + 2*ge(x[5], y[5]) + 4*(ge(x[6], y[6])+2*ge(x[7], y[7]))
			word = word<<8 | uint64(low|high<<4)
		}
		out[0] = word
	}
	for i := range a {
		out[0] |= uint64(ge(a[i], b[i])) << i
	}
}

// siftGo clears in alive each window that fails a test, and returns how many are left.
// It keeps four words in registers, and drops them together.
func siftGo(alive bitmap, tests []planeTest) (left int) {
	for i := 0; i < len(alive); i += 4 {
		out := (*[4]uint64)(alive[i:])
		a, b, c, d := out[0], out[1], out[2], out[3]
		for k := range tests {
			test := &tests[k]
			w := (*[5]uint64)(test.words[i:])
			if down, up := test.shift%wordBits, -test.shift%wordBits; down == 0 {
				a, b, c, d = a&(w[0]^test.flip), b&(w[1]^test.flip), c&(w[2]^test.flip), d&(w[3]^test.flip)
			} else {
				a &= (w[0]>>down | w[1]<<up) ^ test.flip
				b &= (w[1]>>down | w[2]<<up) ^ test.flip
				c &= (w[2]>>down | w[3]<<up) ^ test.flip
				d &= (w[3]>>down | w[4]<<up) ^ test.flip
			}
			if k%4 == 3 && a|b|c|d == 0 {
				break
			}
		}
		out[0], out[1], out[2], out[3] = a, b, c, d
		if a|b|c|d != 0 {
			left += bitmap(out[:]).count()
		}
	}
	return left
}
