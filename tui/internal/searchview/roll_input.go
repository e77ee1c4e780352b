package searchview

import (
	"cmp"
	"math"
	"slices"
)

func (p *rollPicture) cursor() int        { return p.Score.Index(p.view.Cursor.Note()) }
func (p *rollPicture) moveTo(note int)    { p.view.Cursor.MoveToNote(p.Score.Notes[note]) }
func (p *rollPicture) scroll(columns int) { p.Pan(columns) }
func (p *rollPicture) cursorColumn() int  { return p.Column(p.view.Cursor.Note().Onset) }
func (p *rollPicture) follow()            { p.Follow(p.view.Cursor.Note().Onset) }

func (p *rollPicture) jump(direction int) { p.moveTo(max(0, direction*(len(p.Score.Notes)-1))) }

// step follows the voice that the cursor is in. In a selection it adds a note, or takes the last one back.
func (p *rollPicture) step(direction int) {
	if p.view.selection == nil {
		p.stepAlone(direction)
		return
	}
	last := len(p.path) - 1
	if last > 0 && cmp.Compare(p.path[last], p.path[0]) != direction {
		p.selectPath(p.path[:last])
	} else if next, exists := p.Score.Next(p.path[last], direction); exists {
		p.selectPath(append(p.path, next))
	}
}

// stepAlone goes at least a column, where notes are crowded.
func (p *rollPicture) stepAlone(direction int) {
	next, _ := p.Score.Next(p.cursor(), direction)
	if column := p.cursorColumn(); p.IsCrowded() && p.Column(p.Score.Notes[next].Onset) == column {
		next = p.Score.From(p.Time(column + max(0, direction)))
		if direction < 0 {
			next = min(next-1, p.Score.From(p.Time(column-1)))
		}
	}
	p.moveTo(max(0, min(next, len(p.Score.Notes)-1)))
}

// climb moves to the voice above for +1, and below for -1. In a selection it swaps the last note.
func (p *rollPicture) climb(side int) {
	switch last := len(p.path) - 1; {
	case p.view.selection == nil || last == 0:
		note, _ := p.Score.Beside(p.cursor(), side)
		p.moveTo(note)
		if p.view.selection != nil {
			p.selectPath([]int{note})
		}
	default:
		note, _ := p.Score.Instead(p.path[last-1], p.path[last], side)
		p.selectPath(append(p.path[:last], note))
	}
}

func (p *rollPicture) selectPath(path []int) {
	p.path = path
	p.moveTo(path[len(path)-1])
	p.view.Choice.SelectNotes(p.Score.Pick(path))
}

func (p *rollPicture) moveToColumn(column int) {
	p.moveTo(p.Near(column, float64(p.view.Cursor.Note().Pitch)))
}

func (p *rollPicture) pan(columns int) {
	p.moveToColumn(p.cursorColumn() + columns)
	p.Pan(columns)
}

func (p *rollPicture) zoom(in bool, column int) {
	around := p.view.Cursor.Note().Onset
	if column != p.cursorColumn() {
		around = p.Time(column)
	}
	p.Zoom(in, around)
	if from, to := p.Visible(); p.cursorColumn() < 0 {
		p.moveTo(min(p.Score.From(from), len(p.Score.Notes)-1))
	} else if p.cursorColumn() >= p.Width() {
		p.moveTo(max(0, p.Score.From(to)-1))
	}
}

func (p *rollPicture) pointAtOverview(column int) {
	p.moveToColumn(p.Column(p.OverviewTime(column)))
	p.Pan(p.cursorColumn() - p.Width()/2)
}

func (p *rollPicture) anchor(byKeys bool) {
	p.path, p.trail = []int{p.cursor()}, nil
	if byKeys {
		p.Magnify(p.view.Cursor.Note().Onset)
	}
}

func (p *rollPicture) extend() { p.selectPath(p.Score.Path(p.path[0], p.cursor(), p.stray)) }

type spot struct{ seconds, pitch float64 }

func (p *rollPicture) point(column, row int) {
	at := spot{p.Time(column), p.PitchAt(row)}
	if p.view.selection != nil {
		// Going back over the trail rubs it out.
		start := p.Score.Notes[p.path[0]].Onset
		p.trail = append(slices.DeleteFunc(p.trail, func(s spot) bool { return math.Abs(s.seconds-start) >= math.Abs(at.seconds-start) }), at)
	}
	p.moveTo(p.Near(column, at.pitch))
}

// stray is what speaks against a note for lying off the pointer's trail. It is never much, as a drag may well go straight.
func (p *rollPicture) stray(note int) float64 {
	const near, most = 3, 6 // semitones
	n := p.Score.Notes[note]
	for _, s := range p.trail {
		if math.Abs(s.seconds-n.Onset) <= p.Time(1)-p.Time(0) {
			return min(most, 2*max(0, math.Abs(s.pitch-float64(n.Pitch))-near))
		}
	}
	return 0
}
