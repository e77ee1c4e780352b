// Package together lays many matches over their motif, aligned and scaled, and gives their middle and their spread.
package together

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/similar/curve"
	"github.com/ordgrep/ordgrep/tui/internal/alignview"

	"github.com/ordgrep/ordgrep/internal/search"
)

// Most is how many matches a bundle rests on at most, which is plenty for its middle and spread.
const Most = 1000

// A Bundle is matches on the motif's time and scale. Where a match has no value, it has NaN.
type Bundle struct {
	Motif   []float64 // NaN before and after it
	Margin  int       // the points before the motif, and after it
	Count   int       // of matches
	IsMusic bool
	// At each point, so many of the matches lie below: a tenth, a quarter, half, three quarters and nine tenths.
	Low, Lower, Middle, Upper, High []float64
}

// A Stretch is a match in a series of numbers.
type Stretch struct {
	Values        []float64 // all of the series
	Start, Length int
}

// mostPoints is more than a screen has columns for the motif.
const mostPoints = 256

// Curves warps each match onto the motif, as a similar search does, and gives it the motif's mean and deviation.
// What came before and after it, for as long again, is stretched evenly and scaled with it.
func Curves(motif []float64, matches []Stretch) Bundle {
	points := min(len(motif), mostPoints)
	b := Bundle{Margin: points - 1, Count: len(matches)}
	b.Motif = Stretch{motif, 0, len(motif)}.resample(points, func(share float64) float64 { return share * float64(len(motif)-1) })
	pattern := curve.Compile([][]float64{motif}, curve.Options{})
	mean, deviation := moments(b.Motif[b.Margin:][:points])
	rows := make([][]float64, len(matches))
	for i, m := range matches {
		path := pattern.Align(m.Values, curve.Place{Start: m.Start, Length: m.Length}).Path
		rows[i] = m.resample(points, func(share float64) float64 { return alignview.InStretch(path, share*float64(len(motif)-1)) })
		ownMean, ownDeviation := moments(rows[i][b.Margin:][:points])
		scale := 1.0
		if ownDeviation > 0 && deviation > 0 {
			scale = deviation / ownDeviation
		}
		for k, value := range rows[i] {
			rows[i][k] = mean + (value-ownMean)*scale
		}
	}
	b.summarise(rows)
	return b
}

// resample returns so many points of the stretch, with a margin of the same span on each side.
// Inside it, offsetAt says where each share of the motif lies.
func (s Stretch) resample(points int, offsetAt func(share float64) float64) []float64 {
	row := make([]float64, 3*points-2)
	for k := range row {
		way := float64(k-points+1) / float64(points-1)
		at := float64(s.Start) + way*float64(s.Length-1)
		if way > 0 && way < 1 {
			at = float64(s.Start) + offsetAt(way)
		}
		i, share := int(math.Floor(at)), at-math.Floor(at)
		switch {
		case at < 0 || at > float64(len(s.Values)-1):
			row[k] = math.NaN()
		case share == 0:
			row[k] = s.Values[i]
		default:
			row[k] = s.Values[i]*(1-share) + s.Values[i+1]*share
		}
	}
	return row
}

func moments(values []float64) (mean, deviation float64) {
	for _, value := range values {
		mean += value / float64(len(values))
	}
	for _, value := range values {
		deviation = math.Hypot(deviation, value-mean)
	}
	return mean, deviation / math.Sqrt(float64(len(values)))
}

// Melodies sets each match's notes against the motif's, transposed to its pitch. Added notes are left out.
func Melodies(motif []float64, matches []search.Match) Bundle {
	b := Bundle{Motif: motif, Count: len(matches), IsMusic: true}
	rows := make([][]float64, len(matches))
	for i, m := range matches {
		row := slices.Repeat([]float64{math.NaN()}, len(motif))
		evenly := func() {
			for k := range row {
				row[k] = m.Values[k*(len(m.Values)-1)/(len(row)-1)] - m.Values[0] + motif[0]
			}
		}
		m.Explain(search.Explainer{Window: evenly, Curve: func(search.Warp) { evenly() }, Melody: func(a search.Alignment) {
			for _, pair := range a.Pairs {
				if pair.Fate == search.Kept || pair.Fate == search.Changed {
					row[pair.Motif] = float64(int(pair.Note.Pitch) - a.Shift)
				}
			}
		}})
		rows[i] = row
	}
	b.summarise(rows)
	return b
}

func (b *Bundle) summarise(rows [][]float64) {
	for k := range b.Motif {
		var column []float64
		for _, row := range rows {
			if !math.IsNaN(row[k]) {
				column = append(column, row[k])
			}
		}
		slices.Sort(column)
		b.Low, b.Lower = append(b.Low, quantile(column, 0.1)), append(b.Lower, quantile(column, 0.25))
		b.Middle = append(b.Middle, quantile(column, 0.5))
		b.Upper, b.High = append(b.Upper, quantile(column, 0.75)), append(b.High, quantile(column, 0.9))
	}
}

// quantile takes a value that occurs, rounding outward from the middle, so that a few matches show their whole spread.
func quantile(sorted []float64, share float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	at := share * float64(len(sorted)-1)
	below, above := sorted[int(math.Floor(at))], sorted[int(math.Ceil(at))]
	switch {
	case share < 0.5:
		return below
	case share > 0.5:
		return above
	}
	return below/2 + above/2
}
