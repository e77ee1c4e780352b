package picture

import (
	"bytes"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	SVG Format = ".svg"
	PNG Format = ".png"
)

// FormatOf returns the format that a path's extension names, if it names one.
func FormatOf(path string) (format Format, isPicture bool) {
	format = Format(strings.ToLower(filepath.Ext(path)))
	return format, format == SVG || format == PNG
}

// pixelsPerInch makes a page 1920 pixels wide.
const pixelsPerInch = 144

// Write draws the picture. It returns the characters of a PNG that no font on this machine has, which are drawn as boxes.
func (p Picture) Write(ctx context.Context, out io.Writer, format Format) (lacking string, err error) {
	fonts, err := newFonts(format == PNG)
	if err != nil {
		return "", err
	}
	page := layOut(p, fonts)
	if len(page.rows) == 0 {
		return "", errors.New("there is nothing to draw")
	}
	if format == PNG {
		canvas := vgimg.NewWith(vgimg.UseWH(pageWidth, vg.Length(page.height())), vgimg.UseDPI(pixelsPerInch))
		if err := page.draw(ctx, &sheet{canvas: canvas, height: page.height(), fonts: fonts, drawsGlyphs: true}); err != nil {
			return "", err
		}
		_, err = vgimg.PngCanvas{Canvas: canvas}.WriteTo(out)
		return string(fonts.lacking), err
	}
	canvas := vgsvg.New(pageWidth, vg.Length(page.height()))
	if err := page.draw(ctx, &sheet{canvas: canvas, height: page.height(), fonts: fonts}); err != nil {
		return "", err
	}
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return "", err
	}
	_, err = svgStyles.WriteString(out, svg.String())
	return "", err
}

// svgStyles says what vgsvg has no words for: fonts of the same widths for viewers that lack ours, and round joins,
// without which a sharp peak overshoots its value. Text can't be mistaken for these, as its quotes and brackets are escaped.
var svgStyles = strings.NewReplacer(
	`style="font-family:Liberation Sans;font-variant:none;`, `style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`,
	`<svg `, `<svg stroke-linejoin="round" `,
)
