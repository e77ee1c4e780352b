package tui

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/tui/internal/keys"
)

func TestKeyTableFollowsTheKeyMap(t *testing.T) {
	const path, marker = "../docs/explorer.md", "-update -->\n"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var want strings.Builder
	for _, group := range keys.Groups() {
		fmt.Fprintf(&want, "\n| %s | |\n| --- | --- |\n", group.Title)
		for _, binding := range group.Bindings {
			fmt.Fprintf(&want, "| `%s` | %s |\n", strings.ReplaceAll(binding.Help().Key, " ", "` `"), binding.Help().Desc)
		}
	}
	prose, table, _ := strings.Cut(string(page), marker)
	if flag.Lookup("update").Value.String() == "true" {
		if err := os.WriteFile(path, []byte(prose+marker+want.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if table != want.String() {
		t.Errorf("%s is out of date: run go test ./tui -run KeyTable -update", path)
	}
}
