package series

import (
	"sort"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/music"
)

// MovementAt returns the movement that a tick is in, from 1. It is 0 if the piece has only one.
func (p *Piece) MovementAt(at music.Tick) int {
	return sort.Search(len(p.Movements), func(i int) bool { return p.Movements[i] > max(0, at) })
}

// LastNumeral is the highest movement that is written in Roman numerals. Later ones would be hard to read.
const LastNumeral = 39

// MovementName writes a movement's number as a programme does.
func MovementName(number int) string {
	if number > LastNumeral {
		return strconv.Itoa(number)
	}
	return strings.Repeat("X", number/10) + [...]string{"", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"}[number%10]
}
