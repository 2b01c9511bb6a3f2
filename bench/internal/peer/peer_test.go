package peer

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/rematch/bench/internal/family"
)

func shellPeer(t *testing.T, script string) Peer {
	t.Helper()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the stand-in peers need sh")
	}
	return Peer{"stand-in", []string{"sh", "-c", script}}
}

func TestRun(t *testing.T) {
	for script, want := range map[string]Result{
		"echo 3 7; echo 1 7; echo 2 7": {Solved, 2, 7},
		"echo 0.5 7; exec sleep 60":    {Solved, 0.5, 7},
		"exec sleep 60":                {TimedOut, 2, 0},
		"exit 3":                       {Status: Unsupported},
	} {
		t.Run(script, func(t *testing.T) {
			t.Parallel()
			if got, err := shellPeer(t, script).Run(t.Context(), "file", 2*time.Second); err != nil || got != want {
				t.Errorf("got %+v, %v; want %+v", got, err, want)
			}
		})
	}
}

func TestRunReportsABrokenPeer(t *testing.T) {
	for script, want := range map[string]string{
		"echo no memory >&2; exit 1": "no memory",
		"echo done":                  `printed "done"`,
		"echo 1 NaN":                 `printed "1 NaN"`,
		"true":                       `printed ""`,
	} {
		if _, err := shellPeer(t, script).Run(t.Context(), "file", time.Minute); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", script, err, want)
		}
	}
}

func TestSavedTimesServeOnlyTheSameInstance(t *testing.T) {
	path := filepath.Join(t.TempDir(), "times.json")
	seconds := func(script string, seed uint64) float64 {
		field, err := NewField([]Peer{shellPeer(t, script)}, time.Minute, path)
		if err != nil {
			t.Fatal(err)
		}
		results, err := field.Results(t.Context(), family.Spec{Family: "uniform", Rows: 3, Cols: 3}.Generate(seed))
		if err != nil {
			t.Fatal(err)
		}
		return results["stand-in"].Seconds
	}
	if first, same, other := seconds("echo 5 1", 1), seconds("echo 6 1", 1), seconds("echo 7 1", 2); first != 5 || same != 5 || other != 7 {
		t.Errorf("got %v, %v and %v seconds, want 5, 5 and 7", first, same, other)
	}
}
