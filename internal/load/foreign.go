package load

import (
	"bytes"
	"errors"
	"regexp"

	"golang.org/x/text/encoding/charmap"

	"github.com/ordgrep/ordgrep/internal/format/delimited"
	"github.com/ordgrep/ordgrep/internal/format/json"
)

// A foreignFormat is one that people may well try, with what to do about it.
// Its signature sees each byte as the Latin-1 character of that number.
type foreignFormat struct{ signature, advice string }

const (
	exportScore = ": export it as MusicXML"
	nameArchive = "one that ends in .zip is read as a folder, if it is named as a PATH"
	exportCSV   = ": save it as CSV"
)

var binaryFormats = []foreignFormat{
	{`^(?:RIFF....WAVE|FORM....AIF|ID3|fLaC|OggS|caff|....ftyp|\xff[\xfb\xfa\xf3\xf2\xf1\xf9])`,
		"this is an audio or video recording, which has sound but no notes: search a MIDI file, or give this as the motif with --motif-file"},
	{`^PK.*(?:vnd\.recordare|\.musicxml|\.mscx|META-INF/container)`,
		"this archive is damaged, or is not one MusicXML or MuseScore score: " + nameArchive},
	{`^PK.*(?:xl/|\[Content_Types\]|spreadsheet)`, "this is an office file, but no xlsx workbook: save it as xlsx or CSV"},
	{`^\xd0\xcf\x11\xe0`, "this is an xls workbook or a workbook with a password: save it as xlsx without one, or as CSV"},
	{`^PK\x03\x04`, "this zip archive is damaged, or is piped, packed or misnamed: " + nameArchive},
	{`^(?:.SIBELIUS|ENIGMA |.FICHIER GUITAR|BCF[SZ])`, "this is a notation program's own file" + exportScore},
	{`^(?:BZh|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!|.{257}ustar)`,
		"this is an archive, and only zip and gzip are read directly: unpack it first"},
	{`^(?:ARROW1|SQLite format|\x89HDF|CDF[\x01\x02]|\x93NUMPY|MATLAB)`, "this is a binary data file" + exportCSV},
	{`^PAR[1E]`, "this is a Parquet file that is encrypted or damaged"},
	{edfSignature, edfAdvice},
	{`^(?:\x89PNG|\xff\xd8\xff|GIF8)`, "this is an image: use a MIDI file or a table of numbers"},
	{`^%PDF`, pdfAdvice},
	{``, binaryAdvice},
}

const (
	binaryAdvice = "this is a binary file, neither MIDI nor a table of text"
	edfSignature = `^(?:0 {7}|\xffBIOSEMI).{160}\d\d\.\d\d\.\d\d`
	edfAdvice    = "this is an EDF or BDF recording: export its signals as CSV, as EDFbrowser and MNE can"
	// A record's name and count of signals, and then the file and the format of the first.
	wfdbHeader = `^(?:#[^\n]*\n)*[\w-]+ \d+[^\n]*\n(?:#[^\n]*\n)*[\w-]+\.(?:dat|mat) \d`
	wfdbAdvice = ", as PhysioNet has them: convert it to CSV with rdsamp -c -p"
	pdfAdvice  = "this is a PDF document: use a MIDI or MusicXML file, or save the table as CSV"
)

var textFormats = []foreignFormat{
	{`^<.*<mei[ >]`, "this is a score in MEI: convert it to MusicXML, kern or MIDI"},
	{`(?i)^<(?:\?xml|!doctype|!--|html|table)`, "this is an XML or HTML document: save its table as CSV"},
	{`^(?:\{\s*"|\[\s*[-\d"\[{])`, "this is JSON in UTF-16: save it as UTF-8"},
	{`(?i)^@relation\s`, "this is an ARFF file, as Weka writes them: convert it to CSV"},
	{`(?i)^@(?:problemName|timeStamps|univariate)\s`,
		"this is a .ts file, as sktime and aeon write them: convert it to CSV with a series on each row, and pass --rows"},
	{edfSignature, edfAdvice},
	{wfdbHeader, "this is the header of a WFDB record" + wfdbAdvice},
	{`^(?:!!.*[\r\n])?\*\*[A-Za-z]+[\t\r\n]`, "this is a Humdrum file, but it has no **kern spine"},
	{`^\\version "`, "this is a score in LilyPond notation: convert it to MIDI"},
	{`^version https://git-lfs`, "this is a Git LFS pointer, not the file itself: run git lfs pull"},
	{`^%PDF`, pdfAdvice},
}

