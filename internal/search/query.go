// Package search runs a query over many series. The explorer and the commands both go through it.
package search

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/oppm"
)

// A Query is everything that decides a search's results.
type Query struct {
	Motif   motif.Motif
	Options oppm.Options
	Forms   Forms
	Resemblance
	Swings  swing.Size
	Music   load.MusicOptions // as the series were read, since a similar search goes back to their notes
	PerFile int               // the most matches listed of a file, or of one tune among several; 0 for all
	Threads int               // 0 for every core
}

// A Plan is a compiled query. It is safe for concurrent use.
type Plan struct {
	Query
	variants [formCount]*variant // nil for a form that isn't searched
	rhythm   []float64           // the motif's proportions, if it has a rhythm

	// These run a similar search.
	melodies *melodyFinder
	curves   finder
}

// A variant is one form of the motif.
type variant struct {
	values  []float64 // as people would write them
	sought  []float64 // as the pattern has them
	pattern *oppm.Pattern[float64]
	// These tell a match's relation. They are compiled when a match is first described.
	order, interval func() *oppm.Pattern[float64]
}

// Compile checks a query, and prepares each form that has a shape of its own.
func Compile(query Query) (*Plan, error) {
	query.Options.StepsOnly = query.Motif.Notation == motif.Parsons && query.Options.Verifier == oppm.Contour
	plan := &Plan{Query: query}
	if query.Similar {
		if err := plan.compileSimilar(); err != nil {
			return nil, err
		}
		return plan, nil
	}
	if err := query.Options.Validate(len(query.Motif.Values)); err != nil {
		return nil, err
	}
	if query.Swings.IsSet() && query.Options.Mismatches == 0 {
		if err := checkZigzag(query.Motif.Values); err != nil {
			return nil, err
		}
	}
	if query.Motif.Rhythm != nil {
		plan.rhythm = proportions(query.Motif.Rhythm)
	}
	for _, form := range query.Forms.List() {
		v := newVariant(query, form)
		var err error
		if v.pattern, err = oppm.Compile(v.sought, query.Options); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(plan.variants[:], func(earlier *variant) bool { return earlier.standsFor(v) }) {
			plan.variants[form] = v
			plan.Options = v.pattern.Options()
		}
	}
	return plan, nil
}

// standsFor reports whether the variant finds just what another would.
func (v *variant) standsFor(other *variant) bool {
	if v == nil {
		return false
	}
	pattern := v.pattern
	// Leaving a value out makes neighbours of those around it, so contours agree only if the orders do.
	if options := pattern.Options(); options.Verifier == oppm.Contour && options.Mismatches > 0 && !options.StepsOnly {
		pattern = v.order()
	}
	return check(pattern, other.sought).Conflict == nil
}

// Length returns the number of values in the motif.
func (p *Plan) Length() int { return len(p.Motif.Values) }

// SearchedForms lists the forms that were asked for, less those with an earlier one's shape.
func (p *Plan) SearchedForms() []Form {
	return slices.DeleteFunc(p.Forms.List(), func(form Form) bool { return p.variants[form] == nil })
}

// Nearest returns the options that are closest to those given and can search
// for a motif of the given length.
func Nearest(options oppm.Options, length int) oppm.Options {
	if !options.Scanner.TakesFilter() && options.Mismatches > 0 {
		options.Scanner = oppm.AutoScanner
	}
	for options.Filter > oppm.NoFilter && options.Validate(length) != nil {
		if options.Filter == oppm.NO2 {
			options.Filter = oppm.FCT
		} else {
			options.Filter--
		}
	}
	return options
}
