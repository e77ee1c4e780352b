package picture

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// Colours. Those of groups begin with Okabe and Ito's, which stay apart under colour blindness; the lanes name them as well.
var (
	paper     = rgb(0xffffff)
	ink       = rgb(0x1c1f26)
	mutedInk  = rgb(0x5c616e)
	unmarked  = rgb(0x6b7280)
	plainNote = rgb(0xaab0bb)
	axisLine  = rgb(0xa4a9b4)
	gridLine  = rgb(0xe6e8ec)
	motifHue  = rgb(0xe69f00)
	groupHues = [...]color.NRGBA{
		rgb(0x0072b2), rgb(0x009e73), rgb(0xcc79a7), rgb(0xd55e00), rgb(0x56b4e9),
		rgb(0x5e3c99), rgb(0x999933), rgb(0x882255), rgb(0x8c5a2b), rgb(0x1b4d3e),
	}
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

// tint mixes a share of a colour with white. Unlike transparency, it looks the same in every viewer and printer.
func tint(c color.NRGBA, share float64) color.NRGBA {
	mix := func(part uint8) uint8 { return uint8(255 - share*float64(255-part)) }
	return color.NRGBA{mix(c.R), mix(c.G), mix(c.B), 0xff}
}

// inkOn returns the colour for text on a background.
func inkOn(c color.NRGBA) color.NRGBA {
	if color.GrayModel.Convert(c).(color.Gray).Y > 140 {
		return ink
	}
	return paper
}

// A point is in points from the top left of the page.
type point struct{ x, y float64 }

type box struct{ left, top, right, bottom float64 }

func (b box) width() float64  { return b.right - b.left }
func (b box) height() float64 { return b.bottom - b.top }

// An anchor is the share of a text's width that lies left of its place.
type anchor float64

const atStart, atMiddle, atEnd anchor = 0, 0.5, 1

type style struct {
	size   float64
	colour color.NRGBA
	isBold bool
	anchor anchor
}

func (s style) at(a anchor) style {
	s.anchor = a
	return s
}

func (f *fonts) of(s style) typeface {
	if s.isBold {
		return f.bold
	}
	return f.regular
}

func (f *fonts) measure(text string, s style) float64 {
	face := f.of(s)
	return face.width(face.fit(text, s.size, pageWidth), s.size)
}

// A sheet draws on either kind of canvas, from the top down.
type sheet struct {
	canvas      vg.Canvas
	height      float64
	fonts       *fonts
	drawsGlyphs bool // as shapes, where there is no viewer to set text
}

// place rounds to a tenth of a point, which keeps an SVG short.
func (s *sheet) place(p point) vg.Point {
	return vg.Point{X: vg.Length(math.Round(10*p.x) / 10), Y: vg.Length(math.Round(10*(s.height-p.y)) / 10)}
}

func (s *sheet) path(parts [][]point) (path vg.Path) {
	for _, points := range parts {
		path.Move(s.place(points[0]))
		for _, p := range points[1:] {
			path.Line(s.place(p))
		}
	}
	return path
}

func (s *sheet) stroke(colour color.NRGBA, width float64, lines ...[]point) {
	if len(lines) > 0 {
		s.canvas.SetColor(colour)
		s.canvas.SetLineWidth(vg.Length(width))
		s.canvas.Stroke(s.path(lines))
	}
}

func (s *sheet) fill(colour color.NRGBA, shapes ...[]point) {
	if len(shapes) > 0 {
		s.canvas.SetColor(colour)
		s.canvas.Fill(s.path(shapes))
	}
}

func (s *sheet) boxes(colour color.NRGBA, boxes ...box) {
	shapes := make([][]point, len(boxes))
	for i, b := range boxes {
		shapes[i] = []point{{b.left, b.top}, {b.right, b.top}, {b.right, b.bottom}, {b.left, b.bottom}}
	}
	s.fill(colour, shapes...)
}

// text draws a line whose capitals are centred on a height, and cuts it to the room that it has.
func (s *sheet) text(at point, look style, text string, room float64) {
	const capitalHeight = 0.69 // of the size
	if text == "" {
		return
	}
	face := s.fonts.of(look)
	text = face.fit(text, look.size, room)
	pen := s.place(point{at.x - float64(look.anchor)*face.width(text, look.size), at.y + capitalHeight/2*look.size})
	s.canvas.SetColor(look.colour)
	if s.drawsGlyphs {
		s.canvas.Fill(face.outline(text, look.size, pen))
		return
	}
	face.svg.Font.Size = vg.Length(look.size)
	s.canvas.FillString(face.svg, pen, text)
}
