package midiio

import (
	"slices"
	"strings"
	"sync"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"gitlab.com/gomidi/midi/v2/gm"
)

// Title returns the title of the piece that one of the file's voices is in, or "" if the file gives none.
// It comes from the file, so it may hold control characters.
func (f *File) Title(of Voice) string {
	track := 0
	if f.IsCollection {
		track = of.Track - 1
	}
	if track < 0 || track >= len(f.titles) {
		return ""
	}
	return f.titles[track]
}

func (n *namer) titles(tracks []track, isCollection bool) (titles []string) {
	if !isCollection {
		return []string{n.title(tracks)}
	}
	for i := range tracks {
		titles = append(titles, n.title(tracks[i:i+1]))
	}
	return titles
}

// title takes the first track's name for the sequence's, as the standard says, unless that track is one player's among others.
func (n *namer) title(tracks []track) string {
	for _, t := range tracks {
		if len(t.karaokeTitle) > 0 {
			return n.decode(t.karaokeTitle)
		}
	}
	if len(tracks) == 0 || len(tracks[0].name) == 0 {
		return ""
	}
	hasNotes := func(t track) bool { return len(t.parts) > 0 }
	if hasNotes(tracks[0]) && slices.ContainsFunc(tracks[1:], hasNotes) {
		return ""
	}
	name := n.decode(tracks[0].name)
	if isPartName(notation.Words(name)) {
		return ""
	}
	return notation.Credit(name)
}

// isPartName recognises an instrument, and what sequencers call a track and players their part.
func isPartName(words []string) bool {
	isOwn := func(word string) bool { return !slices.Contains(partWords, word) }
	return len(words) > 0 && (!slices.ContainsFunc(words, isOwn) || instrumentNames()[strings.Join(words, "")])
}

var partWords = strings.Fields(`tempo conductor control master meta midi track seq sequence staff channel soft karaoke
	melody lead voice vocal vocals piano grand guitar bass drums organ strings instrument`)

var instrumentNames = sync.OnceValue(func() map[string]bool {
	names := make(map[string]bool, 128)
	for number := range gm.Instr(128) {
		names[strings.Join(notation.Words(number.String()), "")] = true
	}
	return names
})
