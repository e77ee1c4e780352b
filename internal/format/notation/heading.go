package notation

import (
	"cmp"
	"strings"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

// A Heading is what a score says of itself.
type Heading struct {
	Title, Composer string
	Work            string // that the piece is a movement or a number of
	OtherTitles     []string
}

// Or fills in what h lacks from another heading.
func (h Heading) Or(other Heading) Heading {
	h.Title, h.Composer, h.Work = cmp.Or(h.Title, other.Title), cmp.Or(h.Composer, other.Composer), cmp.Or(h.Work, other.Work)
	return h
}

// What programs write where the user has filled in nothing, and the names of files.
var placeholder = lazy.Regexp(`(?i)^(?:(?:untitled|unnamed|no ?name|unknown|new)(?: (?:score|song))?[ -]*\d*|` +
	`title|composer(?: / arranger)?|music21(?: fragment)?|.*\.(?:midi?|mxl|xml|musicxml|krn|msc[zx]|mus|sib)|[\pP\pS]*)$`)

// Credit returns a title or a name on one line, or "" if it only holds the place for one.
func Credit(text string) string {
	if text = strings.Join(strings.Fields(text), " "); text == "" || placeholder().MatchString(text) {
		return ""
	}
	return text
}

// Printed reads a text of a title page by its role, such as "title" or "Composer".
func Printed(role, text string) (h Heading) {
	switch strings.ToLower(role) {
	case "title":
		h.Title = Credit(text)
	case "composer":
		h.Composer = Credit(text)
	}
	return h
}

// Settled names a piece after its work if it has no title of its own, and takes what is still missing from the title page.
func (h Heading) Settled(printed Heading) Heading {
	if h.Title == "" || h.Title == h.Work {
		h.Title, h.Work = h.Work, ""
	}
	return h.Or(printed)
}
