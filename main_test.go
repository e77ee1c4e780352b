package main

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/ordgrep/ordgrep/internal/motif/hum/humtest"
)

// TestMain puts the real program on the PATH, as "ordgrep".
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"ordgrep": main})
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// status CODE ARGS...
		"status": func(ts *testscript.TestScript, _ bool, args []string) {
			if code := exitCode(ts.Exec("ordgrep", args[1:]...)); strconv.Itoa(code) != args[0] {
				ts.Fatalf("exit code %d, want %s", code, args[0])
			}
		},
		// sing FILE
		"sing": func(ts *testscript.TestScript, _ bool, args []string) {
			singer := humtest.Singer{Transpose: -5.3, Vibrato: 0.3, Scoop: 1, Noise: 0.1}
			ts.Check(os.WriteFile(ts.MkAbs(args[0]), singer.WAV(humtest.FrereJacques), 0o600))
		},
		// refuses MESSAGE ARGS...
		"refuses": func(ts *testscript.TestScript, _ bool, args []string) {
			code, message := exitCode(ts.Exec("ordgrep", args[1:]...)), ts.ReadFile("stderr")
			if code != 2 || ts.ReadFile("stdout") != "" || strings.Count(message, "\n") != 1 || !strings.Contains(message, args[0]) {
				ts.Fatalf("exit code %d and %q, want 2 and one line with %q", code, message, args[0])
			}
		},
	}})
}
