// Package table turns a grid of cells into labelled series, in phases that each return a value:
//
//  1. region cuts apart tables that are stacked or side by side. Each goes through the rest alone.
//  2. frame finds the header, the body and the footer, and takes a sample.
//  3. column finds each column's kind, unit and decimal mark.
//  4. timeline finds which columns tell the time.
//  5. body reads the rows, in parallel.
//  6. reshape makes series of them, and puts those in order.
//  7. missing settles their gaps.
//
// Whatever changes the data is told in a notice. Where a table can be read in two
// ways that differ in shape, reading fails and names the flag that settles it.
package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/table/body"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/frame"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/missing"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/region"
	"github.com/ordgrep/ordgrep/internal/table/reshape"
	"github.com/ordgrep/ordgrep/internal/table/timeline"
)

type (
	// Options overrule what [Read] would work out.
	Options = option.Options
	// A Step is a length of time.
	Step = option.Step
)

var (
	// ErrNoNumbers means that a table holds no series.
	ErrNoNumbers = frame.ErrNoNumbers
	// ErrNoSuchColumn means that [Options] name a column that the table lacks.
	ErrNoSuchColumn = column.ErrNoSuchColumn
)

// A Table is the series of a grid.
type Table struct {
	Series    []Series
	Notices   []string
	Unlisted  []string // notices of the columns of numbers that are no series
	Decisions []Decision
}

// A Series is a column, a key's part of a column, or a row.
type Series struct {
	reshape.Series
	Missing       int
	LeftOutBefore int // series just before it that held only sentinels; they keep their numbers, for --keep-sentinels
	Notices       []string
}

// A reading is what the phases made of one table.
type reading struct {
	reshape.Table // its frame is nil if each line is a series
	reshape.Shape
	series []missing.Series
}

// Read finds the series in a grid. Their labels refer to it.
func Read(ctx context.Context, g *grid.Grid, o Options) (*Table, error) {
	// Looking at every line would slow a long table down, so its body is first to show that there is something to find.
	const linesAtFirst = 20_000
	regions, notices := region.Cut(ctx, g, linesAtFirst, o)
	t, isInterrupted, err := readRegions(ctx, regions, o)
	if (isInterrupted || len(regions) > 1) && len(g.Text) > linesAtFirst {
		if more, moreNotices := region.Cut(ctx, g, math.MaxInt, o); len(more) > len(regions) {
			notices = moreNotices
			t, _, err = readRegions(ctx, more, o)
		}
	}
	if errors.Is(err, ErrNoNumbers) && (o.Header != nil || o.HasDelimiter || o.Decimal != 0) {
		err = fmt.Errorf("%w with the --header, --delimiter or --decimal given", err)
	}
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	t.Notices = append(slices.Concat(g.Notices, notices).Words(g.Where), t.Notices...)
	t.Decisions = append(textDecisions(g, notices), t.Decisions...)
	return t, nil
}

// ReadRecords finds the series in a table whose format has framed it.
func ReadRecords(ctx context.Context, r *grid.Records, o Options) (*Table, error) {
	if r.Count == 0 || len(r.Fields) == 0 {
		return nil, ErrNoNumbers
	}
	one, err := readFrame(ctx, frame.OfRecords(r, o), o)
	if err == nil {
		one, err = settle(ctx, one, o)
	}
	if err != nil {
		return nil, err
	}
	t := &Table{Notices: r.Notices.Words(r.Where)}
	t.add(one, r, "", column.UniqueNames{})
	return t, nil
}

// readRegions reads each alone. One that can't be read costs a notice, unless it is so with all.
func readRegions(ctx context.Context, regions []region.Region, o Options) (t *Table, isInterrupted bool, failure error) {
	t = &Table{}
	names, isAnyRead := column.UniqueNames{}, false
	for i, r := range regions {
		one, err := readRegion(ctx, r, o)
		isAnyRead, failure = isAnyRead || err == nil, cmp.Or(failure, err)
		if errors.Is(err, ErrNoSuchColumn) && len(regions) > 1 {
			one, err = readRegion(ctx, r, o.WithoutColumns())
		}
		if err != nil {
			t.Notices = append(t.Notices, notice.TableLeftOut.At(notice.Tally{Count: 1, At: r.Span.From}, err.Error()).Words(r.Grid.Where)...)
			continue
		}
		before := len(t.Decisions)
		t.add(one, r.Grid, column.CleanName(r.Heading), names)
		for j := before; j < len(t.Decisions) && len(regions) > 1; j++ {
			t.Decisions[j].Table = fmt.Sprint("table ", i+1)
		}
		isInterrupted = isInterrupted || one.Body != nil && one.Body.IsInterrupted
	}
	if isAnyRead {
		failure = nil
	}
	return t, isInterrupted, failure
}

