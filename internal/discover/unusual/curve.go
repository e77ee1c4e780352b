package unusual

import "github.com/ordgrep/ordgrep/internal/discover/windows"

// A curve is what one view made of the windows of one width.
type curve struct {
	scale
	say
	bulk
	peaks []peak // the highest first
}

// A peak is a window that is higher than any near it.
type peak struct {
	start  int
	height float32
}

// A bulk describes the heights of ordinary windows.
type bulk struct {
	usual   float32 // the median
	scatter float32 // from the lowest tenth up to the median, which nothing unusual can sway
}

// leastScatter is assumed even of flawless data, as a share of what is usual, so that its rounding is not unusual.
const leastScatter = 0.1

func bulkOf(sorted []float32, leastScatter float32) bulk {
	if len(sorted) == 0 {
		return bulk{scatter: 1}
	}
	usual := windows.Median(sorted)
	return bulk{usual, max(usual-sorted[len(sorted)/10], leastScatter, 10*negligible)}
}

// peakCount is how many peaks are taken. What happens as often as this is not unusual.
func (sc scale) peakCount() int { return min(max(12, sc.sideBySide()/1000), 48) }

// sideBySide counts the windows that fit in the series end to end.
func (sc scale) sideBySide() int { return sc.trackLen / sc.points }

// eventSpan is how many values apart two narrow windows can be and still show one event.
func (sc scale) eventSpan() int { return min(100, sc.trackLen*sc.block/32) }

// apart returns how many cells a peak keeps to itself on each side.
func (sc scale) apart() int { return max(2*sc.width, sc.eventSpan()) / (sc.block * sc.stride()) }

// peaks finds those of heights that are known. It uses them up.
func (sc scale) peaks(heights []float32) []peak {
	var peaks []peak
	for t := newTournament(heights); len(peaks) < sc.peakCount(); {
		cell, height := t.top()
		if height == absent {
			break
		}
		peaks = append(peaks, sc.takePeak(t, cell, height))
	}
	return peaks
}

func (sc scale) takePeak(t tournament, cell int, height float32) peak {
	t.remove(cell-sc.apart()+1, cell+sc.apart())
	return peak{cell * sc.stride() * sc.block, height}
}
