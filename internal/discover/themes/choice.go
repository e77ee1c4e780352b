package themes

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
)

// What a candidate loses if themes above it have all its notes, and if they sound all through it.
var (
	forSharedNotes = 2.0
	forSharedTime  = 3.0
	mostShared     = 0.5 // with this share of its notes in themes above it, it is a part or a shift of them
)

// A ledger has what the themes so far have spent.
type ledger struct {
	*piece
	isNoteSpent, isChordSpent []bool
}

// choose lists the best candidates one by one, each with the occurrences that a search gives.
func (p *piece) choose(ctx context.Context, candidates []candidate, request Request) ([]Theme, error) {
	var themes []Theme
	spent := ledger{p, make([]bool, len(p.notes)), make([]bool, len(p.notes))}
	for len(themes) < request.Limit {
		i := spent.best(candidates)
		if i < 0 {
			break
		}
		c := candidates[i]
		candidates = slices.Delete(candidates, i, i+1)
		theme, heard, err := p.searchFor(ctx, c.line, request)
		if err != nil {
			return nil, err
		}
		if notes, _ := spent.shares(slices.Concat(heard...)); len(heard) < 2 || notes >= mostShared {
			continue
		}
		for _, l := range slices.Concat(heard, slices.Collect(slices.Chunk(line(c.stated), len(c.line)))) {
			spent.spend(l)
		}
		theme.Name = nameOf(len(themes))
		themes = append(themes, theme)
		request.report(grownAt + (1-grownAt)*float64(len(themes))/float64(request.Limit))
	}
	request.report(1)
	return themes, ctx.Err()
}

// best returns the index of the candidate that is worth most now, or -1. They are in order of score.
func (d *ledger) best(candidates []candidate) int {
	best, most := -1, math.Inf(-1)
	for i := range candidates {
		c := &candidates[i]
		if c.score <= most {
			break
		}
		notes, time := d.shares(c.stated)
		worth := c.score - forSharedNotes*notes - forSharedTime*time
		if d.isChordSpent[0] {
			worth -= weights[opening] * c.traits[opening] // one theme opens the piece, and the rest only accompany it
		}
		if own, _ := d.shares(c.line); worth > most && max(notes, own) < mostShared {
			best, most = i, worth
		}
	}
	return best
}

// shares returns how many of some notes are spent, and how many sound during a theme, as fractions.
func (d *ledger) shares(notes []id) (spent, during float64) {
	for _, j := range notes {
		spent, during = spent+oneIf(d.isNoteSpent[j]), during+oneIf(d.isChordSpent[d.notes[j].Chord])
	}
	return spent / float64(len(notes)), during / float64(len(notes))
}

// spend takes a statement's time, its notes and their doublings at the octave.
func (d *ledger) spend(l line) {
	for chord := d.notes[l[0]].Chord; chord <= d.notes[l.last()].Chord; chord++ {
		d.isChordSpent[chord] = true
	}
	for _, j := range l {
		for from, to := d.chordOf(j); from < to; from++ {
			d.isNoteSpent[from] = d.isNoteSpent[from] || d.step(j, from)%12 == 0
		}
	}
}

// chordOf bounds the notes that start with one.
func (p *piece) chordOf(j id) (from, to id) {
	for from = j; from > 0 && p.notes[from-1].Chord == p.notes[j].Chord; {
		from--
	}
	for to = j + 1; int(to) < len(p.notes) && p.notes[to].Chord == p.notes[j].Chord; {
		to++
	}
	return from, to
}

// searchFor runs the search that a user would, and also returns the notes of each occurrence.
func (p *piece) searchFor(ctx context.Context, l line, request Request) (theme Theme, heard []line, err error) {
	written := make([]series.Note, len(l))
	for i, j := range l {
		written[i] = p.written[p.notes[j].Note]
	}
	m, err := motif.OfTones(series.TonesOf(written), display.Each(written, series.Note.Spell))
	if err != nil {
		return Theme{}, nil, err
	}
	if m = m.Rounded(); request.Music.MergeRepeats {
		m = m.WithoutRepeats()
	}
	if len(m.Values) < leastLength {
		return Theme{}, nil, nil
	}
	theme.Query = search.Query{Motif: m, Forms: request.forms(), Music: request.Music, Threads: request.Threads}
	theme.Query.Similar = true
	plan, err := search.Compile(theme.Query)
	if err != nil {
		return Theme{}, nil, err
	}
	result, err := plan.Collect(ctx, p.lines, search.ByTime, func(search.Result) {})
	if err != nil {
		return Theme{}, nil, err
	}
	for i, hit := range result.Listed() {
		occurrence := result.Describe(hit)
		theme.Occurrences, heard = append(theme.Occurrences, occurrence), append(heard, p.lineOf(occurrence.Notes))
		if abs(int(heard[i][0]-l[0])) < abs(int(heard[theme.Source][0]-l[0])) {
			theme.Source = i
		}
	}
	theme.Covered = len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(heard...)))))
	return theme, heard, nil
}

// lineOf finds notes among those that are heard.
func (p *piece) lineOf(written []series.Note) line {
	l := make(line, len(written))
	for i, n := range written {
		l[i] = id(sort.Search(len(p.notes)-1, func(j int) bool {
			there := p.written[p.notes[j].Note]
			return cmp.Or(cmp.Compare(there.Onset, n.Onset), cmp.Compare(n.Pitch, there.Pitch)) >= 0
		}))
	}
	return l
}
