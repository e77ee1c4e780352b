// Package scratch keeps track of temporary files, so that none outlasts the process, however abruptly it is told to end.
package scratch

import (
	"crypto/rand"
	"io/fs"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"
)

var (
	mutex    sync.Mutex
	files    = map[*os.File]bool{}
	isEnding bool
	// While there are files, a write to a closed pipe fails instead of killing the process.
	brokenPipes = make(chan os.Signal, 1)
)

// Create makes a file at a path whose last * is replaced by a random word. Call [Remove] in any case.
func Create(pattern string, mode fs.FileMode) (*os.File, error) {
	mutex.Lock()
	defer mutex.Unlock()
	if isEnding {
		return nil, fs.ErrClosed
	}
	star := strings.LastIndexByte(pattern, '*')
	file, err := os.OpenFile(pattern[:star]+rand.Text()+pattern[star+1:], os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		files[file] = true
		signal.Notify(brokenPipes, syscall.SIGPIPE)
	}
	return file, err
}

// Remove closes a file and removes it, if it is still there. A goroutine that is writing to it gets an error.
func Remove(file *os.File) {
	mutex.Lock()
	defer mutex.Unlock()
	remove(file)
}

func remove(file *os.File) {
	if !files[file] {
		return
	}
	_ = file.Close()
	_ = os.Remove(file.Name())
	delete(files, file)
	if len(files) == 0 {
		signal.Stop(brokenPipes)
	}
}

// RemoveAll removes every file, and lets no more be made.
func RemoveAll() {
	mutex.Lock()
	defer mutex.Unlock()
	isEnding = true
	for file := range files {
		remove(file)
	}
}
