package hum

import (
	"math"
	"slices"
	"time"
)

// Lengths are in frames.
const (
	shortestNote = 6
	vibratoCycle = 17 // about six to the second
	dipReach     = 10 // how far on each side of a dip its rims are sought
	attackLength = 4  // of a struck or plucked note
	longestGlide = 12
	steadyLength = 7 // for which a note keeps its pitch, and a glide doesn't
)

// A way to cut the curve into notes pays, for each frame, its squared distance in semitones from its note.
const (
	noteCost     = 6.0  // so a step of a semitone is a new note if each side lasts an eighth of a second
	worstFit     = 1.5  // the most for one frame, as a glide between two notes is far from both
	dipGain      = 1.5  // for each decibel of the dip that a note begins in, so one of 4 parts two equal notes
	partingDip   = 3.0  // decibels; a glide belongs to no note beyond such a dip
	steadyWithin = 0.35 // semitones
	scoopShare   = 0.2  // of a note, in which the voice is still finding its pitch
)

// A span is a note in the making, over the frames [from, to).
type span struct {
	from, to int
	pitch    float64
}

func (s span) length() int { return s.to - s.from }

// A phrase is a stretch of the curve that has a pitch throughout.
type phrase struct {
	pitches []float64 // without vibrato
	dips    []float64
}

func notesOf(curve []Point) (notes []Note) {
	dips := dipDepths(curve)
	var to int
	for from := 0; from < len(curve); from = to + 1 {
		var pitches []float64
		for to = from; to < len(curve) && curve[to].Pitch > 0; to++ {
			pitches = append(pitches, curve[to].Pitch)
		}
		if len(pitches) < shortestNote {
			continue
		}
		p := phrase{withoutVibrato(pitches), dips[from:to]}
		for _, s := range p.joinGlides(p.cut()) {
			start, end := time.Duration(from+s.from)*Interval, time.Duration(from+s.to)*Interval
			notes = append(notes, Note{Start: start, End: end, Pitch: s.pitch})
		}
	}
	return notes
}

// dipDepths says, at each frame that is the quietest within a short note of it, by how many decibels.
// A singer parts two notes with a consonant, and a piano's note just fades until the next is struck.
func dipDepths(curve []Point) []float64 {
	loudest := func(from, to int) float64 {
		level := float64(lowestLevel)
		for _, p := range curve[max(0, from):min(len(curve), to+1)] {
			level = max(level, p.Level)
		}
		return level
	}
	dips := make([]float64, len(curve))
	for t := 1; t+1 < len(curve); t++ {
		level := curve[t].Level
		isLower := func(p Point) bool { return p.Level < level }
		if level < curve[t+1].Level && !slices.ContainsFunc(curve[max(0, t-shortestNote):min(len(curve), t+shortestNote+1)], isLower) {
			dip, attack := min(loudest(t-dipReach, t), loudest(t, t+dipReach))-level, loudest(t, t+attackLength)-level
			dips[t] = max(dip, attack)
		}
	}
	return dips
}

// withoutVibrato takes the median over a cycle, which leaves a step from note to note as sharp as it was.
func withoutVibrato(pitches []float64) []float64 {
	smooth := make([]float64, len(pitches))
	var window []float64
	for t := range pitches {
		window = append(window[:0], pitches[max(0, t-vibratoCycle/2):min(len(pitches), t+vibratoCycle/2+1)]...)
		slices.Sort(window)
		smooth[t] = window[len(window)/2]
	}
	return smooth
}

// cut finds the cheapest way to part a phrase into notes. For each pitch on a fine grid it keeps the best note that is still open.
func (p phrase) cut() []span {
	const grid = 0.2 // semitones
	type openNote struct {
		pitch, cost float64
		from        int
		latestFit   float64 // of the last frames, which a note that has just become long enough covers
	}
	var open []openNote
	for pitch, highest := slices.Min(p.pitches), slices.Max(p.pitches); pitch < highest+grid; pitch += grid {
		open = append(open, openNote{pitch: pitch, cost: math.Inf(1)})
	}
	// best[t] is the cost of the frames before t, and began[t] is where the last of their notes begins.
	best, began := make([]float64, len(p.pitches)+1), make([]int, len(p.pitches)+1)
	for t, pitch := range p.pitches {
		best[t+1] = math.Inf(1)
		from := t + 1 - shortestNote
		for i := range open {
			note := &open[i]
			fit := misfit(pitch, note.pitch)
			note.cost, note.latestFit = note.cost+fit, note.latestFit+fit
			if from >= 0 {
				if c := best[from] + noteCost - dipGain*p.dips[from] + note.latestFit; c < note.cost {
					note.cost, note.from = c, from
				}
				note.latestFit -= misfit(p.pitches[from], note.pitch)
			}
			if note.cost < best[t+1] {
				best[t+1], began[t+1] = note.cost, note.from
			}
		}
	}
	var spans []span
	for to := len(p.pitches); to > 0; to = began[to] {
		spans = append(spans, p.span(began[to], to))
	}
	slices.Reverse(spans)
	return spans
}

func misfit(a, b float64) float64 { return min(worstFit, (a-b)*(a-b)) }

// span takes for a note's pitch the mean of the middle half of its pitches, after its scoop.
func (p phrase) span(from, to int) span {
	pitches := slices.Sorted(slices.Values(p.pitches[from+int(scoopShare*float64(to-from)) : to]))
	pitches = pitches[len(pitches)/4 : len(pitches)-len(pitches)/4]
	sum := 0.0
	for _, pitch := range pitches {
		sum += pitch
	}
	return span{from, to, sum / float64(len(pitches))}
}

// joinGlides gives a scoop to the note that it leads to, and a fall to the note that it ends.
func (p phrase) joinGlides(spans []span) (kept []span) {
	for i, s := range spans {
		switch {
		case !p.isGlide(s):
			kept = append(kept, s)
		case i+1 < len(spans) && p.dips[s.to] < partingDip:
			spans[i+1].from = s.from
		case len(kept) > 0 && p.dips[s.from] < partingDip:
			kept[len(kept)-1].to = s.to
		default:
			kept = append(kept, s)
		}
	}
	return kept
}

func (p phrase) isGlide(s span) bool {
	steady := 0
	for _, pitch := range p.pitches[s.from:s.to] {
		if math.Abs(pitch-s.pitch) < steadyWithin {
			steady++
		}
	}
	return s.length() <= longestGlide && steady < steadyLength
}
