package searchview

func (p *linePicture) step(direction int) {
	p.view.Cursor.MoveTo(p.view.Cursor.At + direction*p.Step())
	if p.view.selection != nil {
		p.extend()
	}
}

func (p *linePicture) jump(direction int)  { p.view.Cursor.MoveTo(direction * len(p.Series.Values)) }
func (p *linePicture) scroll(columns int)  { p.Pan(columns) }
func (p *linePicture) cursorColumn() int   { return p.Column(p.view.Cursor.At) }
func (p *linePicture) follow()             { p.Follow(p.view.Cursor.At) }
func (p *linePicture) point(column, _ int) { p.view.Cursor.MoveTo(p.Position(column)) }

func (p *linePicture) pan(columns int) {
	target := p.Position(p.cursorColumn() + columns)
	p.Pan(columns)
	p.view.Cursor.MoveTo(target)
}

func (p *linePicture) zoom(in bool, column int) {
	around := p.view.Cursor.At
	if column != p.cursorColumn() {
		around = p.Position(column)
	}
	p.Zoom(in, around)
	if from, to := p.Visible(); p.view.Cursor.At < from || p.view.Cursor.At >= to {
		p.view.Cursor.MoveTo(max(from, min(p.view.Cursor.At, to-1)))
	}
}

func (p *linePicture) pointAtOverview(column int) {
	p.view.Cursor.MoveTo(p.OverviewPosition(column))
	p.Pan(p.cursorColumn() - p.Width()/2)
}

// anchor keeps the zoom, as a motif is selected as it is seen. Only a series that is too crowded to show a shape
// is magnified: to the scale of what recurs in it, if that is known.
func (p *linePicture) anchor(byKeys bool) {
	const shapeless = 64 // values in a column
	p.from = p.view.Cursor.At
	column, scale := p.cursorColumn(), p.view.Findings.Scale()
	switch {
	case !byKeys || p.view.Settings.Swings.IsSet():
	case scale > 0 && scale/p.Step() < legibleShape && p.Step() > 1:
		p.frame(p.from, scale)
	case scale == 0 && p.IsFitted() && p.Step() > shapeless:
		p.Magnify(2)
		p.Pan(p.cursorColumn() - column)
	}
}

func (p *linePicture) extend() {
	start, end := min(p.from, p.view.Cursor.At), max(p.from, p.view.Cursor.At)
	p.view.Choice.Select(start, end-start+1)
}
