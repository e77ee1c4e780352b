package melody

import (
	"errors"
	"math"
)

// A Cost counts against a match. A wrong note costs about 60.
type Cost int32

const (
	// impossible is more than any bound, and leaves room for one more in a lane of 15 bits.
	impossible Cost = 1<<14 - 1
	unlimited  Cost = 1 << 24
)

// Costs is every tuned number of a search. [Tuned] gives the reason for each. Shares are in hundredths, and reaches in semitones.
type Costs struct {
	LinkCosts
	OtherDegree, TonalStep, OtherOctave, NearInterval, FarInterval, OtherDirection, UnlikelyOctave, GuessedLeap Cost
	DroppedNote, DroppedPassing, DroppedRepeat, MissingFirst, MissingSecond, MissingLast                        Cost
	WrongLength, MostBorrowed, TwiceTheTempo, MostForTempo, LessPlainLink, LeastWandering                       Cost
	AllowedPerNote, OpeningShare, OpeningFade, DoubtPerNote, OffBorrowedShare                                   Cost
	HeadLength, ChanceNotes, SharedShare                                                                        int
	Rubato, Memory, FirstMemory, FreeTempo, OpeningSupport                                                      float32
}

// LinkCosts are those that go into a [Graph].
type LinkCosts struct {
	AddedNote, AddedPassing, AddedChord, AddedRepeat, CrowdedShare, ElsewhereShare, MostAdded Cost
	OtherVoice, LeavingLine, OtherPart, InnerPart, HeldThrough, RingingOn, Crossing, Rest     Cost
	NearReach, FarReach, PartNearReach, PartFarReach, SoloNearReach, SoloFarReach             int
	SofterShare, UsualRests                                                                   int
	LongestRest, MostRests, Waiting                                                           float32
}

// Tuned is the costs that searches use. Nothing changes it: to try others, copy it.
var Tuned = &Costs{
	// An interval, where the motif has another.
	OtherDegree:    9,  // as many steps of the scale, such as a minor third for a major
	TonalStep:      25, // a tone off at most, in the head, as in a fugue's tonal answer
	HeadLength:     4,  // notes, among which a subject moves between tonic and dominant
	OtherOctave:    50,
	NearInterval:   65, // a tone off at most
	FarInterval:    90,
	OtherDirection: 35, // on top of those two
	UnlikelyOctave: 15, // a leap of a seventh or more, to a note that was typed without an octave
	GuessedLeap:    3,  // for each semitone beyond a fourth: among other notes, some leap leads to nearly any such note

	// A note of the motif that the piece lacks. Versions of a melody keep its frame, and vary the rest.
	DroppedNote:    90,
	DroppedPassing: 55,
	DroppedRepeat:  60,
	MissingFirst:   45, // often an upbeat
	MissingSecond:  80,
	MissingLast:    50, // for each: statements often break off

	// Time.
	Rubato:         1.25, // a note may be so many times as long or short as it is due, for free
	WrongLength:    90,   // and costs this at twice
	Memory:         0.7,  // of the tempo so far, which follows a ritardando within a few notes
	FirstMemory:    0.1,  // of an entry's first note, if it was shortened or lengthened to fit what came before
	FreeTempo:      1.4,  // a theme comes back within so many times its speed,
	TwiceTheTempo:  40,   // or at half or twice it,
	MostForTempo:   70,   // while chance has any
	MostBorrowed:   70,   // a borrowed rhythm is only a guess, and can't rule out a long match with the very notes
	OpeningSupport: 2.5,  // a theme is first heard plainly, so the opening's rhythm is the one to borrow

	// A whole path.
	AllowedPerNote:   22, // what a match may cost at the usual bar, for each note beyond
	ChanceNotes:      3,  // those that any piece has by chance
	OpeningShare:     70, // a piece's opening pays less: it is what people remember
	OpeningFade:      5,  // and each chord later pays so much more
	LessPlainLink:    25, // with no rhythm to bear it out, for a link where there is a plainer
	LeastWandering:   10, // the share of such wandering that a path with no wrong note pays
	DoubtPerNote:     3,  // a transposition with no more doubt than this, and one change of voice, is perfect
	OffBorrowedShare: 20, // one that is off a borrowed rhythm, which nobody asked for, only comes after those that keep it
	SharedShare:      30, // of its notes, a match may share so many with better ones, as in a stretto or a sequence

	LinkCosts: LinkCosts{
		// A note of the usual length that a link passes over. A shorter one costs less.
		AddedNote:      50,
		AddedPassing:   40,
		AddedChord:     25,  // a block chord that repeats the note
		AddedRepeat:    12,  // a pitch that has just been heard, as in a repeated note or a trill
		CrowdedShare:   50,  // among other notes, it is less surely in the link's line
		ElsewhereShare: 8,   // and hardly so if it follows on from another
		SofterShare:    75,  // one with less of its neighbours' velocity is accompaniment, or a ghost note, and costs half
		MostAdded:      110, // a third note in between is too many for a link, unless they are slight

		// It is in the link's line within the near reach of the link's range, and less so up to the far.
		NearReach: 1, FarReach: 4, // among other notes, one belongs to the nearest line
		PartNearReach: 4, PartFarReach: 8, // in the same part of block chords
		SoloNearReach: 9, SoloFarReach: 16, // by itself, it is heard in the melody unless it is far off

		// Signs that a link's ends are in different lines.
		OtherVoice:  12,
		LeavingLine: 25, // on top of that, if both voices are single lines that go on
		OtherPart:   30, // of block chords
		InnerPart:   6,
		HeldThrough: 18, // the first sounds on through the second, a step away
		RingingOn:   6,  // likewise, but a leap away, where players let a chord's notes ring
		Crossing:    7,  // lines seldom cross, so a leap is doubtful if each of its notes has a nearer partner
		Rest:        8,  // for each note's length of rest after the first, while others play,
		MostRests:   5,  // up to so many; past those, a note that has all the links it may looks no further
		LongestRest: 2,  // seconds: a longer one ends the phrase,
		UsualRests:  6,  // but in slow music it takes so many notes' length
		Waiting:     4,  // for each note's length, in choosing which links to keep: a line is likelier to take the sooner note
	},
}

