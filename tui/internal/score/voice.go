package score

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// reach is how many notes of all voices may lie between two of one.
const reach = 64

// What speaks against two notes being neighbours in a voice, in semitones of a leap.
const (
	overlapCost = 16 // the first sounds through all of the second
	silenceCost = 6  // for each doubling of the rest between them
	skipCost    = 4  // for each note between them in both time and pitch
	partCost    = 9  // they are in different tracks or staves
)

// links yields the notes that could come after one in its voice, or with a direction of -1 before it, and what each costs.
func (s *Score) links(from, direction int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		var passed [128]uint8 // by pitch
		last, pending := from, from+direction
		for to := from + direction; to >= 0 && to < len(s.Notes) && (to-last)*direction <= reach; to += direction {
			if s.areTogether(from, to) {
				last, pending = to, to+direction
				continue
			}
			for ; !s.areTogether(pending, to); pending += direction {
				passed[s.Notes[pending].Pitch&127]++
			}
			if !yield(to, s.cost(min(from, to), max(from, to), &passed)) {
				return
			}
		}
	}
}

func (s *Score) areTogether(a, b int) bool {
	return math.Abs(s.Notes[a].Onset-s.Notes[b].Onset) <= together
}

func (s *Score) cost(first, second int, passed *[128]uint8) float64 {
	a, b := &s.Notes[first], &s.Notes[second]
	low, high := int(min(a.Pitch, b.Pitch)), int(max(a.Pitch, b.Pitch))
	cost := float64(high - low)
	if rest := b.Onset - a.Release; rest > 0 {
		cost += silenceCost * math.Log2(1+rest/s.Pace)
	} else {
		cost += overlapCost * min(1, -rest/max(together, min(b.Release-b.Onset, a.Release-a.Onset)))
	}
	for _, count := range passed[min(127, max(0, low-2)):min(128, high+3)] {
		cost += skipCost * float64(count)
	}
	if a.Line != b.Line {
		cost += partCost
	}
	return cost
}

// cheapest returns the least that a link from a note costs.
func (s *Score) cheapest(from, direction int) float64 {
	least := math.Inf(1)
	for _, cost := range s.links(from, direction) {
		least = min(least, cost)
	}
	return least
}

// Next returns the note that most likely follows one in its voice, or with a direction of -1 precedes it.
// It doesn't pass over a note that belongs between the two, since that would be left in no voice.
func (s *Score) Next(from, direction int) (next int, exists bool) {
	next = s.likeliest(from, direction)
	for passed := range s.between(from, next) {
		if s.likeliest(passed, -direction) == from && (s.likeliest(passed, direction) == next || s.likeliest(next, -direction) == passed) {
			return passed, true
		}
	}
	return next, next != from
}

// between yields the notes that start between two, going from the first to the second.
func (s *Score) between(from, to int) iter.Seq[int] {
	return func(yield func(int) bool) {
		direction := cmp.Compare(to, from)
		for i := from + direction; i != to; i += direction {
			if !s.areTogether(i, from) && !s.areTogether(i, to) && !yield(i) {
				return
			}
		}
	}
}

// slurredBetween finds the middle of a quick run of three steps, in which the first key is still down at the third.
// That key is let go no later than the second, where a held voice would outlast it.
func (s *Score) slurredBetween(from, to int) (middle int, exists bool) {
	a, c := &s.Notes[min(from, to)], &s.Notes[max(from, to)]
	if a.Release <= c.Onset+together {
		return 0, false
	}
	isStep := func(x, y uint8) bool { return x != y && max(x, y)-min(x, y) <= 2 }
	for i := range s.between(from, to) {
		if b := &s.Notes[i]; a.Line == b.Line && isStep(a.Pitch, b.Pitch) && isStep(b.Pitch, c.Pitch) && a.Release <= b.Release+together {
			return i, true
		}
	}
	return 0, false
}

