package main

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/rematch/bench/internal/family"
	"example.com/rematch/bench/internal/peer"
)

func TestEveryFamilyAndVariantVerifies(t *testing.T) {
	for _, test := range []struct {
		instances, variants, row string
		rows                     int
	}{
		{strings.Join(family.Names(), "-12,") + "-12", "", `-12 .*(matrices|an edge)`, len(family.Names())},
		{"gated-12x16,sparse-12", "all", `\| (int64|maximize|most|any|tight|float64) +\| \d`, 10},
	} {
		var out strings.Builder
		args := []string{"-instances", test.instances, "-variants", test.variants, "-updates", "50", "-builtin", "", "-chart", ""}
		if err := run(t.Context(), args, &out, io.Discard); err != nil {
			t.Fatal(err)
		}
		if rows := regexp.MustCompile(test.row).FindAllString(out.String(), -1); len(rows) != test.rows {
			t.Errorf("%d rows match %s, want %d:\n%s", len(rows), test.row, test.rows, &out)
		}
	}
}

func TestBuiltinPeersFindTheSameTotals(t *testing.T) {
	for _, name := range []string{"scipy", "lemon"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if _, err := peer.Builtin(t.Context(), name); err != nil && os.Getenv("CI") == "" {
				t.Skip(err)
			}
			var out strings.Builder
			chart := filepath.Join(t.TempDir(), "chart.svg")
			args := []string{"-instances", "gated-20x30,gated-30x20,ties-24,sparse-40,lowcost-40", "-updates", "10", "-builtin", name, "-chart", chart}
			if err := run(t.Context(), args, &out, io.Discard); err != nil {
				t.Fatal(err)
			}
			if ratios := regexp.MustCompile(`\| `+name+` +\| \d`).FindAllString(out.String(), -1); len(ratios) != 5 {
				t.Errorf("%d ratios, want 5:\n%s", len(ratios), &out)
			}
			if svg, err := os.ReadFile(chart); err != nil || !strings.Contains(string(svg), "sparse-40") {
				t.Errorf("the chart lacks an instance: %v", err)
			}
		})
	}
}

func TestTargetsBelongToTheDefaultInstances(t *testing.T) {
	o, err := parseOptions(nil, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	found := 0
	for _, spec := range o.instances {
		if _, ok := targets[spec.String()]; ok {
			found++
		}
	}
	if found != len(targets) {
		t.Errorf("%d of %d targets are measured", found, len(targets))
	}
}

func TestWrongUsage(t *testing.T) {
	for args, want := range map[string]string{
		"-instances normal-5": "the families are",
		"-variants fast":      `no variant "fast"`,
		"-builtin cplex":      `no built-in peer "cplex"`,
		"-peer solver":        "name=command",
		"-updates -1":         "negative",
		"uniform-5":           "-instances",
	} {
		if err := run(t.Context(), strings.Fields(args), io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", args, err, want)
		}
	}
}
