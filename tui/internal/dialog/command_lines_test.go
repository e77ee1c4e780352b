//go:build unix

package dialog

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestAFoldedCommandMeansTheSame(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("no bash to read the command")
	}
	const command = `printf '<%s>' a/long/path/to/a/file.mid 'it'\''s 5$' 'US$'\''s' ''\''a\123' $'a\033\047b' ` +
		`--motif 'C4:0.25 D4 E4:0.5~0.2 F4' --similar`
	run := func(text string) string {
		output, err := exec.Command("bash", "-c", text).CombinedOutput()
		return fmt.Sprint(string(output), err)
	}
	want := run(command)
	for width := 10; width < 60; width++ {
		lines := foldCommand(command, width, utf8.RuneCountInString)
		folded := strings.Join(lines, "\n")
		if got := run(folded); got != want || slices.ContainsFunc(lines, func(line string) bool { return len(line) > width }) {
			t.Fatalf("at %d columns,\n%s\ngives %s, want %s", width, folded, got, want)
		}
		if width >= 36 && !strings.Contains(folded, "--motif 'C4:0.25 D4 E4:0.5~0.2 F4'") {
			t.Errorf("at %d columns, a flag is cut:\n%s", width, folded)
		}
	}
}
