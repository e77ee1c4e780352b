// Command ordgrep finds every place where a melody or a numeric series has the same shape as a motif.
package main

import (
	"os"

	"github.com/ordgrep/ordgrep/internal/cli"
)

func main() {
	os.Exit(cli.Main())
}
