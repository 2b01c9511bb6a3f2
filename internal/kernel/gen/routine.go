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
const prefetchAhead = 2048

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

func (u unit) symbol(name string) string {
	if u.float {
		return name + "Float" + u.isa()
	}
	return name + "Int" + u.isa()
}

// begin opens the routine that equals the Go function named name + "Go".
func (u unit) begin(name, signature string) { open(name, u.symbol(name), signature) }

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

// overlapping runs body over n lanes, which are at least one step. The last step may overlap the one before.
func overlapping(label string, step int, body func(i Register)) {
	i, n, last := zeroed(), argument("n"), GP64()
	LEAQ(Mem{Base: n, Disp: -step}, last)
	loop(label, i, n, step, func() {
		CMPQ(i, last)
		CMOVQGT(last, i)
		body(i)
	})
}

// eachVector runs body over n lanes; n is a positive multiple of 8.
func (u unit) eachVector(body func(i Register)) {
	i := zeroed()
	loop("vector", i, argument("n"), u.lanes(), func() { body(i) })
}

// eachBlock is eachVector for routines that fill the bit set in the argument
// named words, with what body returns. blockDone runs after each word. With two
// streams it walks the two halves side by side.
func (u unit) eachBlock(words string, streams int, body func(stream int, i Register) GPVirtual, blockDone func(stream int, block Register)) {
	n := argument("n")
	at := []GPVirtual{zeroed()}
	if streams == 2 {
		SHRQ(U8(1), n)
		at = append(at, GP64())
		MOVQ(n, at[1])
	}
	Label("block")
	word, stop := []GPVirtual{zeroed(), zeroed()}, GP64()
	LEAQ(Mem{Base: at[0], Disp: blockLen}, stop)
	CMPQ(stop, n)
	CMOVQGT(n, stop)
	loop("vector", at[0], stop, u.lanes(), func() {
		for stream, i := range at {
			found := body(stream, i)
			SHLXQ(i, found, found)
			ORQ(found, word[stream])
			if stream > 0 {
				ADDQ(U8(u.lanes()), i)
			}
		}
	})
	for stream, i := range at {
		block := GP64()
		LEAQ(Mem{Base: i, Disp: -1}, block)
		SHRQ(U8(6), block)
		MOVQ(word[stream], element(argument(words), block))
		blockDone(stream, block)
	}
	CMPQ(at[0], n)
	JLT(LabelRef("block"))
}
