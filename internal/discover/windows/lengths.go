package windows

import "fmt"

// CheckLengths reports why stretches can't be sought between two lengths. Zero leaves a bound open.
func CheckLengths(shortest, longest, least int) error {
	for _, length := range []int{shortest, longest} {
		if length != 0 && length < least {
			return fmt.Errorf("the length must be at least %d, not %d", least, length)
		}
	}
	if longest != 0 && shortest > longest {
		return fmt.Errorf("the shorter length comes first: %d:%d", longest, shortest)
	}
	return nil
}
