package load

import (
	"errors"
	"io"
)

// Options say how paths are read. Start from [DefaultOptions].
type Options struct {
	Only []string // series, by name or number; empty for all

	MusicOptions
	TableOptions

	Threads int       // 0 for every core
	Stdin   io.Reader // what the path "-" reads
}

// DefaultOptions are those in force when no flag is given.
func DefaultOptions() Options {
	return Options{MusicOptions: defaultMusicOptions()}
}

// Validate checks the ranges that the options' types don't.
func (o Options) Validate() error {
	if o.Threads < 0 {
		return errors.New("--threads can't be negative")
	}
	return o.validate()
}
