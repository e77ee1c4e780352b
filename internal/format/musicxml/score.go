package musicxml

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
)

type reader struct {
	document
	notices          notation.Notices
	heading, printed notation.Heading // as the file states it, and as its first page shows it
	parts            []*part
	byID             map[string]*part
	lengths          []float64 // of each measure: as far as any part goes in it
	tempi            []tempo
}

func (r *reader) skip(what string) { r.notices.Add(r.line(), "%s, so it is skipped", what) }

func (r *reader) readScore() error {
	root, _, err := r.next(nil)
	if err != nil {
		return err
	}
	if root.Name.Local != partwise && root.Name.Local != timewise {
		return ErrNotScore
	}
	measures := 0
	return r.eachChild(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "work", "movement-title", "identification", "credit":
			t, err := r.whole(e)
			r.readHeading(t)
			return err
		case "part-list":
			return r.eachChild(r.readPartName)
		case "part":
			return r.readPart(e)
		case "measure":
			measures++
			return r.readAcrossParts(e, measures-1)
		}
		return nil
	})
}

func (r *reader) readHeading(t tree) {
	var found notation.Heading
	found.Work = notation.Credit(t.child("work-title").text())
	if t[0].name == "movement-title" {
		found.Title = notation.Credit(t.text())
	}
	for creator := range t.all("creator") {
		if creator.attribute("type") == "composer" {
			found.Composer = cmp.Or(found.Composer, notation.Credit(creator.text()))
		}
	}
	r.heading = r.heading.Or(found)

	words := ""
	for run := range t.all("credit-words") {
		words += " " + run.text()
	}
	r.printed = r.printed.Or(notation.Printed(t.child("credit-type").text(), words))
}

// partOf returns the part that an element's id names, which it adds if the part list lacks it.
func (r *reader) partOf(e xml.StartElement) (*part, error) {
	id := attribute(e.Attr, "id")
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
	t, err := r.whole(e)
	name := cmp.Or(t.child("part-name").text(), t.child("score-instrument").child("instrument-name").text())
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
	return r.eachChild(func(measure xml.StartElement) error {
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
	return r.eachChild(func(e xml.StartElement) error {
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
	r.notices.Add(r.line(), "<%.30s> means nothing here, so it is skipped", e.Name.Local)
}
