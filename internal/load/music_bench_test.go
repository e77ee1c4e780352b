package load

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A scoreText writes a score of so many bars, about as densely as real ones are written.
type scoreText func(text *strings.Builder, random *rand.Rand, bars int)

func scoreOfSize(write scoreText, bars int) string {
	var text strings.Builder
	write(&text, rand.New(rand.NewPCG(1, 1)), bars)
	return text.String()
}

// abcText writes reels of 16 bars.
func abcText(text *strings.Builder, random *rand.Rand, bars int) {
	for bar := range bars {
		if bar%16 == 0 {
			fmt.Fprintf(text, "\nX:%d\nT:The Reel of the %d Winds\nR:reel\nS:A fiddler's manuscript, page %d\nM:4/4\nL:1/8\nK:Dmix\n",
				bar/16+1, bar, bar)
		}
		figure := []string{"%c%c%c%c %c%c%c%c|", `"Am"%c>%c (3%c%c%c ^%c%c%c2|`, "~%c2%c%c {%c}%c/%c/%c%c2|"}[random.IntN(3)]
		var letters [8]any
		for i := range letters {
			letters[i] = "DEFGABcdefga"[random.IntN(12)]
		}
		fmt.Fprintf(text, figure, letters[:]...)
		if bar%4 == 3 {
			text.WriteString("\n")
		}
	}
}

// kernText writes four voices, one of them in chords.
func kernText(text *strings.Builder, random *rand.Rand, bars int) {
	text.WriteString("**kern\t**kern\t**kern\t**kern\n*M4/4\t*M4/4\t*M4/4\t*M4/4\n")
	letter := func() byte { return "abcdefg"[random.IntN(7)] }
	for bar := range bars {
		fmt.Fprintf(text, "=%[1]d\t=%[1]d\t=%[1]d\t=%[1]d\n", bar+1)
		for range 4 {
			fmt.Fprintf(text, "4%c\t4%c- 4%c\t8%cL\t(8%[5]c%[5]c#L\n.\t.\t8%cJ\t8%[7]c%[7]cJ)\n", letter()-'a'+'A', letter()-'a'+'A',
				letter(), letter(), letter(), letter(), letter())
		}
	}
	text.WriteString("*-\t*-\t*-\t*-\n")
}

func musicXMLText(text *strings.Builder, random *rand.Rand, bars int) {
	text.WriteString("<score-partwise>\n  <part id=\"P1\">\n")
	for bar := range bars {
		fmt.Fprintf(text, "    <measure number=\"%d\">\n", bar+1)
		for range 4 {
			fmt.Fprintf(text, `      <note default-x="%d.25">
        <pitch>
          <step>%c</step>
          <octave>4</octave>
          </pitch>
        <duration>1</duration>
        <voice>1</voice>
        <type>quarter</type>
        <stem>up</stem>
        <staff>1</staff>
        </note>
`, random.IntN(300), "ABCDEFG"[random.IntN(7)])
		}
		text.WriteString("      </measure>\n")
	}
	text.WriteString("    </part>\n  </score-partwise>\n")
}

// BenchmarkLoadScores loads a folder as a command does. Run it with -cpu 1 for the speed of one core.
func BenchmarkLoadScores(b *testing.B) {
	for _, c := range []struct {
		format      string
		write       scoreText
		files, bars int
	}{
		{"krn", kernText, 1000, 40}, {"abc", abcText, 1000, 16}, {"abc", abcText, 1000, 160}, {"abc", abcText, 1, 160_000},
		{"musicxml", musicXMLText, 1000, 20},
	} {
		text := scoreOfSize(c.write, c.bars)
		b.Run(fmt.Sprintf("format=%s/files=%d/bytes=%d", c.format, c.files, len(text)), func(b *testing.B) {
			folder := b.TempDir()
			for i := range c.files {
				if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".", c.format)), []byte(text), 0o600); err != nil {
					b.Fatal(err)
				}
			}
			b.SetBytes(int64(c.files * len(text)))
			for b.Loop() {
				files := 0
				_, err := Loader{Options: DefaultOptions()}.Each(b.Context(), []string{folder}, func(file File) error {
					if len(file.Notices) == 0 {
						files++
					}
					return file.Err
				})
				if err != nil || files != c.files {
					b.Fatal(files, err)
				}
			}
		})
	}
}
