//go:build !linux

package engine

func preferHugePages[T Number]([]T) {}
