package peer

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

var (
	//go:embed drivers/solve_scipy.py
	scipyDriver string
	//go:embed drivers/solve_lemon.cpp
	lemonDriver string
)

// Builtin finds or builds one of the peers whose drivers ship with the benchmark: "scipy" or "lemon".
func Builtin(ctx context.Context, name string) (Peer, error) {
	switch name {
	case "scipy":
		return findSciPy(ctx)
	case "lemon":
		return buildLEMON(ctx)
	}
	return Peer{}, fmt.Errorf("no built-in peer %q: there are scipy and lemon", name)
}

func findSciPy(ctx context.Context) (Peer, error) {
	// Debian's SciPy belongs to the system's Python, which need not be the first on the path.
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(ctx, python, "-c", "import scipy").Run() == nil {
			return Peer{"scipy", []string{python, "-c", scipyDriver}}, nil
		}
	}
	return Peer{}, errors.New("no Python with SciPy was found: install python3-scipy, or leave scipy out of -builtin")
}

func buildLEMON(ctx context.Context) (Peer, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return Peer{}, err
	}
	dir := filepath.Join(cache, "rematch-bench")
	binary := filepath.Join(dir, fmt.Sprintf("lemon-%.8x", sha256.Sum256([]byte(lemonDriver))))
	peer := Peer{"lemon", []string{binary}}
	if _, err := exec.LookPath(binary); err == nil {
		return peer, nil
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return Peer{}, err
	}
	if err := os.WriteFile(binary+".cpp", []byte(lemonDriver), 0o644); err != nil {
		return Peer{}, err
	}
	compile := exec.CommandContext(ctx, "g++", "-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-o", binary, binary+".cpp", "-llemon")
	if output, err := compile.CombinedOutput(); err != nil {
		return Peer{}, fmt.Errorf("building the LEMON driver needs g++ and liblemon-dev; or leave lemon out of -builtin: %w\n%s", err, output)
	}
	return peer, nil
}
