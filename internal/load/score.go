package load

import (
	"errors"
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/musicxml"
	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/series"
)

func scoreReader(parse func([]byte, notation.Watcher) (notation.Score, error)) func(request) (File, error) {
	return func(r request) (File, error) {
		score, err := parse(r.data, func(fraction float64) error {
			r.progress(fraction)
			return r.ctx.Err()
		})
		if errors.Is(err, musicxml.ErrNotScore) {
			err = foreignError(err.Error())
		}
		if err != nil {
			return File{}, err
		}
		m, titles := melodies{request: r}, titlesOf(score.Pieces)
		for i, piece := range score.Pieces {
			m.piece = &series.Piece{Heading: headingOf(piece.Heading), Movements: piece.Movements, Played: piece.Played}
			if score.IsCollection {
				m.piece.Tune = titles[i]
			}
			for _, voice := range piece.Voices {
				if !m.leavesOut(voice.Voice) {
					m.addWritten(voice, piece, titles[i])
				}
			}
		}
		return m.file("score", score.Notices)
	}
}

func headingOf(h notation.Heading) series.Heading {
	const longest = 200
	return series.Heading{
		Title: display.Excerpt(h.Title, longest), Composer: display.Excerpt(h.Composer, longest), Work: display.Excerpt(h.Work, longest),
	}
}

// addWritten names a voice of a score. Its tune's title comes first, if the file has several or the voice has no name.
func (m *melodies) addWritten(voice notation.Voice, piece notation.Piece, title string) {
	name := series.VoiceName(voice.Voice)
	var aliases []string
	switch {
	case name == "" || m.piece.Tune != "" && len(piece.Voices) == 1:
		name = title
	case m.piece.Tune != "" || piece.Voices[0].Name == "":
		name = title + ", " + name
	}
	if _, words := notation.Digits(piece.Title); words != "" || m.piece.Tune != "" { // a number alone stays that of a series
		aliases = append(append(make([]string, 0, 2), piece.Title), piece.OtherTitles...)
	}
	if m.piece.Tune != "" {
		aliases = append(aliases, piece.Number)
		if number, rest := notation.Digits(piece.Number); rest == "" && piece.Number != "" && piece.Number[0] == '0' {
			aliases = append(aliases, strconv.Itoa(number))
		}
	}
	if voice.Part != "" {
		aliases = append(aliases, voice.Part)
	}
	aliases = slices.DeleteFunc(aliases, func(alias string) bool { return alias == "" })
	for _, line := range m.add(voice.Voice, name) {
		line.Aliases = aliases
	}
}

// titlesOf adds their numbers to titles that are alike or missing.
func titlesOf(pieces []notation.Piece) []string {
	titles, counts := make([]string, len(pieces)), make(map[string]int, len(pieces))
	for i, piece := range pieces {
		titles[i] = display.Excerpt(piece.Title, series.LongestName)
		counts[titles[i]]++
	}
	for i, piece := range pieces {
		switch number := display.Excerpt(piece.Number, series.LongestName); {
		case titles[i] == "" && number == "":
			titles[i] = "tune " + strconv.Itoa(i+1)
		case titles[i] == "":
			titles[i] = "X:" + number
		case counts[titles[i]] > 1 && number != "":
			titles[i] += " (X:" + number + ")"
		}
	}
	return titles
}
