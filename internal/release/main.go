// Release builds an archive of the command for each platform, and their checksums.
// Run it from the root of the repository:
//
//	go run ./internal/release v1.0.0
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

const allPlatforms = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

var versionPattern = regexp.MustCompile(`^v\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?$`)

// release says what to build.
type release struct {
	root      string // of the repository
	version   string
	platforms []string // as OS/ARCH
	trimPaths bool     // leaves the builder's paths out, at the price of compiling everything afresh
}

func main() {
	dir := flag.String("dir", "dist", "the `directory` to write to")
	platforms := flag.String("platforms", allPlatforms, "a `list` of OS/ARCH")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./internal/release [flags] VERSION")
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() != 1 {
		flag.Usage()
		os.Exit(2)
	}
	checksums, err := release{".", flag.Arg(0), strings.Split(*platforms, ","), true}.writeTo(*dir)
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
	fmt.Print(checksums)
}

// writeTo writes the archives and SHA256SUMS, and returns the text of the latter.
func (r release) writeTo(dir string) (string, error) {
	if !versionPattern.MatchString(r.version) {
		return "", fmt.Errorf("the version %q is not of the form v1.2.3 or v1.2.3-rc.1", r.version)
	}
	if _, err := os.Stat(filepath.Join(r.root, commandPackage)); err != nil {
		return "", errors.New("run this from the root of the repository")
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	var checksums strings.Builder
	for _, platform := range r.platforms {
		name, archive, err := r.archive(platform)
		if err != nil {
			return "", fmt.Errorf("%s: %w", platform, err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), archive, 0o644); err != nil {
			return "", err
		}
		fmt.Fprintf(&checksums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return checksums.String(), os.WriteFile(filepath.Join(dir, "SHA256SUMS"), []byte(checksums.String()), 0o644)
}

func (r release) archive(platform string) (name string, data []byte, err error) {
	goos, goarch, _ := strings.Cut(platform, "/")
	if goos == "" || goarch == "" {
		return "", nil, errors.New("write a platform as OS/ARCH")
	}
	files, err := r.contents(target{goos, goarch})
	if err != nil {
		return "", nil, err
	}
	pack, extension := packTar, ".tar.gz"
	if goos == "windows" {
		pack, extension = packZip, ".zip"
	}
	folder := fmt.Sprintf("rematch_%s_%s_%s", r.version, goos, goarch)
	var archive bytes.Buffer
	err = pack(&archive, folder, files)
	return folder + extension, archive.Bytes(), err
}
