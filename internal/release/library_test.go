package main

import (
	"debug/buildinfo"
	"os"
	"path/filepath"
	"testing"
)

func TestAnotherModuleCompilesInOnlyXSys(t *testing.T) {
	checkout, err := filepath.Abs(root)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	// With the checkout's go.sum, the build needs no network.
	for name, data := range map[string][]byte{"main.go": readFile(t, "testdata/consumer/main.go"), "go.sum": readFile(t, root, "go.sum")} {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	binary := filepath.Join(dir, "consumer.exe")
	runIn(t, dir, "go", "mod", "init", "consumer")
	runIn(t, dir, "go", "mod", "edit", "-require=example.com/rematch@v0.0.0", "-replace=example.com/rematch="+checkout)
	runIn(t, dir, "go", "build", "-mod=mod", "-o", binary)

	if got, want := runIn(t, dir, binary), "[1 0] 3\n[[0] [1]]\n"; got != want {
		t.Errorf("the program printed %q, want %q", got, want)
	}
	info, err := buildinfo.ReadFile(binary)
	if err != nil || len(info.Deps) == 0 {
		t.Fatalf("no list of modules: %v", err)
	}
	for _, module := range info.Deps {
		if module.Path != "example.com/rematch" && module.Path != "golang.org/x/sys" {
			t.Errorf("%s is compiled in", module.Path)
		}
	}
}
