package oppm

import (
	"fmt"
	"slices"
	"strings"
)

// names spells the constants of one enumeration, which count up from 0.
type names[E ~uint8] struct {
	kind  string
	words []string
}

func (n names[E]) all() []E {
	values := make([]E, len(n.words))
	for i := range values {
		values[i] = E(i)
	}
	return values
}

func (n names[E]) check(value E) error {
	if int(value) >= len(n.words) {
		return fmt.Errorf("unknown %s %d", n.kind, uint8(value))
	}
	return nil
}

func (n names[E]) name(value E) string {
	if int(value) >= len(n.words) {
		return fmt.Sprintf("%s(%d)", n.kind, uint8(value))
	}
	return n.words[value]
}

func (n names[E]) marshal(value E) ([]byte, error) {
	return []byte(n.name(value)), n.check(value)
}

func (n names[E]) unmarshal(value *E, text []byte) error {
	i := slices.Index(n.words, strings.ToLower(string(text)))
	if i < 0 {
		return fmt.Errorf("unknown %s %q: choose from %s", n.kind, text, strings.Join(n.words, ", "))
	}
	*value = E(i)
	return nil
}
