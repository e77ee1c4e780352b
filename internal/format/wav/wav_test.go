package wav

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

var le = binary.LittleEndian

func chunk(name string, body []byte) []byte {
	return slices.Concat(le.AppendUint32([]byte(name), uint32(len(body))), body, make([]byte, len(body)%2))
}

func file(chunks ...[]byte) []byte {
	return chunk("RIFF", append([]byte("WAVE"), slices.Concat(chunks...)...))
}

func formatBody(tag, channels, rate, bits int) []byte {
	frameSize := channels * ((bits + 7) / 8)
	body := le.AppendUint32(le.AppendUint16(le.AppendUint16(nil, uint16(tag)), uint16(channels)), uint32(rate))
	return le.AppendUint16(le.AppendUint16(le.AppendUint32(body, uint32(rate*frameSize)), uint16(frameSize)), uint16(bits))
}

func plain(tag, channels, bits int) []byte {
	return chunk("fmt ", formatBody(tag, channels, 8_000, bits))
}

func extensible(tag, bits, validBits int) []byte {
	const restOfGUID = "\x00\x00\x00\x00\x10\x00\x80\x00\x00\xaa\x00\x38\x9b\x71"
	body := append(formatBody(extensibleTag, 1, 8_000, bits), 22, 0, byte(validBits), 0, 4, 0, 0, 0, byte(tag), 0)
	return chunk("fmt ", append(body, restOfGUID...))
}

func data(samples string) []byte { return chunk("data", []byte(samples)) }

const sixteenBits, floats = "\x00\x40\x00\xe0", "\x00\x00\x00\x3f\x00\x00\x80\xbe"

var mono16 = plain(integerTag, 1, 16)

// Each holds the samples 0.5 and -0.25.
var kinds = map[string][]byte{
	"8 bits":              file(plain(integerTag, 1, 8), data("\xc0\x60")),
	"12 bits in 16":       file(plain(integerTag, 1, 12), data(sixteenBits)),
	"16 bits":             file(plain(integerTag, 1, 16), data(sixteenBits)),
	"24 bits":             file(plain(integerTag, 1, 24), data("\x00\x00\x40\x00\x00\xe0")),
	"24 bits in 32":       file(extensible(integerTag, 32, 24), data("\x00\x00\x00\x40\x00\x00\x00\xe0")),
	"floats":              file(plain(floatTag, 1, 32), data(floats)),
	"extensible floats":   file(extensible(floatTag, 32, 32), data(floats)),
	"doubles":             file(plain(floatTag, 1, 64), data("\x00\x00\x00\x00\x00\x00\xe0\x3f\x00\x00\x00\x00\x00\x00\xd0\xbf")),
	"stereo":              file(plain(integerTag, 2, 8), data("\xe0\xa0\x40\x80")),
	"opposite phases":     file(plain(integerTag, 2, 8), data("\xc0\x40\x60\xa0")),
	"among other chunks":  file(chunk("JUNK", make([]byte, 99)), mono16, data(sixteenBits), chunk("LIST", []byte("INFO"))),
	"streamed as empty":   append(file(plain(integerTag, 1, 16), data("")), sixteenBits...),
	"streamed as endless": append(file(plain(integerTag, 1, 16)), "data\xff\xff\xff\xff"+sixteenBits+"\x01"...),
	"RF64":                append([]byte("RF64"), file(chunk("ds64", make([]byte, 28)), mono16, data(sixteenBits))[4:]...),
}

func readAll(source io.Reader) (samples []float32, err error) {
	r, err := NewReader(source)
	for block := make([]float32, 3); err == nil; {
		var n int
		n, err = r.Read(block)
		samples = append(samples, block[:n]...)
	}
	if errors.Is(err, io.EOF) {
		return samples, nil
	}
	return nil, err
}

func TestEveryKindGivesTheSameSamples(t *testing.T) {
	for name, kind := range kinds {
		if got, err := readAll(iotest.OneByteReader(bytes.NewReader(kind))); err != nil || !slices.Equal(got, []float32{0.5, -0.25}) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

var faults = map[string][]byte{
	"not a WAV file":         []byte("RIFF\x00\x00\x00\x00AVI "),
	"ends before its sound":  file(plain(integerTag, 1, 16))[:30],
	"no format chunk":        file(data(sixteenBits)),
	"too short":              file(chunk("fmt ", make([]byte, 14))),
	"compressed":             file(plain(0x11, 1, 4), data("ab")),
	"has 0 channels":         file(plain(integerTag, 0, 16)),
	"has 1 samples a second": file(chunk("fmt ", formatBody(integerTag, 1, 1, 16))),
	"samples of 16 bits":     file(plain(floatTag, 1, 16)),
	"a sample of NaN":        file(plain(floatTag, 1, 32), data("\x00\x00\xc0\x7f")),
}

func TestFaultsAreNamed(t *testing.T) {
	for want, fault := range faults {
		if _, err := readAll(bytes.NewReader(fault)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seeds := range []map[string][]byte{kinds, faults} {
		for _, seed := range seeds {
			f.Add(seed)
		}
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		samples, _ := readAll(bytes.NewReader(input))
		isWild := func(sample float32) bool { return math.IsNaN(float64(sample)) || math.IsInf(float64(sample), 0) }
		if len(samples) > len(input) || slices.ContainsFunc(samples, isWild) {
			t.Fatalf("%d bytes gave %v", len(input), samples)
		}
	})
}