// check makes sure that a link's costs fit in 8 bits, and a bound with a move in 15.
func (c *Costs) check() error {
	voices := max(c.OtherVoice+c.LeavingLine, c.OtherPart, c.InnerPart)
	line := voices + max(c.HeldThrough, c.RingingOn, c.Rest*Cost(c.MostRests)) + c.Crossing
	if line > math.MaxUint8 || c.MostAdded > math.MaxUint8 {
		return errors.New("a link's costs don't fit in 8 bits")
	}
	interval := max(c.OtherDegree, c.TonalStep, c.OtherOctave, max(c.NearInterval, c.FarInterval)+c.OtherDirection)
	move := interval + WidestStep*c.GuessedLeap + mostDropped*max(c.DroppedNote, c.DroppedPassing, c.DroppedRepeat)
	if c.MissingLast <= 0 || max(c.MissingLast*MaxLength, move)+2*math.MaxUint8 > impossible {
		return errors.New("a path's costs don't fit in 15 bits")
	}
	if c.NearReach >= c.FarReach || c.PartNearReach >= c.PartFarReach || c.SoloNearReach >= c.SoloFarReach ||
		c.FarReach > min(c.PartFarReach, c.SoloFarReach) {
		return errors.New("a far reach must be beyond its near one, and no less than FarReach")
	}
	return nil
}

// Allowed is the most that a match of so many notes may cost, for a listener to call it the same melody.
func (c *Costs) Allowed(length int) Cost {
	return c.AllowedPerNote * Cost(max(1, length-c.ChanceNotes))
}

// UsualBar is the similarity at which a listener would call two melodies the same.
// It is higher for a short motif, which chance comes near more easily.
func (p *Pattern) UsualBar() float64 { return math.Floor(p.similarity(p.Costs.Allowed(p.length))) }

// worst is the cost of a match that has one note and lacks the rest. Its similarity is 0.
func (p *Pattern) worst() float64 { return float64(p.Costs.MissingLast) * float64(p.length-1) }

func (p *Pattern) points(c Cost) float64 { return 100 * float64(c) / p.worst() }

// similarity rounds down to a tenth, so that only a perfect match has 100.
func (p *Pattern) similarity(c Cost) float64 { return max(0, math.Floor(1000-10*p.points(c)+1e-9)/10) }

// limit is the most that a match may cost, to have a similarity.
func (p *Pattern) limit(similarity float64) Cost {
	if similarity <= 0 {
		return unlimited
	}
	return Cost((100-math.Ceil(similarity*10-1e-9)/10)*p.worst()/100 + 1e-9)
}
