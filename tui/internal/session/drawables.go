package session

import (
	"context"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/score"
)

// Drawables are what it takes to draw the open series. Each is made when it is first needed.
type drawables struct {
	extremes map[*series.Series]*chart.Extremes
	scores   map[*series.Piece]*score.Score
}

// prepare makes those of long series beforehand, where they hold up no frame.
func prepare(ctx context.Context, set []*series.Series) drawables {
	const longSeries, longPiece = 1 << 16, 1 << 13
	d := drawables{extremes: map[*series.Series]*chart.Extremes{}, scores: map[*series.Piece]*score.Score{}}
	var to int
	for from := 0; from < len(set) && ctx.Err() == nil; from = to {
		_, to = series.PieceAt(set, from)
		notes := 0
		for _, one := range set[from:to] {
			if len(one.Values) > longSeries {
				d.extremes[one] = chart.NewExtremes(one.Values)
			}
			if one.Melody != nil {
				notes += one.Melody.VoiceNotes
			}
		}
		if notes > longPiece {
			d.scores[set[from].Melody.Piece] = score.New(set[from:to])
		}
	}
	return d
}

// NewChart shows the whole of a series.
func (d drawables) NewChart(of *series.Series) *chart.Chart { return chart.New(of, d.extremesOf(of)) }

func (d drawables) extremesOf(of *series.Series) *chart.Extremes {
	if d.extremes[of] == nil {
		d.extremes[of] = chart.NewExtremes(of.Values)
	}
	return d.extremes[of]
}

func (d drawables) scoreOf(lines []*series.Series) *score.Score {
	piece := lines[0].Melody.Piece
	if d.scores[piece] == nil {
		d.scores[piece] = score.New(lines)
	}
	return d.scores[piece]
}