func readRegion(ctx context.Context, r region.Region, o Options) (one reading, err error) {
	byLines := o.Rows || (o.Header == nil || *o.Header == 0) && frame.IsOneLine(ctx, r.Grid, r.Span)
	if o.Rows || !byLines {
		var f *frame.Frame
		f, err = frame.Find(ctx, r.Grid, r.Span, o)
		if err == nil {
			one, err = readFrame(ctx, f, o)
		}
	}
	if byLines && one.Drafts == nil && !errors.Is(err, ErrNoSuchColumn) {
		one.Shape, err = reshape.ByLines(ctx, frame.FindLines(ctx, r.Grid, r.Span, o), o)
	}
	if err != nil {
		return one, err
	}
	return settle(ctx, one, o)
}

// readFrame goes from the columns to the shape. It makes nothing of text that is to be read by lines, as they may differ in length.
func readFrame(ctx context.Context, f *frame.Frame, o Options) (reading, error) {
	columns, notices, err := column.Find(ctx, f, o)
	if err != nil {
		return reading{}, err
	}
	line, err := timeline.Find(columns, f.Sample, o)
	if err != nil {
		return reading{}, err
	}
	top, err := reshape.FindTop(columns, line, o)
	if err != nil || top == nil && o.Rows && f.Records == nil {
		return reading{}, err
	} else if top == nil && o.Rows {
		top = reshape.AllNumbers(columns)
	}
	if top != nil {
		line = timeline.Timeline{}
	}
	one := reading{Table: reshape.Table{Frame: f, Columns: columns, Timeline: line, Options: o}}
	one.Body, err = readBody(ctx, planOf(f, columns, line, top, o))
	if err != nil {
		return reading{}, err
	}
	if top != nil {
		one.Shape, err = reshape.Across(ctx, one.Table, top)
	} else {
		one.Shape, err = reshape.ByColumns(ctx, one.Table)
	}
	one.Notices = slices.Concat(f.Notices, notices, line.Notices, one.Body.Notices, one.Notices)
	return one, err
}

func planOf(f *frame.Frame, columns []*column.Column, line timeline.Timeline, top *reshape.Top, o Options) body.Plan {
	p := body.Plan{Frame: f, Columns: columns, IsRead: make([]bool, len(columns)), Times: line.Times, Threads: o.Threads, Progress: o.Progress}
	p.NeedsPlaces = top != nil || line.Label != nil || len(o.By) > 0
	if top != nil {
		for _, c := range top.Columns {
			p.IsRead[c.Index] = true
		}
		return p
	}
	for i, c := range columns {
		// A column that is empty in the sample may have numbers elsewhere.
		p.IsRead[i] = c.Kind == cell.Number && (!line.Taken[c] || o.AsksFor(c.Name, c.PlainName)) || c.Kind == cell.Missing && f.IsSampled()
	}
	hasMeasures := line.LeavesMeasures(columns)
	for _, c := range line.Durations {
		p.IsRead[c.Index] = !hasMeasures || o.AsksFor(c.Name, c.PlainName)
	}
	return p
}

// readBody reads the rows again if they turn out to have another decimal mark than the sample had.
func readBody(ctx context.Context, p body.Plan) (*body.Body, error) {
	b, err := body.Read(ctx, p)
	if err != nil {
		return nil, err
	}
	isChanged, err := column.Revise(ctx, p.Frame, p.Columns, b.Values, b.Surprised)
	if err != nil || !isChanged {
		return b, err
	}
	return body.Read(ctx, p)
}

func settle(ctx context.Context, one reading, o Options) (reading, error) {
	all, notices := missing.Settle(ctx, one.Drafts, cell.NewMissingWords(o.Missing).Numbers, o)
	if !slices.ContainsFunc(all, func(s missing.Series) bool { return !s.TellsTime }) {
		return one, cmp.Or(ctx.Err(), ErrNoNumbers)
	}
	if o.MaxStep > 0 && !slices.ContainsFunc(one.Drafts, func(d reshape.Draft) bool { return d.Seconds != nil }) {
		notices.Add(notice.NoSteps.With())
	}
	one.series, one.Notices = all, append(one.Notices, notices...)
	return one, ctx.Err()
}

// add puts the notices of one table into words, and names its series after its heading.
func (t *Table) add(one reading, source grid.Source, heading string, names column.UniqueNames) {
	t.Series = slices.Grow(t.Series, len(one.series))
	for _, s := range one.series {
		if heading != "" {
			s.Name, s.Aliases = heading+" "+s.Name, slices.Concat(s.Aliases, []string{heading})
		}
		s.Name = names.Add(s.Name)
		t.Series = append(t.Series, Series{s.Series, s.Missing, s.LeftOutBefore, s.Notices.Words(source.Where)})
	}
	addNew := func(known []string, more notice.List) []string {
		return append(known, slices.DeleteFunc(more.Words(source.Where), func(text string) bool { return slices.Contains(known, text) })...)
	}
	t.Notices, t.Unlisted = addNew(t.Notices, one.Notices), addNew(t.Unlisted, one.Unlisted)
	t.Decisions = append(t.Decisions, one.decisions(source)...)
}
