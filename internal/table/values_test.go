package table

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/ordgrep/ordgrep/internal/format/delimited"
)

func TestAncillaryColumns(t *testing.T) {
	text := "time,site_no,userId,ref,LATITUDE,table,level,close_ms,humid,Sunspot Number,valid\n" +
		"1710115200000,7,5,0123,50.1,0,3,1710115259999,70,5,9\n" +
		"1710115260000,9,2,0456,50.2,0,3,1710115319999,60,8,4\n" +
		"1710115320000,8,7,0111,50.4,1,3,1710115379999,65,2,6\n"
	measures := slices.DeleteFunc(mustRead(t, text, Options{}).Series, func(s Series) bool { return s.IsAncillary })
	if got := shapes(&Table{Series: measures}); got != "humid[3] Sunspot Number[3] valid[3]" {
		t.Errorf("got %s", got)
	}
}

// countdown is a context that is done after it has been asked so many times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingAtAnyPointGivesNoTable(t *testing.T) {
	for _, c := range ruleCases(t) {
		for checks := int64(0); ; checks++ {
			ctx := &countdown{Context: context.WithoutCancel(t.Context())}
			ctx.left.Store(checks)
			g, err := delimited.Read(ctx, []byte(c.text), c.format)
			if err == nil {
				_, err = Read(ctx, g, c.options)
			}
			if isCancelled := ctx.left.Load() < 0; !isCancelled {
				break
			} else if !errors.Is(err, context.Canceled) {
				t.Fatalf("%q, cancelled after %d checks: got %v", c.text, checks, err)
			}
		}
	}
}
