package output

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "result.csv")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// wantAlone checks a file's content, and that no temporary file lies beside it.
func wantAlone(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("content %q, %v; want %q", got, err, want)
	}
	if entries, err := os.ReadDir(filepath.Dir(path)); err != nil || len(entries) != 1 {
		t.Errorf("directory holds %v, %v", entries, err)
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	path := oldFile(t)
	err := WriteFile(t.Context(), path, func(w io.Writer) error { return errors.Join(writeNew(w), errFull) })
	if !errors.Is(err, errFull) || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v", err)
	}
	wantAlone(t, path, "old")
}

func TestInterruptedWriteKeepsTheOldFile(t *testing.T) {
	path := oldFile(t)
	ctx, cancel := context.WithCancel(t.Context())
	err := WriteFile(ctx, path, func(w io.Writer) error {
		defer cancel()
		return writeNew(w)
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	wantAlone(t, path, "old")
}

func TestReplacingKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and Unix permissions")
	}
	existing, missing := oldFile(t), filepath.Join(t.TempDir(), "missing.csv")
	for _, target := range []string{existing, missing} {
		link := filepath.Join(t.TempDir(), "link")
		relative, err := filepath.Rel(filepath.Dir(link), target)
		if err := errors.Join(err, os.Symlink(relative, link), WriteFile(t.Context(), link, writeNew)); err != nil {
			t.Fatal(err)
		}
		wantAlone(t, target, "new")
		if _, err := os.Readlink(link); err != nil {
			t.Errorf("no longer a link: %v", err)
		}
	}
	if info, err := os.Stat(existing); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("permissions changed: %v, %v", info, err)
	}
}

func TestCheckFile(t *testing.T) {
	path := oldFile(t)
	if err := CheckFile(path); err != nil {
		t.Error(err)
	}
	wantAlone(t, path, "old")
	dir := filepath.Dir(path)
	for path, want := range map[string]string{dir: "it is a directory", filepath.Join(dir, "a", "b"): "there is no directory"} {
		if err := CheckFile(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
}
