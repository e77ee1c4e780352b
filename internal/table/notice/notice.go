// Package notice holds what the reader of a table has to tell the user, and alone puts it into words.
package notice

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
)

// A Tally counts odd rows or cells, and remembers the one that comes first in the file.
type Tally struct {
	Count int
	At    int // its row's place in the source
	Text  string
}

// Add counts one more.
func (t *Tally) Add(at int, text string) { t.Merge(Tally{1, at, text}) }

// Merge counts those of another tally too.
func (t *Tally) Merge(other Tally) {
	if other.Count > 0 && (t.Count == 0 || other.At < t.At) {
		t.At, t.Text = other.At, other.Text
	}
	t.Count += other.Count
}

// A Notice is one thing to tell.
type Notice struct {
	Kind    *Kind
	Where   Tally
	Column  string
	Details []string
}

// A Kind of notice has one wording, and may have a flag that overrules what it tells of.
type Kind struct{ Flag, wording string }

// With returns a notice that has the details which its wording numbers.
func (k *Kind) With(details ...string) List { return List{{Kind: k, Details: details}} }

// About returns a notice about a column.
func (k *Kind) About(column string, details ...string) List {
	return List{{Kind: k, Column: column, Details: details}}
}

// At returns a notice about some rows, or none if none were counted.
func (k *Kind) At(where Tally, details ...string) List {
	if where.Count == 0 {
		return nil
	}
	return List{{Kind: k, Where: where, Details: details}}
}

// A List is notices in the order in which they are told.
type List []Notice

// Add appends notices.
func (l *List) Add(more List) { *l = append(*l, more...) }

// Find returns the first notice of any of the kinds, or none.
func (l List) Find(kinds ...*Kind) List {
	if i := slices.IndexFunc(l, func(n Notice) bool { return slices.Contains(kinds, n.Kind) }); i >= 0 {
		return l[i : i+1]
	}
	return nil
}

// Words words each notice. It takes the way to name a place in the source, as "line 7".
func (l List) Words(place func(at int) string) (texts []string) {
	for _, n := range l {
		texts = append(texts, n.words(place))
	}
	return texts
}

func (n Notice) words(place func(at int) string) string {
	pairs := []string{"{flag}", n.Kind.Flag, "{column}", strconv.Quote(n.Column)}
	if n.Where.Count > 0 {
		where := fmt.Sprintf("%s (%q)", place(n.Where.At), display.Excerpt(n.Where.Text, 40))
		if n.Where.Count > 1 {
			where += " and " + display.Count(n.Where.Count-1) + " more"
		}
		pairs = append(pairs, "{where}", where, "{line}", place(n.Where.At))
	}
	for i, detail := range n.Details {
		pairs = append(pairs, fmt.Sprintf("{%d}", i+1), detail)
	}
	return strings.NewReplacer(pairs...).Replace(n.Kind.wording)
}

// Names writes some names as one detail.
func Names(names []string) string {
	return display.Excerpt(strings.Join(display.Each(names, strconv.Quote), ", "), 200)
}
