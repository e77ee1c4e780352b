package picture

import (
	"context"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
)

// The page is as wide as a slide, in points, and as tall as it needs to be.
const (
	pageWidth = 960
	margin    = 32
	gutter    = 52 // for the labels of values
	plotLeft  = margin + gutter
	plotRight = pageWidth - margin
	plotWidth = plotRight - plotLeft
)

const mostRows, mostCloseUps = 4, 4

var (
	titleStyle    = style{size: 22, colour: ink, isBold: true}
	subtitleStyle = style{size: 13, colour: mutedInk}
	legendStyle   = style{size: 12, colour: ink}
	headingStyle  = style{size: 12, colour: ink, isBold: true}
	tickStyle     = style{size: 11, colour: mutedInk}
)

// A page is blocks, one below another.
type page struct{ rows []block }

// A block knows its height before it is drawn.
type block struct {
	height float64
	draw   func(s *sheet, top float64)
}

func (p *page) add(height float64, draw func(s *sheet, top float64)) {
	p.rows = append(p.rows, block{height, draw})
}

func (p *page) addLine(height float64, look style, text string) {
	if text != "" {
		p.add(height, func(s *sheet, top float64) { s.text(point{margin, top + height/2}, look, text, pageWidth-2*margin) })
	}
}

func (p *page) height() float64 {
	height := 1.5 * margin
	for _, row := range p.rows {
		height += row.height
	}
	return height
}

func (p *page) draw(ctx context.Context, s *sheet) error {
	s.boxes(paper, box{0, 0, pageWidth, s.height})
	top := 0.75 * margin
	for _, row := range p.rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		row.draw(s, top)
		top += row.height
	}
	return nil
}

// layOut returns an empty page if there is nothing to draw.
func layOut(picture Picture, fonts *fonts) (p page) {
	groups, colours := coloured(picture.Groups)
	panels, leftOut := gather(groups, colours, MostPanels)
	if len(panels) == 0 && picture.Background == nil {
		return p
	} else if len(panels) == 0 {
		panels = append(panels, newPanel(picture.Background))
	}
	p.addLine(30, titleStyle, picture.Title)
	p.addLine(22, subtitleStyle, picture.Subtitle)
	p.addLegend(groups, colours, fonts)

	views := viewsOf(panels)
	closeUps := chooseCloseUps(groups, panels, len(views)/len(panels))
	height := plotHeight(len(views), len(closeUps) > 0)
	for _, v := range views {
		if len(panels) > 1 {
			p.add(8, func(*sheet, float64) {})
			p.addLine(16, headingStyle, Name(v.source))
		}
		p.addView(v, height, fonts)
	}
	p.addCloseUps(closeUps, len(panels) > 1)
	p.addLine(18, tickStyle, footnote(panels, leftOut, len(picture.Groups)-len(groups)))
	return p
}

// plotHeight makes a page of one or two plots about as tall as a slide, and one of more fit a sheet of paper.
func plotHeight(plots int, hasCloseUps bool) float64 {
	const lone, aboveCloseUps, usual, least, shared = 340, 210, 150, 100, 600
	switch {
	case plots > 1:
		return max(least, min(usual, shared/float64(plots)))
	case hasCloseUps:
		return aboveCloseUps
	}
	return lone
}

// footnote says what the picture simplifies or leaves out.
func footnote(panels []*panel, panelsLeftOut, groupsLeftOut int) string {
	var sentences []string
	if slices.ContainsFunc(panels, func(p *panel) bool { return p.source.Melody == nil && p.whole().length() > mostPerPoint*plotWidth }) {
		sentences = append(sentences, "Where values are dense, the line is their mean and its shade is their range.")
	}
	if panelsLeftOut > 0 {
		noun := "other series"
		if panels[0].source.Melody != nil {
			noun = "other piece"
		}
		sentences = append(sentences, "Not drawn: the marks in "+display.Plural(panelsLeftOut, noun)+".")
	}
	if groupsLeftOut > 0 {
		sentences = append(sentences, fmt.Sprintf("Only the first %d of %d are drawn.", MostGroups, MostGroups+groupsLeftOut))
	}
	return strings.Join(sentences, " ")
}

// coloured returns as many groups as there are colours to tell apart.
func coloured(all []Group) (groups []Group, colours []color.NRGBA) {
	hues := groupHues[:]
	for _, group := range all {
		switch {
		case group.IsMotif:
			colours = append(colours, motifHue)
		case len(hues) > 0:
			colours, hues = append(colours, hues[0]), hues[1:]
		default:
			continue
		}
		groups = append(groups, group)
	}
	return groups, colours
}

// viewsOf gives each panel a row, or breaks a lone one into several.
func viewsOf(panels []*panel) (views []view) {
	for _, p := range panels {
		whole, rows := p.whole(), 1
		if len(panels) == 1 {
			rows = min(mostRows, p.rows(plotWidth))
		}
		for row := range rows {
			each := whole.length() / float64(rows)
			views = append(views, view{p, span{whole.from + float64(row)*each, whole.from + float64(row+1)*each}, whole})
		}
	}
	return views
}

// addLegend sets the entries on one line if they fit, and otherwise in two columns.
func (p *page) addLegend(groups []Group, colours []color.NRGBA, fonts *fonts) {
	const lineHeight, swatch, apart, room = 19, 24, 24, pageWidth - 2*margin
	if len(groups) == 0 {
		return
	}
	starts, end := make([]point, len(groups)), 0.0
	for i, group := range groups {
		starts[i], end = point{end, 0}, end+swatch+fonts.measure(group.Legend, legendStyle)+apart
	}
	lines, each := 1, float64(room)
	if end-apart > room {
		lines, each = (len(groups)+1)/2, room/2-apart
		if len(groups) <= 3 {
			lines, each = len(groups), room
		}
		for i := range starts {
			starts[i] = point{float64(i/lines) * room / 2, float64(i%lines) * lineHeight}
		}
	}
	p.add(float64(lines)*lineHeight+10, func(s *sheet, top float64) {
		for i, group := range groups {
			x, y := margin+starts[i].x, top+6+starts[i].y+lineHeight/2.0
			s.boxes(colours[i], box{x, y - 6.5, x + swatch - 6, y + 6.5})
			if look := barStyle(colours[i]); fonts.measure(group.Name, look) <= swatch-8 {
				s.text(point{x + (swatch-6)/2, y}, look.at(atMiddle), group.Name, swatch)
			}
			s.text(point{x + swatch, y}, legendStyle, group.Legend, each-swatch)
		}
	})
}