// likeliest returns the end of the best link from a note, or the note itself.
// One that has a better neighbour in another voice is less likely.
func (s *Score) likeliest(from, direction int) int {
	next, least := from, math.Inf(1)
	for to, cost := range s.links(from, direction) {
		if cost >= least {
			continue
		}
		cost += max(0, cost-s.cheapest(to, -direction))
		if cost < least {
			next, least = to, cost
		}
	}
	if passed, exists := s.slurredBetween(from, next); exists {
		return passed
	}
	return next
}

// Path returns the smoothest melody that leads from one note to another, in either direction, or the first
// note alone if none does. Each note also costs what stray says, in semitones, which lets a pointer guide it.
func (s *Score) Path(from, to int, stray func(note int) float64) []int {
	const longest = 1000 // notes of all voices, to keep up with a drag
	direction := cmp.Compare(to, from)
	count := min(longest, (to-from)*direction) + 1
	costs, before := slices.Repeat([]float64{math.Inf(1)}, count), make([]int, count)
	rivals, strays := make([]float64, count), make([]float64, count)
	for k := 1; k < count; k++ {
		rivals[k], strays[k] = s.cheapest(from+k*direction, -direction), stray(from+k*direction)
	}
	costs[0] = 0
	for k := range count - 1 {
		own := s.cheapest(from+k*direction, direction)
		for next, cost := range s.links(from+k*direction, direction) {
			j := (next - from) * direction
			if j >= count {
				break
			}
			// Only what a link costs beyond the best at each of its ends counts, so that few links are no better than many.
			if total := costs[k] + (cost - own) + max(0, cost-rivals[j]) + strays[j]; total < costs[j] {
				costs[j], before[j] = total, k
			}
		}
	}
	var path []int
	for k := count - 1; k > 0; k = before[k] {
		if !math.IsInf(costs[k], 1) {
			note, previous := from+k*direction, from+before[k]*direction
			path = append(path, note)
			if passed, exists := s.slurredBetween(note, previous); exists {
				path = append(path, passed)
			}
		}
	}
	path = append(path, from)
	slices.Reverse(path)
	return path
}

// Beside returns the nearest note above one that sounds with it, or with a side of -1 below it.
func (s *Score) Beside(note, side int) (other int, exists bool) {
	onset := s.Notes[note].Onset
	others := slices.Collect(s.Held(onset + together))
	// Where the other voices rest just then, their next notes stand in.
	for i := s.From(onset + together); i < len(s.Notes) && i <= note+reach && s.Notes[i].Onset < s.Notes[note].Release-together; i++ {
		others = append(others, i)
	}
	return s.nextInPitch(others, note, side)
}

// Instead returns the nearest note above one, or with a side of -1 below it, that could be linked to from in its place.
func (s *Score) Instead(from, note, side int) (other int, exists bool) {
	direction := cmp.Compare(note, from)
	likeliest, _ := s.Next(from, direction)
	// Those that start before the likeliest is over, or within a rest as long as a few notes.
	within := max(math.Abs(s.Notes[likeliest].Onset-s.Notes[from].Onset), s.Notes[from].Release-s.Notes[from].Onset) + 2.5*s.Pace
	var others []int
	for to := range s.links(from, direction) {
		if math.Abs(s.Notes[to].Onset-s.Notes[from].Onset) <= within {
			others = append(others, to)
		}
	}
	return s.nextInPitch(others, note, side)
}

// nextInPitch orders notes by pitch, and those of one pitch by time.
func (s *Score) nextInPitch(others []int, note, side int) (other int, exists bool) {
	compare := func(a, b int) int { return side * cmp.Or(cmp.Compare(s.Notes[a].Pitch, s.Notes[b].Pitch), a-b) }
	others = slices.DeleteFunc(others, func(i int) bool { return compare(i, note) <= 0 })
	if len(others) == 0 {
		return note, false
	}
	return slices.MinFunc(others, compare), true
}
