package picture

import (
	"cmp"
	"image/color"
	"slices"
)

const barHeight, laneHeight = 12, 15

// lanes are rows of bars below a plot, one bar for each mark.
type lanes struct {
	rows  [][]bar
	names []string // of the rows, where each has one group
}

type bar struct {
	left, right float64
	colour      color.NRGBA
	label       string
	labelWidth  float64
}

func barStyle(colour color.NRGBA) style { return style{size: 9.5, colour: inkOn(colour), isBold: true} }

func (b bar) holdsLabel() bool { return b.labelWidth+4 <= b.right-b.left }

// end includes a label that has to stand beside the bar.
func (b bar) end() float64 {
	if b.holdsLabel() || b.label == "" {
		return b.right
	}
	return b.right + b.labelWidth + 5
}

// arrange packs labelled bars into a few rows. Where there are too many for that, each group gets a named row.
func arrange(layers []layer, f frame, fonts *fonts) (l lanes) {
	if rows, fits := pack(layers, f, fonts); fits {
		return lanes{rows: rows}
	}
	for _, layer := range layers {
		var row []bar
		for _, part := range layer.covered(f.across, f.perPoint()/2) {
			left, right := f.extent(part, 2.5)
			row = append(row, bar{left: left, right: right, colour: layer.colour})
		}
		l.rows, l.names = append(l.rows, row), append(l.names, layer.Name)
	}
	return l
}

func pack(layers []layer, f frame, fonts *fonts) (rows [][]bar, fits bool) {
	const mostBars, mostLanes = 120, 4
	var bars []bar
	for _, layer := range layers {
		for _, m := range layer.marks {
			if !m.overlaps(f.across) {
				continue
			} else if len(bars) == mostBars {
				return nil, false
			}
			left, right := f.extent(m.within(f.across), 3)
			bars = append(bars, bar{left, right, layer.colour, m.Label, fonts.measure(m.Label, barStyle(layer.colour))})
		}
	}
	slices.SortStableFunc(bars, func(a, b bar) int { return cmp.Compare(a.left, b.left) })
	for _, b := range bars {
		// Bars that only touch may share a row, as they are drawn a little apart.
		y := slices.IndexFunc(rows, func(row []bar) bool { return row[len(row)-1].end() <= b.left+0.5 })
		if y < 0 {
			y, rows = len(rows), append(rows, nil)
		}
		rows[y] = append(rows[y], b)
	}
	return rows, len(rows) <= mostLanes
}

func (l lanes) height() float64 { return float64(len(l.rows))*laneHeight + 6 }

func (l lanes) draw(s *sheet, top float64) {
	for i, row := range l.rows {
		y := top + 3 + (float64(i)+0.5)*laneHeight
		if l.names != nil {
			s.text(point{plotLeft - 6, y}, tickStyle.at(atEnd), l.names[i], gutter+margin-8)
		}
		for _, b := range row {
			s.boxes(b.colour, box{b.left, y - barHeight/2, max(b.left+1.5, b.right-1), y + barHeight/2})
			look, x := barStyle(b.colour), b.left+2.5
			if !b.holdsLabel() {
				look.colour, x = ink, b.right+1
			}
			s.text(point{x, y}, look, b.label, pageWidth-x)
		}
	}
}
