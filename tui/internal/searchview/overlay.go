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
	_, _, onMatch := v.Hits.CurrentMatch()
	return onMatch || v.manner().scoresPlaces() && v.Search.Result.Plan != nil
}

// lay brings the overlay up to date with the cursor.
func (v *View) lay() {
	hit, _, onMatch := v.Hits.CurrentMatch()
	if _, _, onFalse := v.Hits.CurrentFalsePositive(); onFalse && v.manner().scoresPlaces() {
		onMatch = false
	}
	key := overlayKey{plan: v.Search.Result.Plan, place: v.Cursor.Place}
	if onMatch {
		key = overlayKey{plan: v.Search.Result.Plan, hit: hit, onMatch: true}
	}
	if v.overlay.key == key {
		return
	}
	v.aligner.Stop()
	v.overlay = overlay{key: key}
	if !onMatch {
		v.layPlace()
		return
	}
	match := v.Search.Result.Describe(hit)
	v.overlay.title, v.overlay.note = "Match over motif", match.Summary()
	v.layMatch(match)
}

// layPlace scores the place at the cursor, whatever the bar. That may take a whole piece, and so is done in the background.
func (v *View) layPlace() {
	o, plan, set, place := &v.overlay, v.Search.Result.Plan, v.Files.Series, v.Cursor.Place
	o.title = "This place over motif"
	v.aligner.Start(func(ctx context.Context, _ func(job.Update)) job.Update {
		match, err := plan.MatchAt(ctx, set, place.Current, place.At)
		return func() {
			o.problem = err
			if err != nil || plan != v.Search.Result.Plan {
				return
			}
			o.note = search.Score(match.Similarity) + ", part of another match"
			if least := plan.LeastSimilarity(); match.Similarity < least {
				o.note = search.Score(match.Similarity) + ", short of ≈" + display.Number(least)
			}
			v.layMatch(match)
		}
	})
}

func (v *View) layMatch(match search.Match) {
	o, sought := &v.overlay, match.Form.Of(v.Search.Result.Plan.Motif)
	o.similarity = match.Similarity
	match.Explain(search.Explainer{
		Window: func() { o.draw = func(c canvas.Canvas) { alignview.DrawExact(c, sought, match) } },
		Melody: func(alignment search.Alignment) {
			o.melody, o.notes = alignview.NewMelody(sought, match, alignment), match.Heard()
			o.draw = func(c canvas.Canvas) { o.melody.Draw(c, v.Player.SoundingNote()) }
		},
		Curve: func(warp search.Warp) {
			proportions := strings.Join(v.proportions(warp.Values), ", ")
			place := func(offset int) string { return naming.Place(match.Series, warp.Start+offset) }
			o.draw = func(c canvas.Canvas) { alignview.DrawCurve(c, &warp, proportions, place) }
		},
	})
}

func (v *View) drawOverlay(c canvas.Canvas, boxed bool) {
	o := &v.overlay
	c = c.Panel(boxed, o.title, o.note)
	if o.problem != nil {
		c.Paragraph(canvas.Muted, o.problem.Error())
	} else if o.draw != nil {
		o.draw(c)
	}
}
