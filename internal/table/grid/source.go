package grid

import (
	"context"
	"fmt"
	"iter"
	"time"

	"github.com/ordgrep/ordgrep/internal/table/notice"
)

// A Source gives a table's cells as text. A row is known by its place: an offset in a [Grid], or an index in [Records].
type Source interface {
	// Cells appends the first count cells of a row to cells.
	Cells(cells []string, at, count int) []string
	// Places yields those of the rows in a span, until ctx is done.
	Places(ctx context.Context, s Span) iter.Seq[int]
	// Where names a place for the user.
	Where(at int) string
}

// Cells is that of a [Source].
func (g *Grid) Cells(cells []string, at, count int) []string {
	return g.Delimiter.SplitFirst(cells, g.LineAt(at).Text, count)
}

// Places is that of a [Source]. It passes over blank lines and comments.
func (g *Grid) Places(ctx context.Context, s Span) iter.Seq[int] {
	return func(yield func(int) bool) {
		for l := range g.Lines(ctx, s) {
			if l.HasContent() && !yield(l.From) {
				return
			}
		}
	}
}

// Where is that of a [Source].
func (g *Grid) Where(at int) string { return fmt.Sprint("line ", g.LineNumber(at)) }

// Records are a table whose format names its columns and gives them types, as JSON and Parquet do.
type Records struct {
	Fields  []Field
	Count   int
	Notices notice.List
}

// MaxCells is the limit on the cells of [Records], which then take about as much memory as the largest [Grid].
const MaxCells = MaxSize / 16

// ErrTooManyCells is the error for records beyond [MaxCells].
var ErrTooManyCells = fmt.Errorf("the table has more cells than the limit of %d million", MaxCells/1_000_000)

// A Field is a column of [Records].
type Field struct {
	Name    string
	Numbers []float64                       // if it holds nothing else, with NaN for none. They go into a series as they are
	Time    func(row int) (time.Time, bool) // nil unless it holds timestamps
	Text    func(row int) string
}

// Cells is that of a [Source].
func (r *Records) Cells(cells []string, at, count int) []string {
	for _, f := range r.Fields[:min(count, len(r.Fields))] {
		cells = append(cells, f.Text(at))
	}
	return cells
}

// Places is that of a [Source].
func (r *Records) Places(ctx context.Context, s Span) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := s.From; at < s.To && ctx.Err() == nil && yield(at); {
			at++
		}
	}
}

// Where is that of a [Source].
func (r *Records) Where(at int) string { return fmt.Sprint("row ", at+1) }

// Sample is as [Grid.Sample], but gives places.
func (r *Records) Sample() (places []int, adjacent int) {
	adjacent = min(r.Count, headRows)
	for at := range adjacent {
		places = append(places, at)
	}
	probes := min(spreadRows, r.Count-adjacent)
	for i := 1; i <= probes; i++ {
		places = append(places, adjacent-1+(r.Count-adjacent)*i/probes)
	}
	return places, adjacent
}
