package picture

import (
	"cmp"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/ticks"
	"github.com/ordgrep/ordgrep/music"
)

// A roll shows every note of a piece. Its horizontal axis counts seconds.
type roll struct {
	line  *series.Series
	notes []series.Note // by onset
	end   float64
}

func newRoll(line *series.Series) *roll {
	r := &roll{line: line, notes: series.AppendNotes(nil, line.Melody.Piece.Lines()), end: 1e-3}
	for _, note := range r.notes {
		r.end = max(r.end, note.Release)
	}
	return r
}

func (r *roll) whole() span { return span{0, r.end} }

func (r *roll) legible() float64 { return 14 }

func (r *roll) rows(width float64) int {
	const perOnset, together = 3.5, 0.035 // points, and the seconds within which notes are a chord
	onsets := 1
	for i := 1; i < len(r.notes); i++ {
		if r.notes[i].Onset-r.notes[i-1].Onset > together {
			onsets++
		}
	}
	return int(math.Ceil(float64(onsets) * perOnset / width))
}

func (r *roll) locate(m Mark) span {
	notes := m.notes()
	return span{notes[0].Onset, notes[len(notes)-1].Release}
}

func (r *roll) placeName(m Mark) string {
	place := ticks.Moment(r.line, m.notes()[0].Start)
	if !r.line.IsPerformed() {
		return ticks.Bar + " " + place
	}
	return place
}

func (r *roll) places(part span, characters float64) ticks.Axis {
	return ticks.Moments(r.line, part.from, part.to, characters)
}

func sounds(note series.Note, part span) bool {
	return note.Onset < part.to && (note.Release > part.from || note.Onset >= part.from)
}

// heights names each C, and each G as well where there is room.
func (r *roll) heights(part span, height float64) (up span, levels []ticks.Tick) {
	const octave, fifth, labelHeight = 12, 7, 14
	low, high := 127, 0
	for _, note := range r.notes {
		if sounds(note, part) {
			low, high = min(low, int(note.Pitch)), max(high, int(note.Pitch))
		}
	}
	spare := max(1.5, float64(octave+2-(high-low))/2)
	up = span{float64(low) - spare, float64(high) + spare}
	perSemitone := height / up.length()
	every := octave * int(math.Ceil(labelHeight/(octave*perSemitone)))
	for pitch := max(0, int(math.Ceil(up.from))); pitch <= min(127, int(up.to)); pitch++ {
		if pitch%every == 0 || pitch%octave == fifth && (octave-fifth)*perSemitone >= 1.5*labelHeight {
			levels = append(levels, ticks.Tick{At: float64(pitch), Label: music.Key{}.Spell(pitch)})
		}
	}
	return up, levels
}

func (r *roll) draw(s *sheet, f frame, layers []layer) {
	thickness := min(9, max(1.6, f.height()/f.up.length()))
	s.boxes(plainNote, noteBoxes(f, r.notes, thickness)...)
	for _, l := range layers {
		var notes []series.Note
		for _, m := range l.marks {
			if m.overlaps(f.across) {
				notes = append(notes, m.notes()...)
			}
		}
		slices.SortFunc(notes, func(a, b series.Note) int { return cmp.Compare(a.Onset, b.Onset) })
		s.boxes(l.colour, noteBoxes(f, notes, max(2.6, thickness))...)
	}
}

// noteBoxes takes notes in order of onset. It leaves a gap before a repeated note, and joins those too close to show one.
func noteBoxes(f frame, notes []series.Note, thickness float64) (boxes []box) {
	const shortest, gap, mostApart = 1.4, 0.6, 4000 // points, and notes
	var shown []series.Note
	for _, note := range notes {
		if sounds(note, f.across) {
			shown = append(shown, note)
		}
	}
	// The more notes there are, the wider the gaps that close, so that the boxes stay few.
	closed := min(4, float64(len(shown)/mostApart))
	var latest [128]int // by pitch, the last box plus 1
	for _, note := range shown {
		left, y := f.x(note.Onset), f.y(float64(note.Pitch))
		right := max(left+shortest, f.x(note.Release)-gap)
		if i := latest[note.Pitch&127] - 1; i >= 0 && (left < boxes[i].left+shortest+gap || closed > 0 && left < boxes[i].right+closed) {
			boxes[i].right = max(boxes[i].right, right)
			continue
		} else if i >= 0 {
			boxes[i].right = min(boxes[i].right, left-gap)
		}
		boxes = append(boxes, box{left, y - thickness/2, right, y + thickness/2})
		latest[note.Pitch&127] = len(boxes)
	}
	return boxes
}
