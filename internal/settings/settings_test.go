package settings

import (
	"reflect"
	"strings"
	"testing"
)

func TestArgsReadBack(t *testing.T) {
	args := append(strings.Fields(`--at 3:4 -f nr3 --scanner sliced --verify exact -k 2 --forms inverted,reversed --sort closeness
		-s a,b -s 2 --drums --merge-repeats --max-rest 0.5 --chord-window 0 --delimiter tab --decimal , --date-order mdy
		--encoding latin1 --header 0 --rows --keep-order --gaps skip --threads 3`), "--missing", `-1,"n,a"`)
	first, second := Default(), Default()
	if _, err := first.Parse(args); err != nil {
		t.Fatal(err)
	}
	if _, err := second.Parse(first.Args(nil)); err != nil || !reflect.DeepEqual(first, second) {
		t.Errorf("%q gave %+v, %v\nwant %+v", first.Args(nil), second, err, first)
	}
	if args := Default().Args(nil); len(args) > 0 {
		t.Errorf("the defaults gave %q", args)
	}
}

func TestCommandIsSafeInAShell(t *testing.T) {
	s := Default()
	s.Motif, s.Reading.Only = "*UD", []string{"it's $(x)"}
	got := s.Command([]string{"a.csv", "-rf", "a\nb\x1b"})
	if want := `ordgrep search a.csv ./-rf $'a\012b\033' --motif '*UD' --series 'it'\''s $(x)'`; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
