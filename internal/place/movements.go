package place

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/series"
)

// readMovement reads the movement that a place starts with, as in "II/3:1" or "2/3:1", or that it is: "II". It is 0 for none.
func readMovement(place string) (movement int, rest string) {
	name, rest, hasSlash := strings.Cut(place, "/")
	if number, err := strconv.ParseUint(name, 10, 30); err == nil && number > 0 && hasSlash {
		return int(number), rest
	}
	for number := 1; number <= series.LastNumeral; number++ {
		if strings.EqualFold(name, series.MovementName(number)) {
			return number, rest
		}
	}
	return 0, place
}

// inMovement names the movement of each end that is a bare bar: that of the other end, or else the only one that has such a stretch.
func inMovement(s *series.Series, from, to string) (string, string, error) {
	if s.Melody == nil || s.Melody.Piece.Movements == nil {
		return from, to, nil
	}
	m := melody{s.Melody}
	_, _, fromIsBar := m.readBar(from)
	_, _, toIsBar := m.readBar(to)
	if !fromIsBar && !toIsBar {
		return from, to, nil
	}
	in := func(movement int) (string, string) {
		first, last := from, to
		if fromIsBar {
			first = series.MovementName(movement) + "/" + from
		}
		if toIsBar {
			last = series.MovementName(movement) + "/" + to
		}
		return first, last
	}
	fromMovement, _ := readMovement(from)
	toMovement, _ := readMovement(to)
	movement := max(fromMovement, toMovement)
	if movement == 0 {
		having := m.movementsWith(from, to)
		if len(having) > 1 {
			first, last := in(having[1])
			return "", "", fmt.Errorf("%s is in %d movements of %s: say which, as in %s",
				excerpt(cmp.Or(from, to)), len(having), s.Name, excerpt(cmp.Or(first, last)))
		}
		movement = append(having, 1)[0]
	}
	from, to = in(movement)
	return from, to, nil
}

// movementsWith returns those that have notes between two bars. An end that is no bar is open.
func (m melody) movementsWith(from, to string) (movements []int) {
	low, _, _ := m.readBar(from)
	_, high, hasEnd := m.readBar(to)
	for i, note := range m.Notes() {
		if key := m.barKey(i); key >= low && (key < high || !hasEnd) {
			movements = append(movements, m.Piece.MovementAt(note.Start))
		}
	}
	return slices.Compact(movements)
}

const keysInMovement = 1e6 * keysInBar

func (m melody) movementKey(i int) float64 {
	return float64(m.Piece.MovementAt(m.Notes()[i].Start))*keysInMovement + m.barKey(i)
}

func (m melody) readMovementBar(place string) (low, high float64, ok bool) {
	movement, bar := readMovement(place)
	start := float64(movement) * keysInMovement
	if bar == "" {
		return start, start + keysInMovement, movement > 0
	}
	low, high, ok = m.readBar(bar)
	return start + low, start + high, ok && movement > 0
}
