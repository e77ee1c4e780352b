package entry

import (
	"testing"
	"time"
)

func (p performance) pressed(pitch uint8, milliseconds int64) performance {
	return append(p, keystroke{pitch: pitch, at: time.UnixMilli(milliseconds)})
}

func TestAPerformanceKeepsTheRhythmOfThePresses(t *testing.T) {
	opening := func() performance { return performance{}.pressed(60, 0).pressed(62, 301).pressed(64, 600) }
	for want, played := range map[string]performance{
		"C4:0.3 D4 E4:0.9 F4:0.3": opening().pressed(65, 1500),
		"C4:0.3 D4 E4 G4":         opening().pressed(67, 9000),                                 // after looking for the key
		"C4:0.3 D4 E4:0.6 A4:0.3": opening().pressed(65, 1200).withoutLast().pressed(69, 2300), // in the wrong note's time
		"C4:0.4 B4":               performance{}.pressed(60, 0).pressed(71, 1),                 // both at once
	} {
		if got := played.choice().Text; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
