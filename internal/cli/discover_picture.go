package cli

import (
	"context"

	"github.com/ordgrep/ordgrep/internal/output/depict"
	"github.com/ordgrep/ordgrep/internal/output/report"
)

// A discoverer loads the paths, prints what it finds there, and adds it to the options' album if they have one.
type discoverer func(ctx context.Context, o discoverOptions, paths []string) error

// drawing runs a discovery, and writes its picture if --output asks for one. A bad name is refused before the work begins.
func (c *console) drawing(ctx context.Context, o discoverOptions, paths []string, discover discoverer) error {
	if o.output == "" {
		return discover(ctx, o, paths)
	}
	file, err := report.CreatePicture(o.output, o.force)
	if err != nil {
		return adviseForce(err)
	}
	defer file.Discard()
	o.album = &depict.Album{}
	if err := discover(ctx, o, paths); err != nil || o.album.IsEmpty() {
		return err
	}
	if err := file.Draw(ctx, o.album.Picture()); err != nil {
		return err
	}
	c.notice("wrote a picture to " + o.output)
	if file.Notice != "" {
		c.notice(file.Notice)
	}
	return nil
}
