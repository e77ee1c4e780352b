package load

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/delimited"
	"github.com/ordgrep/ordgrep/internal/machine/bulk"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

const (
	sniffSize = 4096
	// Input up to this size is simply read. Beyond it, its size is
	// found first, so that input over the limit is never held in memory.
	smallSize  = 64 << 20
	largestZip = 1 << 30
)

var gzipMagic, zipMagic = []byte{0x1f, 0x8b}, []byte("PK\x03\x04")

// An input fetches a path's bytes, unpacked and within the limits.
type input struct {
	ctx context.Context
	Options
	progress func(fraction float64)
}

func (in input) read(from source) ([]byte, error) {
	data, err := in.readPacked(from)
	if err != nil || !bytes.HasPrefix(data, gzipMagic) {
		return data, err
	}
	data, err = in.unpack(data)
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, gzip.ErrChecksum) || errors.Is(err, gzip.ErrHeader) {
		return nil, fmt.Errorf("the gzip file is cut short or damaged: %w", err)
	}
	if bytes.HasPrefix(data, gzipMagic) {
		return nil, errors.New("the file is packed twice: unpack it once with gunzip")
	}
	return data, err
}

func (in input) readPacked(from source) ([]byte, error) {
	path := from.path
	switch {
	case from.member != nil:
		return in.readMember(from.member)
	case path == StdinPath && in.Stdin == nil:
		return nil, errors.New("standard input is not available")
	case path == StdinPath:
		return in.readStream(in.Stdin)
	case strings.HasPrefix(path, SamplePrefix):
		return readSample(path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() == 0 {
		return in.readStream(file)
	}
	return in.readSized(file, info.Size())
}

// checkHead refuses input by its first bytes and by its size, as far as that is known.
func checkHead(head []byte, size int64) error {
	switch format, isRecognised := formatOf(head); {
	case size > format.maxSize:
		return format.tooLarge
	case isRecognised, bytes.HasPrefix(head, gzipMagic):
		return nil
	case bytes.HasPrefix(head, zipMagic) && size <= largestZip: // its list of contents is at its end
		return nil
	}
	if err := refuseForeign(head[:min(len(head), sniffSize)]); err != nil {
		return err
	}
	return delimited.CheckLineLengths(head)
}

// head returns as much of a file's start as checkHead needs to be quick.
func head(file io.ReaderAt, size int64) ([]byte, error) {
	data := make([]byte, min(size, sniffSize))
	if _, err := file.ReadAt(data, 0); err != nil {
		return nil, err
	}
	if size > smallSize && !bytes.ContainsAny(data, "\r\n") {
		return io.ReadAll(io.NewSectionReader(file, 0, delimited.MaxLineLength+1))
	}
	return data, nil
}

func (in input) readSized(file io.ReaderAt, size int64) ([]byte, error) {
	start, err := head(file, size)
	if err == nil {
		err = checkHead(start, size)
	}
	if err != nil || int64(len(start)) == size {
		return start, err
	}
	const partSize = 4 << 20
	data := bulk.Make[byte](int(size))
	parts, done := (len(data)+partSize-1)/partSize, 0
	readPart := func(_ context.Context, i int) error {
		_, err := file.ReadAt(data[i*partSize:min(len(data), (i+1)*partSize)], int64(i)*partSize)
		return err
	}
	return data, parallel.Ordered(in.ctx, parts, in.Threads, readPart, func(err error) error {
		done++
		in.progress(float64(done) / float64(parts))
		return err
	})
}

// readSmall reads a stream's start, and reports whether that is all of it.
func (in input) readSmall(stream io.Reader) (data []byte, whole bool, err error) {
	var buffer bytes.Buffer
	for _, size := range []int64{sniffSize, smallSize + 1} {
		_, err := buffer.ReadFrom(io.LimitReader(cancellable{in.ctx, stream}, size-int64(buffer.Len())))
		if err == nil {
			err = checkHead(buffer.Bytes(), int64(buffer.Len()))
		}
		if err != nil || int64(buffer.Len()) < size {
			return buffer.Bytes(), true, err
		}
	}
	return buffer.Bytes(), false, nil
}

// readStream sends a long stream by way of a temporary file.
func (in input) readStream(stream io.Reader) ([]byte, error) {
	data, whole, err := in.readSmall(stream)
	if whole {
		return data, err
	}
	spool, err := os.CreateTemp("", "ordgrep-*")
	if err != nil {
		return nil, err
	}
	// Unlinked at once where the system allows it, so that nothing can leave it behind.
	if os.Remove(spool.Name()) != nil {
		defer os.Remove(spool.Name())
	}
	defer spool.Close()
	size, err := io.Copy(spool, io.LimitReader(io.MultiReader(bytes.NewReader(data), cancellable{in.ctx, stream}), grid.MaxSize+1))
	if err != nil {
		return nil, err
	}
	return in.readSized(spool, size)
}

type cancellable struct {
	ctx    context.Context
	reader io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.reader.Read(p)
}
