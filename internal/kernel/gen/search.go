package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// relax reads the first n lanes as that many streams, each a whole number of
// blocks if there are several.
func relax(u unit, streams int) {
	name := "relax"
	if streams > 1 {
		name = "relaxHalves"
	}
	open("relax", u.symbol(name), "func(costs, duals, labels, mins, improved *uint64, via *int32, n int, offset, floor, limit, from uint64)")
	r := relaxer{
		unit: u, offset: u.spread(argument("offset")), floor: u.spread(argument("floor")), limit: u.spread(argument("limit")),
		from: YMM(), never: u.never(), infinity: u.infinity(),
	}
	VMOVQ(argument("from"), r.from.AsX())
	VPBROADCASTD(r.from.AsX(), r.from)
	r.costs = argument("costs")
	r.duals = argument("duals")
	r.labels = argument("labels")
	r.via = argument("via")
	least := []VecVirtual{u.load(r.infinity), u.load(r.infinity)}
	u.eachBlock("improved", streams, func(stream int, i Register) GPVirtual {
		return r.vector(stream, i, least[stream])
	}, func(stream int, block Register) {
		mins, old := argument("mins"), u.vector()
		VPBROADCASTQ(element(mins, block), old)
		u.lower(least[stream], old)
		VMOVQ(u.across(least[stream], u.lower).AsX(), element(mins, block))
		VMOVUPD(r.infinity, least[stream])
	})
	end()
}

type relaxer struct {
	unit                                        unit
	offset, floor, limit, from, never, infinity VecVirtual
	costs, duals, labels, via                   Register
}

// vector relaxes the lanes from i on, and returns those that improved.
func (r relaxer) vector(stream int, i Register, least VecVirtual) GPVirtual {
	u, labelAt, viaAt := r.unit, element(r.labels, i), Mem{Base: r.via, Index: i, Scale: 4}
	prefetch(element(r.costs, i))
	cost, label := u.load(element(r.costs, i)), u.load(labelAt)
	distance := u.add(u.sub(cost, element(r.duals, i)), r.offset)
	u.raise(distance, r.floor)
	better := u.less(distance, label, u.less(distance, r.limit, u.less(cost, r.never)))
	found := u.bits(better)
	if u.wide {
		VMOVUPD(distance, better, labelAt)
		VMOVDQU32(r.from, better, viaAt)
		u.lower(least, distance, better)
		return found
	}
	// Masked stores are slow under AVX2, so skip them or blend.
	unchanged := fmt.Sprint("unchanged", stream)
	TESTL(found.As32(), found.As32())
	JZ(LabelRef(unchanged))
	VMOVUPD(u.choose(label, better, distance, label), labelAt)
	narrow, old := XMM(), XMM()
	VEXTRACTF128(U8(1), better, narrow)
	VSHUFPS(U8(0x88), narrow, better.(VecVirtual).AsX(), narrow)
	VMOVUPS(viaAt, old)
	VBLENDVPS(narrow, r.from.AsX(), old, old)
	VMOVUPS(old, viaAt)
	u.lower(least, u.choose(distance, better, distance, r.infinity))
	Label(unchanged)
	return found
}

// take serves floats too: those that are not negative order as their bits do.
func take(u unit) {
	open("take", "take"+u.isa(), "func(block *uint64, least, infinity uint64) (equal, above uint64)")
	block, least, infinity := argument("block"), u.spread(argument("least")), u.spread(argument("infinity"))
	equal := zeroed()
	above := []VecVirtual{u.load(infinity), u.load(infinity), u.load(infinity), u.load(infinity)}
	for v := range blockLen / u.lanes() {
		x := u.load(Mem{Base: block, Disp: 8 * v * u.lanes()})
		found := u.bits(u.same(x, least))
		SHLQ(U8(v*u.lanes()), found)
		ORQ(found, equal)
		u.lower(above[v%len(above)], x, u.less(least, x))
	}
	Store(equal, Return("equal"))
	u.lower(above[0], above[1])
	u.lower(above[2], above[3])
	u.lower(above[0], above[2])
	result("above", u.across(above[0], u.lower))
	end()
}

// tagBits equals kernel.TagBits.
const tagBits = 15

func lowerKeys(u unit) {
	u.begin("lowerKeys", "func(keys, tags, costs, duals *uint64, n int, offset, via uint64) (least uint64)")
	keys, tags, costs, duals := argument("keys"), argument("tags"), argument("costs"), argument("duals")
	ints, offset, via := u.integers(), u.spread(argument("offset")), u.spread(argument("via"))
	least, kept := ints.infinity(), u.constant(1<<63-1<<tagBits)
	u.eachVector(func(i Register) {
		key := u.add(u.sub(u.load(element(costs, i)), element(duals, i)), offset)
		VANDPD(kept, key, key)
		VORPD(via, key, key)
		VORPD(element(tags, i), key, key)
		ints.lower(key, u.load(element(keys, i)))
		VMOVUPD(key, element(keys, i))
		ints.lower(least, key)
	})
	result("least", ints.across(least, ints.lower))
	end()
}
