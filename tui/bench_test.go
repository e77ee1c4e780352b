package tui

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
)

// sawtooth is noise on a wave of period 10, so that a tenth of its windows match its first.
func sawtooth(points int) *strings.Reader {
	random := rand.New(rand.NewPCG(1, 1))
	text := make([]byte, 0, 4*points)
	for i := range points {
		text = append(strconv.AppendInt(text, int64(100+20*(i%10)+random.IntN(20)), 10), '\n')
	}
	return strings.NewReader(string(text))
}

// BenchmarkFrame times a key press and the frame that follows it.
func BenchmarkFrame(b *testing.B) {
	for _, points := range []int{100_000, 10_000_000} {
		d := start(b, 200, 50, Options{Paths: []string{"-"}, Flags: []string{"--at", "5:8"}}, sawtooth(points+20))
		d.send(tea.ColorProfileMsg{Profile: colorprofile.TrueColor})
		if d.Search.Result.Matches < points/10 {
			b.Fatalf("only %d matches", d.Search.Result.Matches)
		}
		presses := keystrokes("lh")
		for _, zoom := range []struct{ name, script string }{{"whole", "0LL"},
			{"8x", "+++"}, {"64x", "+++"}, {"closest", strings.Repeat("+", 20)}} {
			d.press(zoom.script)
			b.Run(fmt.Sprintf("points=%d/zoom=%s", points, zoom.name), func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					d.Update(presses[i%2])
					d.View()
				}
			})
		}
		b.Run(fmt.Sprintf("points=%d/new-search", points), func(b *testing.B) {
			for b.Loop() {
				d.Search.Start()
				d.settle()
			}
		})
	}
}

func BenchmarkFirstFrame(b *testing.B) {
	for b.Loop() {
		start(b, 200, 50, Options{}, nil)
	}
}

// BenchmarkRoll times a key press and the frame that follows it, on the piano roll.
func BenchmarkRoll(b *testing.B) {
	for _, notes := range []int{1000, 100_000} {
		d := start(b, 200, 50, Options{Paths: []string{"-"}, Flags: []string{"--similar", "-m", "C4 E4 D4 F#4 E4"}}, performance(b, notes))
		d.send(tea.ColorProfileMsg{Profile: colorprofile.TrueColor})
		if d.Search.Result.Matches < notes/200 || !d.search.IsOnRoll() {
			b.Fatalf("only %d matches", d.Search.Result.Matches)
		}
		presses := keystrokes("lh")
		for _, zoom := range []struct{ name, script string }{{"usual", ""}, {"7x-out", "-----"}, {"17x-out", "--"}, {"whole", "0"}} {
			d.press(zoom.script)
			b.Run(fmt.Sprintf("notes=%d/zoom=%s", notes, zoom.name), func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					d.Update(presses[i%2])
					d.View()
				}
			})
		}
	}
}
