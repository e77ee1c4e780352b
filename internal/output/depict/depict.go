// Package depict describes what was found as a picture: a search's matches, themes, recurring shapes or unusual stretches.
// The commands and the explorer share it, so that both write the same picture.
package depict

import (
	"path/filepath"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/output/picture"
	"github.com/ordgrep/ordgrep/internal/series"
)

// titled names a picture after the piece, the column or the file that its marks are in. Marks in several files leave only their subject.
func titled(subject, details string, groups []picture.Group, background *series.Series) picture.Picture {
	p := picture.Picture{Title: subject, Subtitle: details, Groups: groups, Background: background}
	var first *series.Series
	isOnePanel := true
	for _, group := range groups {
		for _, m := range group.Marks {
			switch {
			case first == nil:
				first = m.Series
			case m.Series.File != first.File:
				return p
			case m.Series != first && (first.Melody == nil || m.Series.Melody == nil || m.Series.Melody.Piece != first.Melody.Piece):
				isOnePanel = false
			}
		}
	}
	if first == nil {
		first = background
	}
	switch {
	case first == nil:
		return p
	case !isOnePanel:
		p.Title = filepath.Base(first.File)
	default:
		p.Title = joined(picture.Name(first), first.Heading().Composer)
	}
	p.Subtitle = joined(subject, details)
	return p
}

func joined(first, second string) string {
	if second == "" {
		return first
	}
	return first + " · " + second
}

// opening joins the first few of a motif's words.
func opening(words []string, most int) string {
	if len(words) > most {
		return strings.Join(words[:most], " ") + " …"
	}
	return strings.Join(words, " ")
}

func times(count int) string { return display.Plural(count, "time") }

// letter names the groups A to Z, and then by number.
func letter(i int) string {
	if i < 26 {
		return string(rune('A' + i))
	}
	return display.Count(i + 1)
}
