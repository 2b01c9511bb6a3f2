package main

import (
	"errors"
	"runtime"
	"syscall"
)

// What a write to a pipe returns on Windows once its reader has gone: ERROR_BROKEN_PIPE and ERROR_NO_DATA.
const (
	errWindowsBrokenPipe  syscall.Errno = 109
	errWindowsClosingPipe syscall.Errno = 232
)

// isClosedPipe reports whether the program that read the output has ended, as head does.
func isClosedPipe(err error) bool {
	if runtime.GOOS == "windows" {
		return errors.Is(err, errWindowsBrokenPipe) || errors.Is(err, errWindowsClosingPipe)
	}
	return errors.Is(err, syscall.EPIPE)
}
