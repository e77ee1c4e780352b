package cell

import (
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/ordgrep/ordgrep/internal/display"
)

// CutUnit parts a cell such as "1.2 GiB" into its number and its unit. The unit is "" if there is none.
func CutUnit(text string) (number, unit string) {
	const longest = 8
	end := strings.IndexFunc(text, func(r rune) bool { return !strings.ContainsRune("0123456789.,+-\u2212", r) })
	if end <= 0 || text[end-1]-'0' > 9 {
		return text, ""
	}
	unit = strings.TrimPrefix(strings.TrimPrefix(text[end:], " "), "\u00a0")
	for i, r := range unit {
		if !unicode.IsLetter(r) && r != '°' && (i == 0 || !strings.ContainsRune("/²³", r)) {
			return text, ""
		}
	}
	if utf8.RuneCountInString(unit) > longest || isOrdinal(text[end:]) {
		return text, ""
	}
	return text[:end], unit
}

// KnownUnit returns the unit of a cell such as "1.2 GiB", if [UnitRatio] knows it.
func KnownUnit(text string) string {
	number, unit := CutUnit(text)
	if unit == "" || cannotBeNumber(number, DecimalPoint) && cannotBeNumber(number, DecimalComma) {
		return ""
	}
	if _, isKnown := UnitRatio(unit, unit); !isKnown {
		return ""
	}
	return unit
}

// A family is the sizes of the units of one quantity. A name may be in several: "m" is a metre or a minute.
type family map[string]float64

var families = sync.OnceValue(func() []family {
	all := []family{
		{"ns": 1e-9, "us": 1e-6, "µs": 1e-6, "μs": 1e-6, "ms": 1e-3, "millis": 1e-3, "s": 1, "sec": 1, "m": 60, "min": 60, "mins": 60,
			"minutes": 60,
			"h":       3600, "hr": 3600, "hour": 3600, "hours": 3600, "d": 86400, "day": 86400, "days": 86400, "week": 604800, "weeks": 604800},
		{"": 1, "k": 1e3, "K": 1e3, "M": 1e6, "Mil": 1e6, "G": 1e9, "B": 1e9, "Bil": 1e9, "bn": 1e9, "T": 1e12, "Tri": 1e12, "万": 1e4,
			"萬": 1e4, "亿": 1e8, "億": 1e8},
		{"Ki": 1 << 10, "Mi": 1 << 20, "Gi": 1 << 30, "Ti": 1 << 40},
	}
	for base := range strings.FieldsSeq("B b bps bit W Wh VA V A Ah Hz J Pa bar g m l L Ω") {
		f := family{}
		for prefix, size := range map[string]float64{"": 1, "k": 1e3, "K": 1e3, "M": 1e6, "G": 1e9, "T": 1e12, "P": 1e15} {
			f[prefix+base] = size
		}
		others := map[string]float64{"n": 1e-9, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "m": 1e-3, "c": 1e-2, "h": 1e2}
		if base == "B" || base == "b" || base == "bit" {
			others = map[string]float64{"Ki": 1 << 10, "ki": 1 << 10, "Mi": 1 << 20, "Gi": 1 << 30, "Ti": 1 << 40, "Pi": 1 << 50}
		}
		for prefix, size := range others {
			f[prefix+base] = size
		}
		all = append(all, f)
	}
	return all
})

// UnitRatio returns how many of one unit make another, if they measure the same.
func UnitRatio(from, to string) (ratio float64, ok bool) {
	from, per, _ := strings.Cut(from, "/")
	to, toPer, _ := strings.Cut(to, "/")
	if per != toPer {
		return 0, false
	}
	for _, f := range families() {
		if f[from] > 0 && f[to] > 0 {
			return f[from] / f[to], true
		}
	}
	return 0, false
}

// Convert scales a value, so that 1.1 s is just the 1100 ms that another cell may hold.
func Convert(value, ratio float64) float64 {
	const digits = 15 // that survive the rounding errors
	if math.IsInf(value*ratio, 0) {
		return math.NaN()
	}
	return display.Round(value*ratio, digits)
}

// isOrdinal recognises the ending of "1st" or "2nd", which is a rank and no quantity.
func isOrdinal(ending string) bool {
	return len(ending) == 2 && slices.Contains([]string{"st", "nd", "rd", "th"}, strings.ToLower(ending))
}
