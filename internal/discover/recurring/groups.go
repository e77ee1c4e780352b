package recurring

import "context"

// FindInGroups looks in each group of series apart. Merit can't be compared between them, so
// the list has the best shape of each group in turn, then the second best, and so on.
// Partial is called only where one group has all the series.
func FindInGroups(ctx context.Context, set [][]float64, groups [][]int, options Options) ([]Shape, error) {
	if len(groups) == 1 && len(groups[0]) == len(set) {
		return Find(ctx, set, options)
	}
	lists, done := make([][]Shape, len(groups)), 0
	for g, group := range groups {
		own := Options{Shortest: options.Shortest, Longest: options.Longest, Limit: options.Limit}
		if options.Progress != nil {
			own.Progress = func(share float64) { options.Progress((float64(done) + share*float64(len(group))) / float64(len(set))) }
		}
		members := make([][]float64, len(group))
		for i, series := range group {
			members[i] = set[series]
		}
		found, err := Find(ctx, members, own)
		if err != nil {
			return nil, err
		}
		for i, shape := range found {
			found[i].Typical.Series = group[shape.Typical.Series]
			for k, o := range shape.Occurrences {
				shape.Occurrences[k].Series = group[o.Series]
			}
		}
		lists[g], done = found, done+len(group)
	}
	var merged []Shape
	for rank, before := 0, -1; len(merged) > before; rank++ {
		before = len(merged)
		for _, list := range lists {
			if rank < len(list) && len(merged) < options.Limit {
				merged = append(merged, list[rank])
			}
		}
	}
	return merged, nil
}
