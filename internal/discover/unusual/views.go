package unusual

import (
	"context"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A say is how much a view counts, where 1 is in full.
type say struct {
	inRank float64
	// inStandingOut is less where a random walk has high peaks too.
	inStandingOut float64
}

// A view is a way to compare windows.
type view struct {
	track  windows.Track
	metric windows.Metric
	// neighbours is how many a window is held against. With more than one, a fault that comes twice doesn't pass as usual.
	neighbours int
	say
}

func (s *signal) views(sc scale) []view {
	values := sc.track(s.values)
	views := []view{
		// The shape, whatever its size.
		{values, windows.Metric{ByShape: true, Floor: 0.02}, mostNeighbours, say{1, 1}},
		// The shape of the steps, in which a small kink counts as much as a large swell.
		{steps(values), windows.Metric{ByShape: true, Floor: 0.1}, 1, say{1, 1}},
		// The shape at its true size.
		{values, windows.Metric{}, 1, say{1, 0.5}},
		// Where it is rough, and how rough.
		{s.texture(sc), windows.Metric{ByLevel: true}, 1, say{1, 1}},
	}
	if sc.points <= mostPoints/2 { // few points are unlike any others more often by chance
		for i, v := range views {
			views[i].say = say{0.7 * v.inRank, 0.5 * v.inStandingOut}
		}
	}
	return views
}

// steps returns each point's rise from the one before.
func steps(track windows.Track) windows.Track {
	return windows.Track{Len: track.Len, Fill: func(points []float64, from int) {
		var first [1]float64
		track.Fill(first[:], from-1)
		track.Fill(points, from)
		before := first[0]
		for i, point := range points {
			points[i], before = point-before, point
		}
	}}
}

// texture is the log of the roughness, so that a calm place that turns rough counts as much as a rough one that turns rougher.
func (s *signal) texture(sc scale) windows.Track {
	bends, floor := sc.track(s.bends), 0.1*s.usualBend+negligible
	return windows.Track{Len: bends.Len, Fill: func(points []float64, from int) {
		bends.Fill(points, from)
		for i, point := range points {
			points[i] = float64(windows.Log(float32(point + floor)))
		}
	}}
}

func (v view) curves(ctx context.Context, sc scale) ([]curve, error) {
	set, err := windows.NewSet(ctx, v.track, sc.points, v.metric)
	if err != nil {
		return nil, err
	}
	c, err := newProfile(set, sc, v.neighbours).curve(ctx, usualEffort)
	c.say = v.say
	return []curve{c}, err
}
