package oppm

import (
	"cmp"
	"slices"
)

// Ranks returns each value's place in sorted order, counted from 0, with ties
// from left to right. It is the inverse of [Pattern.Order].
func Ranks[T Number](values []T) []int {
	order, _ := sortOrder(values)
	ranks := make([]int, len(values))
	for rank, offset := range order {
		ranks[offset] = rank
	}
	return ranks
}

// sortOrder returns the stable sort order of values, and which of its neighbours tie.
func sortOrder[T Number](values []T) (order []int, equal []bool) {
	order = make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(values[a], values[b]), a-b) })
	equal = make([]bool, max(0, len(values)-1))
	for k := range equal {
		equal[k] = values[order[k]] == values[order[k+1]]
	}
	return order, equal
}
