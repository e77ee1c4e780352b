package unusual

import (
	"context"
	"math"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// findNearest gives each stretch the one that differs least from it, once both are centred, and doesn't overlap it.
func (s *signal) findNearest(ctx context.Context, found []Stretch) error {
	byLength := map[int][]*Stretch{}
	for i := range found {
		byLength[found[i].Length] = append(byLength[found[i].Length], &found[i])
	}
	for length, stretches := range byLength {
		sc := newScale(length, len(s.values.Values()))
		set, err := windows.NewSet(ctx, sc.track(s.values), sc.points, windows.Metric{})
		if err != nil {
			return err
		}
		var seeker seeker
		apart := 2 * sc.points // a fault may be longer than its stretch, and its own rest is no comparison
		for _, stretch := range stretches {
			at, least := stretch.Start/sc.block, float32(math.MaxFloat32)
			set.Window(&seeker.query, at)
			for from := 0; from < set.Count && ctx.Err() == nil; from += windows.Chunk {
				to := from + windows.Chunk
				for _, side := range [2][2]int{{from, min(to, at-apart+1)}, {max(from, at+apart), to}} {
					for _, m := range seeker.Scan(set, &seeker.query, side[0], side[1], least, sc.points) {
						if m.Distance < least {
							least, stretch.Nearest = m.Distance, m.At*sc.block
						}
					}
				}
			}
		}
	}
	return ctx.Err()
}
