package load

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation/notationtest"
	"github.com/ordgrep/ordgrep/internal/series"
)

const (
	tune      = "X:1\nT:Air\nK:C\nCDE\n"
	museScore = `<museScore version="4.20"><Score><Part><Staff/><trackName>Own</trackName></Part><Staff><Measure><voice>
		<Chord><durationType>whole</durationType><Note><pitch>60</pitch></Note></Chord></voice></Measure></Staff></Score></museScore>`
)

// enterFolderOf takes names and contents in turn.
func enterFolderOf(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for file := range slices.Chunk(files, 2) {
		if err := os.WriteFile(file[0], []byte(file[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// outcome lists the files that gave series, and then all that was said.
func outcome(t *testing.T, paths ...string) string {
	c, err := Loader{}.All(t.Context(), paths)
	return fmt.Sprint(display.Each(c.Series, func(s *series.Series) string { return s.File }), c.Notices, c.Failures, err)
}

var zipped = notationtest.Zip

func TestAnArchiveIsReadAsAFolder(t *testing.T) {
	score := scoreOfSize(musicXMLText, 1)
	enterFolderOf(t,
		"a.zip", zipped(t, "z.csv.gz", packed("v\n1\n2\n"), "b/", "", "b/air.abc", tune, "b/c.mxl", zipped(t, "c.xml", score), "b.txt",
			"words",
			".git/x.abc", tune, "__MACOSX/b/._air.abc", "\x00", "in.zip", zipped(t, "x.abc", tune)),
		"odd.zip", zipped(t, "../up.abc", tune, "/root.abc", tune, "caf\x82.abc", tune),
		"mixed", zipped(t, "a.musicxml", score, "b.abc", tune), "table.zip", zipped(t, "t.csv", "v\n1\n2\n"),
		"score.zip", zipped(t, "a.musicxml", score), "muse.zip", zipped(t, markup.Container, "<container/>", "a.mscx", museScore),
		"text.zip", zipped(t, "[Content_Types].xml", "<a/>", "t.txt", "1\n2\n"), "cut.zip", zipped(t, "a.abc", tune)[:60],
	)
	for path, want := range map[string]string{
		"a.zip":             "[a.zip/b/air.abc a.zip/b/c.mxl a.zip/z.csv.gz] [passed over 3 files",
		"a.zip/b":           "[a.zip/b/air.abc a.zip/b/c.mxl] [] []",
		"a.zip/b/air.abc":   "[a.zip/b/air.abc] [] []",
		"a.zip/.git/x.abc":  "[a.zip/.git/x.abc] [] []",
		"a.zip/b/no.abc":    "a.zip/b/no.abc: the archive has no such file",
		"a.zip/in.zip":      "piped, packed or misnamed",
		"odd.zip":           "[odd.zip/../up.abc odd.zip//root.abc odd.zip/café.abc] [] []",
		"odd.zip/../up.abc": "[odd.zip/../up.abc] [] []",
		"mixed":             "[mixed/a.musicxml mixed/b.abc] [] []",
		"table.zip":         "[table.zip/t.csv] [] []",
		"score.zip":         "[score.zip] [] []",
		"muse.zip":          "[muse.zip] [] []",
		"text.zip":          "office file",
		"cut.zip":           "damaged",
		".":                 "no MIDI file or table",
	} {
		if got := outcome(t, path); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
}

func TestABadMemberCostsOnlyItself(t *testing.T) {
	const flags, method, checksum, size = 8, 10, 16, 24 // where the list of contents has them
	patched := func(data string, field int, value string) string {
		at := strings.LastIndex(data, "PK\x01\x02") + field
		return data[:at] + value + data[at+len(value):]
	}
	sound := zipped(t, "a.abc", tune, "b.abc", tune+strings.Repeat("%\n", sniffSize))
	for want, data := range map[string]string{
		"has a password": patched(sound, flags, "\x09"), "by a method": patched(sound, method, "\x0e"),
		"checksum": patched(sound, checksum, "1234"), "damaged": patched(sound, size, "\x01\x00"),
		"64 MiB": patched(sound, size, "\x00\x00\x00\x7f"),
	} {
		enterFolderOf(t, "x.zip", data)
		if got := outcome(t, "x.zip"); !strings.HasPrefix(got, "[x.zip/a.abc] [] [x.zip/b.abc: ") || !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAnArchiveHasALimitForTheWhole(t *testing.T) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range []string{"a.csv", "b.csv", "c.csv"} {
		if _, err := archive.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: maxArchiveSize/3 + 1}); err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	enterFolderOf(t, "x.zip", data.String())
	if got := outcome(t, "x.zip"); !strings.Contains(got, "limit of 8 GiB") {
		t.Errorf("got %s", got)
	}
}

func TestAMuseScoreFileIsNotReadBesideItsExport(t *testing.T) {
	compressed, export := zipped(t, "a.mscx", museScore), scoreOfSize(musicXMLText, 1)
	enterFolderOf(t, "a.mscz", compressed, "a.mscx.gz", packed(museScore), "a.musicxml", export, "b.mscx", museScore, "b.mscz", compressed,
		"c.mscz", compressed, "c.xml", "<notes/>", "d.mscz", compressed)
	got := outcome(t, ".")
	if !strings.HasPrefix(got, "[a.musicxml b.mscx c.mscz d.mscz] [c.mscz: it is read in place of c.xml") ||
		!strings.Contains(got, "of MuseScore") {
		t.Errorf("got %s", got)
	}
	if got := outcome(t, "a.mscz", "a.musicxml"); !strings.HasPrefix(got, "[a.mscz a.musicxml] []") {
		t.Errorf("named, they give %s", got)
	}
}