// A foreignError is the advice for a file that is not read.
type foreignError string

func (f foreignError) Error() string { return string(f) }

// refuseForeign returns advice if a file that starts with head, and is in no known format, is no table either.
func refuseForeign(head []byte) error {
	if wide := delimited.WideEncoding(head); wide != nil {
		head, _ = wide.NewDecoder().Bytes(head) // it replaces what it can't decode
	}
	formats := binaryFormats
	if !isBinary(head) {
		formats, head = textFormats, bytes.TrimLeft(head, "\ufeff \t\r\n")
		if len(head) == 0 || !bytes.ContainsAny(head[:1], `<{[%\v!*@`) && !mayBeRecording(head) {
			return nil
		}
	}
	characters, _ := charmap.ISO8859_1.NewDecoder().Bytes(head) // every byte is valid
	for _, format := range formats {
		if regexp.MustCompile("(?s)" + format.signature).Match(characters) {
			return foreignError(format.advice)
		}
	}
	return nil
}

// refuseAfterComments is for ARFF, .ts and JSON files, whose comments may run on for longer than the start by which others are known.
func refuseAfterComments(data []byte) error {
	at := 0
	for line := range bytes.Lines(data) {
		text := bytes.TrimLeft(line, "\ufeff \t\r\n")
		switch {
		case len(text) == 0 || bytes.ContainsAny(text[:1], "%#`") || bytes.HasPrefix(text, []byte("//")):
		case text[0] == '@':
			return refuseForeign(text)
		case at > 0 && json.StartsWithValue(data[at:]):
			return foreignError("this is JSON below a comment or a code fence: remove those lines")
		default:
			return nil
		}
		at += len(line)
	}
	return nil
}

// mayBeRecording spares nearly every table the cost of the signatures of EDF and WFDB.
func mayBeRecording(head []byte) bool {
	return bytes.HasPrefix(head, []byte("0       ")) || bytes.Contains(head, []byte(".dat ")) || bytes.Contains(head, []byte(".mat "))
}

// byName adds to the refusal of a binary file what its name suggests. WFDB's signals have no signature.
func byName(err error, path string) error {
	if extensionOf(path) == ".dat" && errors.Is(err, foreignError(binaryAdvice)) {
		return foreignError(binaryAdvice + "; it may be the signals of a WFDB record" + wfdbAdvice)
	}
	return err
}

func isNamedAsMIDI(path string) bool {
	return extensionOf(path) == ".mid" || extensionOf(path) == ".midi"
}

// isBinary allows a text the odd control character, as in a name with an escape sequence.
func isBinary(head []byte) bool {
	if text := bytes.TrimRight(head, "\x00\x1a"); len(head) < sniffSize && bytes.HasSuffix(text, []byte("\n")) {
		head = text // padded
	}
	controls := 0
	for _, b := range head {
		if b == 0 {
			controls += 3
		} else if b < '\a' || b > '\r' && b < ' ' && b != 0x1b {
			controls++
		}
	}
	return controls > 3 && controls > len(head)/50
}

// scoreLacks says why a file that is named as a score is none.
var scoreLacks = map[string]noSeries{
	".abc": "it has no ABC tune, which starts with X: and has a K: field",
	".krn": noKern, ".kern": noKern, ".musicxml": noMusicXML, ".xml": noMusicXML,
	".mscx": "it is not a MuseScore file",
}

const noKern, noMusicXML = "it has no **kern spine", "it is not a MusicXML score"
