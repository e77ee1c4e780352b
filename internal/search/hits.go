package search

import "slices"

// A Hit is a window that a search found, packed into a word. Hits sort by series, then start, then form.
type Hit uint64

const (
	layerBits = 7
	formBits  = 2
	startBits = 31

	formShift   = layerBits
	startShift  = formShift + formBits
	seriesShift = startShift + startBits
)

// NewHit takes the series' index in the list that was searched.
func NewHit(series, start int, form Form) Hit {
	return Hit(series)<<seriesShift + Hit(start)<<startShift | Hit(form)<<formShift
}

// Series returns the series' index in the list that was searched.
func (h Hit) Series() int { return int(h >> seriesShift) }

// Start returns the window's first position.
func (h Hit) Start() int { return int(h >> startShift & (1<<startBits - 1)) }

// Form returns the form of the motif that was found.
func (h Hit) Form() Form { return Form(h >> formShift & (1<<formBits - 1)) }

// Hits is a sorted list.
type Hits []Hit

// Index returns the place of the first hit at or after a position.
func (h Hits) Index(series, start int) int {
	i, _ := slices.BinarySearch(h, NewHit(series, max(0, start), Original))
	return i
}

// Between returns the hits of a series that start in [from, to).
func (h Hits) Between(series, from, to int) Hits {
	rest := h[h.Index(series, from):]
	return rest[:rest.Index(series, to)]
}

// In returns the hits of a series.
func (h Hits) In(series int) Hits { return h[h.Index(series, 0):h.Index(series+1, 0)] }

// stack appends a hit that is at or after the last one's place, and reports whether there was room.
// Melodies in inner voices can share their nearest place in a line, and are then told apart by a layer.
func (h *Hits) stack(hit Hit) bool {
	const topLayer = 1<<layerBits - 1
	if n := len(*h); n > 0 && (*h)[n-1] >= hit {
		hit = (*h)[n-1] + 1
		if hit&topLayer == 0 {
			return false
		}
	}
	*h = append(*h, hit)
	return true
}
