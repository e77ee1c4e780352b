package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/search/rank"
	"github.com/ordgrep/ordgrep/internal/series"
)

// NoLimit lists every match.
const NoLimit = math.MaxInt

// A found is a hit with all that it takes to describe it.
type found struct {
	series *series.Series
	hit    Hit
	extent *Extent // nil for a plain window
}

func (part Part) found(set []*series.Series, i int) found {
	f := found{series: set[part.MatchHits[i].Series()], hit: part.MatchHits[i]}
	if part.Extents != nil {
		f.extent = &part.Extents[i]
	}
	return f
}

// A Lister takes a search's parts in order of position, and passes on the matches to be listed.
// With a limit it holds only a few, and so lets go of the files that have no place in the list.
type Lister struct {
	plan    *Plan
	order   Sort
	perFile int
	emit    func(found, rank.Chance) error
	room    int // left under the limit

	current     *series.Series // the first of the file or tune that is being gathered
	left        int            // under PerFile
	group, best rank.Shortlist[found]

	field      rank.Field
	isFinished bool    // so that the field is whole
	held       []found // in their order, until their chance is known
}

// NewLister passes at most limit matches to use.
func (p *Plan) NewLister(order Sort, limit int, use func(Match) error) *Lister {
	return p.newLister(order, limit, func(f found, chance rank.Chance) error {
		m := p.describe(f)
		m.Chance = chance
		return use(m)
	})
}

func (p *Plan) newLister(order Sort, limit int, emit func(found, rank.Chance) error) *Lister {
	perFile := cmp.Or(p.PerFile, NoLimit)
	return &Lister{
		plan: p, order: order.For(p.Query), perFile: perFile, emit: emit, room: limit,
		group: rank.NewShortlist[found](min(limit, perFile)), best: rank.NewShortlist[found](limit),
	}
}

// Detail says which hits the search must still keep.
func (l *Lister) Detail() Detail {
	switch {
	case l.room == 0:
		return CountOnly
	case l.order == ByCloseness && l.perFile != NoLimit:
		return KeepBest
	}
	return KeepMatches
}

// Add takes the next part of a search of set.
func (l *Lister) Add(ctx context.Context, set []*series.Series, part Part) error {
	l.field.Add(&part.Field)
	for i := 0; i < len(part.MatchHits) && l.room > 0; i++ {
		if err := cmp.Or(ctx.Err(), l.add(ctx, part.found(set, i))); err != nil {
			return err
		}
	}
	return nil
}

func (l *Lister) add(ctx context.Context, f found) error {
	if l.current == nil || !SameFile(l.current, f.series) {
		if err := l.closeGroup(ctx); err != nil {
			return err
		}
		l.current, l.left = f.series, l.perFile
	}
	switch {
	case l.order == ByCloseness:
		list := &l.best
		if l.perFile != NoLimit {
			list = &l.group
		}
		bound := slices.MinFunc([]rank.Distance{l.best.Bound(), list.Bound()}, rank.Distance.Compare)
		if d, isCloser := l.plan.matcherFor(f.series).measure(f, bound); isCloser {
			list.Add(f, d)
		}
	case l.order == ByTime && f.series.Melody != nil:
		l.group.Add(f, rank.Distance{Steps: f.onset()})
	default:
		return l.list(f)
	}
	return nil
}

func (l *Lister) list(f found) error {
	if l.left == 0 || l.room == 0 {
		return nil
	}
	l.left--
	var chance rank.Chance
	if l.isFinished {
		chance = f.chanceIn(&l.field)
	}
	switch limit := l.plan.MaxChance; {
	case limit > 0 && !l.isFinished:
		l.held = append(l.held, f)
		return nil
	case limit > 0 && chance.IsKnown && chance.Expected >= limit:
		return nil
	}
	l.room--
	return l.emit(f, chance)
}

func (l *Lister) closeGroup(ctx context.Context) error {
	if l.order != ByCloseness {
		return l.listAll(ctx, l.group.Take())
	}
	for _, r := range l.group.Take() {
		l.best.Add(r.Item, r.Distance)
	}
	return nil
}

func (l *Lister) listAll(ctx context.Context, all []rank.Entry[found]) error {
	for _, r := range all {
		if err := cmp.Or(ctx.Err(), l.list(r.Item)); err != nil {
			return err
		}
	}
	return nil
}

// Finish passes on the matches that were held back.
func (l *Lister) Finish(ctx context.Context) error {
	if err := l.closeGroup(ctx); err != nil {
		return err
	}
	l.left, l.isFinished = NoLimit, true
	for _, f := range l.held {
		if err := cmp.Or(ctx.Err(), l.list(f)); err != nil {
			return err
		}
	}
	return l.listAll(ctx, l.best.Take())
}

// SameFile reports whether two series come from one file. Each tune of a file that has several counts as one.
func SameFile(a, b *series.Series) bool {
	return a.File == b.File && (a.Melody == nil || b.Melody == nil || a.Melody.Piece == b.Melody.Piece)
}

// chanceIn knows none for a table that was searched beside music.
func (f found) chanceIn(field *rank.Field) rank.Chance {
	if f.series.Melody == nil || !field.KnowsChances() {
		return rank.Chance{}
	}
	return field.ChanceOf(f.extent.Similarity)
}

func (f found) onset() float64 {
	if f.extent != nil && f.extent.Notes != nil {
		return f.extent.Notes[0].Onset
	}
	melody := f.series.Melody
	return melody.Voice.Timeline.Seconds(melody.Notes()[f.hit.Start()].Start)
}
