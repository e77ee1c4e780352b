//go:build !purego

package melody

import "golang.org/x/sys/cpu"

func fillRows(rows []uint16, t *moveTable, g *Graph) {
	if !cpu.X86.HasAVX2 {
		fillRowsGo(rows, t, g)
		return
	}
	fillRowsAVX2(rows, t.moves, t.ends, g.links, g.firsts)
}

//go:noescape
func fillRowsAVX2(rows, moves, ends []uint16, links []Link, firsts []int32)
