package cell

import (
	"fmt"
	"math"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

// A Decimal is the mark before a number's fraction. The other one groups thousands.
type Decimal byte

// The decimal marks.
const (
	DecimalPoint Decimal = '.'
	DecimalComma Decimal = ','
)

// UnmarshalText reads ".", "," or their names.
func (d *Decimal) UnmarshalText(text []byte) error {
	mark, known := map[string]Decimal{
		".": DecimalPoint, "point": DecimalPoint, "dot": DecimalPoint, ",": DecimalComma, "comma": DecimalComma, "auto": 0,
	}[strings.ToLower(string(text))]
	if !known {
		return fmt.Errorf("%q is no decimal mark: use point or comma", text)
	}
	*d = mark
	return nil
}

func (d Decimal) String() string {
	return map[Decimal]string{0: "auto", DecimalPoint: "point", DecimalComma: "comma"}[d]
}

// MarshalText is the inverse of UnmarshalText.
func (d Decimal) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// Other returns the mark that groups thousands.
func (d Decimal) Other() Decimal { return DecimalPoint + DecimalComma - d }

var powersOfTen = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19}

// ScanPlain reads a number such as -12.5 or 1e-3 at text[at:], and returns where it
// ends. It returns at if there is none. Nearly every cell of a large table goes through here.
func ScanPlain(text string, at int, mark Decimal) (value float64, end int) {
	i, sign := at, 1.0
	if i < len(text) && text[i] == '-' {
		i, sign = i+1, -1
	}
	var mantissa uint64
	start := i
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		mantissa = mantissa*10 + uint64(text[i]-'0')
	}
	digits, decimals := i-start, 0
	if i < len(text) && text[i] == byte(mark) {
		for i++; i < len(text) && text[i]-'0' <= 9; i++ {
			mantissa = mantissa*10 + uint64(text[i]-'0')
			decimals++
		}
		digits += decimals
	}
	switch {
	case digits == 0:
		return 0, at
	case digits >= len(powersOfTen) || i < len(text) && text[i]|0x20 == 'e':
		return scanLong(text, at, i, mark)
	case mantissa < 1<<53 && decimals == 0:
		return sign * float64(int64(mantissa)), i
	case mantissa < 1<<53:
		// Both numbers are exact, so the quotient is correctly rounded.
		return sign * float64(int64(mantissa)) / float64(powersOfTen[decimals]), i
	}
	return sign * divide(mantissa, powersOfTen[decimals]), i
}

// divide rounds a/b correctly. It takes over 60 bits of the quotient, and sets
// the last if there is more, so that the conversion can't mistake it for a tie.
func divide(a, b uint64) float64 {
	shiftA, shiftB := bits.LeadingZeros64(a), bits.LeadingZeros64(b)
	a, b = a<<shiftA, b<<shiftB
	quotient, remainder := bits.Div64(a>>2, a<<62, b)
	const exponentBias = 1023
	return float64(int64(quotient|min(remainder, 1))) * math.Float64frombits(uint64(exponentBias+shiftB-shiftA-62)<<52)
}

// scanLong finishes a number that has an exponent after text[at:end], or too many digits.
func scanLong(text string, at, end int, mark Decimal) (float64, int) {
	if end+1 < len(text) && text[end]|0x20 == 'e' {
		for end += 2; end < len(text) && text[end]-'0' <= 9; {
			end++
		}
	}
	number := text[at:end]
	if mark == DecimalComma {
		number = strings.Replace(number, ",", ".", 1)
	}
	value, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return 0, at
	}
	return value, end
}

const currency = `(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|BRL|kr\.?|zł|Kč|円)`

// A dressed number has a sign, a currency, digits, an exponent, a scale, and signs again, all but the digits optional.
var dressedNumber = lazy.Regexp(`^([-+]?) ?` + currency + `? ?([-+]?)([\d.,](?:[\d.,' ]*[\d.,])?)` +
	`(?:[eEdD]([-+]?\d{1,3}))?([kKMBT万萬亿億]|bn| ?Md| ?Mio\.?| ?Mrd\.?)? ?(?:%|` + currency + `)?(-?)$`)

