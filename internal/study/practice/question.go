package practice

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
)

// A Kind is what a question hides.
type Kind uint8

// The kinds.
const (
	Code      Kind = iota // the window's first code
	Candidate             // whether the filter lets the window through
	Match                 // whether the verifier does
)

// A Question is about one window.
type Question struct {
	Kind   Kind
	Filter oppm.Filter
	Motif  *explain.Motif
	Window explain.Window
	Place  string // the label of the window's start
}

// A Mark is the judgement on an answer.
type Mark struct {
	IsRight   bool
	Text      string
	WrongBits oppm.Code // of a code that was answered
}

// Text asks the question.
func (q Question) Text() string {
	switch q.Kind {
	case Code:
		return fmt.Sprintf("What is the %s code of %s?", explain.Name(q.Filter), strings.Join(q.Words(), " "))
	case Candidate:
		return fmt.Sprintf("Does %s let this window through as a candidate?", explain.Name(q.Filter))
	}
	return "Is this window a match?"
}

// Reminder gives the rule that the question tests.
func (q Question) Reminder() string {
	switch q.Kind {
	case Code:
		return explain.Rule(q.Filter)
	case Candidate:
		return "A candidate has all of the motif's codes. " + explain.Rule(q.Filter)
	}
	return "In a match, every two values compare as the motif's do: <, = or >. So each value has as many below it as the motif's has."
}

// Words returns the values that the window's first code is made from.
func (q Question) Words() []string { return q.Window.Words[:q.Filter.Q()+1] }

// Code returns the window's first.
func (q Question) Code() oppm.Code { return q.codeUnder(q.Filter) }

func (q Question) codeUnder(filter oppm.Filter) oppm.Code { return q.Window.Under(filter).Codes[0] }

// Solution gives the answer, and for a yes or no the reason.
func (q Question) Solution() string {
	name := explain.Name(q.Filter)
	switch w := q.Window; {
	case q.Kind == Code:
		return fmt.Sprintf("The code is %d.", q.Code())
	case q.Kind == Match && w.Match:
		return "It is a match: each value has as many below it as the motif's has, so every pair compares alike."
	case q.Kind == Match && w.Candidate:
		return "It is no match, but a false positive. " + q.Motif.Reason(w)
	case q.Kind == Match:
		return "It is no match. " + q.Motif.Reason(w)
	case w.Match:
		return "Every code agrees, so it is a candidate, as every match is."
	case w.Candidate:
		return "Every code agrees, so it is a candidate, though a false positive. " + q.Motif.Reason(w)
	}
	pair, _ := explain.Objection(q.Filter, q.Motif.Sequence, q.Window.Sequence)
	return fmt.Sprintf("It is no candidate. %s compares offsets %d and %d, where the motif has %s and the window %s.",
		name, pair.A, pair.B, q.Motif.Comparison(pair.A, pair.B), q.Window.Comparison(pair.A, pair.B))
}

// MarkChoice judges a yes or a no.
func (q Question) MarkChoice(yes bool) Mark {
	truth := q.Window.Match || q.Kind == Candidate && q.Window.Candidate
	return Mark{IsRight: yes == truth, Text: q.Solution()}
}

// MarkCode judges a code, written as a number or as all of its bits. No text can be read both ways, save "0" and "1".
func (q Question) MarkCode(answer string) Mark {
	digits, width := strings.Join(strings.Fields(answer), ""), len(q.Filter.Comparisons())
	given, fits := readCode(digits, width)
	if fits && given == q.Code() {
		return Mark{IsRight: true, Text: q.Solution()}
	}
	if hint := q.otherFamily(digits); hint != "" {
		return Mark{Text: hint + " " + q.Solution()}
	}
	if !fits && strings.Trim(digits, "01") == "" {
		count := display.Plural(len(digits), "bit")
		return Mark{Text: fmt.Sprintf("That is %s, and %s has %d. %s", count, explain.Name(q.Filter), width, q.Solution())}
	}
	if !fits {
		text := fmt.Sprintf("%s has %s, so its codes go from 0 to %d. ", explain.Name(q.Filter), display.Plural(width, "bit"), 1<<width-1)
		return Mark{Text: text + q.Solution()}
	}
	return Mark{Text: q.slip(given) + " " + q.Solution(), WrongBits: given ^ q.Code()}
}

func readCode(digits string, width int) (code oppm.Code, fits bool) {
	base := 10
	if len(digits) == width && strings.Trim(digits, "01") == "" {
		base = 2
	}
	number, err := strconv.ParseUint(digits, base, width)
	return oppm.Code(number), err == nil
}

// otherFamily explains an answer that would be right for NO where NR was asked, or the reverse.
func (q Question) otherFamily(digits string) string {
	family := explain.FamilyOf(q.Filter)
	other := family.Other().Filter(q.Filter.Q())
	if given, fits := readCode(digits, len(other.Comparisons())); !fits || other.Q() != q.Filter.Q() || given != q.codeUnder(other) {
		return ""
	}
	difference := "compares only the first value with the others"
	if family == explain.Ordering {
		difference = "goes on to compare the later values with each other"
	}
	return fmt.Sprintf("That is the %s code. %s %s.", explain.Name(other), explain.Name(q.Filter), difference)
}

// slip names the likeliest cause of a wrong code.
func (q Question) slip(given oppm.Code) string {
	right := explain.Bits(q.Filter, q.Code())
	var wrong []explain.Bit
	for i, bit := range explain.Bits(q.Filter, given) {
		if bit != right[i] {
			wrong = append(wrong, right[i])
		}
	}
	isUnequal := func(b explain.Bit) bool { return q.Window.Sign(b.A, b.B) != "=" }
	backwards := oppm.Code(bits.Reverse16(uint16(q.Code())) >> (16 - len(right)))
	yours := fmt.Sprintf("Your %d is %s", given, explain.Binary(q.Filter, given))
	switch first := wrong[0].Question(q.Words()); {
	case !slices.ContainsFunc(wrong, isUnequal):
		return fmt.Sprintf("%s, which misses a tie. Equal values count as yes: %s.", yours, first)
	case len(wrong) == len(right) && len(right) > 1:
		return fmt.Sprintf("%s, with every bit flipped. Ask whether the earlier value is ≥ the later: %s.", yours, first)
	case given == backwards:
		return yours + ", the right bits backwards. The first answer is worth the most."
	case len(wrong) == 1:
		return fmt.Sprintf("%s, with one bit wrong: %s.", yours, first)
	default:
		return fmt.Sprintf("%s, with %d bits wrong. The first is %s.", yours, len(wrong), first)
	}
}
