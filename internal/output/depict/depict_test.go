package depict

import (
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/internal/discover/recurring"
	"github.com/ordgrep/ordgrep/internal/discover/shapes"
	"github.com/ordgrep/ordgrep/internal/discover/unusual"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/output/picture"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
)

func open(t *testing.T, paths ...string) []*series.Series {
	t.Helper()
	all, err := (&load.Loader{Options: load.DefaultOptions()}).All(t.Context(), paths)
	if err != nil {
		t.Fatal(err)
	}
	return all.Series
}

func reads(t *testing.T, p picture.Picture, want ...string) {
	t.Helper()
	got := append([]string{p.Title, p.Subtitle}, display.Each(p.Groups, func(g picture.Group) string { return g.Legend })...)
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestASearchMarksItsMotifOnceAndEachFormApart(t *testing.T) {
	set := open(t, "sample:invention-1")
	m, err := motif.Take(set[0], 0, 7)
	if err != nil {
		t.Fatal(err)
	}
	query := search.Query{Motif: m, Forms: search.FormsOf(search.Original, search.Inverted)}
	plan, err := search.Compile(query)
	if err != nil {
		t.Fatal(err)
	}
	result, err := plan.Collect(t.Context(), set, search.ByTime, func(search.Result) {})
	if err != nil {
		t.Fatal(err)
	}
	all, few := Search{Source: picture.Mark{Series: set[0], Length: 7}}, Search{}
	for i, hit := range result.Listed() {
		all.Add(result.Describe(hit))
		if i < 2 {
			few.Add(result.Describe(hit))
		}
	}
	const subject = "34 matches of C4 D4 E4 F4 D4 E4 C4"
	title := joined(picture.Name(set[0]), set[0].Heading().Composer)
	reads(t, all.Picture(query, result.Matches), title, subject+", counting the motif itself", "the motif", "17 matches", "16 inverted")
	reads(t, few.Picture(query, result.Matches), title, subject+" · 2 marked", "2 matches")
}

func TestExactShapesAreMarkedAsOftenAsTheyWereCounted(t *testing.T) {
	for _, name := range []string{"sample:invention-1", "sample:simulated", "sample:fugue"} {
		set := open(t, name)
		found, err := shapes.Find(t.Context(), set, shapes.Request{Lengths: shapes.Lengths{Min: 5, Max: 12}, Limit: 10})
		if err != nil || len(found) == 0 {
			t.Fatalf("%s has %d shapes: %v", name, len(found), err)
		}
		p, err := Shapes(t.Context(), set, found)
		if err != nil {
			t.Fatal(err)
		}
		for i, shape := range found {
			if marks := p.Groups[i].Marks; len(marks) != shape.Occurrences || marks[0].Start != shape.Start {
				t.Errorf("%s: %+v has %d marks, from %d", name, shape, len(marks), marks[0].Start)
			}
		}
	}
}

func TestStretches(t *testing.T) {
	values := make([]float64, 100)
	set := []*series.Series{series.New("in/a.csv", "x", values), series.New("in/a.csv", "y", values), series.New("b.csv", "x", values)}
	odd := unusual.Stretch{Start: 40, Length: 9, StandsOut: true, Reason: unusual.Reason{Aspect: "size", Detail: "tall"}}
	faint := unusual.Stretch{Start: 70, Length: 5, Reason: odd.Reason}
	in := func(other int) []recurring.Shape {
		both := []recurring.Occurrence{{Length: 8}, {Series: other, Start: 20, Length: 8}}
		return []recurring.Shape{{Length: 8, Typical: both[1], Occurrences: both}}
	}
	const twice, tall = "2 times, about 8 values long", "size: tall · from 40"
	reads(t, Unusual(set, []unusual.Stretch{odd, faint}),
		"x in a.csv", "1 unusual stretch · not marked: 1 more that noise could explain", tall)
	reads(t, Stretches(set, nil, []unusual.Stretch{faint}),
		"x in a.csv", "No stretch stands out · noise would give one as unusual as the one marked", "size: tall · from 70")
	reads(t, Stretches(set, in(0), []unusual.Stretch{odd, faint}), "x in a.csv", "1 unusual stretch and 1 recurring shape", tall, twice)
	reads(t, Recurring(set, in(1)), "a.csv", "1 recurring shape", twice)
	reads(t, Recurring(set, in(2)), "1 recurring shape", "", twice)
	reads(t, Recurring(set, nil), "x in a.csv", "0 recurring shapes")
}

func TestAnAlbumSharesTheColours(t *testing.T) {
	var album Album
	album.Add(picture.Picture{Title: "nothing here"})
	reads(t, album.Picture(), "nothing here", "")
	var want []string
	for i := range 8 {
		s := series.New("f.csv", letter(i), make([]float64, 9))
		marks := []picture.Mark{{Series: s, Length: 2}}
		album.Add(picture.Picture{Groups: []picture.Group{{Legend: "best", Marks: marks}, {Legend: "next", Marks: marks}}})
		want = append(want, letter(i)+" in f.csv: best")
	}
	reads(t, album.Picture(), append([]string{"What was found in 8 series: the first 6", "the best 1 of each"}, want[:6]...)...)
}
