package windows

import (
	"context"
	"runtime"

	"github.com/ordgrep/ordgrep/internal/machine/parallel"
)

// Chunk is how many points are worked on at a time: under a millisecond's work, which stays in the second cache.
const Chunk = 1 << 15

// InChunks calls work on every core, for ranges that cover those under count. The ranges don't depend on the cores.
func InChunks(ctx context.Context, count int, work func(from, to int)) error {
	if count <= Chunk {
		work(0, count)
		return ctx.Err()
	}
	return parallel.Ordered(ctx, (count+Chunk-1)/Chunk, 0, func(_ context.Context, i int) struct{} {
		work(i*Chunk, min(count, (i+1)*Chunk))
		return struct{}{}
	}, func(struct{}) error { return nil })
}

// SetsAtOnce returns how many sets of windows to work on at a time, so that they take some 2 GB at most
// where two can. Each set's own work is spread over the cores as well.
func SetsAtOnce(values int) int {
	const points = 1 << 27
	return min(runtime.GOMAXPROCS(0), max(2, points/max(1, values)))
}
