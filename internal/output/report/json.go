package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"unicode"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
)

// Marshal encodes a value, escaping the control characters that encoding/json lets through to a terminal.
func Marshal[T any](value T) ([]byte, error) {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	data := bytes.TrimSpace(buffer.Bytes())
	isUnsafe := func(r rune) bool { return r > '~' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) }
	if !bytes.ContainsFunc(data, isUnsafe) {
		return data, nil
	}
	var safe []byte
	for _, r := range string(data) {
		if isUnsafe(r) {
			safe = fmt.Appendf(safe, `\u%04x`, r)
		} else {
			safe = append(safe, string(r)...)
		}
	}
	return safe, nil
}

// A Voice holds the JSON fields that only a melody has.
type Voice struct {
	Track   int    `json:"track"`
	Channel int    `json:"channel"`
	Line    string `json:"line"`
	series.Heading
}

// VoiceOf returns nil for a table.
func VoiceOf(s *series.Series) *Voice {
	if s.Melody == nil {
		return nil
	}
	return &Voice{s.Melody.Track, s.Melody.Channel, s.Melody.Line, s.Heading()}
}

type onset struct {
	Bar        int      `json:"bar"`
	Beat       float64  `json:"beat"`
	Seconds    float64  `json:"seconds"`
	EndSeconds float64  `json:"end_seconds"` // when the last note starts
	Movement   int      `json:"movement,omitzero"`
	GoesOnAt   []string `json:"goes_on_at,omitempty"` // after each repeat sign or skipped ending
}

// A Record is a match, as JSON has it.
type Record struct {
	File       string          `json:"file"`
	Series     string          `json:"series"`
	Start      int             `json:"start"`
	Label      string          `json:"label"`
	Values     []float64       `json:"values"`
	Form       string          `json:"form"`
	Relation   search.Relation `json:"relation"`
	Mismatched []int           `json:"mismatched"`
	*Voice
	*onset
	Length     int      `json:"length"`
	Similarity *float64 `json:"similarity,omitempty"`
	Chance     *float64 `json:"chance,omitempty"`
	Time       string   `json:"time,omitempty"`
	Turns      []int    `json:"turns,omitempty"`
}

// NewRecord describes a match.
func NewRecord(m search.Match) Record {
	s := m.Series
	r := Record{
		File: s.File, Series: s.Name, Start: m.Start, Label: m.Label(), Values: m.Values, Form: m.Form.String(), Relation: m.Relation,
		Mismatched: append([]int{}, m.Mismatched...), Voice: VoiceOf(s), Length: m.Length, Time: s.Timestamp(m.Start), Turns: m.Turns,
	}
	if s.Melody != nil {
		r.onset = &onset{}
		r.Bar, r.Beat, r.Seconds = m.Place()
		r.EndSeconds, r.Movement, r.GoesOnAt = endSeconds(m), m.Movement(), display.Each(m.Jumps(), series.Note.Label)
	}
	if m.Chance.IsKnown {
		r.Chance = new(display.Round(m.Chance.Expected, 3))
	}
	if m.IsScored {
		r.Similarity = &m.Similarity
	}
	return r
}

func endSeconds(m search.Match) float64 {
	if m.Notes != nil {
		last := m.Notes[len(m.Notes)-1]
		_, _, seconds := last.Line.Melody.PlaceAt(last.Start)
		return math.Round((seconds+last.Delay)*1e6) / 1e6
	}
	_, _, seconds := m.Series.Melody.Place(m.Start + m.Length - 1)
	return seconds
}

type summary struct {
	Motif      []float64 `json:"motif"`
	Filter     string    `json:"filter"`
	Scanner    string    `json:"scanner"`
	Verify     string    `json:"verify"`
	Mismatches int       `json:"mismatches"`
	Forms      []string  `json:"forms"`
	search.Counters
	ChangedToKMP  bool       `json:"changed_to_kmp"`
	IndexTime     int64      `json:"index_microseconds,omitzero"`
	MinSimilarity *float64   `json:"min_similarity,omitempty"`
	Swings        swing.Size `json:"swings,omitzero"`
}

// JSON writes one object. Its results come first, so that they can stream.
type JSON struct {
	Out       io.Writer
	CountOnly bool // leave "results" out
	started   bool
}

// Add writes one result.
func (j *JSON) Add(m search.Match) error {
	data, err := Marshal(NewRecord(m))
	if err != nil {
		return err
	}
	before := ",\n"
	if !j.started {
		before, j.started = "{\"results\":[\n", true
	}
	_, err = fmt.Fprintf(j.Out, "%s%s", before, data)
	return err
}

// Finish writes the pipeline and the counters.
func (j *JSON) Finish(plan *search.Plan, tally search.Tally) error {
	var forms []string
	for _, form := range plan.SearchedForms() {
		forms = append(forms, form.String())
	}
	stages := plan.Pipeline(tally)
	s := summary{
		Filter: stages.Filter, Scanner: stages.Scanner, Verify: stages.Verifier,
		Motif: plan.Motif.Values, Mismatches: plan.Options.Mismatches, Forms: forms,
		Counters: tally.Counters, ChangedToKMP: tally.ChangedToKMP, IndexTime: tally.IndexTime.Microseconds(), Swings: plan.Swings,
	}
	if stages.Bar.IsSet {
		s.MinSimilarity = &stages.Bar.Least
	}
	data, err := Marshal(s)
	if err != nil {
		return err
	}
	before := "{\"results\":[],"
	if j.started {
		before = "\n],\n"
	} else if j.CountOnly {
		before = "{"
	}
	_, err = fmt.Fprintf(j.Out, "%s%s\n", before, data[1:])
	return err
}
