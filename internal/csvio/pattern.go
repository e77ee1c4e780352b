package csvio

import (
	"regexp"
	"sync"
)

// A pattern is compiled on first use. Compiling them all would add milliseconds to every start of the program.
type pattern func() *regexp.Regexp

func lazily(expression string) pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
