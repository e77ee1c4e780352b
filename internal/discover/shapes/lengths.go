package shapes

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/suffixes"
)

// The lengths that a shape can have. Two values can only be flat or run one way.
const (
	MinLength = 3
	MaxLength = suffixes.MaxDepth
)

// Lengths are those from Min to Max, both included.
type Lengths struct{ Min, Max int }

// IsRange reports whether there are several.
func (l Lengths) IsRange() bool { return l.Min < l.Max }

// Validate reports why shapes of these lengths can't be sought.
func (l Lengths) Validate() error {
	for _, length := range []int{l.Min, l.Max} {
		if length < MinLength || length > MaxLength {
			return fmt.Errorf("the length must be from %d to %d, not %d", MinLength, MaxLength, length)
		}
	}
	if l.Min > l.Max {
		return fmt.Errorf("the shorter length comes first: %d:%d", l.Max, l.Min)
	}
	return nil
}

// Describe counts the lengths in a unit: "7 notes", "5 to 24 values".
func (l Lengths) Describe(unit string) string {
	if l.IsRange() {
		return fmt.Sprintf("%d to %d %ss", l.Min, l.Max, unit)
	}
	return fmt.Sprintf("%d %ss", l.Min, unit)
}

// MarshalText returns "7" or "5:24".
func (l Lengths) MarshalText() ([]byte, error) {
	if l.IsRange() {
		return fmt.Appendf(nil, "%d:%d", l.Min, l.Max), nil
	}
	return fmt.Append(nil, l.Min), nil
}

// UnmarshalText is the inverse of MarshalText.
func (l *Lengths) UnmarshalText(text []byte) error {
	first, second, isRange := strings.Cut(string(text), ":")
	if !isRange {
		second = first
	}
	shortest, firstErr := strconv.Atoi(first)
	longest, secondErr := strconv.Atoi(second)
	if firstErr != nil || secondErr != nil {
		return errors.New("give one length, such as 7, or a range, such as 5:24")
	}
	*l = Lengths{shortest, longest}
	return nil
}
