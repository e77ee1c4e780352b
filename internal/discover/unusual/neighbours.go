package unusual

import (
	"math"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

const mostNeighbours = 3

// neighbours are the nearest to a window among those that it has been compared with.
type neighbours struct {
	distances [mostNeighbours]float32 // rising
	places    [mostNeighbours]int32
	reach     int32 // it has been compared with all that are within so many points
}

// far stands for the distance of a neighbour that hasn't been found. Its place is nowhere.
const (
	far     = 1e30
	nowhere = math.MinInt32 / 2
)

var noNeighbours = neighbours{distances: [...]float32{far, far, far}, places: [...]int32{nowhere, nowhere, nowhere}}

// offer adds a match to the first few, in place of the farthest or of one that is less than some points from it.
func (n *neighbours) offer(m windows.Match, count, apart int) {
	slot := count - 1
	for i, place := range n.places[:slot] {
		if offset := m.At - int(place); offset > -apart && offset < apart {
			slot = i
			break
		}
	}
	if m.Distance >= n.distances[slot] {
		return
	}
	for ; slot > 0 && n.distances[slot-1] > m.Distance; slot-- {
		n.distances[slot], n.places[slot] = n.distances[slot-1], n.places[slot-1]
	}
	n.distances[slot], n.places[slot] = m.Distance, int32(m.At)
}

// isolation returns the mean of how far the first few are. Once all is searched, those that don't exist are left out.
func (n *neighbours) isolation(count int, isFinal bool) float32 {
	for isFinal && count > 0 && n.distances[count-1] == far {
		count--
	}
	var sum float32
	for _, distance := range n.distances[:count] {
		sum += float32(math.Sqrt(float64(distance)))
	}
	return sum / float32(count) // NaN if there is none
}
