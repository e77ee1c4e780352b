// Package notationtest writes out what a reader returned, and holds the checks that every reader must pass.
package notationtest

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/music"
)

func each(v music.Voice, write func(music.Note) string) string {
	words := make([]string, len(v.Notes))
	for i, note := range v.Notes {
		words[i] = write(note)
	}
	return strings.Join(words, " ")
}

// Pitches spells a voice's notes.
func Pitches(v music.Voice) string { return each(v, v.Spell) }

// Rhythm writes each note as its start and its length, in seconds.
func Rhythm(v music.Voice) string {
	return each(v, func(n music.Note) string {
		start := v.Timeline.Seconds(n.Start)
		return fmt.Sprintf("%.4g+%.4g", start, v.Timeline.Seconds(n.End)-start)
	})
}

// Places writes each note as its bar and beat.
func Places(v music.Voice) string {
	return each(v, func(n music.Note) string {
		bar, beat := v.Timeline.Place(n.Start)
		return fmt.Sprintf("%d:%.4g", bar, beat)
	})
}

// Describe writes a line for each voice of a score: its name, and its notes in the given way.
func Describe(score notation.Score, write func(music.Voice) string) string {
	var lines []string
	for _, piece := range score.Pieces {
		for _, voice := range piece.Voices {
			lines = append(lines, strings.TrimPrefix(voice.Name+": "+write(voice.Voice), ": "))
		}
	}
	return strings.Join(lines, "\n")
}

// played spells the first voice of a score in the order that it is played in, with a bar line at each jump.
func played(score notation.Score) string {
	piece := score.Pieces[0]
	voice := piece.Voices[0].Voice
	if piece.Played == nil {
		return Pitches(voice)
	}
	var spans []string
	for _, span := range piece.Played {
		var words []string
		for _, note := range voice.Notes {
			if note.Start >= span.From && note.Start < span.To {
				words = append(words, voice.Spell(note))
			}
		}
		spans = append(spans, strings.Join(words, " "))
	}
	return strings.Join(spans, " | ")
}

// A Reader is a format's two entry points.
type Reader struct {
	Detect func([]byte) bool
	Parse  func([]byte, notation.Watcher) (notation.Score, error)
}

// Read fails the test unless the text is detected and read.
func (r Reader) Read(t *testing.T, text string) notation.Score {
	t.Helper()
	score, err := r.Parse([]byte(text), notation.Unwatched)
	if err != nil || !r.Detect([]byte(text)) {
		t.Fatalf("%.200q: detected %v, error %v", text, r.Detect([]byte(text)), err)
	}
	return score
}

// Expect checks that a text is read as wanted, without notices.
func (r Reader) Expect(t *testing.T, text string, write func(music.Voice) string, want string) {
	t.Helper()
	score := r.Read(t, text)
	if got := Describe(score, write); got != want || len(score.Notices) > 0 {
		t.Errorf("%s\ngives\n%s\nwith notices %q; want\n%s", text, got, score.Notices, want)
	}
}

// ExpectPlayed checks the order that a text is played in, by the letters of its notes.
func (r Reader) ExpectPlayed(t *testing.T, text, want string) {
	t.Helper()
	if got := strings.NewReplacer("4", "", " ", "").Replace(played(r.Read(t, text))); got != want {
		t.Errorf("%s\nis played %s, want %s", text, got, want)
	}
}

// ExpectNotices checks that each notice holds the text that is given for it.
func ExpectNotices(t *testing.T, score notation.Score, want ...string) {
	t.Helper()
	if !slices.EqualFunc(score.Notices, want, strings.Contains) {
		t.Errorf("the notices are %q, want %q", score.Notices, want)
	}
}

// CheckCancelling checks that a long text is given up part of the way, when the watcher says so.
func (r Reader) CheckCancelling(t *testing.T, text string) {
	t.Helper()
	var heard []float64
	_, err := r.Parse([]byte(text), func(fraction float64) error {
		heard = append(heard, fraction)
		return context.Canceled
	})
	if !errors.Is(err, context.Canceled) || len(heard) != 1 || heard[0] <= 0 || heard[0] >= 1 {
		t.Errorf("got %v, after hearing of %v", err, heard)
	}
}

// CheckEncodings checks that a text of Latin-1 characters reads the same in every encoding, with any line ends.
func (r Reader) CheckEncodings(t *testing.T, text string) {
	t.Helper()
	whole := func(text string) string {
		score := r.Read(t, text)
		return fmt.Sprint(score.Pieces[0].Title, score.Notices, Describe(score, Pitches), Describe(score, Rhythm), Describe(score, Places))
	}
	for name, encode := range map[string]func(string) (string, error){
		"UTF-8":                unicode.UTF8.NewEncoder().String,
		"UTF-8 with a mark":    unicode.UTF8BOM.NewEncoder().String,
		"UTF-16LE with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String,
		"UTF-16BE with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String,
		"UTF-16LE":             unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String,
		"UTF-16BE":             unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String,
		"Latin-1":              charmap.ISO8859_1.NewEncoder().String,
	} {
		for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			encoded, err := encode(strings.ReplaceAll(text, "\n", end))
			if got, want := whole(encoded), whole(text); err != nil || got != want {
				t.Errorf("%s with %q gives %s, %v; want %s", name, end, got, err, want)
			}
		}
	}
}

// Fuzz checks that whatever is read keeps the promises of the music package.
func (r Reader) Fuzz(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r.Detect(data)
		score, _ := r.Parse(data, notation.Unwatched)
		for _, piece := range score.Pieces {
			if len(piece.Voices) == 0 {
				t.Fatal("a piece has no voices")
			}
			if !slices.IsSorted(piece.Movements) ||
				slices.ContainsFunc(piece.Played, func(s music.Span) bool { return s.From < 0 || s.To <= s.From }) {
				t.Fatalf("the movements start at %v, and the order is %v", piece.Movements, piece.Played)
			}
			for _, voice := range piece.Voices {
				checkVoice(t, voice.Voice)
			}
		}
	})
}

func checkVoice(t *testing.T, v music.Voice) {
	if len(v.Notes) == 0 || len(v.Spellings) != len(v.Notes) || v.Channel < 1 {
		t.Fatalf("channel %d has %d notes and %d spellings", v.Channel, len(v.Notes), len(v.Spellings))
	}
	var last music.Tick
	for i, note := range v.Notes {
		_, beat := v.Timeline.Place(note.Start)
		seconds := v.Timeline.Seconds(note.End)
		isSpelled := (7*int(v.Spellings[i])-int(note.Pitch))%12 == 0
		if note.Start < last || note.End < note.Start || note.Pitch > 127 || !isSpelled || !(beat >= 1 && seconds >= 0) ||
			math.IsInf(beat+seconds, 0) {
			t.Fatalf("note %d is %+v, spelled %s, on beat %v, until %v s", i, note, v.Spell(note), beat, seconds)
		}
		last = note.Start
	}
}

// Zip returns an archive. It takes names and contents in turn.
func Zip(t testing.TB, files ...string) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for file := range slices.Chunk(files, 2) {
		content, err := archive.Create(file[0])
		if err == nil {
			_, err = io.WriteString(content, file[1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}
