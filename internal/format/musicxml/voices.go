package musicxml

import (
	"cmp"
	"slices"

	"github.com/ordgrep/ordgrep/internal/format/notation"
)

const maxStaves = 16 // of a part; more are read as the last

// A run is notes and rests that follow each other in one voice and one measure.
// It stays in one voice even where it crosses to another staff.
type run struct {
	measure      int
	voice        int
	firstStaff   int
	staves       uint16 // a bit for each that it touches
	notes, drums int
}

// joinRun adds a note or a rest to the run under way, or starts one.
func (c *cursor) joinRun(voice string, staff int) {
	number, _ := notation.Digits(voice)
	if !c.isInRun || number != 0 && number != c.runs[len(c.runs)-1].voice {
		c.runs, c.isInRun = append(c.runs, run{measure: c.measure, voice: cmp.Or(number, 1), firstStaff: staff}), true
	}
	c.runs[len(c.runs)-1].staves |= 1 << staff
}

// lines returns the part's voices from the top down, and gives each note its own.
//
// Some programs number voices through the part, and others anew on each staff. So a run belongs
// to the staff that its number is mostly found on, if it touches that, and else to where it starts.
func (p *part) lines() []notation.Line {
	counts := map[int]*[maxStaves]int{}
	for _, r := range p.runs {
		if counts[r.voice] == nil {
			counts[r.voice] = new([maxStaves]int)
		}
		counts[r.voice][r.firstStaff]++
	}
	var lines []notation.Line
	ofRun := make([]notation.Line, len(p.runs))
	for i, r := range p.runs {
		ofRun[i] = notation.Line{Staff: r.firstStaff, Voice: r.voice, IsDrums: 2*r.drums > r.notes}
		count := counts[r.voice][:]
		if usual := slices.Index(count, slices.Max(count)); r.staves&(1<<usual) != 0 {
			ofRun[i].Staff = usual
		}
		ofRun[i].IsTablature = p.isTablature[ofRun[i].Staff]
		if r.notes > 0 && len(lines) < notation.MaxVoices && !slices.Contains(lines, ofRun[i]) {
			lines = append(lines, ofRun[i])
		}
	}
	slices.SortStableFunc(lines, func(a, b notation.Line) int { return cmp.Or(a.Staff-b.Staff, a.Voice-b.Voice) })
	for i := range p.notes {
		p.notes[i].Voice = uint8(max(0, slices.Index(lines, ofRun[p.notes[i].Strand])))
	}
	return lines
}
