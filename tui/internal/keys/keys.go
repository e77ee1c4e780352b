// Package keys is the explorer's key map. The handlers, the hint line, the help and the manual all read it.
package keys

import (
	"strings"

	"charm.land/bubbles/v2/key"
)

var symbols = strings.NewReplacer("left", "←", "right", "→", "pgup", "pgup", "pgdown", "pgdn", "up", "↑", "down", "↓")

func bind(description string, names ...string) key.Binding {
	return key.NewBinding(key.WithKeys(names...), key.WithHelp(symbols.Replace(strings.Join(names, " ")), description))
}

// Keys that work in every view.
var (
	SearchView     = bind("the Search view", "1")
	LearnView      = bind("the Learn view", "2")
	CompareView    = bind("the Compare view", "3")
	Type           = bind("type, play or sing a motif", "/")
	NextFilter     = bind("next filter", "f")
	PreviousFilter = bind("previous filter", "F")
	Family         = bind("switch between NR and NO, with the same q", "b")
	SmallerQ       = bind("a smaller q: the filter looks less far ahead", "(")
	LargerQ        = bind("a larger q: it looks further", ")")
	Options        = bind("options: matching, pipeline, reading", "p")
	NextSeries     = bind("next series", "tab")
	PreviousSeries = bind("previous series", "shift+tab")
	PickSeries     = bind("choose a series", "s")
	Open           = bind("open a file, a folder or a sample", "o")
	Discover       = bind("list the themes, or what repeats and what is unusual", "d")
	ExactShapes    = bind("list the exact shapes that recur", "D")
	Scope          = bind("search all series, this file or this series", "S")
	Reload         = bind("read files again that have changed", "R")
	Export         = bind("export the matches, or a picture", "e")
	Command        = bind("show and copy the command for this search", "y")
	Notices        = bind("read the notices", "i")
	Tour           = bind("take a tour, or the lesson on the filters; not in Compare", "t")
	Help           = bind("help", "?")
	Back           = bind("back, or cancel; stop a long search", "esc")
	Quit           = bind("quit", "q")
	Interrupt      = bind("quit at once", "ctrl+c")
	Suspend        = bind("suspend", "ctrl+z")
)

// Keys of the Search view. Learn shares those that move the cursor.
var (
	Left          = bind("move left", "left", "h")
	Right         = bind("move right", "right", "l")
	PanLeft       = bind("pan left", "H", "pgup")
	PanRight      = bind("pan right", "L", "pgdown")
	Start         = bind("go to the start", "g", "home")
	End           = bind("go to the end", "G", "end")
	ZoomIn        = bind("zoom in", "+", "=")
	ZoomOut       = bind("zoom out", "-")
	Fit           = bind("fit the whole series", "0")
	Select        = bind("start or end a selection", "v")
	SelectLeft    = bind("select leftwards", "shift+left")
	SelectRight   = bind("select rightwards", "shift+right")
	NextMatch     = bind("next match", "n")
	PreviousMatch = bind("previous match", "N")
	NextFile      = bind("first match in the next file", "}")
	PreviousFile  = bind("first match in the previous file", "{")
	Down          = bind("down the list; selecting on the roll, to a lower note", "down", "j")
	Up            = bind("up the list; selecting on the roll, to a higher note", "up", "k")
	Accept        = bind("take the current match as the motif", "enter")
	NextFalse     = bind("next false positive", "x")
	PreviousFalse = bind("previous false positive", "X")
	Why           = bind("why? open this window in Learn, or a similar one's alignment", "w")
	Similar       = bind("switch between exact and similar search", "~")
	LowerBar      = bind("more similar matches: lower the least similarity", "<", ",")
	RaiseBar      = bind("fewer, and closer: raise it", ">", ".")
	Roll          = bind("switch between the piano roll and the line", "r")
	GoTo          = bind("go to a date, a bar or a time; FROM..TO selects", ":")
	Overlay       = bind("lay the current match over the motif", "c")
	Together      = bind("lay all the matches over the motif", "a")
	Fold          = bind("list every match, or one for each piece and for fellow columns", "z")
	Play          = bind("play or stop the current match, or else the motif", "space")
	PlayMotif     = bind("play or stop the motif", "m")
)

