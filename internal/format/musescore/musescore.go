// Package musescore reads the files of MuseScore 2 to 4, plain (.mscx) or compressed (.mscz),
// with the notes, bars and parts that its export to MusicXML has.
//
// A file lists its parts with their staves, and then gives each staff's measures. The first
// staff's also carry what all share: lengths, bar numbers and repeats. Versions 3 and 4 nest the
// voices and tuplets of a measure and place things relative to each other. Version 2 lists
// everything in a row, moves about by absolute ticks, and joins things by their ids.
package musescore

import (
	"fmt"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// MaxSize is the most bytes that [Parse] accepts, and the most that it unpacks.
const MaxSize = 256 << 20

// ErrTooLarge is the error for more.
var ErrTooLarge = fmt.Errorf("the MuseScore file is larger than the limit of %d MiB", MaxSize>>20)

var format = markup.Format{Roots: []string{"museScore"}, Extensions: []string{".mscx"}, MaxSize: MaxSize, TooLarge: ErrTooLarge}

// Detect reports whether data is a MuseScore file. Its start is enough, unless it is compressed.
func Detect(data []byte) bool { return format.Detect(data) }

// Parse reads the full score as one piece, and not the parts that were extracted from it.
// If the XML is damaged, it keeps what came before, with a notice.
func Parse(data []byte, watch notation.Watcher) (notation.Score, error) {
	data, err := format.Unpack(data)
	if err != nil {
		return notation.Score{}, err
	}
	r := reader{Document: markup.NewDocument("MuseScore file", data, watch), division: 480}
	return markup.Salvage(r.readFile(), &r.notices, r.piece)
}
