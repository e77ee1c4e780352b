package abc

import (
	"html"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

var (
	escape = lazy.Regexp(`\{\\[a-zA-Z]{1,2}\}|\\(?:u[0-9a-fA-F]{4}|[0-3][0-7]{2}|ss|AE|ae|OE|oe|AA|aa|/[Oo]|` + "[`" +
		`'^"~,;.=cuvHo]\{?[a-zA-Z]\}?|.)`)

	accents = map[byte]string{
		'`': "\u0300", '\'': "\u0301", '^': "\u0302", '~': "\u0303", '=': "\u0304", 'u': "\u0306", '.': "\u0307",
		'"': "\u0308", 'o': "\u030a", 'H': "\u030b", 'v': "\u030c", 'c': "\u0327", ',': "\u0327", ';': "\u0328",
	}
	spelledOut = map[string]string{
		"ss": "ß", "AE": "Æ", "ae": "æ", "OE": "Œ", "oe": "œ", "AA": "Å", "aa": "å", "/O": "Ø", "/o": "ø", "O": "Ø", "o": "ø", "n": " ",
	}
)

// unescape reads the ways in which a title writes a letter in ASCII: \'e, \351, \u00e9 and &eacute;.
func unescape(text string) string {
	if !strings.ContainsAny(text, `\&`) {
		return text
	}
	return html.UnescapeString(escape().ReplaceAllStringFunc(text, func(match string) string {
		name := strings.Trim(match, "{}")[1:]
		if letter, ok := spelledOut[name]; ok || len(name) < 2 {
			if ok {
				return letter
			}
			return match[1:]
		}
		digits, base := name, 8
		if name[0] == 'u' && len(name) == len("u00e9") {
			digits, base = name[1:], 16
		}
		if code, err := strconv.ParseUint(digits, base, 16); err == nil {
			return string(rune(code))
		}
		if accent, ok := accents[name[0]]; ok {
			return norm.NFC.String(name[len(name)-1:] + accent)
		}
		return name
	}))
}
