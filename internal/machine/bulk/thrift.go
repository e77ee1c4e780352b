package bulk

import (
	"runtime/debug"
	"sync"
)

var thrift struct {
	sync.Mutex
	holders, usualPercent int
}

// Thrift collects garbage early until release is called. It suits work on gigabytes of numbers, which would otherwise take
// twice what it keeps alive: they hold no pointers, so a collection costs little. Calls may overlap.
func Thrift() (release func()) {
	const percent = 15
	thrift.Lock()
	defer thrift.Unlock()
	if thrift.holders == 0 {
		thrift.usualPercent = debug.SetGCPercent(percent)
	}
	thrift.holders++
	return func() {
		thrift.Lock()
		defer thrift.Unlock()
		thrift.holders--
		if thrift.holders == 0 {
			debug.SetGCPercent(thrift.usualPercent)
		}
	}
}
