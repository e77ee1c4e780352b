package load

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"

	"github.com/ordgrep/ordgrep/internal/machine/bulk"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

// unpack measures a large gzip file by unpacking it once to nowhere.
func (in input) unpack(packed []byte) ([]byte, error) {
	stream := &gzipMembers{packed: bytes.NewReader(packed)}
	data, whole, err := in.readSmall(stream)
	if whole {
		return data, err
	}
	size := int64(len(data))
	rest, err := io.Copy(io.Discard, io.LimitReader(cancellable{in.ctx, stream}, grid.MaxSize+1-size))
	size += rest
	if err != nil {
		return nil, err
	} else if size > grid.MaxSize {
		return nil, grid.ErrTooLarge
	}
	stream = &gzipMembers{packed: bytes.NewReader(packed)}
	data = bulk.Make[byte](int(size))
	_, err = io.ReadFull(cancellable{in.ctx, stream}, data)
	return data, err
}

// gzipMembers unpacks each member of a gzip file in turn. Like gzip, and unlike [gzip.Reader]
// left to itself, it takes zeros after the last for the padding that tapes and block devices add.
type gzipMembers struct {
	packed   *bytes.Reader
	member   gzip.Reader
	isInside bool
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	if !g.isInside {
		if err := g.next(); err != nil {
			return 0, err
		}
	}
	n, err := g.member.Read(p)
	if errors.Is(err, io.EOF) {
		g.isInside, err = false, nil
	}
	return n, err
}

func (g *gzipMembers) next() error {
	for {
		if b, err := g.packed.ReadByte(); err != nil {
			return err
		} else if b != 0 {
			break
		}
	}
	_ = g.packed.UnreadByte() // one has just been read
	if err := g.member.Reset(g.packed); err != nil {
		return err
	}
	g.member.Multistream(false)
	g.isInside = true
	return nil
}
