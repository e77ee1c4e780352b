package learnview

import "github.com/ordgrep/ordgrep/tui/internal/keys"

// Hints lists the keys most worth knowing now, the most useful first.
func (v *View) Hints() []keys.Hint {
	var (
		step       = keys.For("step", keys.PreviousStep, keys.NextStep)
		window     = keys.For("window", keys.Left, keys.Right).Meaning("move the window along the series")
		family     = keys.For("NR/NO", keys.Family)
		q          = keys.For("q", keys.SmallerQ, keys.LargerQ).Meaning("a smaller or larger q: how far a code looks ahead")
		filter     = keys.For("filter", keys.NextFilter)
		candidates = []keys.Hint{keys.For("false positive", keys.NextFalse).Meaning("next false positive"), keys.For("match", keys.NextMatch)}
	)
	switch {
	case v.isPractising():
		return append(v.drill.hints(), step, family, q, keys.For("leave", keys.Back).Meaning("back to the Search view"),
			filter, keys.For("series", keys.NextSeries), keys.For("open", keys.Open), keys.For("type", keys.Type))
	case v.step == practiceStep:
		return []keys.Hint{step}
	case v.step == scanStep:
		return []keys.Hint{
			step, keys.For("read", keys.Left, keys.Right).Meaning("take back a read, or read the next code"),
			keys.For("play", keys.Play).Meaning("play or pause the scan"), keys.For("candidate", keys.NextMatch).Meaning("next candidate"),
			keys.For("speed", keys.ZoomIn, keys.ZoomOut).Meaning("scan faster or slower"), keys.For("restart", keys.Start), family, q, filter,
		}
	case v.step == encodeStep:
		code := keys.For("code", keys.Up, keys.Down).Meaning("take the previous or the next code apart")
		return append(append([]keys.Hint{step, window, code, family, q}, candidates...), filter)
	}
	return append(append([]keys.Hint{step, window}, candidates...), family, q, filter)
}
