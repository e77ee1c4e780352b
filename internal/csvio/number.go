package csvio

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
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

func (d Decimal) other() Decimal { return DecimalPoint + DecimalComma - d }

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// scanPlain reads a number such as -12.5 or 1e-3 at text[at:], and returns where it
// ends. It returns at if there is none. Nearly every cell of a large table goes through here.
func scanPlain(text string, at int, mark Decimal) (value float64, end int) {
	i, sign := at, 1.0
	if i < len(text) && text[i] == '-' {
		i, sign = i+1, -1
	}
	var mantissa int64
	start := i
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		mantissa = mantissa*10 + int64(text[i]-'0')
	}
	digits, decimals := i-start, 0
	if i < len(text) && text[i] == byte(mark) {
		for i++; i < len(text) && text[i]-'0' <= 9; i++ {
			mantissa = mantissa*10 + int64(text[i]-'0')
			decimals++
		}
		digits += decimals
	}
	switch {
	case digits == 0:
		return 0, at
	case digits < len(powersOfTen) && (i == len(text) || text[i]|0x20 != 'e'):
		// Both numbers are exact, so the quotient is correctly rounded.
		return sign * float64(mantissa) / powersOfTen[decimals], i
	}
	return scanLong(text, at, i, mark)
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
var dressedNumber = regexp.MustCompile(`^([-+]?) ?` + currency + `? ?([-+]?)([\d.,](?:[\d.,' ]*[\d.,])?)` +
	`(?:[eEdD]([-+]?\d{1,3}))?([kKMBT]|bn| ?Mio\.?| ?Mrd\.?)? ?(?:%|` + currency + `)?(-?)$`)

var (
	lookalikes = strings.NewReplacer("\u2212", "-", "\u2013", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", "'")
	scales     = map[string]int{"k": 3, "K": 3, "M": 6, "Mio": 6, "B": 9, "bn": 9, "Mrd": 9, "T": 12}
)

// parseNumber reads a whole cell as people write numbers: "$1,234.50", "(12)", "1 234,5 €", "3.2M", "−5%".
func parseNumber(cell string, mark Decimal) (float64, bool) {
	if value, end := scanPlain(cell, 0, mark); end == len(cell) {
		return value, end > 0
	}
	const longest = 100
	if len(cell) > longest {
		return 0, false
	}
	cell = strings.TrimPrefix(lookalikes.Replace(width.Fold.String(cell)), "'")
	if inner, isFormula := strings.CutPrefix(cell, `="`); isFormula {
		cell = strings.TrimSuffix(inner, `"`)
	}
	if before, inner, found := strings.Cut(cell, "("); found && !strings.ContainsAny(before, "0123456789") {
		if inner, after, closed := strings.Cut(inner, ")"); closed && !strings.ContainsAny(after, "0123456789") {
			cell = "-" + before + inner + after
		}
	}
	m := dressedNumber.FindStringSubmatch(cell)
	if m == nil || len(m[1]+m[2]+m[6]) > 1 {
		return 0, false
	}
	whole, fraction, _ := strings.Cut(m[3], string(mark))
	whole, grouped := ungroup(whole, mark.other())
	exponent, _ := strconv.Atoi(m[4]) // 0 if there is none
	exponent += scales[strings.Trim(m[5], " .")]
	value, err := strconv.ParseFloat(m[1]+m[2]+m[6]+whole+"."+fraction+"e"+strconv.Itoa(exponent), 64)
	return value, grouped && err == nil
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
