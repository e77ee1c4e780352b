package settings

import (
	"github.com/spf13/pflag"

	"github.com/ordgrep/ordgrep/internal/load"
)

func bindMusic(flags *pflag.FlagSet, r *load.MusicOptions) {
	flags.BoolVar(&r.Drums, "drums", r.Drums, "read drums too, which in MIDI are usually channel 10")
	flags.Var(&r.Pickup, "pickup", "a MIDI file starts `BEATS` before bar 1")
	flags.BoolVar(&r.MergeRepeats, "merge-repeats", r.MergeRepeats, "read a repeated note as one")
	flags.Float64Var(&r.MaxRest, "max-rest", r.MaxRest, "break melodies at rests of more than `BEATS`; 0 never does")
	flags.Float64Var(&r.ChordWindow, "chord-window", r.ChordWindow, "notes that start within `MS` milliseconds are one chord")
}
