package oppm

import "fmt"

// A Filter chooses the comparisons that a candidate shares with the motif.
// It gives each position i a [Code], from the q+1 values that start there:
//
//	NR3, a row    y[i]≥y[i+1]  y[i]≥y[i+2]    y[i]≥y[i+3]
//	NO3 adds                   y[i+1]≥y[i+2]  y[i+1]≥y[i+3]
//	                                          y[i+2]≥y[i+3]
type Filter uint8

// The filters: NR is neighbourhood ranking, and NO neighbourhood ordering.
const (
	AutoFilter Filter = iota // the fastest that suits the motif
	NoFilter                 // every window is a candidate
	FCT                      // Chhabra and Tarhio's up-or-down bit: q = 1
	NR2
	NR3
	NR4
	NR5
	NR6
	NR7
	NR8
	NO2
	NO3
	NO4
	NO5
)

const maxQ = 8

var filterNames = names[Filter]{"filter", []string{
	"auto", "none", "fct", "nr2", "nr3", "nr4", "nr5", "nr6", "nr7", "nr8", "no2", "no3", "no4", "no5",
}}

// Filters lists every filter, in the order of the constants.
func Filters() []Filter { return filterNames.all() }

func (f Filter) String() string { return filterNames.name(f) }

// MarshalText returns the filter's name, such as "no3".
func (f Filter) MarshalText() ([]byte, error) { return filterNames.marshal(f) }

// UnmarshalText reads a filter's name, in either case.
func (f *Filter) UnmarshalText(text []byte) error { return filterNames.unmarshal(f, text) }

// Q returns how many following values each code looks at.
// It is 0 for [AutoFilter] and [NoFilter], which have no codes.
func (f Filter) Q() int {
	switch {
	case f >= FCT && f <= NR8:
		return int(f-FCT) + 1
	case f >= NO2 && f <= NO5:
		return int(f-NO2) + 2
	}
	return 0
}

// rows returns how many of a neighbourhood's values are compared with those after them.
func (f Filter) rows() int {
	if f >= NO2 {
		return f.Q()
	}
	return min(1, f.Q())
}

// A Pair names two offsets in a window, with A ≤ B.
type Pair struct{ A, B int }

// Comparisons lists the tests y[i+A] ≥ y[i+B] that make up the code at i,
// from the most significant bit down.
func (f Filter) Comparisons() []Pair {
	var pairs []Pair
	for a := range f.rows() {
		for b := a + 1; b <= f.Q(); b++ {
			pairs = append(pairs, Pair{a, b})
		}
	}
	return pairs
}

// Compares reports whether any code of a window of the given length holds the pair's comparison.
func (f Filter) Compares(pair Pair, length int) bool {
	q := f.Q()
	inReach := pair.A >= 0 && pair.A < pair.B && pair.B-pair.A <= q && pair.B < length && q < length
	return inReach && pair.A < f.sources(length)
}

// sources returns how many of a window's first values are compared with the q after them.
func (f Filter) sources(length int) int { return length - f.Q() + f.rows() - 1 }

// alphabet returns the number of codes that the filter's bits can spell.
func (f Filter) alphabet() int { return 1 << len(f.Comparisons()) }

// A Code holds one bit for each of a filter's [Filter.Comparisons].
type Code uint16

// Encode returns the len(values)-q codes of values.
func Encode[T Number](filter Filter, values []T) ([]Code, error) {
	if filter.Q() == 0 {
		return nil, fmt.Errorf("filter %v has no codes", filter)
	}
	if filter.Q() >= len(values) {
		return nil, fmt.Errorf("filter %v needs at least %d values, got %d", filter, filter.Q()+1, len(values))
	}
	return encodeAll(filter, values), nil
}

func encodeAll[T Number](filter Filter, values []T) []Code {
	encode := specialise[T](filter).encode
	codes := make([]Code, len(values)-filter.Q())
	for i := range codes {
		codes[i] = encode(values[i:])
	}
	return codes
}

// specialised holds the routines that are generated for one filter, with its comparisons unrolled.
type specialised[T Number] struct {
	encode         func(neighbourhood []T) Code
	sbndm2, sbndm4 func(text []T, masks []uint64, width, period int, hits bitmap)
}

// ge is the paper's β.
func ge[T Number](a, b T) uint { return bit(a >= b) }

// bit compiles to a flag read, with no branch to mispredict.
func bit(condition bool) uint {
	if condition {
		return 1
	}
	return 0
}
