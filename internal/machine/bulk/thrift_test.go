package bulk

import (
	"runtime/debug"
	"testing"
)

func TestThriftLastsUntilTheLastRelease(t *testing.T) {
	percent := func() int {
		now := debug.SetGCPercent(-1)
		debug.SetGCPercent(now)
		return now
	}
	defer debug.SetGCPercent(debug.SetGCPercent(80))
	first, second := Thrift(), Thrift()
	first()
	if got := percent(); got >= 80 {
		t.Errorf("with one holder left, it is %d", got)
	}
	second()
	if got := percent(); got != 80 {
		t.Errorf("at the end, it is %d", got)
	}
}
