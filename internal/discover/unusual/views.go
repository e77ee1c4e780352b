package unusual

import (
	"context"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A view is a way to compare windows.
type view struct {
	kind   string
	track  windows.Track
	metric windows.Metric
}

var Floor = 0.02
var Extra = true

func (s *signal) views(sc scale) []view {
	values := sc.track(s.values)
	views := []view{
		{"shape", values, windows.Metric{ByShape: true, Floor: Floor}},
		{"size", values, windows.Metric{}},
		{"texture", s.texture(sc), windows.Metric{ByLevel: true}},
	}
	if Extra {
		views = append(views, view{"plain", values, windows.Metric{ByLevel: true}})
		steps := windows.Track{Len: values.Len, Fill: func(points []float64, from int) {
			var before [1]float64
			values.Fill(before[:], max(0, from-1))
			values.Fill(points, from)
			last := before[0]
			for i, p := range points {
				points[i], last = p-last, p
			}
		}}
		views = append(views, view{"steps", steps, windows.Metric{ByLevel: true}}, view{"stepshape", steps, windows.Metric{ByShape: true, Floor: 0.1}})
	}
	return views
}

// texture is the log of the roughness, so that a calm place that turns rough counts as much as a rough one that turns rougher.
func (s *signal) texture(sc scale) windows.Track {
	bends, floor := sc.track(s.bends), 0.1*s.usualBend+negligible
	return windows.Track{Len: bends.Len, Fill: func(points []float64, from int) {
		bends.Fill(points, from)
		for i, p := range points {
			points[i] = float64(windows.Log(float32(p + floor)))
		}
	}}
}

func (v view) curves(ctx context.Context, sc scale) ([]curve, error) {
	set, err := windows.NewSet(ctx, v.track, sc.points, v.metric)
	if err != nil {
		return nil, err
	}
	c, err := newProfile(set, sc).curve(ctx, usualEffort)
	c.kind = v.kind
	return []curve{c}, err
}
