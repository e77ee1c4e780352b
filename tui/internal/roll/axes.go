package roll

import (
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/ticks"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/score"
)

// drawPitchAxis names every other row, and the cursor's after its note.
func (r *Roll) drawPitchAxis(c canvas.Canvas, cursor series.Note) {
	labels := make([]string, c.H)
	for y := 0; y < c.H; y += 2 {
		if pitch, ok := r.pitchOfRow(y); ok {
			labels[y] = cursor.Line.Melody.Spell(music.Note{Start: cursor.Start, Pitch: pitch})
		}
	}
	y := min(c.H-1, r.heights[cursor.Pitch&127]/2)
	labels[y] = ""
	chart.DrawTicks(c, Gutter, labels)
	c.TextTo(Gutter-2, y, canvas.Accent, cursor.Spell())
	c.Put(Gutter-1, y, canvas.Accent, "┤")
}

// pitchOfRow is the highest that is drawn on a row, or for an empty one what would lie there, between its neighbours.
func (r *Roll) pitchOfRow(y int) (pitch uint8, ok bool) {
	below, above := -1, -1
	for pitch := range r.pitches.All() {
		if r.heights[pitch]/2 >= y {
			below = int(pitch)
		} else if above < 0 {
			above = int(pitch)
		}
	}
	switch {
	case below >= 0 && r.heights[below]/2 == y:
		return uint8(below), true
	case below < 0 || above < 0 || above-below < 2:
		return 0, false
	}
	between := below + (above-below)*(r.heights[below]-2*y)/(r.heights[below]-r.heights[above])
	return uint8(max(below+1, min(between, above-1))), true
}

// DrawPlaces draws the axis of bars, or of minutes and seconds, and on it a note's name and place.
func (r *Roll) DrawPlaces(c canvas.Canvas, cursor series.Note) {
	from, to := r.Visible()
	tag := chart.Tag{Column: r.Column(cursor.Onset), Text: cursor.Spell() + " at " + ticks.Moment(cursor.Line, cursor.Start)}
	chart.DrawAxis(c, Gutter, tag, ticks.Moments(cursor.Line, from, to, (to-from)/r.scale), r.Column)
}

// OverviewTime returns the time under a column of the overview.
func (r *Roll) OverviewTime(column int) float64 { return r.end * float64(column) / float64(r.width) }

// DrawOverview draws how busy the whole piece is, and where the motif and the matches are.
func (r *Roll) DrawOverview(c canvas.Canvas, matched *score.Set, motif []series.Note) {
	starts := make([]int, r.width+1)
	busiest := 1
	for x := range r.width {
		starts[x+1] = r.Score.From(r.OverviewTime(x + 1))
		busiest = max(busiest, starts[x+1]-starts[x])
	}
	column := func(seconds float64) int { return min(r.width-1, int(seconds/r.end*float64(r.width))) }
	from, to := r.Visible()
	chart.DrawStrip(c, Gutter, column(from), column(to), func(x int) (level rune, style canvas.Style) {
		switch {
		case len(motif) > 0 && x >= column(motif[0].Onset) && x <= column(motif[len(motif)-1].Onset):
			style = canvas.Motif
		case matched.Pitches(starts[x], starts[x+1]) != score.Pitches{}:
			style = canvas.Match
		}
		return display.Level(float64(starts[x+1]-starts[x]), 0, float64(busiest)), style
	})
}
