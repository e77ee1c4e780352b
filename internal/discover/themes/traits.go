package themes

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

// A trait is something about a candidate that makes it more or less of a theme.
type trait uint8

const (
	// How it returns.
	saving     trait = iota // remembering it spares the listener much
	backToBack              // it just fills the time to its next statement: a composer who means a motif says it again at once
	spread                  // it comes back later in the piece, and is no mere echo
	// Where it begins and ends.
	sameBefore  // its statements have the same lead-in, so it begins earlier
	sameAfter   // they go on alike, so it ends later
	frayed      // they disagree on its last step, so it ends earlier
	pauseBefore // a long note or a rest comes before it
	closure     // its last note is long, against the longest wait inside it
	twiceOver   // it is a shorter figure, repeated
	oddDuration // it is far from the three seconds or so that are heard as one thing
	// Whether it is a tune.
	prominence // it is on top, and in the voice that leads
	monotony   // it marks time on a pitch or two, as a tremolo or an Alberti bass does
	strain     // it leaps about, or picks its way among other notes
	breadth    // it is slower than the figuration around it
	// When it comes.
	earliness
	opening // it opens the piece, or the leading voice
	subject // it opens the piece alone, and lasts until another voice answers with it
	traitCount
)

type traits [traitCount]float64

// weights were fitted to marked fugue subjects and sonata motifs, as docs/accuracy.md says, and then set by ear
// for what those lack. Each is the log of how much likelier one unit of its trait makes a candidate a theme.
var weights = traits{
	saving: 0.5, backToBack: 2.6, spread: 1.5,
	sameBefore: -3, sameAfter: -2.6, frayed: -1, pauseBefore: 0.9, closure: 1.2, twiceOver: -2, oddDuration: -1.1,
	prominence: 1.9, monotony: -2.5, strain: -1.8, breadth: 0.4,
	earliness: 0.4, opening: 1.8, subject: 6,
}

func (t *traits) score() (total float64) {
	for i, value := range t {
		total += weights[i] * value
	}
	return total
}

// traitsOf takes a line with two statements or more, in order of time.
func (p *piece) traitsOf(l line, statements []statement) traits {
	const usualSeconds, slowNotes, earliest = 3, 7, 0.01
	length := p.gap(0, id(len(p.notes)-1))
	// Means over the statements settle long before the hundreds that a scale may have.
	some := sample(statements, 24)
	return traits{
		saving:      p.saving(l, statements),
		backToBack:  p.backToBack(statements),
		spread:      math.Sqrt(p.gap(statements[0].line[0], statements[len(statements)-1].line[0]) / length),
		sameBefore:  p.sameBefore(some),
		sameAfter:   p.sameAfter(some),
		frayed:      p.frayed(l, some),
		pauseBefore: mean(some, p.pauseBefore),
		closure:     mean(some, p.closure),
		twiceOver:   p.twiceOver(l),
		oddDuration: math.Pow(math.Log(p.span(l)/max(usualSeconds, slowNotes*p.usualGap)), 2),
		prominence:  mean(some, p.prominence),
		monotony:    p.monotony(l),
		strain:      p.strainOf(l),
		breadth:     clamp(math.Log2(p.pulse(l)/p.usualGap), -1, 1.5),
		earliness:   -math.Log(earliest + math.Abs(p.notes[l[0]].Onset-p.notes[p.entrance].Onset)/length),
		opening:     oneIf(p.opens(l[0])),
		subject:     p.likeSubject(statements),
	}
}

// opens reports whether a note is the first that a listener would take for the tune.
func (p *piece) opens(j id) bool {
	return p.notes[j].isTop && p.notes[j].Chord == p.notes[p.entrance].Chord
}

// sample returns up to so many statements, evenly spread.
func sample(statements []statement, most int) []statement {
	if len(statements) <= most {
		return statements
	}
	some := make([]statement, most)
	for i := range some {
		some[i] = statements[i*len(statements)/most]
	}
	return some
}

