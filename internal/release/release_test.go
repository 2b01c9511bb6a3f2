package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/internal/oracle"
)

const root = "../.."

func runIn(t *testing.T, dir string, command ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", strings.Join(command, " "), err, output)
	}
	return string(output)
}

func readFile(t *testing.T, elements ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(elements...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestTheArchiveWorksOutsideTheCheckout(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	dir := t.TempDir()
	if _, err := (release{root: root, version: "v9.8.7", platforms: []string{runtime.GOOS + "/" + runtime.GOARCH}}).writeTo(dir); err != nil {
		t.Fatal(err)
	}
	sum, name, _ := strings.Cut(strings.TrimSpace(string(readFile(t, dir, "SHA256SUMS"))), "  ")
	if want := fmt.Sprintf("%x", sha256.Sum256(readFile(t, dir, name))); sum != want {
		t.Errorf("SHA256SUMS has %s, want %s", sum, want)
	}
	runIn(t, dir, "tar", "-xf", name)
	folder := filepath.Join(dir, "rematch_v9.8.7_"+runtime.GOOS+"_"+runtime.GOARCH)
	for args, want := range map[string]string{
		"--version":       "v9.8.7",
		"completion bash": "__start_rematch",
		"solve examples/shifts.csv --format json":  `"total": 13`,
		"divide examples/estate.csv --format json": `"ef1": true`,
	} {
		command := append([]string{filepath.Join(folder, "rematch")}, strings.Fields(args)...)
		if got := runIn(t, folder, command...); !strings.Contains(got, want) {
			t.Errorf("rematch %s printed no %s:\n%s", args, want, got)
		}
	}
	if license := readFile(t, folder, "licenses/github.com/spf13/cobra/LICENSE.txt"); !bytes.Contains(license, []byte("Apache")) {
		t.Error("the archive lacks a dependency's licence")
	}
}

func TestTheArchiveHasEveryExampleThatItsManualNames(t *testing.T) {
	reached := oracle.Floor(t, 10)
	manual, err := collect(root, "", manualPatterns)
	if err != nil {
		t.Fatal(err)
	}
	example := regexp.MustCompile(`examples/[\w/-]+\.\w+`)
	for _, page := range manual {
		for _, name := range example.FindAllString(string(page.data), -1) {
			reached()
			if !slices.ContainsFunc(manual, func(f file) bool { return f.name == name }) {
				t.Errorf("%s names %s, which is not packed", page.name, name)
			}
		}
	}
}

func TestPackZip(t *testing.T) {
	var packed bytes.Buffer
	if err := packZip(&packed, "top", []file{{"docs/a.md", 0o644, []byte("text")}}); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if data, err := fs.ReadFile(archive, "top/docs/a.md"); err != nil || string(data) != "text" {
		t.Errorf("got %q, %v", data, err)
	}
}

func TestBadRequests(t *testing.T) {
	for want, r := range map[string]release{
		"not of the form":        {root: root, version: "1.0"},
		"root of the repository": {root: ".", version: "v1.0.0"},
		"OS/ARCH":                {root: root, version: "v1.0.0", platforms: []string{"linux"}},
	} {
		if _, err := r.writeTo(t.TempDir()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %s", r, err, want)
		}
	}
}
