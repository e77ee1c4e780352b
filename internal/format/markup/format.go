package markup

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// A Format is a kind of XML score, which may come in a zip archive.
type Format struct {
	Roots      []string // the names that its outermost element may have
	Extensions []string // of the score within an archive
	MaxSize    int
	TooLarge   error
}

var zipMagic = []byte("PK\x03\x04")

// Detect reports whether data is in the format. Its start is enough, unless it is compressed.
// A start that ends inside the comments before the first element is taken on trust.
func (f Format) Detect(data []byte) bool {
	if bytes.HasPrefix(data, zipMagic) {
		_, err := f.findScore(data)
		return err == nil
	}
	return f.startsScore(notation.Head(data))
}

func (f Format) startsScore(head []byte) bool {
	for {
		head = bytes.TrimLeft(head, " \t\r\n")
		var end string
		switch {
		case bytes.HasPrefix(head, []byte("<?")):
			end = "?>"
		case bytes.HasPrefix(head, []byte("<!--")):
			end = "-->"
		case bytes.HasPrefix(head, []byte("<")):
			name := bytes.TrimLeft(bytes.TrimPrefix(head[1:], []byte("!DOCTYPE")), " \t\r\n")
			if colon := bytes.IndexAny(name, ": >"); colon >= 0 && name[colon] == ':' {
				name = name[colon+1:]
			}
			return slices.ContainsFunc(f.Roots, func(root string) bool { return bytes.HasPrefix(name, []byte(root)) })
		default:
			return false
		}
		var isEnded bool
		_, head, isEnded = bytes.Cut(head, []byte(end))
		if !isEnded {
			return end == "-->"
		}
	}
}

// Unpack returns the XML, out of its archive if it is in one.
// It can trust the declared size, because archive/zip fails once a file outgrows it.
func (f Format) Unpack(data []byte) ([]byte, error) {
	if len(data) > f.MaxSize {
		return nil, f.TooLarge
	}
	if !bytes.HasPrefix(data, zipMagic) {
		return data, nil
	}
	file, err := f.findScore(data)
	if err != nil {
		return nil, err
	}
	if file.UncompressedSize64 > uint64(f.MaxSize) {
		return nil, f.TooLarge
	}
	data, err = readAtMost(file, int64(f.MaxSize)+1)
	if err != nil {
		return nil, fmt.Errorf("the compressed score is damaged: %w", err)
	}
	return data, nil
}

const longestStart = 64 << 10

// findScore returns the first score that an archive's container names, or else its only one.
func (f Format) findScore(data []byte) (*zip.File, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written to disk
		return nil, err
	}
	isScore := func(file *zip.File) bool {
		start, _ := readAtMost(file, longestStart)
		return f.startsScore(notation.Head(start))
	}
	hasExtension := func(name string) bool { return slices.Contains(f.Extensions, strings.ToLower(path.Ext(name))) }
	if roots := rootFiles(archive); roots != nil {
		// MuseScore lists its styles before its score.
		if file := find(archive, roots[max(0, slices.IndexFunc(roots, hasExtension))]); file != nil && isScore(file) {
			return file, nil
		}
	}
	var candidates []*zip.File
	for _, file := range archive.File {
		isHidden := file.Name == Container || strings.HasPrefix(path.Base(file.Name), ".")
		if !isHidden && hasExtension(file.Name) {
			candidates = append(candidates, file)
		}
	}
	if len(candidates) == 1 && isScore(candidates[0]) {
		return candidates[0], nil
	}
	return nil, errors.New("the archive holds no score")
}

// Container is the file of an archive that says which of the others is the score.
const Container = "META-INF/container.xml"

// rootFiles returns the names in the container.
func rootFiles(archive *zip.Reader) (names []string) {
	var container struct {
		Roots []struct {
			Path string `xml:"full-path,attr"`
		} `xml:"rootfiles>rootfile"`
	}
	if file := find(archive, Container); file != nil {
		text, _ := readAtMost(file, longestStart)
		_ = newDecoder(notation.Text(text)).Decode(&container) // the score may be found without it
	}
	for _, root := range container.Roots {
		names = append(names, root.Path)
	}
	return names
}

func find(archive *zip.Reader, name string) *zip.File {
	if i := slices.IndexFunc(archive.File, func(file *zip.File) bool { return file.Name == name }); i >= 0 {
		return archive.File[i]
	}
	return nil
}

func readAtMost(file *zip.File, limit int64) ([]byte, error) {
	content, err := file.Open()
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(content, limit))
	return data, errors.Join(err, content.Close())
}
