package searchview

import (
	"context"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/alignview"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
	"github.com/ordgrep/ordgrep/tui/internal/session"
)

// An overlay is what is at the cursor, laid over the motif. It is kept from frame to frame, as aligning takes time.
type overlay struct {
	key         overlayKey
	title, note string
	similarity  float64
	draw        func(canvas.Canvas) // nil until it is aligned
	melody      *alignview.Melody
	notes       []series.Note // of the melody
	problem     error
}

type overlayKey struct {
	plan    *search.Plan
	place   session.Place
	hit     search.Hit
	onMatch bool
}

// canOverlay reports whether there is anything to lay over the motif. A similar search can score any place.
func (v *View) canOverlay() bool {
	_, _, onMatch := v.CurrentMatch()
	return onMatch || v.Query.Similar && v.Result.Plan != nil
}

// lay brings the overlay up to date with the cursor.
func (v *View) lay() {
	hit, _, onMatch := v.CurrentMatch()
	if _, _, onFalse := v.CurrentFalsePositive(); onFalse && v.Query.Similar {
		onMatch = false
	}
	key := overlayKey{plan: v.Result.Plan, place: v.Place}
	if onMatch {
		key = overlayKey{plan: v.Result.Plan, hit: hit, onMatch: true}
	}
	if v.overlay.key == key {
		return
	}
	v.aligner.Stop()
	if v.overlay = (overlay{key: key}); onMatch {
		v.layMatch(v.Result.Describe(hit))
	} else {
		v.layPlace()
	}
}

func (v *View) layMatch(match search.Match) {
	o := &v.overlay
	o.title, o.note, o.similarity = "Match over motif", match.Summary(), match.Similarity
	switch {
	case !v.Query.Similar:
		m := match.Form.Of(v.Query.Motif)
		o.draw = func(c canvas.Canvas) { alignview.DrawExact(c, m, match) }
	case match.Notes != nil:
		v.layMelody(match)
	default:
		v.layCurve(v.Result.Plan.WarpOf(match))
	}
}

// layPlace scores the place at the cursor, whatever the bar. A melody is sought through its piece, and so in the background.
func (v *View) layPlace() {
	o, plan, set, place := &v.overlay, v.Result.Plan, v.Series, v.Place
	o.title = "This place over motif"
	score := func(similarity float64) {
		least, _ := v.Bar()
		if o.similarity, o.note = similarity, search.Score(similarity)+", short of ≈"+display.Number(least); similarity >= least {
			o.note = search.Score(similarity) + ", part of another match"
		}
	}
	if !v.Query.IsMelodic() || v.Shown().Melody == nil {
		warp, err := plan.WarpAt(v.Shown(), v.Cursor)
		if o.problem = err; err == nil {
			score(warp.Similarity())
			v.layCurve(warp)
		}
		return
	}
	v.aligner.Start(func(ctx context.Context, _ func(job.Update)) job.Update {
		match, err := plan.MelodyAt(ctx, set, place.Current, place.Cursor)
		return func() {
			if o.problem = err; err == nil && plan == v.Result.Plan {
				score(match.Similarity)
				v.layMelody(match)
			}
		}
	})
}

func (v *View) layMelody(match search.Match) {
	o := &v.overlay
	o.melody, o.notes = alignview.NewMelody(v.Result.Plan, match), match.Heard()
	o.draw = func(c canvas.Canvas) { o.melody.Draw(c, v.SoundingNote()) }
}

func (v *View) layCurve(warp search.Warp) {
	shown, proportions := v.Shown(), strings.Join(v.proportions(warp.Values), ", ")
	v.overlay.draw = func(c canvas.Canvas) {
		alignview.DrawCurve(c, &warp, proportions, func(offset int) string { return naming.Place(shown, warp.Start+offset) })
	}
}

func (v *View) drawOverlay(c canvas.Canvas, boxed bool) {
	o := &v.overlay
	if c = c.Panel(boxed, o.title, o.note); o.problem != nil {
		c.Paragraph(canvas.Muted, o.problem.Error())
	} else if o.draw != nil {
		o.draw(c)
	}
}
