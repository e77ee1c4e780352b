package session

import (
	"bytes"
	"errors"
	"io"
	"sync"
	"sync/atomic"
)

const mostReplayed = 64 << 20

// A replayable keeps what standard input gave, so that it can be read again with other options.
type replayable struct {
	source   io.Reader
	hasEnded atomic.Bool

	mutex      sync.Mutex
	kept       []byte
	overflowed bool
	wasOpened  bool
}

// reader returns the input from its start.
func (r *replayable) reader() io.Reader {
	if r.source == nil {
		return nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if !r.wasOpened {
		r.wasOpened = true
		return r
	}
	if r.overflowed {
		return tooLong{}
	}
	return bytes.NewReader(r.kept)
}

func (r *replayable) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	r.keep(p[:n])
	r.hasEnded.Store(err != nil)
	return n, err
}

func (r *replayable) keep(p []byte) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.overflowed = r.overflowed || len(r.kept)+len(p) > mostReplayed
	if r.overflowed {
		r.kept = nil
	} else {
		r.kept = append(r.kept, p...)
	}
}

type tooLong struct{}

func (tooLong) Read([]byte) (int, error) {
	return 0, errors.New("standard input was too long to keep for reading again; save it to a file")
}
