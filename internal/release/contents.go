package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const commandPackage = "./cmd/rematch"

var (
	manualPatterns = []string{
		"README.md", "LICENSE", "docs/*",
		"examples/README.md", "examples/*.csv", "examples/*.json", "examples/*.jsonl", "examples/*/main.go", "examples/python/*.py",
	}
	licensePatterns = []string{"LICEN[CS]E*", "COPYING*", "NOTICE*"}
)

type target struct{ goos, goarch string }

// file is a member of an archive.
type file struct {
	name string
	mode fs.FileMode
	data []byte
}

// contents returns the command, the manual, the examples, and the licences of the modules compiled in.
func (r release) contents(t target) ([]file, error) {
	binary, err := r.build(t)
	if err != nil {
		return nil, err
	}
	manual, err := collect(r.root, "", manualPatterns)
	if err != nil {
		return nil, err
	}
	licenses, err := r.licenses(t)
	return slices.Concat([]file{binary}, manual, licenses), err
}

func (r release) build(t target) (file, error) {
	dir, err := os.MkdirTemp("", "rematch-release-")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(dir)
	name := "rematch"
	if t.goos == "windows" {
		name += ".exe"
	}
	binary := filepath.Join(dir, name)
	trim, link := fmt.Sprint("-trimpath=", r.trimPaths), "-ldflags=-s -w -X main.version="+r.version
	if _, err := r.runGo(t, "build", trim, link, "-o", binary, commandPackage); err != nil {
		return file{}, err
	}
	data, err := os.ReadFile(binary)
	return file{name, 0o755, data}, err
}

func (r release) licenses(t target) ([]file, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	list, err := r.runGo(t, "list", "-deps", "-f", format, commandPackage)
	if err != nil {
		return nil, err
	}
	goroot, err := r.runGo(t, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	var all []file
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(list + "go " + goroot))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		files, err := collect(dir, path.Join("licenses", module), licensePatterns)
		if err != nil {
			return nil, err
		}
		all = append(all, files...)
	}
	return all, nil
}

// collect reads the regular files under dir that match a pattern, and names them under prefix.
func collect(dir, prefix string, patterns []string) ([]file, error) {
	var files []file
	tree := os.DirFS(dir)
	for _, pattern := range patterns {
		names, err := fs.Glob(tree, pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if info, err := fs.Stat(tree, name); err == nil && info.IsDir() {
				continue
			}
			data, err := fs.ReadFile(tree, name)
			if err != nil {
				return nil, err
			}
			files = append(files, file{path.Join(prefix, name), 0o644, data})
		}
	}
	return files, nil
}

func (r release) runGo(t target, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = r.root, &stderr
	// The lowest processor levels, whatever the builder has set: vector code is chosen at run time.
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.goos, "GOARCH="+t.goarch, "GOAMD64=v1", "GOARM64=v8.0")
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &stderr)
	}
	return string(output), nil
}
