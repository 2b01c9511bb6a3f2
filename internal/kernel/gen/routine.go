package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// blockLen is the number of lanes that one word of a bit set describes.
const blockLen = 64

// prefetchAhead is in bytes. It carries a read across page boundaries, where
// the processor's own prefetcher stops.
const prefetchAhead = 3072

// indexes holds 0 to 7 as int64.
var indexes Mem

func declareIndexes() {
	indexes = GLOBL("indexes", RODATA|NOPTR)
	for i := range 8 {
		DATA(8*i, U64(i))
	}
}

func (u unit) isa() string {
	if u.wide {
		return "AVX512"
	}
	return "AVX2"
}

// begin opens the routine that equals the Go function named name + "Go".
func (u unit) begin(name, signature string) {
	number := "Int"
	if u.float {
		number = "Float"
	}
	open(name, name+number+u.isa(), signature)
}

func open(name, symbol, signature string) {
	TEXT(symbol, NOSPLIT, signature)
	Doc(fmt.Sprintf("%s equals the loop in %sGo.", symbol, name))
	Pragma("noescape")
}

func end() {
	VZEROUPPER()
	RET()
}

func argument(name string) Register { return Load(Param(name), GP64()) }

func zeroed() GPVirtual {
	r := GP64()
	XORL(r.As32(), r.As32())
	return r
}

func element(base, i Register) Mem { return Mem{Base: base, Index: i, Scale: 8} }

func prefetch(at Mem) { PREFETCHT0(at.Offset(prefetchAhead)) }

func result(name string, x VecVirtual) {
	r := GP64()
	VMOVQ(x.AsX(), r)
	Store(r, Return(name))
}

// loop runs body, which it enters at least once, until i reaches stop.
func loop(label string, i, stop Register, step int, body func()) {
	Label(label)
	body()
	ADDQ(U8(step), i)
	CMPQ(i, stop)
	JLT(LabelRef(label))
}

// eachVector runs body over n lanes; n is a positive multiple of 8.
func (u unit) eachVector(body func(i Register)) {
	i := zeroed()
	loop("vector", i, argument("n"), u.lanes(), func() { body(i) })
}

// eachBlock is eachVector for routines that fill a bit set: the bits that body
// returns go to words, and blockDone runs after each word.
func (u unit) eachBlock(words Register, body func(i Register) GPVirtual, blockDone func()) {
	i, n := zeroed(), argument("n")
	Label("block")
	word, stop := zeroed(), GP64()
	LEAQ(Mem{Base: i, Disp: blockLen}, stop)
	CMPQ(stop, n)
	CMOVQGT(n, stop)
	loop("vector", i, stop, u.lanes(), func() {
		found := body(i)
		SHLXQ(i, found, found)
		ORQ(found, word)
	})
	MOVQ(word, Mem{Base: words})
	ADDQ(U8(8), words)
	blockDone()
	CMPQ(i, n)
	JLT(LabelRef("block"))
}
