package wav

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// The format tags, from RFC 2361.
const (
	integerTag    = 0x0001
	floatTag      = 0x0003
	extensibleTag = 0xFFFE
)

// The sizes of a format chunk.
const (
	plainSize      = 16
	extensibleSize = 40
)

// These are far beyond any recorder's, and keep a damaged header from asking for all the memory there is.
const (
	lowestRate   = 4_000
	highestRate  = 768_000
	mostChannels = 64
)

// A format says how samples are laid out.
type format struct {
	rate, channels int
	width          int // of a sample, in bytes
	decode         func([]byte) float32
}

func parseFormat(chunk []byte) (format, error) {
	if len(chunk) < plainSize {
		return format{}, errors.New("the WAV file is damaged: its format chunk is too short")
	}
	le := binary.LittleEndian
	tag, channels, rate := le.Uint16(chunk), int(le.Uint16(chunk[2:])), int64(le.Uint32(chunk[4:]))
	frameSize, bits := int(le.Uint16(chunk[12:])), int(le.Uint16(chunk[14:]))
	if tag == extensibleTag && len(chunk) == extensibleSize {
		tag = le.Uint16(chunk[24:]) // the start of the sub-format's GUID
	}
	switch {
	case tag != integerTag && tag != floatTag:
		return format{}, fmt.Errorf("%w (WAV format %#04x)", ErrCompressed, tag)
	case channels < 1 || channels > mostChannels:
		return format{}, fmt.Errorf("the WAV file has %d channels, and 1 to %d can be read", channels, mostChannels)
	case rate < lowestRate || rate > highestRate:
		return format{}, fmt.Errorf("the WAV file has %d samples a second, and %d to %d can be read", rate, lowestRate, highestRate)
	}
	// A sample that has fewer bits than its place fills the top of it, so the place alone says how to read it.
	f := format{rate: int(rate), channels: channels, width: max((bits+7)/8, frameSize/channels)}
	f.decode = decoder(tag, f.width)
	if f.decode == nil {
		return format{}, fmt.Errorf("the WAV file has samples of %d bits, not integers of 8 to 32 or floats of 32 or 64", 8*f.width)
	}
	return f, nil
}

// decoder returns nil if there is no such kind of sample.
func decoder(tag uint16, width int) func([]byte) float32 {
	le := binary.LittleEndian
	switch isFloat := tag == floatTag; {
	case isFloat && width == 4:
		return func(b []byte) float32 { return math.Float32frombits(le.Uint32(b)) }
	case isFloat && width == 8:
		return func(b []byte) float32 { return float32(math.Float64frombits(le.Uint64(b))) }
	case isFloat:
		return nil
	case width == 1: // the only kind with no sign
		return func(b []byte) float32 { return float32(int(b[0])-128) / (1 << 7) }
	case width == 2:
		return func(b []byte) float32 { return float32(int16(le.Uint16(b))) / (1 << 15) }
	case width == 3:
		return func(b []byte) float32 { return float32(int32(int8(b[2]))<<16|int32(le.Uint16(b))) / (1 << 23) }
	case width == 4:
		return func(b []byte) float32 { return float32(int32(le.Uint32(b))) / (1 << 31) }
	}
	return nil
}
