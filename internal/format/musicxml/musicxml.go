// Package musicxml reads MusicXML scores, partwise or timewise, plain or compressed.
package musicxml

import (
	"errors"
	"fmt"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// MaxSize is the most bytes that [Parse] accepts, and the most that it unpacks.
const MaxSize = 256 << 20

// ErrTooLarge is the error for more.
var ErrTooLarge = fmt.Errorf("the MusicXML score is larger than the limit of %d MiB", MaxSize>>20)

// Detect reports whether data is MusicXML. Its start is enough, unless it is compressed.
func Detect(data []byte) bool { return format.Detect(data) }

var format = markup.Format{
	Roots: []string{partwise, timewise}, Extensions: []string{".xml", ".musicxml"}, MaxSize: MaxSize, TooLarge: ErrTooLarge,
}

const partwise, timewise = "score-partwise", "score-timewise"

// ErrNotScore is the error for XML of another kind.
var ErrNotScore = errors.New("this is an XML document, but no MusicXML score")

// Parse reads a score as one piece. If the XML is damaged, it keeps what came before, with a notice.
func Parse(data []byte, watch notation.Watcher) (notation.Score, error) {
	data, err := format.Unpack(data)
	if err != nil {
		return notation.Score{}, err
	}
	r := reader{Document: markup.NewDocument("MusicXML", data, watch), byID: map[string]*part{}}
	return markup.Salvage(r.readScore(), &r.notices, r.piece)
}
