package settings

import (
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

func (s *Settings) flagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("ordgrep", pflag.ContinueOnError)
	flags.SortFlags, flags.Usage = false, func() {}
	s.Bind(flags, AllFlags)
	return flags
}

// Parse reads flags into s, and reports whether each was given.
func (s *Settings) Parse(args []string) (given func(name string) bool, err error) {
	flags := s.flagSet()
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	if flags.NArg() > 0 {
		return nil, fmt.Errorf("%q is not a flag", flags.Arg(0))
	}
	return flags.Changed, s.Validate()
}

// Args returns the flags that set what differs from the defaults, and those for which also is true.
func (s Settings) Args(also func(name string) bool) []string {
	var args []string
	defaults := new(Default()).flagSet()
	s.flagSet().VisitAll(func(flag *pflag.Flag) {
		value := flag.Value.String()
		if value == defaults.Lookup(flag.Name).Value.String() && (also == nil || !also(flag.Name)) {
			return
		}
		switch name := "--" + flag.Name; {
		case flag.Value.Type() == "stringArray":
			for _, item := range flag.Value.(pflag.SliceValue).GetSlice() {
				args = append(args, name, item)
			}
		case flag.Value.Type() == "stringSlice":
			var list strings.Builder
			_ = csv.NewWriter(&list).WriteAll([][]string{flag.Value.(pflag.SliceValue).GetSlice()}) // a Builder can't fail
			args = append(args, name, strings.TrimSuffix(list.String(), "\n"))
		case flag.Value.Type() != "bool":
			args = append(args, name, value)
		case value == "true":
			args = append(args, name)
		}
	})
	return args
}

// Command returns the line for a POSIX shell that searches paths with these settings.
func (s Settings) Command(paths []string) string {
	words := []string{"ordgrep", "search"}
	for _, path := range paths {
		if strings.HasPrefix(path, "-") && path != "-" {
			path = "./" + path
		}
		words = append(words, path)
	}
	return display.Join(append(words, s.Args(nil)...), quote)
}

var plainWord = lazy.Regexp(`^[\w@%+:,./-]+$`)

func quote(word string) string {
	switch {
	case plainWord().MatchString(word):
		return word
	case display.Clean(word) == word:
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	// Control characters must not be pasted as they are.
	var escaped strings.Builder
	for _, b := range []byte(word) {
		if plainWord().Match([]byte{b}) {
			escaped.WriteByte(b)
		} else {
			fmt.Fprintf(&escaped, `\%03o`, b)
		}
	}
	return "$'" + escaped.String() + "'"
}
