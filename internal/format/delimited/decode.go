package delimited

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
)

// decode turns data into UTF-8 with one row on each line.
func (r *reader) decode(data []byte) error {
	charset := WideEncoding(data)
	r.grid.Encoding = "UTF-8"
	if charset != nil {
		r.grid.Encoding, _, _ = strings.Cut(fmt.Sprint(charset), " ")
	}
	switch {
	case r.Encoding != "" && (charset == nil || data[0] < 0xfe): // a byte-order mark outranks the flag
		r.grid.Encoding = r.Encoding
		var err error
		charset, err = FindEncoding(r.Encoding)
		if err != nil {
			return err
		}
	case charset == nil && !utf8.Valid(data):
		data = bytes.TrimPrefix(data, []byte(grid.ByteOrderMark))
		legacy := detectEncoding(data)
		charset = legacy.Encoding
		r.grid.Encoding, r.grid.Notices = legacy.name, notice.Encoding.With(legacy.name)
	}
	if charset != nil {
		var err error
		data, err = r.transcode(data, charset)
		if err != nil {
			return fmt.Errorf("decoding the text: %w", err)
		}
	}
	data = bytes.TrimRight(bytes.TrimPrefix(data, []byte(grid.ByteOrderMark)), "\x00\x1a")
	if int64(len(data)) > grid.MaxSize {
		return grid.ErrTooLarge
	}
	replaceLoneReturns(r.ctx, data)
	foldQuotedBreaks(r.ctx, data)
	// Nothing writes to data from here on, and a copy would double the memory needed.
	r.grid.Text = unsafe.String(unsafe.SliceData(data), len(data))
	return CheckLineLengths(data)
}

// transcode works a piece at a time, so that it can be cancelled.
func (r *reader) transcode(data []byte, charset encoding.Encoding) ([]byte, error) {
	const piece = 1 << 20
	text, decoder := bytes.NewBuffer(make([]byte, 0, len(data)+bytes.MinRead)), charset.NewDecoder().Reader(bytes.NewReader(data))
	for r.ctx.Err() == nil && int64(text.Len()) <= grid.MaxSize {
		if _, err := io.CopyN(text, decoder, piece); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
	}
	return text.Bytes(), r.ctx.Err()
}

// FindEncoding returns the text encoding with a name such as "utf-16" or "latin1".
func FindEncoding(name string) (encoding.Encoding, error) {
	charset, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %q: try utf-8, utf-16le, windows-1252 or shift_jis", name)
	}
	return charset, nil
}

// WideEncoding returns UTF-16 or UTF-32 if head starts a text in one of them, and otherwise nil.
func WideEncoding(head []byte) encoding.Encoding {
	head = head[:min(len(head), 256)]
	var zeros, plain [2]int // in even and in odd places
	for i, b := range head {
		switch {
		case b == 0:
			zeros[i%2]++
		case b >= '\t' && b <= '~':
			plain[i%2]++
		}
	}
	most := max(2, len(head)*2/5)
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zeros[1] >= most && plain[0] >= most:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zeros[0] >= most && plain[1] >= most:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// CheckLineLengths fails if data, which may be only the start of a table, has a line over the limit.
func CheckLineLengths(data []byte) error {
	for start := 0; len(data)-start > MaxLineLength; {
		end := bytes.LastIndexAny(data[start:start+MaxLineLength+1], "\r\n")
		if end < 0 {
			return fmt.Errorf("line %d is longer than the limit of %d MiB", 1+bytes.Count(data[:start], []byte("\n")), MaxLineLength>>20)
		}
		start += end + 1
	}
	return nil
}

func replaceLoneReturns(ctx context.Context, data []byte) {
	for ctx.Err() == nil {
		i := bytes.IndexByte(data, '\r')
		if i < 0 {
			return
		}
		// Python's csv module on Windows ends lines with CR CR LF.
		if rest := data[i+1:]; !bytes.HasPrefix(rest, []byte("\n")) && !bytes.HasPrefix(rest, []byte("\r\n")) {
			data[i] = '\n'
		}
		data = data[i+1:]
	}
}

// foldQuotedBreaks joins the lines of each quoted cell. A quote opens a cell only
// if one soon closes it properly, so that a stray one can't swallow rows.
func foldQuotedBreaks(ctx context.Context, data []byte) {
	for at := 0; ctx.Err() == nil; {
		i := bytes.IndexByte(data[at:], '"')
		if i < 0 {
			return
		}
		open := at + i
		at = open + 1
		if open > 0 && !isCellEdge(data[open-1]) {
			continue
		}
		length, breaks := quotedLength(data[at:])
		if length < 0 {
			continue
		}
		for j := at; breaks > 0; j++ {
			if data[j] == '\n' {
				data[j] = grid.FoldedBreak
				breaks--
			}
		}
		at += length + 1
	}
}

// quotedLength measures a cell up to its closing quote. The length is -1 if there is none.
func quotedLength(data []byte) (length, breaks int) {
	const mostBreaks = 100
	for i := 0; i < len(data) && breaks <= mostBreaks; i++ {
		switch {
		case data[i] == '\n':
			breaks++
		case data[i] != '"':
		case i+1 == len(data) || isCellEdge(data[i+1]):
			return i, breaks
		case data[i+1] == '"':
			i++
		default:
			return -1, 0
		}
	}
	return -1, 0
}

func isCellEdge(b byte) bool {
	return b == ',' || b == '\n' || b == '\r' || b == ';' || b == '\t' || b == '|' || b == ' '
}
