package report

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/ordgrep/ordgrep/internal/machine/scratch"
)

// A draft is a hidden file beside its target. It appears only at the first write,
// by when a search has listed its folders, so the search never meets it.
type draft struct {
	target    string
	overwrite bool

	mutex       sync.Mutex // discard may come from another goroutine
	file        *os.File
	isDiscarded bool
}

// newDraft finds out now, before any long work, whether the path can be written.
func newDraft(path string, overwrite bool) (*draft, error) {
	if _, err := os.Lstat(path); err == nil && !overwrite {
		return nil, ErrExists
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("only a plain file can be overwritten")
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	trial := &draft{target: followLinks(path)}
	defer trial.discard()
	_, err := trial.open()
	return &draft{target: trial.target, overwrite: overwrite}, err
}

// followLinks returns the file that a path names, which need not exist.
// It cleans no path, since ".." after a linked folder leads elsewhere than it seems to.
func followLinks(path string) string {
	const mostLinks = 255
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = folder + target
		}
		path = target
	}
	return path
}

func (d *draft) open() (_ *os.File, err error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.isDiscarded {
		return nil, fs.ErrClosed
	}
	if d.file == nil {
		folder, _ := filepath.Split(d.target)
		d.file, err = scratch.Create(folder+".ordgrep-*", 0o666)
		if err != nil {
			return nil, err
		}
		// A private file that is replaced stays private.
		if old, err := os.Stat(d.target); err == nil {
			_ = d.file.Chmod(old.Mode().Perm()) // some file systems have no modes
		}
	}
	return d.file, nil
}

func (d *draft) Write(p []byte) (int, error) {
	file, err := d.open()
	if err != nil {
		return 0, err
	}
	return file.Write(p)
}

// commit puts the draft in its target's place. It fails if the draft has been removed.
func (d *draft) commit() error {
	defer d.discard()
	file, err := d.open()
	if err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	if !d.overwrite {
		// Unlike a rename, a link fails if a file has appeared meanwhile. Not every file system has links.
		if os.Link(file.Name(), d.target) == nil {
			return nil
		}
		if _, err := os.Lstat(d.target); err == nil {
			return ErrExists
		}
	}
	return os.Rename(file.Name(), d.target)
}

func (d *draft) discard() {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.isDiscarded = true
	scratch.Remove(d.file)
}
