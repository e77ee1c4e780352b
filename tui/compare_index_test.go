package tui

import "testing"

func TestCompareShowsTheIndexApart(t *testing.T) {
	d := open(t, invention, "--at", "0:7", "--scanner", "index")
	d.press("3")
	d.shows(`index • +18 +0 `)
	d.shows(`index built in \d`)
	d.press("t")
	d.shows(`● index +◆ fct`)
}

func TestSearchShowsTheIndexApart(t *testing.T) {
	open(t, invention, "--at", "0:7", "--scanner", "index").shows(`─ index → order ─+ [\d.]+ [µnm]s .*index built in \d`)
}
