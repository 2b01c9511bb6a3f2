package progress

import (
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestLongStepIsDrawnThenErased(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		step := start(t.Context(), &screen, "Reading")
		time.Sleep(time.Second)
		step.Update(40, 100)
		time.Sleep(time.Second)
		step.End()

		got := screen.String()
		if !strings.Contains(got, "Reading") || !strings.Contains(got, "40%") {
			t.Errorf("not drawn: %q", got)
		}
		frames := strings.FieldsFunc(got, func(r rune) bool { return r == '\r' })
		if last := frames[len(frames)-1]; strings.TrimSpace(last) != "" || strings.Contains(got, "\n") {
			t.Errorf("not erased: %q", got)
		}
	})
}

func TestShortStepShowsNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		step := start(t.Context(), &screen, "Reading")
		time.Sleep(quietTime / 2)
		step.End()
		if screen.Len() > 0 {
			t.Errorf("drew %q", screen.String())
		}
	})
}

func TestOnlyTerminalsSeeProgress(t *testing.T) {
	file, err := os.CreateTemp(t.TempDir(), "log")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	synctest.Test(t, func(t *testing.T) {
		step := Start(t.Context(), file, "Reading")
		time.Sleep(time.Minute)
		step.End()
	})
	if got, err := os.ReadFile(file.Name()); err != nil || len(got) > 0 {
		t.Errorf("wrote %q, %v", got, err)
	}
}
