package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func relax(u unit) {
	u.begin("relax", "func(costs, duals, labels, mins, improved *uint64, via *int32, n int, offset, floor, limit, from uint64)")
	offset, floor, limit := u.spread(argument("offset")), u.spread(argument("floor")), u.spread(argument("limit"))
	from := YMM()
	VMOVQ(argument("from"), from.AsX())
	VPBROADCASTD(from.AsX(), from)
	never, infinity := u.never(), u.infinity()
	costs, duals, labels := argument("costs"), argument("duals"), argument("labels")
	mins, via := argument("mins"), argument("via")

	least := u.load(infinity)
	u.eachBlock(argument("improved"), func(i Register) GPVirtual {
		prefetch(element(costs, i))
		cost, label := u.load(element(costs, i)), u.load(element(labels, i))
		distance := u.add(u.sub(cost, element(duals, i)), offset)
		u.raise(distance, floor)
		better := u.less(distance, label, u.less(distance, limit, u.less(cost, never)))
		found := u.bits(better)
		viaAt := Mem{Base: via, Index: i, Scale: 4}
		if u.wide {
			VMOVUPD(distance, better, element(labels, i))
			VMOVDQU32(from, better, viaAt)
			u.lower(least, distance, better)
			return found
		}
		// Masked stores are slow under AVX2, so skip them or blend.
		TESTL(found.As32(), found.As32())
		JZ(LabelRef("unchanged"))
		VMOVUPD(u.choose(label, better, distance, label), element(labels, i))
		narrow, old := XMM(), XMM()
		VEXTRACTF128(U8(1), better, narrow)
		VSHUFPS(U8(0x88), narrow, better.(VecVirtual).AsX(), narrow)
		VMOVUPS(viaAt, old)
		VBLENDVPS(narrow, from.AsX(), old, old)
		VMOVUPS(old, viaAt)
		u.lower(least, u.choose(distance, better, distance, infinity))
		Label("unchanged")
		return found
	}, func() {
		old := u.vector()
		VPBROADCASTQ(Mem{Base: mins}, old)
		u.lower(least, old)
		VMOVQ(u.across(least, u.lower).AsX(), Mem{Base: mins})
		ADDQ(U8(8), mins)
		VMOVUPD(infinity, least)
	})
	end()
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
