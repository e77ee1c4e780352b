package load

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/abc"
	"github.com/ordgrep/ordgrep/internal/format/kern"
	"github.com/ordgrep/ordgrep/internal/format/musescore"
	"github.com/ordgrep/ordgrep/internal/format/musicxml"
	"github.com/ordgrep/ordgrep/midiio"
)

// A format is a kind of file that its content gives away. Any other file is taken for delimited text.
type format struct {
	extensions []string
	// recognise is given a file's start, and later all of it. It must be quick for either.
	recognise func(data []byte) bool
	maxSize   int64
	tooLarge  error
	read      func(request) (File, error)
}

// A request is a file to be read.
type request struct {
	ctx      context.Context
	path     string
	data     []byte
	options  Options
	progress func(fraction float64)
}

var musicXMLExtensions, museScoreExtensions = []string{".musicxml", ".xml", ".mxl"}, []string{".mscz", ".mscx"}

var musicFormats = []format{
	{[]string{".mid", ".midi", ".kar", ".rmi", ".smf"}, midiio.Detect, midiio.MaxFileSize, midiio.ErrTooLarge, readMIDI},
	{musicXMLExtensions, musicxml.Detect, musicxml.MaxSize, musicxml.ErrTooLarge, scoreReader(musicxml.Parse)},
	{museScoreExtensions, musescore.Detect, musescore.MaxSize, musescore.ErrTooLarge, scoreReader(musescore.Parse)},
	{[]string{".krn", ".kern"}, kern.Detect, kern.MaxSize, kern.ErrTooLarge, scoreReader(kern.Parse)},
	{[]string{".abc"}, abc.Detect, abc.MaxSize, abc.ErrTooLarge, scoreReader(abc.Parse)},
}

var formats = slices.Concat(musicFormats, tableFormats)

func formatOf(data []byte) (f format, isRecognised bool) {
	for _, f := range formats {
		if f.recognise(data) {
			return f, true
		}
	}
	return delimitedText, false
}

// HasKnownExtension reports whether a folder gives up a file of this name.
func HasKnownExtension(name string) bool {
	extension := extensionOf(name)
	has := func(f format) bool { return slices.Contains(f.extensions, extension) }
	return has(delimitedText) || slices.ContainsFunc(formats, has)
}

func extensionOf(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}
