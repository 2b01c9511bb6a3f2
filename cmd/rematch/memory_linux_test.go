//go:build !race

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// underMemoryCap runs the command with 400 MB to allocate, and returns what it prints.
func underMemoryCap(t *testing.T, args []string) (string, error) {
	cmd := exec.CommandContext(t.Context(), "sh", append([]string{"-c", `ulimit -d 400000 && exec rematch "$@"`, "sh"}, args...)...)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=2") // each thread's stack counts
	printed, err := cmd.CombinedOutput()
	return string(printed), err
}

// Each of these would take gigabytes if it held a number for each two members of its longer side.
func TestMemoryFollowsTheInput(t *testing.T) {
	for job, want := range map[string]string{
		"divide random:20000x3 --item-capacity 5000 --agent-capacity 1 --format csv":                              "r19999,",
		"divide random:20000x3 --item-capacity 5000 --agent-capacity 1 --report REPORT":                           "further pairs",
		"divide random:20000x3 --method envy-dag --format json":                                                   `"unlisted_envy"`,
		"divide random:20000x3 --method envy-dijkstra --format json":                                              `"unlisted_envy"`,
		"divide random:20000x3 --payments --format json":                                                          `"payments"`,
		"divide random:20000x30 --item-capacity 5000 --agent-capacity 5":                                          "more than the limit of 250000000 cells",
		"solve points:20000x2 points:20001x2 --row-capacity 20000 --col-capacity 20000":                           "more than the limit of 25000000 pairs",
		"solve points:20000x2 points:20001x2 --row-capacity 20000 --col-capacity 20000 --within 900 --match most": "Total",
		"divide sparse:7000x7000":                "limit of 25000000 pairs that are not listed",
		"divide sparse:9000000x2":                "limit of 2000000 together",
		"solve choices:30000x30000 --unranked 9": "limit",
	} {
		printed, err := underMemoryCap(t, withFiles(t, job))
		if !strings.Contains(printed, want) || (err != nil) != strings.Contains(want, "limit") {
			t.Errorf("%s: %v\n%.500s\nwant %q", job, err, printed, want)
		}
	}
}

func TestVerifyCountsTheEnvyOfACrowd(t *testing.T) {
	args, result := withFiles(t, "divide random:6000x3 --item-capacity 1500 --agent-capacity 1 --format json"), filepath.Join(t.TempDir(), "result.json")
	written, err := underMemoryCap(t, args)
	if err != nil {
		t.Fatal(err, written)
	}
	for claim, holds := range map[string]bool{written: true, strings.Replace(written, `"unlisted_envy": `, `"unlisted_envy": 1`, 1): false} {
		if err := os.WriteFile(result, []byte(claim), 0o600); err != nil {
			t.Fatal(err)
		}
		if printed, err := underMemoryCap(t, []string{"verify", args[1], result}); (err == nil) != holds || !holds && !strings.Contains(printed, "unlisted_envy") {
			t.Errorf("a claim that holds (%t) gives %v: %s", holds, err, printed[max(len(printed)-300, 0):])
		}
	}
}
