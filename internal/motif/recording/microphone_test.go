package recording

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/internal/motif/hum"
	"github.com/ordgrep/ordgrep/internal/motif/hum/humtest"
)

func checkEnded(t *testing.T, id int) {
	t.Helper()
	if process, err := os.FindProcess(id); err == nil && process.Signal(syscall.Signal(0)) == nil {
		t.Error("the recorder is still running")
	}
}

func TestARecordingEndsAtASilence(t *testing.T) {
	// A breath doesn't end it, and what comes after the silence is not heard.
	notes := slices.Concat(opening[:2], []humtest.Note{{Seconds: 1.2}}, opening[2:], []humtest.Note{{Seconds: 3}}, opening)
	singer := humtest.Singer{Noise: 0.02}
	for name, sound := range map[string][]byte{
		"raw": singer.Raw(notes),
		"AU":  append([]byte("dns.\x19\x00\x00\x00 the rest of it. "), singer.Raw(notes)...),
		"WAV": humtest.Singer{Rate: 22_050}.WAV(notes),
	} {
		t.Run(name, func(t *testing.T) {
			process := humtest.NoPrograms(t).InstallRecorder("pw-record", sound)
			tune, err := Record(t.Context(), func(Take) {})
			checkOpening(t, tune, err)
			checkEnded(t, process())
		})
	}
}

func TestARecordingThatIsStoppedKeepsItsNotes(t *testing.T) {
	process := humtest.NoPrograms(t).InstallRecorder("rec", humtest.Singer{}.Raw(opening))
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	tune, err := Record(ctx, func(take Take) {
		if take.Recorder == "rec" && take.Elapsed >= 2400*time.Millisecond {
			stop()
		}
	})
	checkOpening(t, tune, err)
	checkEnded(t, process())
}

func TestNobodySings(t *testing.T) {
	humtest.NoPrograms(t).Install("arecord", "exec cat /dev/zero")
	tune, err := Record(t.Context(), func(Take) {})
	if !errors.Is(err, hum.ErrSilent) || len(tune.Curve) > int(openingSilence/hum.Interval) {
		t.Errorf("got %v after %d points", err, len(tune.Curve))
	}
}

func TestARecorderThatFailsGivesWayToTheNext(t *testing.T) {
	defer func(usual time.Duration) { patience = usual }(patience)
	patience = time.Second
	programs, temporary := humtest.NoPrograms(t), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	if _, err := Record(t.Context(), func(Take) {}); !errors.Is(err, ErrNoRecorder) {
		t.Errorf("with no recorder: %v", err)
	}
	programs.Install("pw-record", `printf 'trying\nno \033[2Jserver\n' >&2; exit 1`)
	_, err := Record(t.Context(), func(Take) {})
	if err == nil || !strings.HasPrefix(err.Error(), "pw-record could not record: no ") || strings.Contains(err.Error(), "\x1b") {
		t.Errorf("with a broken recorder: %q", err)
	}
	mute := programs.InstallRecorder("parecord", nil)
	programs.InstallRecorder("arecord", humtest.Singer{}.Raw(append(slices.Clone(opening), humtest.Note{Seconds: 2})))
	tune, err := Record(t.Context(), func(Take) {})
	checkOpening(t, tune, err)
	checkEnded(t, mute())
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("left %v behind", left)
	}
}