var (
	// Footnote marks, and the letters that Eurostat and the BLS use for "provisional", "estimated" and the like.
	flags = lazy.Regexp(`(\d)(?:[*#†]{1,3}| [bdefpru]{1,3}| ?\([PpRrEe]\))$`)
	// "100,-" has no cents, and "$ -" is an accountant's zero.
	noCents = lazy.Regexp(`(\d[.,]|^\p{Sc} *)--?( ?` + currency + `?)$`)

	lookalikes = strings.NewReplacer("\u2212", "-", "\u2013", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", "'")
	scales     = map[string]int{"k": 3, "K": 3, "M": 6, "Mio": 6, "B": 9, "bn": 9, "Md": 9, "Mrd": 9, "T": 12, "万": 4, "萬": 4, "亿": 8, "億": 8}
)

// ParseNumber reads a whole cell as people write numbers: "$1,234.50", "(12)", "1 234,5 €", "3.2M", "−5%".
func ParseNumber(cell string, mark Decimal) (float64, bool) {
	if value, end := ScanPlain(cell, 0, mark); end == len(cell) {
		return value, end > 0
	}
	if cannotBeNumber(cell, mark) {
		return 0, false
	}
	return parseDressed(cell, mark)
}

func parseDressed(cell string, mark Decimal) (float64, bool) {
	cell = strings.TrimPrefix(lookalikes.Replace(width.Fold.String(cell)), "'")
	if n := len(cell); n > 0 && cell[n-1]-'0' > 9 {
		cell = noCents().ReplaceAllString(flags().ReplaceAllString(cell, "$1"), "${1}0$2")
	}
	if inner, isFormula := strings.CutPrefix(cell, `="`); isFormula {
		cell = strings.TrimSuffix(inner, `"`)
	}
	if before, inner, found := strings.Cut(cell, "("); found && !HasDigit(before) {
		if inner, after, closed := strings.Cut(inner, ")"); closed && !HasDigit(after) {
			cell = "-" + before + inner + after
		}
	}
	m := dressedNumber().FindStringSubmatch(cell)
	if m == nil || len(m[1]+m[2]+m[6]) > 1 {
		return 0, false
	}
	whole, fraction, _ := strings.Cut(m[3], string(mark))
	whole, grouped := ungroup(whole, mark.Other())
	exponent := Int(m[4])
	exponent += scales[strings.Trim(m[5], " .")]
	value, err := strconv.ParseFloat(m[1]+m[2]+m[6]+whole+"."+fraction+"e"+strconv.Itoa(exponent), 64)
	return value, grouped && err == nil
}

// cannotBeNumber spares dates, words and whole lines the cost of the full pattern.
func cannotBeNumber(cell string, mark Decimal) bool {
	const longest = 100
	if len(cell) > longest {
		return true
	}
	isDigit := func(i int) bool { return i >= 0 && i < len(cell) && cell[i]-'0' <= 9 }
	mayHaveDigits, inFraction := false, false
	for i := range len(cell) {
		switch b := cell[i]; {
		case b == ':' || b == '/' || b == ';' || b == '|' || b == '\t' || b == '-' && isDigit(i-1) && isDigit(i+1):
			return true
		case (b == '.' || b == ',') && isDigit(i-1) && isDigit(i+1):
			if inFraction {
				return true
			}
			inFraction = b == byte(mark)
		case isDigit(i) || b >= utf8.RuneSelf || b == '$':
			mayHaveDigits = true
		}
	}
	return !mayHaveDigits
}

// ungroup removes thousands separators, and reports whether they were where they
// belong: before three digits, or in the Indian way before two and then three.
func ungroup(whole string, separator Decimal) (string, bool) {
	i := strings.IndexAny(whole, string(separator)+"' ")
	if i < 0 {
		return whole, true
	}
	groups := strings.Split(whole, whole[i:i+1])
	valid := i >= 1 && i <= 3 && whole[0] != '0' && len(groups[len(groups)-1]) == 3
	for _, group := range groups[1 : len(groups)-1] {
		valid = valid && (len(group) == 3 || len(group) == 2 && i <= 2 && whole[i] == ',')
	}
	return strings.Join(groups, ""), valid
}
