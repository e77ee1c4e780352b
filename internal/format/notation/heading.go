package notation

import (
	"cmp"
	"path/filepath"
	"strings"
	"unicode"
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

// Words returns the words of a name in small letters, without numbers and signs.
func Words(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
}

// Credit returns a title or a name on one line.
// It returns "" for the name of a file, and for what programs write where nothing is filled in.
func Credit(text string) string {
	switch strings.ToLower(filepath.Ext(text)) {
	case ".mid", ".midi", ".mxl", ".xml", ".musicxml", ".krn", ".mscz", ".mscx", ".mus", ".sib":
		return ""
	}
	switch strings.Join(Words(text), " ") {
	case "untitled", "untitled score", "untitled song", "unnamed", "no name", "noname", "unknown", "new score", "new song",
		"title", "composer", "composer arranger":
		return ""
	}
	isWordy := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	if strings.HasPrefix(text, "Music21") || !strings.ContainsFunc(text, isWordy) || isMisread(text) {
		return ""
	}
	return strings.Join(strings.Fields(text), " ")
}

// isMisread reports whether text has the look of a Chinese, Korean or Cyrillic name that was read as Latin-1.
// No language that Latin-1 serves has four of its upper half in a row.
func isMisread(text string) bool {
	run := 0
	for _, r := range text {
		run++
		if r < 0xa0 || r > 0xff {
			run = 0
		}
		if run == 4 {
			return true
		}
	}
	return false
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
