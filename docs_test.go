//go:build unix

package main

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var codeBlock = regexp.MustCompile("(?s)```(sh|console)\n(.*?)```")

// runExample runs a line in a folder that has the samples, as a checkout does.
// An explorer's command line passes if it gets as far as wanting a terminal.
func runExample(t *testing.T, line string) string {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "assets/samples"), os.DirFS("assets/samples")); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("/bin/sh", "-c", line)
	command.Dir = folder
	output, err := command.CombinedOutput()
	if err != nil && !strings.Contains(string(output), "the explorer needs a terminal") {
		t.Errorf("%s: %v\n%s", line, err, output)
	}
	return string(output)
}

func manual(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob("docs/*.md")
	pages := map[string]string{}
	for _, path := range append(paths, "README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		pages[path] = string(text)
	}
	return pages
}

func TestCommandsInTheManual(t *testing.T) {
	for path, text := range manual(t) {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			for _, block := range codeBlock.FindAllStringSubmatch(text, -1) {
				if first, want, _ := strings.Cut(block[2], "\n"); block[1] == "console" {
					if got := runExample(t, strings.TrimPrefix(first, "$ ")); got != want {
						t.Errorf("%s\ngot:\n%s\nwant:\n%s", first, got, want)
					}
					continue
				}
				for line := range strings.Lines(block[2]) {
					if strings.HasPrefix(line, "ordgrep") || strings.Contains(line, "| ordgrep") {
						runExample(t, line)
					}
				}
			}
		})
	}
}

func TestHelpHasExamplesThatRunAndFlagsThatAreDocumented(t *testing.T) {
	reference := strings.Join(slices.Collect(maps.Values(manual(t))), "") + "`--help`--version`"
	for _, name := range []string{"", "search", "list", "dump", "explain", "compare", "discover", "bench", "gen"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			help := runExample(t, "ordgrep "+name+" --help")
			_, examples, found := strings.Cut(help, "Examples:\n")
			examples, _, _ = strings.Cut(examples, "\n\n")
			if !found {
				t.Error("it has no examples")
			}
			for line := range strings.Lines(examples) {
				runExample(t, line)
			}
			for _, flag := range regexp.MustCompile(`--[a-z-]+`).FindAllString(help, -1) {
				if !strings.Contains(reference, "`"+flag) {
					t.Errorf("the manual lacks %s", flag)
				}
			}
		})
	}
}

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	pages := manual(t)
	anchor := func(heading string) string {
		return strings.ReplaceAll(regexp.MustCompile(`[^a-z0-9 -]`).ReplaceAllString(strings.ToLower(heading), ""), " ", "-")
	}
	for path, text := range pages {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]*)#?([^):]*)\)`).FindAllStringSubmatch(text, -1) {
			target := path
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(path), link[1])
			}
			headings := regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(pages[target], -1)
			_, err := os.Stat(target)
			if err != nil || link[2] != "" && !slices.ContainsFunc(headings, func(h []string) bool { return anchor(h[1]) == link[2] }) {
				t.Errorf("%s: %s leads nowhere", path, link[0])
			}
		}
	}
}
