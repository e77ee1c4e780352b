package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// thirdPartyLicences gathers the licences of Go and of the modules that are compiled in, which ask to travel with the program.
func thirdPartyLicences() ([]byte, error) {
	listing, err := goCommand(nil, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	modules := []string{"Go\t" + strings.TrimSpace(string(listing))}
	for _, system := range systems {
		listing, err := goCommand([]string{"GOOS=" + system}, "list", "-deps", "-f",
			"{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}{{end}}{{end}}", ".")
		if err != nil {
			return nil, err
		}
		modules = append(modules, strings.FieldsFunc(string(listing), func(r rune) bool { return r == '\n' })...)
	}
	slices.Sort(modules)
	var all bytes.Buffer
	for _, module := range slices.Compact(modules) {
		name, folder, _ := strings.Cut(module, "\t")
		paths, _ := filepath.Glob(filepath.Join(folder, "LICENSE*")) // the pattern is well-formed
		if len(paths) == 0 {
			return nil, fmt.Errorf("%s has no licence file", name)
		}
		// Fonts have a licence of their own, beside that of the code round them.
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&all, "=== %s\n\n%s\n", name, text)
		}
	}
	return all.Bytes(), nil
}
