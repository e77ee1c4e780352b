package grid

import (
	"strings"

	"github.com/ordgrep/ordgrep/internal/table/cell"
)

// A Line is one row.
type Line struct {
	Span             // with its line end
	Text      string // without
	IsComment bool
}

// HasContent reports whether the line is neither blank nor a comment.
func (l Line) HasContent() bool { return !l.IsBlank() && !l.IsComment }

// IsBlank also holds for a row of bare delimiters, and for a rule drawn across the table.
func (l Line) IsBlank() bool {
	if l.Text != "" && l.Text[0]-'0' <= 9 {
		return false
	}
	if strings.Trim(l.Text, " \t\v,;|\"\u00a0") == "" {
		return strings.TrimSpace(l.Text) != `""` // how one empty cell is written
	}
	return len(l.Text) > len("----") && strings.Trim(l.Text, "-=_+|: \t") == "" &&
		(strings.Contains(l.Text, "---") || strings.Contains(l.Text, "==="))
}

func startsAsComment(text string) bool {
	text = strings.TrimLeft(text, " \t")
	if strings.HasPrefix(text, "#") {
		return !cell.StartsWithError(text)
	}
	return strings.HasPrefix(text, "% ") || text == "%" || strings.HasPrefix(text, "//") || strings.HasPrefix(text, "```")
}
