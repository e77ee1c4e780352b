package cell

import (
	"strings"
	"time"
)

// A TimeReader gives what [ParseStamp] does, quickly enough for every row of a large table.
//
// Times of day vary from row to row but are simple, and the rest of a cell is hard but
// repeats. So it reads the digits of the clock itself, and remembers what their surroundings mean.
// It is not safe for concurrent use.
type TimeReader struct {
	Order DateOrder

	last      surroundings
	lastDay   day
	knownDays map[surroundings]day
}

type surroundings struct {
	before, after string
	hasClock      bool
}

type day struct {
	start   time.Time
	half    byte
	isValid bool
}

// Read returns the time in a cell, as [Stamp.Time] does.
func (r *TimeReader) Read(text string) (t time.Time, ok bool) {
	if rest, isSameDay := strings.CutPrefix(text, r.last.before); isSameDay && r.last.hasClock && r.lastDay.isValid && len(rest) > 2 &&
		rest[2] == ':' {
		if timeOfDay, length := scanClock(rest, r.lastDay.half); length > 0 && rest[length:] == r.last.after {
			return r.lastDay.start.Add(timeOfDay), true
		}
	}
	around, clock := cutClock(text)
	if around != r.last {
		r.last, r.lastDay = around, r.lookUp(around)
	}
	if !r.lastDay.isValid || !around.hasClock {
		return r.lastDay.start, r.lastDay.isValid
	}
	timeOfDay, _ := scanClock(clock, r.lastDay.half)
	return r.lastDay.start.Add(timeOfDay), true
}

func (r *TimeReader) lookUp(around surroundings) day {
	const mostDays = 1 << 17 // over three centuries
	d, isKnown := r.knownDays[around]
	if isKnown {
		return d
	}
	text := around.before
	if around.hasClock {
		text += "00:00:00" + around.after
	}
	s, ok := ParseStamp(text)
	if around.hasClock {
		s.timeOfDay = 0
	}
	s = s.In(r.Order)
	if ok && s.IsValid() {
		d = day{s.Time(), s.half, true}
	}
	if r.knownDays == nil || len(r.knownDays) == mostDays {
		r.knownDays = map[surroundings]day{}
	}
	r.knownDays[around] = d
	return d
}

// cutClock takes the digits of a time of day out of a cell.
func cutClock(text string) (around surroundings, clock string) {
	colon := strings.IndexByte(text, ':')
	if colon == len("19/May/2023") && text[2] == '/' && text[6] == '/' { // a web server's log
		colon += len(":10")
	}
	if colon < 0 && len(text) >= len("20240131T100000") && text[8] == 'T' && isDigits(text[:8]) && isDigits(text[9:15]) {
		text = text[:4] + "-" + text[4:6] + "-" + text[6:11] + ":" + text[11:13] + ":" + text[13:]
		colon = len("2024-01-31T10")
	}
	start := min(colon, len(text))
	for start > 0 && colon-start < 2 && text[start-1]-'0' <= 9 {
		start--
	}
	_, length := scanClock(text[max(0, start):], 0)
	if length == 0 {
		return surroundings{before: text}, ""
	}
	return surroundings{text[:start], text[start+length:], true}, text[start : start+length]
}

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// scanClock reads 9:05, 09:05:07 or 09:05:07.25 at the start of text. The length is 0 if there is none.
func scanClock(text string, half byte) (timeOfDay time.Duration, length int) {
	isDigit := func(i int) bool { return i < len(text) && text[i]-'0' <= 9 }
	hasField := func(i int) bool { return isDigit(i+1) && isDigit(i+2) && text[i] == ':' }
	field := func(i int) time.Duration { return time.Duration(10*(text[i+1]-'0') + text[i+2] - '0') }
	var hour time.Duration
	for ; length < 2 && isDigit(length); length++ {
		hour = 10*hour + time.Duration(text[length]-'0')
	}
	if length == 0 || !hasField(length) {
		return 0, 0
	}
	switch half {
	case 'a':
		hour %= 12
	case 'p':
		hour = hour%12 + 12
	}
	timeOfDay, length = hour*time.Hour+field(length)*time.Minute, length+len(":00")
	if !hasField(length) {
		return timeOfDay, length
	}
	timeOfDay, length = timeOfDay+field(length)*time.Second, length+len(":00")
	if isDigit(length+1) && (text[length] == '.' || text[length] == ',') {
		length++
		for place := time.Second / 10; isDigit(length); place, length = place/10, length+1 {
			timeOfDay += place * time.Duration(text[length]-'0')
		}
	}
	return timeOfDay, length
}
