package job

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func settle(t *testing.T, r *Runner) {
	for r.Busy() && r.Wait(t.Context()) {
		r.Apply()
	}
}

func TestReplacedWorkIsNeverApplied(t *testing.T) {
	r := NewRunner(t.Context())
	slot, posted := r.NewSlot(), make(chan bool)
	var applied []string
	record := func(name string) Update { return func() { applied = append(applied, name) } }
	slot.Start(func(ctx context.Context, post func(Update)) Update {
		post(record("old progress"))
		posted <- true
		<-ctx.Done()
		return record("old result")
	})
	<-posted
	proceed := make(chan bool)
	slot.Start(func(_ context.Context, post func(Update)) Update {
		post(func() { applied = append(applied, "new progress"); close(proceed) })
		<-proceed
		return record("new result")
	})
	settle(t, r)
	r.Close()
	r.Apply()
	if !slices.Equal(applied, []string{"new progress", "new result"}) {
		t.Errorf("applied %q", applied)
	}
}

func TestAPanicReachesTheUIGoroutine(t *testing.T) {
	defer func() {
		if got := fmt.Sprint(recover()); !strings.HasPrefix(got, "boom") {
			t.Errorf("recovered %q", got)
		}
	}()
	r := NewRunner(t.Context())
	r.NewSlot().Start(func(context.Context, func(Update)) Update { panic("boom") })
	settle(t, r)
}
