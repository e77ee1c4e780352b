package cli

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// printTable lines cells up by their width on screen, which text/tabwriter gets
// wrong for wide characters. Each letter of align is a column's: l for left, r for right.
func (c *console) printTable(align string, rows [][]string) {
	widths := make([]int, len(align))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], ansi.StringWidth(cell))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-ansi.StringWidth(cell))
			if align[i] == 'r' {
				line.WriteString(padding + cell + "  ")
			} else {
				line.WriteString(cell + padding + "  ")
			}
		}
		c.printf("%s\n", strings.TrimRight(line.String(), " "))
	}
}
