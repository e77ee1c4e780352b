package entry

import (
	"math"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/motif/hum"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// A plot draws notes, and the curve that they were heard in, by time and pitch.
type plot struct {
	hum.Tune
	names    []string // of the notes, once they are a motif
	sounding int      // the note that is being played, or -1
	// isGrowing keeps the scale of time still while more is to come.
	isGrowing bool
}

// A frame is the times and pitches that a canvas shows.
type frame struct {
	canvas.Canvas
	from, to  time.Duration
	low, high float64
}

func (f frame) x(at time.Duration) float64 {
	return float64(f.W) * float64(at-f.from) / float64(f.to-f.from)
}

// y leaves a row under the lowest note for its name.
func (f frame) y(pitch float64) float64 { return 0.5 + float64(f.H-2)*(f.high-pitch)/(f.high-f.low) }

func (p plot) frame(c canvas.Canvas) frame {
	const leastTime, growingTime, margin, leastRange = 4 * time.Second, 8 * time.Second, 200 * time.Millisecond, 10.0
	f := frame{Canvas: c, to: time.Duration(len(p.Curve)) * hum.Interval, low: math.Inf(1), high: math.Inf(-1)}
	for _, note := range p.Notes {
		f.low, f.high = min(f.low, note.Pitch), max(f.high, note.Pitch)
	}
	spare := max(0, leastRange-(f.high-f.low)) / 2
	f.low, f.high = f.low-spare, f.high+spare
	if p.isGrowing {
		f.to = max(f.to, p.Notes[len(p.Notes)-1].End, growingTime)
		f.from = f.to - growingTime
	} else {
		f.from = p.Notes[0].Start - margin
		f.to = max(p.Notes[len(p.Notes)-1].End+margin, f.from+leastTime)
	}
	return f
}

func (p plot) draw(c canvas.Canvas) {
	if len(p.Notes) == 0 || c.H < 3 {
		return
	}
	f := p.frame(c)
	for i, note := range p.Notes {
		from, y := int(math.Round(f.x(note.Start))), int(f.y(note.Pitch))
		to := max(from+1, int(math.Round(f.x(note.End)))-1) // short of the next, so that repeated notes show
		if p.Curve == nil {
			c.Fill(from, to, y, p.style(i, canvas.Motif), "━")
		} else { // on from its name, which leaves the curve in sight
			c.Fill(from, to, y+1, p.style(i, canvas.Line), "─")
		}
	}
	p.drawCurve(f)
	free := make([]int, c.H) // the first column of each row that no name has taken
	for i, name := range p.names[:min(len(p.names), len(p.Notes))] {
		x, y := int(math.Round(f.x(p.Notes[i].Start))), min(int(f.y(p.Notes[i].Pitch))+1, c.H-1)
		if x >= free[y] && x+len(name) <= c.W {
			free[y] = c.Text(x, y, p.style(i, canvas.Strong), name) + 1
		}
	}
}

func (p plot) style(note int, usual canvas.Style) canvas.Style {
	if note == p.sounding {
		return canvas.Cursor
	}
	return usual
}

// drawCurve marks each column's median pitch, to half a row.
func (p plot) drawCurve(f frame) {
	halves := [2]string{"▀", "▄"}
	if f.IsASCII() {
		halves = [2]string{"*", "*"}
	}
	columns := make([][]float64, f.W)
	for t, point := range p.Curve {
		if x := f.x(time.Duration(t) * hum.Interval); point.Pitch > 0 && x >= 0 && x < float64(f.W) {
			columns[int(x)] = append(columns[int(x)], point.Pitch)
		}
	}
	for x, pitches := range columns {
		if len(pitches) == 0 {
			continue
		}
		slices.Sort(pitches)
		if y := f.y(pitches[len(pitches)/2]); y >= 0 {
			f.Put(x, int(y), canvas.Motif, halves[int(2*y)%2])
		}
	}
}
