package load

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/ordgrep/ordgrep/internal/format/markup"
)

// maxArchiveSize is the most that the files read from one archive may unpack to. Each has the limit of its format too.
const maxArchiveSize = 8 << 30

var errArchiveTooLarge = fmt.Errorf("the archive unpacks to more than the limit of %d GiB: name a folder or a file in it",
	maxArchiveSize>>30)

// An archive is a zip file that is read as a folder. Nothing is written to disk, so its names are only text.
type archive struct {
	file    *os.File
	members []member // by name
}

type member struct {
	*zip.File
	name string
}

// openArchive returns nil for any other file, and for one that can't be read, which is left to say so when it is loaded.
func openArchive(path string) *archive {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	a := &archive{file: file}
	if !a.list(info.Size()) || a.isDocument() {
		file.Close()
		return nil
	}
	return a
}

// list reads the list of contents, and reports whether there is one.
func (a *archive) list(size int64) bool {
	magic := make([]byte, len("PK"))
	if _, err := a.file.ReadAt(magic, 0); err != nil || !bytes.HasPrefix(zipMagic, magic) {
		return false
	}
	contents, err := zip.NewReader(a.file, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return false
	}
	for _, file := range contents.File {
		name := file.Name
		if !utf8.ValidString(name) {
			name, _ = charmap.CodePage437.NewDecoder().String(name) // the format's own, in which every byte is valid
		}
		if file.Mode().IsRegular() {
			a.members = append(a.members, member{file, name})
		}
	}
	slices.SortStableFunc(a.members, func(a, b member) int { return strings.Compare(a.name, b.name) })
	return true
}

// isDocument recognises an office file, and a compressed score under another extension: one that says so, or that has nothing else.
func (a *archive) isDocument() bool {
	var readable []string
	for _, m := range a.members {
		if m.name == markup.Container || m.name == "[Content_Types].xml" || m.name == "mimetype" {
			return true
		}
		if isReadable(m.name) {
			readable = append(readable, strings.ToLower(filepath.Ext(m.name)))
		}
	}
	return slices.Equal(readable, []string{".musicxml"}) || slices.Equal(readable, []string{".xml"})
}

// isReadable reports whether a folder on disk would give up a file of this name.
func isReadable(name string) bool {
	for step := range strings.SplitSeq(name, "/") {
		if isHidden(step) && step != "." && step != ".." {
			return false
		}
	}
	return HasKnownExtension(name)
}

// addArchive reports whether a path is an archive, or a folder or a file in one, and if so adds what it stands for.
func (v *inventory) addArchive(path string) bool {
	for end := range len(path) + 1 {
		if end < len(path) && !os.IsPathSeparator(path[end]) {
			continue
		}
		outer := path[:end]
		if _, isKnown := v.archives[outer]; !isKnown {
			v.archives[outer] = openArchive(outer)
		}
		if a := v.archives[outer]; a != nil {
			v.addMembers(a, outer, path[min(end+1, len(path)):])
			return true
		}
	}
	return false
}

func (v *inventory) addMembers(a *archive, outer, inner string) {
	find := func(name string) (int, bool) {
		return slices.BinarySearchFunc(a.members, name, func(m member, name string) int { return strings.Compare(m.name, name) })
	}
	path := strings.TrimSuffix(outer+"/"+inner, "/")
	if i, isFile := find(inner); isFile && inner != "" {
		v.sources = append(v.sources, source{path: path, member: a.members[i].File})
		return
	}
	if inner != "" {
		inner = strings.TrimSuffix(inner, "/") + "/"
	}
	first, _ := find(inner)
	from, end, size := len(v.sources), first, 0.0
	for ; end < len(a.members) && strings.HasPrefix(a.members[end].name, inner); end++ {
		if m := a.members[end]; isReadable(m.name[len(inner):]) {
			v.sources = append(v.sources, source{path: outer + "/" + m.name, inFolder: true, member: m.File})
			size += float64(m.UncompressedSize64)
		} else if !strings.HasPrefix(m.name, "__MACOSX/") { // where macOS keeps what is no file to its user
			v.passedOver = append(v.passedOver, outer+"/"+m.name)
		}
	}
	switch {
	case end == first && inner != "":
		v.sources = append(v.sources, source{path: path, err: errors.New("the archive has no such file or folder")})
	case size > maxArchiveSize:
		v.sources = append(v.sources[:from], source{path: path, err: errArchiveTooLarge})
	}
}

// readMember can trust the declared size, because archive/zip fails once a file outgrows it.
func (in input) readMember(file *zip.File) ([]byte, error) {
	const encrypted = 1
	if file.Flags&encrypted != 0 {
		return nil, errors.New("the file has a password: unpack it first")
	}
	content, err := file.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, errors.New("the file is packed by a method other than zip's usual one: unpack it first")
	} else if err != nil {
		return nil, in.damaged(err)
	}
	defer func() { _ = content.Close() }() // it was only read
	size := int64(min(file.UncompressedSize64, math.MaxInt64))
	start := make([]byte, min(size, sniffSize))
	if _, err := io.ReadFull(content, start); err != nil {
		return nil, in.damaged(err)
	}
	if err := checkHead(start, size); err != nil {
		return nil, err
	}
	data := bytes.NewBuffer(slices.Grow(start, int(min(size, smallSize))+bytes.MinRead)) // beyond that, it must deliver what it claims
	if _, err := data.ReadFrom(cancellable{in.ctx, content}); err != nil {
		return nil, in.damaged(err)
	}
	return data.Bytes(), nil
}

func (in input) damaged(err error) error {
	return cmp.Or(in.ctx.Err(), fmt.Errorf("the archive is damaged: %w", err))
}
