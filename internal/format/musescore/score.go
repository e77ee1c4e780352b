package musescore

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/music"
)

const (
	voicesInStaff = 4
	maxStaves     = notation.MaxVoices / voicesInStaff // of a part
)

var errTooManyStaves = fmt.Errorf("a part has more staves than the limit of %d", maxStaves)

type reader struct {
	markup.Document
	notices  notation.Notices
	division float64 // ticks in a quarter note

	heading, printed notation.Heading // as the file states it, and as its first page shows it
	parts            []*part
	staves           []*staff // of all parts
	stavesRead       int
	notes, cues      int

	measures  []notation.Measure
	numbering numbering
	tempi     []music.Tempo
	signs     []notation.Sign
}

// A part is one player's staves.
type part struct {
	name   string
	staves []*staff
	keys   []music.KeyChange
	fifths int // from what the instrument reads to what it sounds
}

type staff struct {
	part                 *part
	isDrums, isTablature bool
	notes                notation.Part // each with its voice within the staff
	firstNotes           []int         // of each measure
	repeats              []int         // for each measure, its place among those that one sign % stands for, or 0
	stretch              float64       // by which a time signature of its own shortens its notes
	lines                []line
}

func (r *reader) skip(what string) { r.notices.Add(r.Line(), "%s, so it is skipped", what) }

func (r *reader) readFile() error {
	root, err := r.Root()
	if err != nil {
		return err
	}
	const oldest, newest = 2, 4
	switch version, _ := notation.Digits(markup.Attribute(root.Attr, "version")); {
	case root.Name.Local != "museScore":
		return errors.New("this is an XML document, but no MuseScore file")
	case version < oldest:
		return errors.New("this file is from before MuseScore 2: save it again with a later version, or export it as MusicXML")
	case version > newest:
		r.notices.Insist(r.Line(), "the file is from after MuseScore 4, so it may be misread: its export to MusicXML is safer")
	}
	return r.EachChild(func(e xml.StartElement) error {
		if e.Name.Local != "Score" || r.stavesRead > 0 {
			return nil
		}
		return r.EachChild(r.readInScore)
	})
}

func (r *reader) readInScore(e xml.StartElement) error {
	switch e.Name.Local {
	case "Staff":
		return r.readStaff()
	case "Division", "metaTag", "Part":
	default:
		return nil
	}
	t, err := r.Whole(e)
	switch {
	case err != nil:
		return err
	case e.Name.Local == "Part":
		return r.readPart(t)
	case e.Name.Local == "metaTag":
		r.readProperty(t.Attribute("name"), notation.Credit(t.Text()))
	case notation.Decimal(t.Text()) >= 1:
		r.division = notation.Decimal(t.Text())
	}
	return nil
}

func (r *reader) readProperty(name, value string) {
	switch name {
	case "movementTitle":
		r.heading.Title = value
	case "workTitle":
		r.heading.Work = value
	case "composer":
		r.heading.Composer = value
	}
}

func (r *reader) readPart(t markup.Tree) error {
	switch {
	case len(r.parts) == notation.MaxParts:
		return notation.ErrTooManyParts
	case t.Count("Staff") > maxStaves:
		return errTooManyStaves
	}
	instrument := t.Child("Instrument")
	p := &part{
		name:   cmp.Or(instrument.Child("longName").Words(), t.Child("trackName").Words(), instrument.Child("trackName").Words()),
		fifths: notation.Interval(instrument.Integer("transposeDiatonic"), instrument.Integer("transposeChromatic")).Fifths,
	}
	for s := range t.All("Staff") {
		group := s.Child("StaffType").Attribute("group")
		isDrums := group == "percussion" || instrument.Integer("useDrumset") > 0
		p.staves = append(p.staves, &staff{part: p, isDrums: isDrums, isTablature: group == "tablature", stretch: 1})
	}
	r.parts, r.staves = append(r.parts, p), append(r.staves, p.staves...)
	return nil
}

func (r *reader) readStaff() error {
	if r.stavesRead == len(r.staves) {
		r.skip("a staff belongs to no part")
		return nil
	}
	s := r.staves[r.stavesRead]
	r.stavesRead++
	err := r.EachChild(func(e xml.StartElement) error {
		t, err := r.Whole(e)
		switch {
		case err != nil:
			return err
		case e.Name.Local != "Measure":
			r.readFrame(t)
		case !t.Has("multiMeasureRest"): // which only stands in for measures that are there too
			return r.readMeasure(s, t)
		}
		return nil
	})
	r.applyLines(s)
	return cmp.Or(r.repeatMeasures(s), err)
}

// readFrame reads a box of text between measures, such as the title's.
func (r *reader) readFrame(t markup.Tree) {
	for text := range t.All("Text") {
		r.printed = r.printed.Or(notation.Printed(text.Child("style").Text(), text.Child("text").Words()))
	}
	r.readBreaks(t)
}

func (r *reader) piece() (notation.Piece, error) {
	bars, movements := notation.Bars(r.measures)
	piece := notation.Piece{Heading: r.heading.Settled(r.printed), Movements: movements}
	timeline := notation.NewTimeline(r.tempi).WithBars(bars)
	names := make([]string, len(r.parts))
	for i, p := range r.parts {
		names[i] = cmp.Or(p.name, "part "+strconv.Itoa(i+1))
	}
	notation.Distinguish(names)
	for i, p := range r.parts {
		notes, lines := p.gather()
		like := music.Voice{Track: i + 1, Timeline: timeline.WithKeys(p.keys)}
		piece.Voices = notes.AppendStaves(piece.Voices, notation.Voice{Voice: like, Part: names[i]}, lines)
	}
	piece.Follow(r.signs, r.end())
	piece.DropDoubledTablature(&r.notices)
	r.notices.CountCues(r.cues)
	return piece, nil
}

// gather returns the notes of all the part's staves, and the voices that have any.
func (p *part) gather() (notes notation.Part, lines []notation.Line) {
	for i, s := range p.staves {
		var isUsed [voicesInStaff]bool
		for _, note := range s.notes {
			isUsed[note.Voice] = true
		}
		var inPart [voicesInStaff]uint8
		for voice := range voicesInStaff {
			if isUsed[voice] {
				inPart[voice] = uint8(len(lines))
				lines = append(lines, notation.Line{Staff: i, Voice: voice, IsDrums: s.isDrums, IsTablature: s.isTablature})
			}
		}
		for _, note := range s.notes {
			note.Voice = inPart[note.Voice]
			notes = append(notes, note)
		}
	}
	return notes, lines
}
