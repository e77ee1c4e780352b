package session

import (
	"errors"
	"fmt"
	"hash/fnv"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

func (f *Files) haveChanged() bool { return stampOf(f.Paths) != f.stamp }

// stampOf sums up the names, sizes and times of the files under some paths.
func stampOf(paths []string) uint64 {
	sum := fnv.New64a()
	for _, root := range paths {
		if info, err := os.Stat(root); err == nil && info.IsDir() {
			root += string(filepath.Separator) // so that a link to a folder is followed
		}
		_ = filepath.WalkDir(root, func(path string, _ fs.DirEntry, _ error) error {
			// A path into an archive has the archive's stamp.
			info, err := os.Stat(path)
			for ; errors.Is(err, syscall.ENOTDIR); info, err = os.Stat(path) {
				path = filepath.Dir(path)
			}
			if err == nil && !info.IsDir() {
				_, _ = fmt.Fprint(sum, path, info.Size(), info.ModTime().UnixNano())
			}
			return nil
		})
	}
	return sum.Sum64()
}
