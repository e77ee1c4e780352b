package load

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// StdinPath stands for standard input.
const StdinPath = "-"

type source struct {
	path     string
	inFolder bool
	err      error
}

// expand replaces each folder with its music and tables in name order, and lists its other files.
func expand(ctx context.Context, paths []string) (sources []source, others []string) {
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() || root == StdinPath {
			sources = append(sources, source{path: root})
			continue
		}
		// The trailing separator makes the walk follow a root that is a link.
		top := root + string(filepath.Separator)
		_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error { // errors travel as sources
			switch {
			case err != nil:
				sources = append(sources, source{path: path, err: err})
			case entry.IsDir() && path != top && strings.HasPrefix(entry.Name(), "."):
				return fs.SkipDir
			case entry.IsDir():
			case HasKnownExtension(path) && !isHidden(entry.Name()) && !isSpecial(path, entry):
				sources = append(sources, source{path: path, inFolder: true})
			default:
				others = append(others, path)
			}
			return ctx.Err()
		})
	}
	return sources, others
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
