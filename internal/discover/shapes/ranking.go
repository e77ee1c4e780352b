package shapes

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/suffixes"
)

// A survey reads the repeated shapes from the sorted suffixes.
type survey struct {
	*joined
	array   *suffixes.Array[float64]
	lengths Lengths
}

// A repeat is a shape as the survey finds it.
type repeat struct {
	suffixes.Span
	length, covered, first int
}

// byRank puts the better first. No two repeats tie.
func byRank(a, b repeat) int {
	return cmp.Or(b.covered-a.covered, b.length-a.length, a.first-b.first)
}

// ranking yields every repeat, the best first, or an error. There can be several for each
// value, too many to keep, so it finds the best few and goes back for more if they run out.
func (s survey) ranking(ctx context.Context, limit int, progress func(float64)) iter.Seq2[repeat, error] {
	const (
		forEachListed = 64 // shifts and parts of itself that a shape may push out of the list
		growth        = 8
	)
	most := max(4096, len(s.values)/64) // which holds a round to a byte or two for each value
	count := min(limit, most)
	if s.lengths.IsRange() {
		count *= forEachListed
	}
	return func(yield func(repeat, error) bool) {
		for last := (*repeat)(nil); ; count *= growth {
			count = min(count, most)
			best, err := s.best(ctx, count, last, progress)
			if err != nil {
				yield(repeat{}, err)
				return
			}
			for _, r := range best {
				if err := ctx.Err(); !yield(r, err) || err != nil {
					return
				}
			}
			if len(best) < count {
				return
			}
			last = &best[count-1]
		}
	}
}

// best returns, in order, the given number of repeats that rank next after last, which may be nil.
func (s survey) best(ctx context.Context, count int, last *repeat, progress func(float64)) ([]repeat, error) {
	top := &leaders{count: count, after: last}
	parts := s.array.Divide(s.lengths.Min)
	counters := sync.Pool{New: func() any { return &counter{survey: s} }}
	work := func(ctx context.Context, i int) suffixes.Span {
		c := counters.Get().(*counter)
		defer counters.Put(c)
		c.offerAll(ctx, parts[i], top)
		return parts[i]
	}
	err := parallel.Ordered(ctx, len(parts), 0, work, func(done suffixes.Span) error {
		progress(float64(done.To) / float64(len(s.values)))
		return nil
	})
	if err != nil {
		return nil, err
	}
	top.trim()
	return top.repeats, nil
}

// A counter is one goroutine's room to count occurrences in.
type counter struct {
	survey
	room suffixes.Room
	kept []uint32
}

// occurrencesOf returns the starts that count, which are valid until the next call.
func (c *counter) occurrencesOf(span suffixes.Span, length int) []uint32 {
	c.kept = slices.Grow(c.kept[:0], min(span.Len(), len(c.values)/length))
	c.kept = c.occurrences(c.kept, c.array.Starts(span, &c.room), length)
	return c.kept
}

func (c *counter) offerAll(ctx context.Context, part suffixes.Span, top *leaders) {
	var visit func(within suffixes.Span, length int)
	visit = func(within suffixes.Span, length int) {
		for span := range c.array.Repeats(within, length) {
			// A longer shape starts at some of the same places, so it can cover no more than this.
			bar := int(top.bar.Load())
			if span.Len()*c.lengths.Max < bar {
				continue
			}
			if ctx.Err() != nil {
				return
			}
			if span.Len()*length >= bar && c.turns(c.array.Start(span.From), length) {
				if starts := c.occurrencesOf(span, length); len(starts) > 1 {
					top.offer(repeat{span, length, length * len(starts), int(starts[0])})
				}
			}
			if length < c.lengths.Max {
				visit(span, length+1)
			}
		}
	}
	visit(part, c.lengths.Min)
}

// leaders keeps the best repeats that several goroutines offer.
type leaders struct {
	count int
	after *repeat      // if not nil, it and those before it are refused
	bar   atomic.Int64 // whatever covers less is not among them

	mutex   sync.Mutex
	repeats []repeat
}

func (l *leaders) offer(r repeat) {
	if int64(r.covered) < l.bar.Load() || l.after != nil && byRank(r, *l.after) <= 0 {
		return
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.repeats = append(l.repeats, r)
	if len(l.repeats) == 2*l.count {
		l.trim()
	}
}

func (l *leaders) trim() {
	slices.SortFunc(l.repeats, byRank)
	if len(l.repeats) > l.count {
		l.repeats = l.repeats[:l.count]
		l.bar.Store(int64(l.repeats[l.count-1].covered))
	}
}
