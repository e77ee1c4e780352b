package search

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
	"github.com/ordgrep/ordgrep/internal/similar/sung"
	"github.com/ordgrep/ordgrep/oppm"
)

// A melodyMatcher aligns the motif with all the notes of each piece.
type melodyMatcher struct {
	scorer
	pattern *melody.Pattern
}

// melodyForms leaves out a form that is an earlier one transposed.
func melodyForms(query Query) sought {
	s := sought{Query: query}
	for _, form := range query.Forms.List() {
		v := newVariant(query, form)
		isSame := func(earlier *variant) bool { return earlier != nil && check(earlier.interval(), v.sought).Match }
		// Even where its pitches are the same, a melody played backward has another rhythm.
		if query.Motif.Rhythm != nil && form&Reversed != 0 || !slices.ContainsFunc(s.variants[:], isSame) {
			s.variants[form] = v
		}
	}
	return s
}

func newMelodyMatcher(query Query) (matcher, error) {
	if query.Span != (Span{}) {
		return nil, errors.New("--span is for curves: a similar melody is found at any tempo, with notes added or dropped")
	}
	s := melodyForms(query)
	forms := s.searchedForms()
	motifs := make([]melody.Motif, len(forms))
	options := melody.Options{Filter: query.Options.Filter}
	for i, form := range forms {
		m := melody.Motif{AnyOctave: slices.Clone(query.Motif.AnyOctave), IsReversed: form&Reversed != 0}
		for _, value := range form.Apply(query.Motif.Values) {
			m.Pitches = append(m.Pitches, int(value))
		}
		if m.IsReversed {
			slices.Reverse(m.AnyOctave)
		}
		if query.Motif.IsSung() {
			m.Prices, options.Costs = sungNotes(query.Motif, form), sung.Costs
		}
		motifs[i] = m
	}
	for i, tone := range query.Motif.Rhythm {
		untilNext := tone.Duration
		if i+1 < len(query.Motif.Rhythm) {
			untilNext = query.Motif.Rhythm[i+1].Start - tone.Start
		}
		options.Rhythm = append(options.Rhythm, untilNext.Seconds())
	}
	pattern, err := melody.Compile(motifs, options)
	if err != nil {
		return nil, err
	}
	return (&melodyMatcher{scorer{s, query.Bar.Or(pattern.UsualBar()), forms}, pattern}).acrossRepeats(), nil
}

func (f *melodyMatcher) positions(in scope) (total int) {
	for from := in.from; from < in.to; {
		_, to := series.PieceAt(in.set, from)
		total += series.CountNotes(in.set[from:to])
		from = to
	}
	return total * len(f.forms)
}

func (f *melodyMatcher) pipeline(Tally) Pipeline {
	if f.Options.Filter == oppm.AutoFilter {
		return f.stages("bounds", "alignment")
	}
	return f.stages(f.Options.Filter.String(), "alignment")
}

// A section is part of a piece, or all of it.
type section struct {
	*piece
	melody.Cut
}

func (f *melodyMatcher) find(ctx context.Context, in scope, detail Detail, use func(Part) error) error {
	const taskSize = 1 << 11 // notes, which take a few milliseconds at most
	f.Graphs.turnTo(in.set)
	var tasks [][]section
	for room, from := 0, in.from; from < in.to; {
		p := newPiece(in.set, from)
		for _, cut := range f.pattern.Sections(p.size) {
			if room <= 0 {
				tasks, room = append(tasks, nil), taskSize
			}
			tasks[len(tasks)-1], room = append(tasks[len(tasks)-1], section{p, cut}), room-(cut.End-cut.First)
		}
		from += len(p.lines)
	}
	work := func(ctx context.Context, i int) (h harvest) {
		for _, s := range tasks[i] {
			f.search(ctx, s, detail, &h)
		}
		return h
	}
	// Hits go in order of series, so those of a long piece wait for its last section.
	var waiting harvest
	done, best := 0, 0.0
	return parallel.Ordered(ctx, len(tasks), f.Threads, work, func(h harvest) error {
		last := tasks[done][len(tasks[done])-1]
		done++
		for _, section := range h.bests {
			best = max(best, section.similarity)
			if section.endsPiece {
				h.Field.AddPiece(best, min(f.bar, f.pattern.UsualBar()))
				best = 0
			}
		}
		waiting.matches, waiting.falseHits = append(waiting.matches, h.matches...), append(waiting.falseHits, h.falseHits...)
		if last.To < last.size {
			return use(Part{Tally: h.Tally})
		}
		waiting.Tally = h.Tally
		part := waiting.part()
		waiting = harvest{}
		return use(part)
	})
}

// A harvest is a [Part] whose hits are not yet in order.
type harvest struct {
	Tally
	matches   []found
	falseHits Hits
	bests     []pieceBest // of each section
}

type pieceBest struct {
	similarity float64
	endsPiece  bool
}

func (f *melodyMatcher) search(ctx context.Context, s section, detail Detail, h *harvest) {
	space := workspaces.Get().(*workspace)
	defer workspaces.Put(space)
	l := f.Graphs.link(s, f.Music, f.pattern.Costs, space)
	most := [...]int{CountOnly: 0, KeepBest: f.PerFile, KeepMatches: NoLimit, KeepCandidates: NoLimit}[detail]
	findings := f.pattern.Search(ctx, l.section(), f.bar, most)
	windows, matches, falsePositives := (s.To-s.From)*len(f.forms), findings.Found, len(findings.FalsePositives)
	candidates := matches + falsePositives + findings.Duplicates
	h.Add(Tally{Counters: Counters{windows, candidates, falsePositives, matches, findings.Duplicates}, Positions: windows})
	h.bests = append(h.bests, pieceBest{findings.Best, s.To == s.size})
	for i := range findings.Matches {
		h.matches = append(h.matches, s.spellOut(l.notes, &findings.Matches[i], f.forms))
	}
	if detail == KeepCandidates {
		for _, place := range findings.FalsePositives {
			h.falseHits = append(h.falseHits, s.hitAt(l.notes[place.Note], f.forms[place.Form]))
		}
	}
}

// part puts the hits in order, and tells apart those at one place.
func (h harvest) part() Part {
	slices.SortStableFunc(h.matches, func(a, b found) int { return cmp.Compare(a.hit, b.hit) })
	slices.Sort(h.falseHits)
	part := Part{Tally: h.Tally, Extents: make([]Extent, 0, len(h.matches))}
	for _, match := range h.matches {
		if !part.MatchHits.stack(match.hit) {
			part.Matches, part.Duplicates = part.Matches-1, part.Duplicates+1
			continue
		}
		part.Extents = append(part.Extents, *match.extent)
	}
	for _, hit := range h.falseHits {
		part.FalseHits.stack(hit)
	}
	return part
}
