package musicxml

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

type reader struct {
	markup.Document
	notices          notation.Notices
	heading, printed notation.Heading // as the file states it, and as its first page shows it
	parts            []*part
	byID             map[string]*part
	lengths          []float64 // of each measure: as far as any part goes in it
	tempi            []tempo
	signs            []sign
	cues             int  // notes that were left out
	playsCues        bool // the program that wrote the file marks every small note as a cue
}

func (r *reader) skip(what string) { r.notices.Add(r.Line(), "%s, so it is skipped", what) }

func (r *reader) readScore() error {
	root, err := r.Root()
	if err != nil {
		return err
	}
	if root.Name.Local != partwise && root.Name.Local != timewise {
		return ErrNotScore
	}
	measures := 0
	return r.EachChild(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "work", "movement-title", "identification", "credit":
			t, err := r.Whole(e)
			r.readHeading(t)
			for software := range t.Child("encoding").All("software") {
				r.playsCues = r.playsCues || oldMuseScore().MatchString(software.Text())
			}
			return err
		case "part-list":
			return r.EachChild(r.readPartName)
		case "part":
			return r.readPart(e)
		case "measure":
			measures++
			return r.readAcrossParts(e, measures-1)
		}
		return nil
	})
}

var oldMuseScore = lazy.Regexp(`^MuseScore [0-3]\.`)

func (r *reader) readHeading(t markup.Tree) {
	var found notation.Heading
	found.Work = notation.Credit(t.Child("work-title").Text())
	if t[0].Name == "movement-title" {
		found.Title = notation.Credit(t.Text())
	}
	for creator := range t.All("creator") {
		if creator.Attribute("type") == "composer" {
			found.Composer = cmp.Or(found.Composer, notation.Credit(creator.Text()))
		}
	}
	r.heading = r.heading.Or(found)

	words := ""
	for run := range t.All("credit-words") {
		words += " " + run.Text()
	}
	r.printed = r.printed.Or(notation.Printed(t.Child("credit-type").Text(), words))
}

// partOf returns the part that an element's id names, which it adds if the part list lacks it.
func (r *reader) partOf(e xml.StartElement) (*part, error) {
	id := markup.Attribute(e.Attr, "id")
	if id == "" && len(r.parts) == 1 {
		return r.parts[0], nil
	}
	if r.byID[id] == nil {
		if len(r.parts) == notation.MaxParts {
			return nil, notation.ErrTooManyParts
		}
		r.byID[id] = &part{divisions: 1}
		r.parts = append(r.parts, r.byID[id])
	}
	return r.byID[id], nil
}

func (r *reader) readPartName(e xml.StartElement) error {
	if e.Name.Local != "score-part" {
		return nil
	}
	p, err := r.partOf(e)
	if err != nil {
		return err
	}
	t, err := r.Whole(e)
	name := cmp.Or(t.Child("part-name").Text(), t.Child("score-instrument").Child("instrument-name").Text())
	p.name = strings.Join(strings.Fields(name), " ")
	return err
}

// readPart reads the measures of a part in a partwise score.
func (r *reader) readPart(e xml.StartElement) error {
	p, err := r.partOf(e)
	if err != nil {
		return err
	}
	measures := 0
	return r.EachChild(func(measure xml.StartElement) error {
		if measure.Name.Local != "measure" {
			r.skipUnknown(measure)
			return nil
		}
		measures++
		return r.readMeasure(p, measure, measures-1)
	})
}

// readAcrossParts reads the parts of a measure in a timewise score.
func (r *reader) readAcrossParts(measure xml.StartElement, index int) error {
	return r.EachChild(func(e xml.StartElement) error {
		if e.Name.Local != "part" {
			r.skipUnknown(e)
			return nil
		}
		p, err := r.partOf(e)
		if err != nil {
			return err
		}
		return r.readMeasure(p, measure, index)
	})
}

func (r *reader) skipUnknown(e xml.StartElement) {
	r.notices.Add(r.Line(), "<%.30s> means nothing here, so it is skipped", e.Name.Local)
}
