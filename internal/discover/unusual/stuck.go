package unusual

import "slices"

// withWholeRuns fits each stretch that is nearly all one value to the run of it, as a stuck sensor has ends that can be known.
// A later stretch that then overlaps it is the same fault.
func withWholeRuns(values []float64, found []Stretch, shortest, longest int) (kept []Stretch) {
	for _, s := range found {
		middle := s.Start + s.Length/2
		from, to := middle, middle+1
		for from > 0 && values[from-1] == values[middle] && to-from <= longest {
			from--
		}
		for to < len(values) && values[to] == values[middle] && to-from <= longest {
			to++
		}
		inside := min(to, s.Start+s.Length) - max(from, s.Start)
		if 4*inside >= 3*s.Length && to-from >= shortest && to-from <= longest {
			s.Start, s.Length = from, to-from
		}
		overlaps := func(other Stretch) bool { return s.Start < other.Start+other.Length && other.Start < s.Start+s.Length }
		if !slices.ContainsFunc(kept, overlaps) {
			kept = append(kept, s)
		}
	}
	return kept
}
