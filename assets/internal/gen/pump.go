package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
)

// The pump's two routines, in seconds from their start and in millibars.
var (
	filling  = []wave{{12, 10, 1500}, {34, 26, 1900}, {58, 9, -500}}
	flushing = []wave{{12, 11, -900}, {36, 12, 1300}, {60, 12, 1000}, {84, 12, 700}, {108, 11, -900}}
)

// simulatePump writes an hour and a half of a pump's pressure. It fills a tank now and then, and flushes its filter
// after every few fills. Three things go wrong: it rattles, a fill is too strong, and the gauge sticks.
func simulatePump() []byte {
	const duration, rattles, surges, sticks = 5400, 9, 24, 38 // the last three count routines
	random := rand.New(rand.NewPCG(2024, 3))
	jitter := func(size int) int { return random.IntN(size+1) - random.IntN(size+1) }
	var waves []wave
	var rattleAt, stickAt int
	for routine, time := 0, 30; time < duration-130; routine++ {
		shape, length, strength := filling, 70, 100+jitter(6)
		if routine%6 == 4 {
			shape, length = flushing, 120
		}
		switch routine {
		case rattles:
			rattleAt = time
		case surges:
			strength = 175
		case sticks:
			stickAt = time + 30
		}
		for _, w := range shape {
			waves = append(waves, wave{time + w.at, w.halfWidth, w.height * strength / 100})
		}
		time += length + 10 + random.IntN(50)
	}
	table := bytes.NewBufferString("# The simulated pressure of a pump, in bars. It is no real machine.\ntime,simulated pressure\n")
	drift, level := 0, 0
	for time := range duration {
		drift += jitter(8) - drift/100
		if time < stickAt || time >= stickAt+60 {
			level = 2000 + drift + jitter(60)
			for _, w := range waves {
				level += w.level(time)
			}
		}
		if time >= rattleAt && time < rattleAt+64 {
			level += jitter(450)
		}
		fmt.Fprintf(table, "2024-03-04 %02d:%02d:%02d,%.2f\n", 6+time/3600, time/60%60, time%60, float64(level)/1000)
	}
	return table.Bytes()
}
