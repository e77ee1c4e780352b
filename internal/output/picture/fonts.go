package picture

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"sort"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/go-text/typesetting/di"
	textfont "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	imagefont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/ordgrep/ordgrep/internal/display"
)

// Text is shaped at this size and then scaled, so that its widths are not rounded.
const shapedSize = 1000

// fonts measures and outlines text in any script. The built-in font has Latin, Greek, Cyrillic and Hebrew.
// The machine's fonts are read only for a PNG with other characters; an SVG leaves those to its viewer.
type fonts struct {
	regular, bold typeface
	mayBorrow     bool
	system        *fontscan.FontMap // once it is needed
	lacking       []rune
	shaper        shaping.HarfbuzzShaper
}

// A typeface is one weight of the built-in font.
type typeface struct {
	*fonts
	face   *textfont.Face
	svg    font.Face
	weight textfont.Weight
}

func newFonts(mayBorrow bool) (*fonts, error) {
	f := &fonts{mayBorrow: mayBorrow}
	var regularErr, boldErr error
	f.regular, regularErr = f.parse(liberationsansregular.TTF, textfont.WeightNormal, imagefont.WeightNormal)
	f.bold, boldErr = f.parse(liberationsansbold.TTF, textfont.WeightBold, imagefont.WeightBold)
	if err := cmp.Or(regularErr, boldErr); err != nil {
		return nil, fmt.Errorf("reading the built-in font: %w", err)
	}
	return f, nil
}

func (f *fonts) parse(file []byte, weight textfont.Weight, svgWeight imagefont.Weight) (typeface, error) {
	face, err := textfont.ParseTTF(bytes.NewReader(file))
	named, nameErr := sfnt.Parse(file)
	return typeface{f, face, font.Face{Font: font.Font{Weight: svgWeight}, Face: named}, weight}, cmp.Or(err, nameErr)
}

// ResolveFace chooses the font for a character.
func (t typeface) ResolveFace(r rune) *textfont.Face {
	if _, has := t.face.NominalGlyph(r); has || !t.mayBorrow {
		return t.face
	}
	if t.system == nil {
		t.system = systemFonts()
	}
	t.system.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}, Aspect: textfont.Aspect{Weight: t.weight}})
	t.system.SetScript(language.LookupScript(r))
	if face := t.system.ResolveFace(r); face != nil {
		// A font of coloured emoji has pictures, and no outlines.
		if glyph, has := face.NominalGlyph(r); has {
			if _, hasOutline := face.GlyphDataOutline(glyph); hasOutline {
				return face
			}
		}
	}
	if unicode.IsGraphic(r) && !slices.Contains(t.lacking, r) {
		t.lacking = append(t.lacking, r)
	}
	return t.face
}

// systemFonts is empty if there are none. Their index is kept in the user's cache, since making it can take seconds.
func systemFonts() *fontscan.FontMap {
	all := fontscan.NewFontMap(log.New(io.Discard, "", 0))
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	_ = all.UseSystemFonts(filepath.Join(cache, "ordgrep")) // the characters that are then lacking are reported
	return all
}

// shape returns a line's runs, from left to right.
func (t typeface) shape(text string) []shaping.Output {
	runes := []rune(text)
	if len(runes) == 0 {
		return nil
	}
	var runs []shaping.Output
	whole := shaping.Input{Text: runes, RunEnd: len(runes), Direction: di.DirectionLTR, Size: fixed.I(shapedSize)}
	for _, part := range new(shaping.Segmenter).Split(whole, t) {
		runs = append(runs, t.shaper.Shape(part))
	}
	// Neighbours that both read from the right change places.
	for from := 0; from < len(runs); from++ {
		to := from
		for to < len(runs) && runs[to].Direction == di.DirectionRTL {
			to++
		}
		slices.Reverse(runs[from:to])
		from = to
	}
	return runs
}

// width allows a whole em for a character that the viewer of an SVG will find a font for.
func (t typeface) width(text string, size float64) (width float64) {
	for _, run := range t.shape(text) {
		for _, glyph := range run.Glyphs {
			if glyph.GlyphID == 0 && !t.mayBorrow {
				glyph.Advance = fixed.I(shapedSize)
			}
			width += scaled(glyph.Advance, size)
		}
	}
	return width
}

func scaled(length fixed.Int26_6, size float64) float64 {
	return float64(length) / 64 / shapedSize * size
}

// outline returns the shapes of text whose baseline starts at a point.
func (t typeface) outline(text string, size float64, pen vg.Point) (path vg.Path) {
	for _, run := range t.shape(text) {
		unit := vg.Length(size / float64(run.Face.Upem()))
		for _, glyph := range run.Glyphs {
			origin := pen.Add(vg.Point{X: vg.Length(scaled(glyph.XOffset, size)), Y: vg.Length(scaled(glyph.YOffset, size))})
			at := func(p opentype.SegmentPoint) vg.Point {
				return origin.Add(vg.Point{X: vg.Length(p.X), Y: vg.Length(p.Y)}.Scale(unit))
			}
			shape, _ := run.Face.GlyphDataOutline(glyph.GlyphID) // a space has none
			for _, segment := range shape.Segments {
				switch p := segment.Args; segment.Op {
				case opentype.SegmentOpMoveTo:
					path.Move(at(p[0]))
				case opentype.SegmentOpLineTo:
					path.Line(at(p[0]))
				case opentype.SegmentOpQuadTo:
					path.QuadTo(at(p[0]), at(p[1]))
				case opentype.SegmentOpCubeTo:
					path.CubeTo(at(p[0]), at(p[1]), at(p[2]))
				}
			}
			pen.X += vg.Length(scaled(glyph.Advance, size))
		}
	}
	return path
}

// notInXML are the characters that display.Clean leaves, and that would make an SVG unreadable.
var notInXML = strings.NewReplacer("\ufffe", "\ufffd", "\uffff", "\ufffd")

// fit cleans text, and cuts it to a width.
func (t typeface) fit(text string, size, width float64) string {
	const longest = 400 // characters, which is more than any line holds
	text = notInXML.Replace(display.Excerpt(text, longest))
	if t.width(text, size) <= width {
		return text
	}
	runes := []rune(text)
	cut := func(count int) string { return strings.TrimRight(string(runes[:count]), " ") + "…" }
	return cut(max(0, sort.Search(len(runes), func(count int) bool { return t.width(cut(count), size) > width })-1))
}
