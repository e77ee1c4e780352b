package lab

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/oppm"
)

// PaperLengths are the rows of the paper's tables.
func PaperLengths() []int { return []int{8, 12, 16, 20, 24, 28, 32} }

// An Experiment searches a text for patterns drawn from it, as the paper does.
type Experiment struct {
	Lengths  []int
	Filters  []oppm.Filter // each is left out at lengths that it can't take
	Scanner  oppm.Scanner
	Patterns int
	Seed     uint64
	Spread   bool // draw patterns at even distances, not at random
}

// A Trial is one method's means over the patterns of one length.
type Trial struct {
	Text   string `json:"text"`
	Length int    `json:"m"`
	Measure
	PrepareMicroseconds float64 `json:"prepare_microseconds"` // once for the text
	Reference           Measure `json:"-"`
}

// Methods lists what runs at one length.
func (e Experiment) Methods(length int) []Method {
	var methods []Method
	for _, filter := range e.Filters {
		if m := methodFor(filter, e.Scanner); m.options().Validate(length) == nil {
			methods = append(methods, m)
		}
	}
	return methods
}

func (m Method) options() oppm.Options { return oppm.Options{Filter: m.Filter, Scanner: m.Scanner} }

// Run passes on each trial as it is measured, on one core. It fails if two methods disagree on the matches.
func (e Experiment) Run(ctx context.Context, name string, values []float64, use func(Trial)) error {
	integers := asIntegers(values)
	run := func(m Method, length int, starts []int) (outcome, error) {
		// The paper's scanners get integers, as they did in the paper. They skip
		// through memory, so at half the size they wait for it half as long.
		if integers != nil && m.Scanner != oppm.AutoScanner && m.Scanner != oppm.Sliced && m.Scanner != oppm.IndexScanner {
			return runTrial(ctx, integers, m, length, starts)
		}
		return runTrial(ctx, values, m, length, starts)
	}
	for _, length := range e.Lengths {
		starts, err := e.draw(values, length)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		reference, err := run(Reference, length, starts)
		if err != nil {
			return err
		}
		for _, method := range e.Methods(length) {
			o := reference
			if method != Reference {
				o, err = run(method, length, starts)
				if err != nil {
					return err
				}
			}
			if err := o.agreeWith(reference); err != nil {
				return fmt.Errorf("%s, m = %d: %w", name, length, err)
			}
			o.Text, o.Reference = name, reference.Measure
			o.relateTo(reference.Measure)
			use(o.Trial)
		}
	}
	return nil
}

// asIntegers returns nil unless every value fits an int32.
func asIntegers(values []float64) []int32 {
	integers := make([]int32, len(values))
	for i, v := range values {
		integers[i] = int32(v)
		if float64(integers[i]) != v {
			return nil
		}
	}
	return integers
}

// draw chooses where the patterns start. One that would span a gap moves on to the next place that doesn't.
func (e Experiment) draw(values []float64, length int) ([]int, error) {
	last := len(values) - length
	if last < 0 {
		return nil, fmt.Errorf("its %d values are too few for patterns of %d", len(values), length)
	}
	random := rand.New(rand.NewPCG(e.Seed, uint64(length)))
	starts := make([]int, e.Patterns)
	for k := range starts {
		start := k * (last / e.Patterns)
		if !e.Spread {
			start = random.IntN(last + 1)
		}
		for moves := 0; slices.ContainsFunc(values[start:start+length], math.IsNaN); moves++ {
			start = (start + 1) % (last + 1)
			if moves > last {
				return nil, fmt.Errorf("it has no %d values in a row without a gap; --gaps skip closes gaps", length)
			}
		}
		starts[k] = start
	}
	return starts, nil
}

type outcome struct {
	Trial
	fingerprint uint64 // of every match's position
}

func (o outcome) agreeWith(reference outcome) error {
	if o.Matches != reference.Matches || o.fingerprint != reference.fingerprint {
		return fmt.Errorf("%v on %v and %v on %v disagree on the matches", o.Filter, o.Scanner, reference.Filter, reference.Scanner)
	}
	return nil
}

func runTrial[T oppm.Number](ctx context.Context, values []T, method Method, length int, starts []int) (outcome, error) {
	first, err := oppm.Compile(values[starts[0]:][:length], method.options())
	if err != nil {
		return outcome{}, err
	}
	o := outcome{Trial: Trial{Length: length, Measure: Measure{Filter: method.Filter, ChosenFilter: first.Options().Filter}}}
	began := time.Now()
	text := oppm.NewText(values)
	if method.Scanner == oppm.IndexScanner { // Prepare would build it too, but can't be cancelled
		if _, err := text.BuildIndex(ctx, 1, nil); err != nil {
			return outcome{}, err
		}
	}
	text.Prepare(first)
	o.PrepareMicroseconds = microseconds(time.Since(began))

	// Searches add planes where those pay. That too is work done once for a text, so a pass that added any is run again.
	for passes, spent := 1.0, 0.0; ; passes++ {
		pass, size := o, text.IndexSize()
		if err := searchEach(ctx, text, values, method, starts, &pass); err != nil {
			return outcome{}, err
		}
		spent += pass.Microseconds
		if text.IndexSize() > size {
			continue
		}
		pass.PrepareMicroseconds += max(0, spent-passes*pass.Microseconds)
		for _, total := range []*float64{&pass.Candidates, &pass.FalsePositives, &pass.Matches, &pass.Microseconds} {
			*total /= float64(len(starts))
		}
		return pass, nil
	}
}

// searchEach adds up in o the searches for the patterns at starts.
func searchEach[T oppm.Number](ctx context.Context, text *oppm.Text[T], values []T, method Method, starts []int, o *outcome) error {
	began := time.Now()
	for _, start := range starts {
		pattern, err := oppm.Compile(values[start:start+o.Length], method.options())
		if err != nil {
			return err
		}
		search := pattern.Search(ctx, text)
		for match := range search.Matches() {
			o.fingerprint = o.fingerprint*1_000_003 + uint64(match)
		}
		if err := search.Err(); err != nil {
			return err
		}
		o.Scanner = search.Scanner()
		o.Candidates += float64(search.Stats().Candidates)
		o.FalsePositives += float64(search.Stats().FalsePositives)
		o.Matches += float64(search.Stats().Matches)
	}
	o.Microseconds = microseconds(time.Since(began))
	return nil
}
