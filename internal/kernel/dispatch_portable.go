//go:build !amd64 || purego

package kernel

func vectorPaths() []Path { return nil }