// Keys of the Learn and Compare views.
var (
	NextStep     = bind("next step", "]", "enter")
	PreviousStep = bind("previous step", "[")
	Plot         = bind("the next plot: why false positives pass, or their number or the time by motif length", "t")
	AnswerYes    = bind("in Practice, answer yes", "y")
	AnswerNo     = bind("in Practice, answer no", "n")
	Erase        = bind("in Practice, erase a digit", "backspace")

	// Digit includes the space, which may part a code's rows.
	Digit = key.NewBinding(key.WithKeys(append(strings.Split("0123456789", ""), "space")...), key.WithHelp("0-9", "in Practice, type a code"))
)

// Keys of dialogs, in which letters are typed and so can't move.
var (
	ListDown     = bind("down", "down", "ctrl+n")
	ListUp       = bind("up", "up", "ctrl+p")
	ListPageDown = bind("a page down", "pgdown")
	ListPageUp   = bind("a page up", "pgup")
	Complete     = bind("complete a path, or change an export's format", "tab")
	Yes          = bind("overwrite, when asked", "y")
)

// Keys of the motif's prompt.
var (
	NextWay       = bind("from typing to playing, and on to singing", "tab")
	PreviousWay   = bind("the other way round", "shift+tab")
	OctaveDown    = bind("the piano an octave lower", "z")
	OctaveUp      = bind("the piano an octave higher", "x")
	TakeBack      = bind("take back the last note that was played", "backspace")
	Record        = bind("start singing; any key stops the recording", "space")
	OpenRecording = bind("take the singing from a file", "o")
	EditHeard     = bind("edit what was heard as a typed motif", "e")

	// Piano has a key for each semitone from C up.
	Piano = key.NewBinding(key.WithKeys(strings.Split("awsedftgyhujkolp;'", "")...), key.WithHelp("a w s …", "the piano's keys, from C"))
)

func as(binding key.Binding, description string) key.Binding {
	binding.SetHelp(binding.Help().Key, description)
	return binding
}

// A Group is a section of the help.
type Group struct {
	Title    string
	Bindings []key.Binding
}

// Groups lists every key.
func Groups() []Group {
	return []Group{
		{"Search", []key.Binding{
			Left, Right, PanLeft, PanRight, Start, End, GoTo, ZoomIn, ZoomOut, Fit, Roll, Select, SelectLeft, SelectRight,
			Similar, LowerBar, RaiseBar,
			NextMatch, PreviousMatch, NextFile, PreviousFile, Down, Up, Accept, NextFalse, PreviousFalse, Why, Overlay, Together, Fold,
			Play, PlayMotif,
		}},
		{"Learn", []key.Binding{
			NextStep, PreviousStep, as(Left, "move the window left; in Scan, step back"), as(Right, "move the window right; in Scan, step on"),
			as(Down, "next code or offset in the window"), as(Up, "previous code or offset"),
			as(NextMatch, "next match; in Scan, next candidate"), NextFalse,
			as(Play, "play or pause the scan"), as(ZoomIn, "scan faster"), as(ZoomOut, "scan slower"), as(Start, "back to the start"),
			Digit, Erase, AnswerYes, AnswerNo, as(Accept, "in Practice, check the answer or show it, and then ask the next question"),
		}},
		{"Compare", []key.Binding{as(Down, "next filter's row"), as(Up, "previous filter's row"), as(Accept, "adopt the filter"), Plot}},
		{"Everywhere", []key.Binding{
			SearchView, LearnView, CompareView, Type, NextFilter, PreviousFilter, Family, SmallerQ, LargerQ,
			Options, NextSeries, PreviousSeries, PickSeries,
			Scope, Open, Reload, Discover, ExactShapes, Export, Command, Notices, Tour, Help, Back, Quit, Interrupt, Suspend,
		}},
		{"Motif prompt", []key.Binding{
			NextWay, PreviousWay, Piano, OctaveDown, OctaveUp, TakeBack, Record, OpenRecording, EditHeard,
			as(PlayMotif, "hear what was played or sung"),
		}},
		{"Dialogs", []key.Binding{ListDown, ListUp, ListPageDown, ListPageUp, as(Accept, "choose"), Complete, Yes}},
	}
}
