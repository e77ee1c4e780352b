package oppm

import (
	"context"
	"errors"
	"time"

	"github.com/ordgrep/ordgrep/internal/suffixes"
)

// indexDepth is how many values of each suffix an index is sorted by. It bounds the
// time to index a repetitive text. The rest of a longer motif is verified.
const indexDepth = 32

// An Index is an order-preserving suffix array, after Crochemore et al. It finds a motif
// of m values in O(m log n) steps plus the matches, without reading the rest of the text.
// It holds about 5 bytes a value, and is safe for concurrent use.
type Index[T Number] struct {
	text      *Text[T]
	array     *suffixes.Array[T]
	buildTime time.Duration
}

// NewIndex indexes values on every core. They must not change while the Index is in use.
func NewIndex[T Number](ctx context.Context, values []T) (*Index[T], error) {
	return NewText(values).BuildIndex(ctx, 0, nil)
}

// Lookup returns the starts of the first n windows that are in the motif's order, or of all if n < 0.
// For other verifiers, counters or cancelling, search a [Text] with [IndexScanner].
func (x *Index[T]) Lookup(motif []T, n int) ([]int, error) {
	pattern, err := Compile(motif, Options{Scanner: IndexScanner})
	if err != nil || n == 0 {
		return nil, err
	}
	var starts []int
	search := pattern.Search(context.Background(), x.text)
	for start := range search.Matches() {
		starts = append(starts, start)
		if len(starts) == n {
			break
		}
	}
	return starts, search.Err()
}

// BuildTime returns how long the index took to build.
func (x *Index[T]) BuildTime() time.Duration { return x.buildTime }

// BuildIndex returns the text's index. If there is none yet it builds one, on up to threads
// goroutines (every core for 0), and calls progress, unless nil, with the fraction done.
// A build that is cancelled leaves nothing, and the next starts afresh.
func (t *Text[T]) BuildIndex(ctx context.Context, threads int, progress func(fraction float64)) (*Index[T], error) {
	if index := t.index.Load(); index != nil {
		return index, nil
	}
	if t.indexing == nil || threads < 0 {
		return nil, errors.New("an index needs a text from NewText, and 0 or more threads")
	}
	select {
	case t.indexing <- struct{}{}:
		defer func() { <-t.indexing }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if index := t.index.Load(); index != nil {
		return index, nil
	}
	began := time.Now()
	array, err := suffixes.Sort(ctx, t.values, suffixes.Options{Depth: indexDepth, Threads: threads, Progress: progress})
	if err != nil {
		return nil, err
	}
	t.build(0, 0, len(t.values)) // the map of gaps, for counting windows
	t.index.Store(&Index[T]{t, array, time.Since(began)})
	return t.index.Load(), nil
}
