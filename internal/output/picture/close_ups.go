package picture

import (
	"image/color"
	"slices"
	"strings"
)

// A closeUp is one mark, with some of its surroundings.
type closeUp struct {
	view
	mark   Mark
	colour color.NRGBA
	group  int // its index
}

// chooseCloseUps takes the first mark of each group, then the second, and so on. It takes none if those can all be made out as they are.
func chooseCloseUps(groups []Group, panels []*panel, rowsEach int) (chosen []closeUp) {
	isNeeded := false
	for rank := range mostCloseUps {
		for g := range groups {
			if rank >= len(groups[g].Marks) || len(chosen) == mostCloseUps {
				continue
			}
			m := groups[g].Marks[rank]
			i := slices.IndexFunc(panels, func(p *panel) bool { return homeOf(p.source) == homeOf(m.Series) })
			if i < 0 {
				continue
			}
			c := panels[i].closeUp(&groups[g], m)
			c.group = g
			isNeeded = isNeeded || c.layers[0].marks[0].length()/c.whole().length()*plotWidth*float64(rowsEach) < c.legible()
			chosen = append(chosen, c)
		}
	}
	if !isNeeded {
		return nil
	}
	slices.SortStableFunc(chosen, func(a, b closeUp) int { return a.group - b.group })
	return chosen
}

func (p *panel) closeUp(group *Group, m Mark) closeUp {
	at := p.locate(m)
	colour := p.layers[slices.IndexFunc(p.layers, func(l layer) bool { return l.Group == group })].colour
	around := max(at.length()*group.surroundings(), p.whole().length()*1e-9)
	part := span{at.from - around, at.to + around}.within(p.whole())
	alone := &panel{p.subject, p.source, []layer{{group, colour, []located{{m, at}}}}}
	return closeUp{view: view{alone, part, part}, mark: m, colour: colour}
}

// surroundings returns how many times its length a close-up shows on either side of a mark.
func (g *Group) surroundings() float64 {
	if g.IsUnusual {
		return 3
	}
	return 0.4
}

func (p *page) addCloseUps(all []closeUp, namesSources bool) {
	const height, apart, lineHeight = 96, 56, 15
	if len(all) == 0 {
		return
	}
	heading := 8.0 + lineHeight
	if namesSources {
		heading += lineHeight
	}
	width := (plotWidth+apart)/float64(len(all)) - apart
	p.add(heading+headroom+height+axisHeight, func(s *sheet, top float64) {
		for i, c := range all {
			left, y := plotLeft+float64(i)*(width+apart), top+8+lineHeight/2.0
			s.boxes(c.colour, box{left, y - 4.5, left + 9, y + 4.5})
			s.text(point{left + 14, y}, legendStyle, strings.TrimSpace(c.mark.Label+" at "+c.placeName(c.mark)), width+margin/2-14)
			if namesSources {
				s.text(point{left, y + lineHeight}, tickStyle, Name(c.source), width+margin/2)
			}
			c.plot(s, box{left, top + heading + headroom, left + width, top + heading + headroom + height}, 0)
		}
	})
}
