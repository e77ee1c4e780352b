package tui

import (
	"strings"
	"testing"
)

func TestGoingToAPlaceExtendsASelection(t *testing.T) {
	d := open(t, heartbeat)
	d.press("0:#290<enter>v:#490<enter>v")
	d.hasSelected(290, 201)
	d.shows(`\[═+ motif ═+\]`)

	d = open(t, fugue)
	d.press("v:1:3<enter>v")
	d.hasMotif("C5 B4 C5 G4 Ab4")
}

func TestARangeOfPlacesBecomesTheMotif(t *testing.T) {
	d := open(t, invention)
	d.press(":1:1..1:2.5")
	d.shows(`6 notes, from 1:1.25 to 1:2.5`)
	d.press("<enter>")
	d.hasSelected(0, 6)
	d.shows(`\[═+ motif ═+\]`)
	d.press(":3..1<enter>")
	d.shows(`Go to.*ends before it starts`)

	d = start(t, 80, 24, Options{Paths: []string{"-"}}, performance(t, 1500))
	d.press(":1:02..1:04")
	d.shows(`notes, from 1m02\.\ds to 1m0[34]\.\ds`)
}

func TestSelectingKeepsTheZoom(t *testing.T) {
	d := open(t, heartbeat)
	d.press("~0++")
	axis := strings.Split(d.screen(), "\n")[14]
	d.press("v")
	if strings.Split(d.screen(), "\n")[14] != axis {
		t.Errorf("the axis was\n%s\nand now the screen is\n%s", axis, d.screen())
	}
	d.press("lll")
	if d.Choice.At.Length < 30 {
		t.Errorf("three arrows took in %d values", d.Choice.At.Length)
	}
}

func TestARangeFinerThanTheLabelsIsPointedOut(t *testing.T) {
	d := start(t, 140, 40, Options{Paths: []string{"-"}}, strings.NewReader("Year,v\n1997,1\n1998,4\n1999,2\n2000,3\n"))
	d.press(":1997-06..1999-03<enter>")
	d.shows(`the dates are finer than the labels of "v"`)
}
