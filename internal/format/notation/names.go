package notation

import (
	"strconv"
	"strings"
)

// VoiceName adds to a part's name the staff, unless that is 0, and the voice within the staff, unless that is the first.
func VoiceName(part string, staff, voice int) string {
	separator := ", "
	if staff > 0 {
		part, separator = part+", staff "+strconv.Itoa(staff), " "
	}
	if voice > 1 {
		part += separator + "voice " + strconv.Itoa(voice)
	}
	return strings.TrimPrefix(part, ", ")
}

// Distinguish numbers the names that are alike: "Violin 1", "Violin 2".
func Distinguish(names []string) {
	counts, seen := map[string]int{}, map[string]int{}
	for _, name := range names {
		counts[name]++
	}
	for i, name := range names {
		seen[name]++
		if counts[name] > 1 {
			names[i] += " " + strconv.Itoa(seen[name])
		}
	}
}
