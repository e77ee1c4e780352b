package oppm

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCompareKernelsAgreeWithPlainComparisons(t *testing.T) {
	values := noise(400, 3)
	values[5], values[70], values[71], values[200] = gap, math.Inf(1), math.Inf(-1), gap
	for length := range 300 {
		a, b := values[length%7:][:length], values[length%7+length%5:][:length+length%11]
		fast := make([]bitmap, 1+length%6)
		for k := range fast {
			fast[k] = make(bitmap, 5)
		}
		compareAll(fast, a, b)
		for k := range fast {
			want, plain, end := make(bitmap, 5), make(bitmap, 5), max(0, min(len(a), len(b)-k))
			for i := range end {
				if a[i] >= b[i+k] {
					want.set(i)
				}
			}
			compareGo(plain, a[:end], b[min(k, len(b)):])
			if !slices.Equal(fast[k], want) || !slices.Equal(plain, want) {
				t.Fatalf("length %d, plane %d:\nchosen %x\nGo     %x\nwant   %x", length, k, fast[k], plain, want)
			}
		}
	}
}

func TestSiftKernelsAgreeWithPlainBits(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	const words = 3 * blockWords
	for round := range 2 * wordBits {
		tests := make([]planeTest, 1+round%17)
		for i := range tests {
			tests[i] = planeTest{make([]uint64, words+1), uint64(round+i) % wordBits, -random.Uint64N(2)}
			for w := range tests[i].words {
				tests[i].words[w] = random.Uint64()
			}
		}
		want := make(bitmap, words)
		want.fill()
		want.unsetRange(round, 9*round) // windows that are dead must stay so
		fast, plain := slices.Clone(want), slices.Clone(want)
		for i := range words * wordBits {
			fails := func(test planeTest) bool { return bitmap(test.words).has(i+int(test.shift)) == (test.flip != 0) }
			if slices.ContainsFunc(tests, fails) {
				want.unsetRange(i, i+1)
			}
		}
		if left := want.count(); sift(fast, tests, 1+round%len(tests)) != left ||
			siftGo(plain, tests) != left || !slices.Equal(fast, want) || !slices.Equal(plain, want) {
			t.Fatalf("round %d:\nchosen %x\nGo     %x\nwant   %x", round, fast, plain, want)
		}
	}
}