func count[T any](items []T, holds func(T) bool) (total float64) {
	for _, item := range items {
		total += oneIf(holds(item))
	}
	return total
}

func mean(statements []statement, of func(line) float64) (total float64) {
	for _, s := range statements {
		total += of(s.line)
	}
	return total / float64(len(statements))
}

// saving grows with how much there is to a line, and with its returns. One that strays as far as a search allows counts for nothing.
func (p *piece) saving(l line, statements []statement) float64 {
	const commonplace = 12 // nats: any four or five notes have about so many
	allowed, returns := float64(melody.Tuned.Allowed(len(l))), -1.0
	for _, s := range statements {
		closeness := max(0, 1-float64(s.cost)/allowed)
		returns += closeness * closeness
	}
	return math.Log1p(max(0, returns) * max(0, p.surpriseOf(l)-commonplace))
}

// backToBack is 1 if each statement takes just the time from its start to that of its nearest neighbour.
func (p *piece) backToBack(statements []statement) (total float64) {
	fit := func(a, b line) float64 {
		ratio := (p.span(a) + p.pulse(a)) / p.gap(a[0], b[0])
		return min(ratio, 1/ratio)
	}
	before := 0.0
	for k, s := range statements[1:] {
		after := fit(statements[k].line, s.line)
		total, before = total+max(before, after), after
	}
	return (total + before) / float64(len(statements))
}

// prominence is 1 for a line that is on top throughout, and 2 if it is the leading voice.
func (p *piece) prominence(l line) float64 {
	isCovered := slices.ContainsFunc(l, func(j id) bool { return !p.notes[j].isTop })
	return oneIf(!isCovered) + oneIf(p.notes[l[0]].isLead && p.notes[l.last()].isLead)
}

// monotony is the share of notes that repeat the pitch of one of the two before.
func (p *piece) monotony(l line) (share float64) {
	for i, j := range l[2:] {
		share += oneIf(p.step(l[i], j) == 0 || p.step(l[i+1], j) == 0)
	}
	return share / float64(len(l)-2)
}

// strainOf is 1 for a line of fifths or wider leaps, or of links that each pass over another note.
func (p *piece) strainOf(l line) (total float64) {
	const passingOver = 12
	for i, j := range l[1:] {
		total += min(1, float64(abs(p.step(l[i], j)))/fifth)
		if link, exists := p.linkBetween(l[i], j); exists {
			total += float64(p.doubtOf(l[i], link)) / passingOver
		} else {
			total++
		}
	}
	return total / float64(len(l)-1)
}

// likeSubject is 1 for a line that opens the piece alone and just fills the time until another voice answers with it.
// It is less for one that stops short, and less for each note that runs on under the answer.
func (p *piece) likeSubject(statements []statement) float64 {
	const mostlyAlone, perNoteOver = 0.7, 0.35
	const held = 0.3 // in doublings of the pulse
	isAlone := func(n note) bool { return n.isAlone }
	isAccompanied := func(s statement) bool {
		return count(s.line, func(j id) bool { return isAlone(p.notes[j]) }) < mostlyAlone*float64(len(s.line))
	}
	first := statements[0].line
	if p.notes[first[0]].Chord > 0 || p.notes[p.entrance].Chord > 0 {
		return 0
	}
	i := slices.IndexFunc(statements[1:], isAccompanied)
	if i < 0 {
		return 0
	}
	answer := statements[i+1].line[0]
	if count(p.notes[:answer], isAlone) < mostlyAlone*float64(answer) {
		return 0
	}
	filled := min(1, (p.span(first)+p.pulse(first))/p.gap(0, answer))
	over := count(first, func(j id) bool { return p.notes[j].Chord >= p.notes[answer].Chord })
	// A subject may come to rest just as the answer enters.
	if p.notes[first.last()].Chord == p.notes[answer].Chord && mean(statements, p.lastLength) > held {
		over--
	}
	return max(0, filled-perNoteOver*over)
}
