//go:build unix

package tui

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestTheCopiedCommandListsWhatTheScreenDoes(t *testing.T) {
	for name, c := range map[string]struct {
		path, script, wanted string
		flags                []string
	}{
		"in time":               {invention, "", "--sort time", nil},
		"rhythm":                {invention, "<tab>gvlllv", "--sort closeness", []string{"--sort", "closeness"}},
		"similar":               {fugue, "<<<<", "--min-similarity", nil},
		"similar, inner voice":  {fugue, ":7<enter>vjllllv", "--motif", nil},
		"similar, not -k":       {invention, "~", "--similar", []string{"-k", "1", "--forms", "all"}},
		"fallback":              {invention, "v" + strings.Repeat("l", 23) + "v", "--similar", nil},
		"exact, not the bar":    {fugue, "<~", "--at", nil},
		"a sketch":              {"sample:simulated", "/1 3 2 5 2 3 1<enter>", "--span 18:120", []string{"--similar"}},
		"curves":                {heartbeat, "", "--span 60:120", []string{"--span", "60:120"}},
		"swings":                {"sample:simulated", "", "--swings 1%", []string{"--swings", "1%", "--at", "100:40"}},
		"swings, typed, capped": {"sample:simulated", "/1 3 2 4<enter>", "--per-file 2", []string{"--swings", "1%", "--per-file", "2"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			d := open(t, c.path, c.flags...)
			d.press(c.script + "e<enter>")
			line := d.Search.Command()
			if output, err := exec.Command("/bin/sh", "-c", line+" -o command.csv").CombinedOutput(); err != nil ||
				!strings.Contains(line, c.wanted) {
				t.Fatalf("%s, which should have %s: %v\n%s", line, c.wanted, err, output)
			}
			if regexp.MustCompile(`\.\d{4}`).MatchString(line) {
				t.Errorf("%s has lengths finer than a millisecond", line)
			}
			onScreen, _ := os.ReadFile("matches.csv")
			if listed, _ := os.ReadFile("command.csv"); string(listed) != string(onScreen) || strings.Count(string(listed), "\n") < 2 {
				t.Errorf("%s lists\n%s\nand the screen\n%s", line, listed, onScreen)
			}
		})
	}
}

func TestThePlayheadFollowsASimilarMatch(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(folder+"/afplay", []byte("#!/bin/sh\nexec /bin/sleep 60\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder)
	d := open(t, fugue)
	d.press("nn")
	d.Update(namedKeys["space"])
	for d.Player.Playback.Sounding == 0 && d.Jobs.Wait(t.Context()) {
		d.Update(updatesWaiting{})
	}
	hit, _, _ := d.Hits.CurrentMatch()
	if got, want := *d.Player.SoundingNote(), d.Hits.Notes(hit)[d.Player.Playback.Sounding]; got != want ||
		d.Player.Playback.Tones[3].Pitch != 72 {
		t.Errorf("%v sounds, want %v, of the tones %v", got, want, d.Player.Playback.Tones)
	}
	d.shows(`♪`)
	d.Update(keystrokes("r")[0])
	d.shows(`♪`)
}
