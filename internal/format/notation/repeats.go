package notation

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/music"
)

// A Sign tells the player where to go on.
type Sign struct {
	At     music.Tick
	Kind   SignKind
	Passes Passes // that an ending is played in; of a repeat's end, the last, if the score says
}

// A SignKind is a kind of sign. Those at one place are met in this order.
type SignKind uint8

// The kinds of sign.
const (
	RepeatEnd  SignKind = iota
	SectionEnd          // a repeat that has no start of its own goes back no further
	RepeatStart
	Ending // its start
)

// Passes has a bit for each time through a repeat, from the lowest.
type Passes uint8

const mostPasses = 8 // more would bring no notes together that these don't

// Pass returns the set of one pass, counted from 1. It is empty for 0.
func Pass(number int) Passes {
	if number < 1 {
		return 0
	}
	return 1 << (min(number, mostPasses) - 1)
}

// ReadPasses reads the numbers over an ending, such as "1", "1., 3." or "1-3".
func ReadPasses(text string) (passes Passes) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r != '-' && (r < '0' || r > '9') }) {
		from, rest := Digits(word)
		to, _ := Digits(strings.TrimPrefix(rest, "-"))
		for pass := min(from, mostPasses); pass <= min(max(from, to), mostPasses); pass++ {
			passes |= Pass(pass)
		}
	}
	return passes
}

func (p Passes) last() int { return bits.Len8(uint8(p)) }

// Follow sets the order that the piece is played in, from signs in any order and its length in quarter notes. It uses the signs up.
func (p *Piece) Follow(signs []Sign, length float64) {
	if !slices.ContainsFunc(signs, func(s Sign) bool { return s.Kind == RepeatEnd }) {
		return
	}
	for _, start := range p.Movements {
		signs = append(signs, Sign{At: start, Kind: RepeatStart})
	}
	signs = slices.DeleteFunc(signs, func(s Sign) bool { return s.Kind == Ending && s.Passes == 0 })
	slices.SortFunc(signs, func(a, b Sign) int {
		return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(a.Kind, b.Kind), cmp.Compare(b.Passes, a.Passes))
	})
	signs = slices.CompactFunc(signs, func(a, b Sign) bool { return a.At == b.At && a.Kind == b.Kind }) // each part may have its own
	player := player{signs: signs, section: section{pass: 1}, played: make([]music.Span, 0, len(signs)+1)}
	for player.next < len(signs) {
		player.obey()
	}
	player.jump(Tick(length), 0)
	p.Play(player.played)
}

// Play sets the order that the piece is played in. It uses the spans up.
func (p *Piece) Play(spans []music.Span) {
	joined := spans[:0]
	for _, span := range spans {
		switch last := len(joined) - 1; {
		case span.From >= span.To:
		case last >= 0 && joined[last].To == span.From:
			joined[last].To = span.To
		default:
			joined = append(joined, span)
		}
	}
	if len(joined) > 1 {
		p.Played = joined
	}
}

// A player goes through the signs as a musician would.
type player struct {
	signs []Sign
	next  int // of the signs
	section
	from   music.Tick // where the last jump landed
	played []music.Span
}

// A section is what a repeat's end would send the player back through.
type section struct {
	start     music.Tick
	firstSign int
	isMarked  bool // by a repeat's start
	pass      int
	endings   Passes // all that it has, once the first is met
}

func (p *player) jump(from, to music.Tick) {
	p.played, p.from = append(p.played, music.Span{From: p.from, To: from}), to
}

func (p *player) startSection(at music.Tick) {
	p.section = section{start: at, firstSign: p.next, pass: 1}
}

func (p *player) obey() {
	sign := p.signs[p.next]
	p.next++
	switch sign.Kind {
	case RepeatStart:
		p.startSection(sign.At)
		p.isMarked = true
	case SectionEnd:
		if !p.isMarked && p.pass == 1 && p.endings == 0 {
			p.startSection(sign.At)
		}
	case RepeatEnd:
		if p.pass >= max(2, sign.Passes.last(), p.endings.last()) || sign.At <= p.start {
			p.startSection(sign.At)
			return
		}
		p.jump(sign.At, p.start)
		p.next, p.pass = p.firstSign, p.pass+1
	case Ending:
		p.chooseEnding(sign)
	}
}

// chooseEnding goes on with the ending for this pass, from the start of the first.
func (p *player) chooseEnding(first Sign) {
	ahead := p.endingsFrom(p.next - 1)
	for _, sign := range ahead {
		if sign.Kind == Ending {
			p.endings |= sign.Passes
		}
	}
	chosen := slices.IndexFunc(ahead, func(s Sign) bool { return s.Kind == Ending && s.Passes&Pass(p.pass) != 0 })
	repeatEnd := slices.IndexFunc(ahead, func(s Sign) bool { return s.Kind == RepeatEnd })
	switch {
	case repeatEnd < 0 || p.pass == 1 && chosen != 0: // they belong to no repeat, but perhaps to a da capo
		p.endings = 0
	case chosen < 0: // the last ending is not marked, and is whatever follows the repeat
		p.jump(first.At, ahead[repeatEnd].At)
		p.next += repeatEnd
		p.startSection(p.from)
	case chosen > 0:
		p.jump(first.At, ahead[chosen].At)
		p.next += chosen
		if p.pass >= p.endings.last() { // unless a sign says otherwise, it is as long as the first
			p.startSection(p.from + ahead[repeatEnd].At - first.At)
		}
	default:
		p.endings |= Pass(first.Passes.last() + 1) // the repeat sign in it leads to another pass
	}
}

// endingsFrom returns the signs from an ending up to the next repeat's.
func (p *player) endingsFrom(first int) []Sign {
	ahead, seen := p.signs[first:min(len(p.signs), first+4*mostPasses)], Passes(0)
	for i, sign := range ahead {
		if sign.Kind == RepeatStart || sign.Kind == Ending && sign.Passes&seen != 0 {
			return ahead[:i]
		} else if sign.Kind == Ending {
			seen |= sign.Passes
		}
	}
	return ahead
}
