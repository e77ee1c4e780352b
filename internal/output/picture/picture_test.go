package picture

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-text/typesetting/fontscan"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/series"
)

func write(t testing.TB, p Picture, format Format) []byte {
	t.Helper()
	var out bytes.Buffer
	if _, err := p.Write(t.Context(), &out, format); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// textsOf reads an SVG strictly, and allows no element that a picture has no use for.
func textsOf(t *testing.T, p Picture) (texts []string) {
	t.Helper()
	svg := write(t, p, SVG)
	if bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) {
		t.Error("a coordinate is no number")
	}
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(text)) > 0 {
			texts = append(texts, string(text))
		}
		if element, ok := token.(xml.StartElement); ok && !slices.Contains([]string{"svg", "g", "path", "text"}, element.Name.Local) {
			t.Errorf("there is a <%s>", element.Name.Local)
		}
	}
}

func says(t *testing.T, p Picture, wanted ...string) {
	t.Helper()
	texts := textsOf(t, p)
	for _, want := range wanted {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
}

func pixelsOf(t *testing.T, p Picture) image.Image {
	t.Helper()
	pixels, err := png.Decode(bytes.NewReader(write(t, p, PNG)))
	if err != nil {
		t.Fatal(err)
	}
	return pixels
}

func noise(length int) *series.Series {
	random, values := rand.New(rand.NewPCG(1, 2)), make([]float64, length)
	for i := range values {
		values[i] = random.NormFloat64()
	}
	return series.New("data/noise.csv", "level", values)
}

func marking(marks ...Mark) Picture {
	return Picture{Groups: []Group{{Name: "A", Legend: "found", Marks: marks}}}
}

func sample(t *testing.T, name string) *series.Series {
	t.Helper()
	all, err := (&load.Loader{Options: load.DefaultOptions()}).All(t.Context(), []string{load.SamplePrefix + name})
	if err != nil {
		t.Fatal(err)
	}
	return all.Series[0]
}

func TestTextStaysText(t *testing.T) {
	p := marking(Mark{Series: noise(50), Start: 3, Length: 9, Label: "]]>"})
	p.Title, p.Subtitle = `</text><script>alert("月光")</script> & Прелюдия`, "a\x1b[31m\xff\uffff\nb <svg $x^2$"
	says(t, p, p.Title, "a\ufffd[31m\ufffd\ufffd b <svg $x^2$", "]]>", "found")
}

func TestALongTitleIsCutToThePage(t *testing.T) {
	title := textsOf(t, Picture{Title: strings.Repeat("月", 500), Background: noise(9)})[0]
	if count := len([]rune(title)); !strings.HasSuffix(title, "…") || float64(count)*titleStyle.size > pageWidth {
		t.Errorf("%d characters are left: %s", count, title)
	}
}

func TestAPNGSaysWhichCharactersItLacks(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	const rare = "\U00018B00" // Khitan small script
	lacking, err := Picture{Title: "Ελληνικά и " + rare, Background: noise(9)}.Write(t.Context(), io.Discard, PNG)
	if err != nil || strings.Trim(lacking, rare) != "" {
		t.Errorf("lacks %q: %v", lacking, err)
	}
	fonts, err := newFonts(true)
	if err != nil {
		t.Fatal(err)
	}
	fonts.system = fontscan.NewFontMap(log.New(io.Discard, "", 0)) // a machine with no fonts
	fonts.regular.shape("я月月")
	if string(fonts.lacking) != "月" {
		t.Errorf("lacks %q", string(fonts.lacking))
	}
}

func TestAMillionValuesMakeASmallFile(t *testing.T) {
	s, group := noise(1_000_000), Group{Name: "matches"}
	s.Values[654_321] = 40
	for start := 0; start < 500_000; start += 3 {
		group.Add(Mark{Series: s, Start: start, Length: 2})
	}
	p := Picture{Groups: []Group{group}}
	if size := len(write(t, p, SVG)); size > 200_000 || len(group.Marks) > 2000 {
		t.Errorf("%d bytes, from %d marks", size, len(group.Marks))
	}
	says(t, p, "40", "500000", "matches")
	// The spike is the only thing in the upper half of the plot.
	pixels, x := pixelsOf(t, p), int(math.Round(2*(plotLeft+plotWidth*0.654321)))
	darkest := uint8(255)
	for dx := -2; dx <= 2; dx++ {
		darkest = min(darkest, color.GrayModel.Convert(pixels.At(x+dx, 2*110)).(color.Gray).Y)
	}
	if darkest > 215 {
		t.Errorf("the spike is lost: the darkest pixel is %d", darkest)
	}
}

func TestMarkedNotesAreColouredWhereTheyAre(t *testing.T) {
	line := sample(t, "fugue")
	p := marking(Mark{Series: line, Start: 0, Length: 20, Label: "A"})
	says(t, p, "C4", "C5", "bar", "3")
	pixels, left, right := pixelsOf(t, p), math.MaxInt, 0
	for y := 2 * 60; y < 2*380; y++ {
		for x := range pixels.Bounds().Dx() {
			if color.NRGBAModel.Convert(pixels.At(x, y)) == groupHues[0] {
				left, right = min(left, x), max(right, x)
			}
		}
	}
	notes, end := line.NotesIn(0, 20), newRoll(line).end
	for got, seconds := range map[int]float64{left: notes[0].Onset, right: notes[19].Release} {
		if want := 2 * (plotLeft + plotWidth*seconds/end); math.Abs(float64(got)-want) > 3 {
			t.Errorf("an end is at pixel %d, want %.0f", got, want)
		}
	}
}

func TestOnlyNarrowMarksGetCloseUps(t *testing.T) {
	s := noise(5000)
	says(t, marking(Mark{Series: s, Start: 700, Length: 20, Label: "≈93"}), "≈93 at 700")
	if slices.Contains(textsOf(t, marking(Mark{Series: s, Start: 700, Length: 900, Label: "≈93"})), "≈93 at 700") {
		t.Error("a wide mark has a close-up")
	}
}

func TestWhatIsLeftOutIsSaid(t *testing.T) {
	var marks []Mark
	for i := range 9 {
		marks = append(marks, Mark{Series: series.New("prices.csv", fmt.Sprint("stock ", i), noise(40).Values), Start: i, Length: 5})
	}
	says(t, marking(marks...), "stock 0 in prices.csv", "stock 5 in prices.csv", "Not drawn: the marks in 3 other series.")
	says(t, Picture{Groups: slices.Repeat(marking(marks[0]).Groups, 12)}, "Only the first 10 of 12 are drawn.")
}

func TestOddValuesAreDrawn(t *testing.T) {
	gap := math.NaN()
	for _, values := range [][]float64{
		{7}, {0, 0, 0}, {gap, gap}, {1, gap, 2, gap, 3}, {-math.MaxFloat64, math.MaxFloat64, 0}, {0, 5e-324}, {1e17, 1e17 + 16},
	} {
		p := marking(Mark{Series: series.New("", "", values), Length: 1})
		says(t, p, "found")
		if width := pixelsOf(t, p).Bounds().Dx(); width != 1920 {
			t.Errorf("%v: %d pixels wide", values, width)
		}
	}
}

func TestWritingStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var out bytes.Buffer
	if _, err := (Picture{Background: noise(9)}).Write(ctx, &out, SVG); !errors.Is(err, context.Canceled) || out.Len() > 0 {
		t.Errorf("wrote %d bytes: %v", out.Len(), err)
	}
}

func BenchmarkWrite(b *testing.B) {
	p := marking(Mark{Series: noise(1_000_000), Start: 700, Length: 20})
	for _, format := range []Format{SVG, PNG} {
		b.Run("values=1000000/format="+string(format[1:]), func(b *testing.B) {
			for b.Loop() {
				write(b, p, format)
			}
		})
	}
}
