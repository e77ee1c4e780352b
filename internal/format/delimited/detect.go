package delimited

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wlynxg/chardet/probe"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A legacyEncoding is one that Windows saves tables in.
type legacyEncoding struct {
	encoding.Encoding
	name  string
	probe probe.Probe
	fits  func(text string) bool // nil if only the probe can tell
}

// legacyEncodings takes chardet's probes one by one. Its whole detector would
// build the tables of five more languages at every start of the program.
func legacyEncodings() []legacyEncoding {
	return []legacyEncoding{
		{charmap.Windows1251, "Windows-1251", probe.NewSingleByteCharSetProbe(probe.NewWindows1251RussianModel(), false, nil), isCyrillic},
		{simplifiedchinese.GB18030, "GBK", probe.NewGB2312Probe(), isCommonChinese},
		{japanese.ShiftJIS, "Shift-JIS", probe.NewSJISProbe(), isCommonJapanese},
		{korean.EUCKR, "EUC-KR", probe.NewCP949Probe(), nil},
		{japanese.EUCJP, "EUC-JP", probe.NewEUCJPProbe(), nil},
		{traditionalchinese.Big5, "Big5", probe.NewBig5Probe(), nil},
	}
}

// detectEncoding asks the probes, which know how common each language's characters are. A table often
// has too few for that, in its header alone, and then the first encoding that makes words of them is taken.
func detectEncoding(data []byte) legacyEncoding {
	const sure, plausible = 0.8, 0.5
	best, bestScore := legacyEncoding{Encoding: charmap.Windows1252, name: "Windows-1252"}, 0.0
	words := foreignWords(data)
	if isWestern(words) {
		return best
	}
	for _, e := range legacyEncodings() {
		text, err := e.NewDecoder().Bytes(words)
		if err != nil || bytes.ContainsRune(text, utf8.RuneError) {
			continue
		}
		e.probe.Reset() // a new Japanese one has no room yet to count kana
		e.probe.Feed(words)
		score := 0.0
		if confidence := e.probe.GetConfidence(); confidence >= sure {
			score = min(confidence, 0.99)
		}
		if e.fits != nil && e.fits(string(text)) {
			score += plausible
		}
		if score > bestScore {
			best, bestScore = e, score
		}
	}
	return best
}

// foreignWords returns the first distinct words that aren't ASCII. A name that is on every row would skew the counts.
func foreignWords(data []byte) (words []byte) {
	const enough, longest, mostTries = 4 << 10, 200, 20_000
	// No encoding here has a byte below '@' inside a character of two bytes.
	isEdge := func(b byte) bool { return b < '@' }
	seen := map[string]bool{}
	for at, tries := 0, 0; at < len(data) && len(words) < enough && tries < mostTries; at++ {
		if data[at] < utf8.RuneSelf {
			continue
		}
		from := at
		for from > 0 && at-from < longest && !isEdge(data[from-1]) {
			from--
		}
		for at < len(data) && !isEdge(data[at]) {
			at++
		}
		tries++
		if at-from <= longest && !seen[string(data[from:at])] {
			seen[string(data[from:at])] = true
			words = append(append(words, data[from:at]...), ' ')
		}
	}
	return words
}

// isWestern reports whether the bytes beyond ASCII mostly stand alone, as accents and signs such as ° do.
func isWestern(words []byte) bool {
	alone, others := 0, 0
	for i, b := range words {
		switch {
		case b < utf8.RuneSelf:
		case b > 0x80 && b < 0x99 && b != 0x92 && b != 0x96 && words[i+1] != ' ': // rare there, but they start most kanji
			others++
		case words[i+1] >= utf8.RuneSelf || i > 0 && words[i-1] >= utf8.RuneSelf:
			others++
		default:
			alone++
		}
	}
	return others < 2 || alone > others
}

// isCyrillic reports whether most words could be Russian: of one alphabet, in one case after their first letter, and with vowels.
func isCyrillic(text string) bool {
	balance := 0
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool {
		return r < utf8.RuneSelf && !unicode.IsLetter(r) || r == '№' ||
			r == '°'
	}) {
		letters := []rune(word)
		if len(letters) < 2 || len(letters) == len(word) {
			continue
		}
		rest, lower := string(letters[1:]), strings.ToLower(word)
		isOneCase := rest == strings.ToLower(rest) || word == strings.ToUpper(word)
		isRussian := strings.Trim(lower, "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє") == ""
		vowels := len(letters) - utf8.RuneCountInString(strings.Map(func(r rune) rune {
			if strings.ContainsRune("аеёиоуыэюяіїє", r) {
				return -1
			}
			return r
		}, lower))
		if isOneCase && isRussian && 5*vowels >= len(letters) && vowels < len(letters) && !strings.ContainsAny(word, "Ъ") {
			balance += len(letters)
		} else {
			balance -= len(letters)
		}
	}
	return balance > 0
}

// isCommonChinese looks for GB 2312's signs and its first level, of the 3,755 commonest characters.
func isCommonChinese(text string) bool {
	return mostCharacters(text, simplifiedchinese.GB18030, func(lead, trail byte) bool {
		return (lead >= 0xa1 && lead <= 0xa3 || lead >= 0xb0 && lead <= 0xd7) && trail >= 0xa1
	})
}

// isCommonJapanese looks for JIS X 0208's signs and kana, and its first level of kanji.
func isCommonJapanese(text string) bool {
	return mostCharacters(text, japanese.ShiftJIS, func(lead, _ byte) bool {
		return lead >= 0x81 && lead <= 0x83 || lead >= 0x87 && lead <= 0x98
	})
}

// mostCharacters reports whether four in five of those that take two bytes pass a test.
func mostCharacters(text string, charset encoding.Encoding, test func(lead, trail byte) bool) bool {
	passed, all, encoder := 0, 0, charset.NewEncoder()
	for _, r := range text {
		if code, err := encoder.String(string(r)); err == nil && len(code) >= 2 {
			all++
			if test(code[0], code[1]) {
				passed++
			}
		}
	}
	return all >= 2 && 5*passed >= 4*all
}
