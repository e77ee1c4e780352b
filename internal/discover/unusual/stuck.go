package unusual

import "slices"

// A run is values that are all equal.
type run struct{ start, length int }

// withWholeRuns fits each stretch that is about a stuck value to the run of it, whose ends can be known.
// A later stretch that then overlaps it is the same fault.
func withWholeRuns(values []float64, found []Stretch, shortest, longest int) (kept []Stretch) {
	for _, s := range found {
		r, inside := longestRunIn(values, s)
		if r.length >= shortest && r.length <= longest && (4*inside >= 3*s.Length || isRare(values, r)) {
			s.Start, s.Length = r.start, r.length
		}
		overlaps := func(other Stretch) bool { return s.Start < other.Start+other.Length && other.Start < s.Start+s.Length }
		if !slices.ContainsFunc(kept, overlaps) {
			kept = append(kept, s)
		}
	}
	return kept
}

// longestRunIn returns the run that has most values inside a stretch, and how many those are.
func longestRunIn(values []float64, s Stretch) (longest run, inside int) {
	end := s.Start + s.Length
	for at := s.Start; at < end; {
		r := runAt(values, at)
		if count := min(end, r.start+r.length) - at; count > inside {
			longest, inside = r, count
		}
		at = r.start + r.length
	}
	return longest, inside
}

func runAt(values []float64, at int) run {
	from, to := at, at+1
	for from > 0 && values[from-1] == values[at] {
		from--
	}
	for to < len(values) && values[to] == values[at] {
		to++
	}
	return run{from, to - from}
}

// isRare reports whether hardly another run is even a quarter as long. In coarse data, and where a machine rests, many are.
func isRare(values []float64, r run) bool {
	const leastLength, mostOthers = 12, 3
	if r.length < leastLength {
		return false
	}
	others := -1
	for at := 0; at < len(values) && others <= mostOthers; {
		other := runAt(values, at)
		if 4*other.length >= r.length {
			others++
		}
		at += other.length
	}
	return others <= mostOthers
}
