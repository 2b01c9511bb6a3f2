package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// prefetchBytes needs no instruction beyond those of every amd64.
func prefetchBytes() {
	const cacheLine = 64
	TEXT("prefetch", NOSPLIT, "func(first *byte, size int)")
	Doc("prefetch asks for the cache lines that hold so many bytes.")
	Pragma("noescape")
	at, stop := argument("first"), argument("size")
	ADDQ(at, stop)
	ANDQ(I8(-cacheLine), at)
	loop("line", at, stop, cacheLine, func() { PREFETCHT0(Mem{Base: at}) })
	RET()
}
