// Package wav reads the sound in a WAV file or stream, mixed down to one channel.
//
// It takes integers of 8 to 32 bits and floats of 32 or 64, plain or extensible, in RIFF or RF64. A recorder that
// writes to a pipe can't go back to fill in the length, so the sound may end before or after the header says.
package wav

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// MagicSize is how many bytes [Recognise] needs.
const MagicSize = 12

// ErrCompressed means that the file is sound, but its samples are in a coding that this package lacks.
var ErrCompressed = errors.New("its sound is compressed")

var errCutShort = errors.New("the WAV file ends before its sound begins")

// Recognise reports whether data begins as a WAV file does.
func Recognise(data []byte) bool {
	return len(data) >= MagicSize && string(data[8:12]) == "WAVE" && (string(data[:4]) == "RIFF" || string(data[:4]) == "RF64")
}

// A Reader gives a file's samples in order.
type Reader struct {
	format
	data io.Reader
	raw  []byte
	// agreement is, for each channel, the sum of its products with the first.
	agreement []float64
}

// NewReader reads as far as the first sample.
func NewReader(source io.Reader) (*Reader, error) {
	in := bufio.NewReader(source)
	var magic [MagicSize]byte
	if _, err := io.ReadFull(in, magic[:]); err != nil {
		return nil, inHeader(err)
	}
	if !Recognise(magic[:]) {
		return nil, errors.New("it is not a WAV file")
	}
	var f format
	for {
		var header [8]byte
		if _, err := io.ReadFull(in, header[:]); err != nil {
			return nil, inHeader(err)
		}
		name, size := string(header[:4]), int64(binary.LittleEndian.Uint32(header[4:]))
		if name == "data" {
			return newReader(f, in, size)
		}
		start := make([]byte, min(size, extensibleSize))
		_, err := io.ReadFull(in, start)
		if err == nil {
			_, err = io.CopyN(io.Discard, in, size+size%2-int64(len(start))) // a chunk is padded to an even size
		}
		if err != nil {
			return nil, inHeader(err)
		}
		if name == "fmt " {
			f, err = parseFormat(start)
			if err != nil {
				return nil, err
			}
		}
	}
}

func inHeader(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errCutShort
	}
	return err
}

func newReader(f format, data io.Reader, size int64) (*Reader, error) {
	if f.decode == nil {
		return nil, errors.New("the WAV file has no format chunk before its sound")
	}
	if size > 0 { // a streamed file says 0, or more than it will ever hold
		data = io.LimitReader(data, size)
	}
	return &Reader{format: f, data: data, agreement: make([]float64, f.channels)}, nil
}

// NewRawReader reads 16-bit samples of one channel, low byte first, that have no header.
func NewRawReader(data io.Reader, rate int) *Reader {
	const width = 2
	return &Reader{format: format{rate, 1, width, decoder(integerTag, width)}, data: data, agreement: make([]float64, 1)}
}

// Rate returns the number of samples in a second.
func (r *Reader) Rate() int { return r.rate }

// Read fills samples, on a scale of -1 to 1, and returns how many it read. After the last it returns [io.EOF].
func (r *Reader) Read(samples []float32) (int, error) {
	frameSize := r.channels * r.width
	if cap(r.raw) < len(samples)*frameSize {
		r.raw = make([]byte, len(samples)*frameSize)
	}
	size, err := io.ReadFull(r.data, r.raw[:len(samples)*frameSize])
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = io.EOF
	}
	samples = samples[:size/frameSize]
	clear(samples)
	for channel := range r.channels {
		r.mix(samples, channel)
	}
	for _, sample := range samples {
		if !(math.Abs(float64(sample)) <= loudestFloat) {
			return 0, fmt.Errorf("the WAV file is damaged: it has a sample of %g", sample)
		}
	}
	return len(samples), err
}

// loudestFloat lets in floats on the scale of 32-bit integers, which some programs write.
const loudestFloat = 1 << 32

// mix adds a channel to samples. Some laptops' microphones are wired in opposite
// phase, and would cancel out, so a channel that runs against the first is turned over.
func (r *Reader) mix(samples []float32, channel int) {
	at := func(i, channel int) float32 { return r.decode(r.raw[(i*r.channels+channel)*r.width:]) }
	for i := 0; channel > 0 && i < len(samples); i++ {
		r.agreement[channel] += float64(at(i, 0)) * float64(at(i, channel))
	}
	share := 1 / float32(r.channels)
	if r.agreement[channel] < 0 {
		share = -share
	}
	for i := range samples {
		samples[i] += share * at(i, channel)
	}
}
