package search

import "github.com/ordgrep/ordgrep/internal/series"

// A scope is the series in [from, to). Hits count series from the start of the set.
type scope struct {
	set      []*series.Series
	from, to int
}

// A stretch is the windows of one series that start in [from, to).
type stretch struct{ series, from, to int }

// cut makes tasks of about size starts from the series.
func (in scope) cut(size int, starts func(series int) int) (tasks [][]stretch) {
	const seriesCost = 1000 // in starts
	room := 0
	for i := in.from; i < in.to; i++ {
		for at, count := 0, starts(i); at < count; at += size {
			if room <= 0 {
				tasks, room = append(tasks, nil), size
			}
			end := min(count, at+size)
			tasks[len(tasks)-1] = append(tasks[len(tasks)-1], stretch{i, at, end})
			room -= seriesCost + end - at
		}
	}
	return tasks
}
