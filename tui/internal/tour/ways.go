package tour

import (
	"charm.land/bubbles/v2/key"

	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
)

// A Way is the tour for one kind of user.
type Way struct {
	Name, About string
	Sample      string
	Filter      oppm.Filter // that it starts on, or auto for the usual one
	// OpensOnFindings sets the sample's motif aside, so that it opens as a file would.
	OpensOnFindings bool
	Farewell        string
	steps           []Step
}

// Ways lists the tours.
func Ways() []Way { return []Way{music, series, filters} }

var music = Way{
	Name: "Music", About: "a piece's themes, and finding a tune", Sample: "fugue", OpensOnFindings: true,
	Farewell: "that was the tour: o opens your own music, and ? lists the keys",
	steps: []Step{
		{
			Text: "A piece opens on its themes, and the letters under the notes map where each comes. Here A is the subject " +
				"of Bach's fugue. The space bar plays it.",
			Key: keys.Accept, Action: "search for A",
		},
		{
			Text: "A theme comes back in other voices and keys, and often changed. So each match has a score (≈).",
			Key:  keys.PreviousMatch, Action: "go to the least alike",
		},
		{Text: "This is the fugue's answer, which departs from the subject.", Key: keys.Overlay, Action: "see where"},
		{Text: "The match lies over the motif note by note, with the cost of each change.", Key: keys.Type, Action: "bring a tune of your own"},
		{
			Text: "Here you can type a tune as notes, such as C B C G Ab, or as do re mi. The list follows as you type.",
			Key:  keys.NextWay, Action: "play it instead", Also: []key.Binding{keys.Erase}, TakesText: true,
		},
		{
			Text: "The keyboard is now a piano: the subject starts k j k g y, the first two quick. After the tour, one more tab lets you sing.",
			Key:  keys.Accept, Action: "end the tour", Also: []key.Binding{keys.Piano, keys.TakeBack},
		},
	},
}

var series = Way{
	Name: "A series", About: "what repeats, and what is unusual", Sample: "heartbeat", OpensOnFindings: true,
	Farewell: "that was the tour: o opens your own tables, and ? lists the keys",
	steps: []Step{
		{
			Text: "A series opens on what repeats (A, B) and what is unusual (!). This is a simulated heartbeat.",
			Key:  keys.Overlay, Action: "lay every A together",
		},
		{Text: "This is the usual beat, and how much it varies.", Key: keys.Accept, Action: "search for A"},
		{
			Text: "Each match has a score (≈). After the tour, v selects a motif of your own, / takes a sketch in numbers, " +
				"and d comes back to the list.",
			Key: keys.Accept, Action: "end the tour",
		},
	},
}

var answerKeys = []key.Binding{keys.Digit, keys.Erase}

// The lesson on the filters keeps to the paper's example, so that its sentences can work with the very numbers on screen.
var filters = Way{
	Name: "The filters", About: "FCT, NR and NO, worked out by hand", Sample: "paper", Filter: oppm.FCT,
	Farewell: "that was the lesson: 2 has more practice, on any data that o opens",
	steps: []Step{
		{
			Text: "The task: find each window of five values whose order is that of the motif, 6 5 8 4 7.",
			Key:  keys.LearnView, Action: "look at a window",
		},
		{
			Text: "This window goes down, up, down, up as the motif does. But its values rank otherwise, so it is no match.",
			Key:  keys.NextMatch, Action: "see a match",
		},
		{
			Text: "Other values, the same ranks: a match. To rank every window would be slow, so a filter first asks a few cheap questions.",
			Key:  keys.NextStep, Action: "see them",
		},
		{
			Text: "FCT, the filter of Chhabra and Tarhio, asks of each value: is it ≥ the next? Yes is 1, no is 0, " +
				"and equal counts as yes. 16 ≥ 15, so the first code is 1.",
			Key: keys.LargerQ, Action: "look further ahead",
		},
		{
			Text: "The number in a filter's name is q: how many later values each one is compared with. Here it is 2.",
			Key:  keys.LargerQ, Action: "make it 3",
		},
		{
			Text: "NR is neighbourhood ranking. NR3 compares a value with the next q = 3: 16 ≥ 15 yes, 16 ≥ 20 no, 16 ≥ 13 yes. " +
				"The bits 101 are worth 4, 2 and 1 in turn, so the code is 4+1 = 5.",
			Key: keys.Family, Action: "go from NR to NO",
		},
		{
			Text: "NO is neighbourhood ordering. NO3 compares every pair: first NR3's row, then 15 ≥ 20 no, 15 ≥ 13 yes, and 20 ≥ 13 yes. " +
				"The bits 101 01 1 are worth 32, 16, 8, 4, 2 and 1 in turn, so the code is 32+8+2+1 = 43.",
			Key: keys.Down, Action: "see the next code",
		},
		{
			Text: "The next code starts one value on. Each needs q values after it, so five values give two codes. " +
				"A window with all of the motif's codes is a candidate, and every match is one.",
			Key: keys.NextFalse, Action: "see another candidate",
		},
		{
			Text: "This window has the motif's codes too, 43 and 22. So it goes on to the verifier, which checks the whole order.",
			Key:  keys.Why, Action: "verify it",
		},
		{
			Text: "A candidate that is no match is a false positive. A filter only has to make those rare.",
			Key:  keys.NextStep, Action: "try it yourself",
		},
		{Text: "Your turn: an NR3 code. Type its three bits, or their sum.", Key: keys.Accept, Action: "check it", Also: answerKeys},
		{Text: "Hold the working against your own. NO3 starts with the same row.", Key: keys.Accept, Action: "try NO3"},
		{
			Text: "Now six bits: three for the first value, two for the second, one for the third.",
			Key:  keys.Accept, Action: "check it", Also: answerKeys,
		},
		{
			Text: "A larger q looks further, but takes more time and leaves fewer codes. NR never compares the last q values " +
				"with each other, so there too large a q lets more through.",
			Key: keys.CompareView, Action: "compare the filters",
		},
		{
			Text: "The pair that fails in NO3's false positive is 4 apart, so it takes q = 4 to catch it.",
			Key:  keys.Accept, Action: "end the lesson",
		},
	},
}
