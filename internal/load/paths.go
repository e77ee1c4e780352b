package load

import (
	"archive/zip"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// StdinPath stands for standard input.
const StdinPath = "-"

// A source is a file to be read.
type source struct {
	path     string
	inFolder bool
	member   *zip.File // if it is in an archive
	original *source   // the MuseScore file that it is an export of
	err      error
}

// An inventory is the files that paths stand for. It holds their archives open.
type inventory struct {
	sources    []source
	passedOver []string // the other files of folders
	archives   map[string]*archive
}

// takeInventory replaces each folder and archive with its music and tables, in name order.
func takeInventory(ctx context.Context, paths []string) *inventory {
	v := &inventory{archives: map[string]*archive{}}
	for _, path := range paths {
		from := len(v.sources)
		switch info, err := os.Stat(path); {
		case path == StdinPath:
			v.sources = append(v.sources, source{path: path})
		case err == nil && info.IsDir():
			v.addFolder(ctx, path)
		case err == nil && HasKnownExtension(path) || !v.addArchive(path):
			v.sources = append(v.sources, source{path: path})
		}
		v.sources = append(v.sources[:from], pairExports(v.sources[from:])...)
	}
	return v
}

func (v *inventory) close() {
	for _, a := range v.archives {
		if a != nil {
			a.file.Close()
		}
	}
}

func (v *inventory) addFolder(ctx context.Context, root string) {
	// The trailing separator makes the walk follow a root that is a link.
	top := root + string(filepath.Separator)
	_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error { // errors travel as sources
		switch {
		case err != nil:
			v.sources = append(v.sources, source{path: path, err: err})
		case entry.IsDir() && path != top && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case entry.IsDir():
		case HasKnownExtension(path) && !isHidden(entry.Name()) && !isSpecial(path, entry):
			v.sources = append(v.sources, source{path: path, inFolder: true})
		default:
			v.passedOver = append(v.passedOver, path)
		}
		return ctx.Err()
	})
}

// pairExports takes out each MuseScore file that has a namesake in MusicXML or in MuseScore's other form, and leaves it with that one.
func pairExports(sources []source) []source {
	isMuseScore := func(s source) bool { return slices.Contains(museScoreExtensions, extensionOf(s.path)) }
	if len(sources) < 2 || !slices.ContainsFunc(sources, isMuseScore) {
		return sources
	}
	byStem := map[string]int{}
	for i, s := range sources {
		_, isTaken := byStem[stemOf(s.path)]
		if slices.Contains(musicXMLExtensions, extensionOf(s.path)) || isMuseScore(s) && !isTaken {
			byStem[stemOf(s.path)] = i
		}
	}
	isPaired := func(i int) bool { return isMuseScore(sources[i]) && byStem[stemOf(sources[i].path)] != i }
	for i, s := range sources {
		if isPaired(i) {
			export := &sources[byStem[stemOf(s.path)]]
			s.original, export.original = export.original, &s
		}
	}
	var kept []source
	for i, s := range sources {
		if !isPaired(i) {
			kept = append(kept, s)
		}
	}
	return kept
}

func stemOf(path string) string {
	if extension := filepath.Ext(path); strings.EqualFold(extension, ".gz") {
		path = strings.TrimSuffix(path, extension)
	}
	return strings.TrimSuffix(path, filepath.Ext(path))
}

// isHidden takes in the lock file that Excel keeps beside an open workbook.
func isHidden(name string) bool { return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") }

// isSpecial keeps out pipes and devices, whose reads may never end, and links to folders, which may loop.
func isSpecial(path string, entry fs.DirEntry) bool {
	if entry.Type().IsRegular() {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}
