package ticks

import (
	"math"
	"sort"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
)

// Bar is the name of an axis whose labels are the numbers of bars.
const Bar = "bar"

// musicLabel is the room for a label such as "bar 120" or "1m30s", with its gap.
const musicLabel = 7 + gap

// barStep follows phrases, which come in twos, fours and eights.
func barStep(bars int, width float64) int {
	return int(firstOf(float64(bars)*musicLabel/width, 1))
}

func clockStep(seconds, width float64) float64 {
	return firstOf(seconds*musicLabel/width, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600)
}

func clockLabel(seconds float64) string {
	if seconds != math.Floor(seconds) {
		return display.Elapsed(seconds, 1)
	}
	return strings.Replace(display.Elapsed(seconds, 0), "m00s", "m", 1)
}

// Moment names one time in a line's piece: "3:1.5" by bar and beat, or "1m41.4s" in a performance.
func Moment(line *series.Series, at music.Tick) string {
	if line.IsPerformed() {
		return display.Elapsed(line.Melody.Voice.Timeline.Seconds(at), 1)
	}
	return line.Melody.LabelAt(at)
}

// Moments names the seconds from one time to another in a line's piece: by its bars, or by the clock in a performance.
func Moments(line *series.Series, from, to, width float64) (axis Axis) {
	width = max(1, width)
	if line.IsPerformed() {
		step := clockStep(to-from, width)
		for k := math.Ceil(max(0, from) / step); k*step < to; k++ {
			axis.Ticks = append(axis.Ticks, Tick{At: k * step, Label: clockLabel(k * step)})
		}
		return axis
	}
	timeline := line.Melody.Voice.Timeline
	first := firstTick(func(at music.Tick) bool { return timeline.Seconds(at) >= from })
	end := firstTick(func(at music.Tick) bool { return timeline.Seconds(at) >= to })
	bars := barring{line.Melody, barStep(countBars(line.Melody, first, end), width)}
	axis.Name = Bar
	if bar, _ := timeline.Place(0); first == 0 && bar > 0 {
		axis.Ticks = append(axis.Ticks, Tick{Label: bars.label(0)})
	}
	for _, at := range changes(int(first), int(end), width, func(at int) float64 { return bars.period(music.Tick(at)) }) {
		axis.Ticks = append(axis.Ticks, Tick{At: timeline.Seconds(music.Tick(at)), Label: bars.label(music.Tick(at))})
	}
	return axis
}

// A barring takes a piece's bars in groups of a step, afresh in each movement.
type barring struct {
	*series.Melody
	step int
}

// period numbers the group that holds a tick. A movement's pickup is in its first.
func (b barring) period(at music.Tick) float64 {
	const barsInMovement = 1e9
	bar, _ := b.Voice.Timeline.Place(at)
	if movement := b.Piece.MovementAt(at); movement > 1 {
		return float64(movement)*barsInMovement + float64(max(0, bar-1)/b.step)
	}
	return math.Floor(float64(bar-1) / float64(b.step))
}

// label is a place without its beat: "12", or "II/12" in a second movement.
func (b barring) label(at music.Tick) string {
	bar, _, _ := strings.Cut(b.LabelAt(at), ":")
	return bar
}

func countBars(m *series.Melody, from, to music.Tick) (count int) {
	barOf := func(at music.Tick) int {
		bar, _ := m.Voice.Timeline.Place(at)
		return bar
	}
	for _, start := range m.Piece.Movements {
		if start > from && start <= to {
			count, from = count+barOf(start-1)-barOf(from)+1, start
		}
	}
	return count + barOf(to) - barOf(from)
}

func firstTick(isReached func(music.Tick) bool) music.Tick {
	end := 1
	for end < math.MaxInt/4 && !isReached(music.Tick(end)) {
		end *= 2
	}
	return music.Tick(sort.Search(end, func(at int) bool { return isReached(music.Tick(at)) }))
}

// bars puts a tick on the first note of a bar.
func (v view) bars() Axis {
	notes := v.Melody.Notes()
	// The whole line's pace decides, since the bars in view hold more notes in one place and fewer in another.
	inView := (countBars(v.Melody, notes[0].Start, notes[len(notes)-1].Start) + 1) * (v.to - v.from) / len(notes)
	bars, axis := barring{v.Melody, barStep(inView, v.width)}, Axis{Name: Bar}
	period := func(i int) float64 { return bars.period(notes[i].Start) }
	for _, i := range v.withOpening(v.changes(period), period(0) >= 0) {
		axis.Ticks = append(axis.Ticks, Tick{At: float64(i), Label: bars.label(notes[i].Start)})
	}
	return axis
}

// seconds puts a tick on the first note after a round time.
func (v view) seconds() (axis Axis) {
	secondsOf := func(i int) float64 {
		_, _, seconds := v.Melody.Place(i)
		return seconds
	}
	count := len(v.Values)
	step := max(1, clockStep((secondsOf(count-1)-secondsOf(0))*float64(v.to-v.from)/float64(count), v.width))
	for _, i := range v.withOpening(v.changes(func(i int) float64 { return math.Floor(secondsOf(i) / step) }), true) {
		shown := math.Floor(secondsOf(i)/step) * step
		if secondsOf(i)-shown > step/4 {
			shown = math.Floor(secondsOf(i)) // the round time fell in a rest
		}
		axis.Ticks = append(axis.Ticks, Tick{At: float64(i), Label: clockLabel(shown)})
	}
	return axis
}
