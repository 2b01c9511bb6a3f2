package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// stripes equals kernel.Stripes.
const stripes = 32

func below(u unit) {
	u.begin("below", "func(costs, duals, found *uint64, n int, cut uint64)")
	costs, duals, cut, never := argument("costs"), argument("duals"), u.spread(argument("cut")), u.never()
	u.eachBlock("found", 1, func(_ int, i Register) GPVirtual {
		cost := u.load(element(costs, i))
		return u.bits(u.less(u.sub(cost, element(duals, i)), cut, u.less(cost, never)))
	}, func(int, Register) {})
	end()
}

func twoLowest(u unit) {
	u.begin("twoLowest", "func(costs, duals *uint64, n int) (first, second, at uint64)")
	costs, duals, never, infinity := argument("costs"), argument("duals"), u.never(), u.infinity()
	ints := u.integers()
	first, second := u.load(infinity), u.load(infinity)
	at, index, step := u.load(indexes), u.load(indexes), u.constant(uint64(u.lanes()))
	u.eachVector(func(i Register) {
		prefetch(element(costs, i))
		x := u.reduced(element(costs, i), element(duals, i), never, infinity)
		u.choose(at, u.less(x, first), index, at)
		loser := u.load(x)
		u.raise(loser, first)
		u.lower(second, loser)
		u.lower(first, x)
		VPADDQ(step, index, index)
	})
	least := u.across(first, u.lower)
	beaten := u.less(least, first)
	result("first", least)
	result("at", ints.across(u.choose(at, beaten, index, at), ints.lower))
	runnerUp, winners := u.across(u.choose(second, beaten, first, second), u.lower), u.bits(beaten)
	// If the least stands in two lanes, it is the second too.
	r, tie := GP64(), GP64()
	VMOVQ(runnerUp.AsX(), r)
	VMOVQ(least.AsX(), tie)
	XORQ(U32(1<<u.lanes()-1), winners)
	rest := GP64()
	LEAQ(Mem{Base: winners, Disp: -1}, rest)
	TESTQ(rest, winners)
	CMOVQNE(tie, r)
	Store(r, Return("second"))
	end()
}

func cutoff(u unit) {
	u.begin("cutoff", "func(costs, duals *uint64, n int, rank uint64) (cut uint64)")
	minima := stripeMinima(u)
	ints := u.integers()
	cut, one := u.minusInfinity(), u.constant(1)
	tooMany := ints.add(u.spread(argument("rank")), one)
	offset, stop := zeroed(), GP64()
	MOVQ(U32(stripes), stop)
	loop("rank", offset, stop, u.lanes(), func() {
		x, smaller := u.load(minima.Idx(offset, 8)), u.constant(0)
		for k := range stripes {
			rival := u.vector()
			VPBROADCASTQ(minima.Offset(8*k), rival)
			beats := u.less(rival, x)
			if u.wide {
				VPADDQ(one, smaller, beats, smaller)
			} else {
				VPSUBQ(beats, smaller, smaller)
			}
		}
		u.raise(cut, x, ints.less(smaller, tooMany))
	})
	result("cut", u.across(cut, u.raise))
	end()
}

// stripeMinima leaves the least reduced cost of each stripe on the stack.
func stripeMinima(u unit) Mem {
	costs, duals, never, infinity := argument("costs"), argument("duals"), u.never(), u.infinity()
	minima := make([]VecVirtual, stripes/u.lanes())
	for v := range minima {
		minima[v] = u.load(infinity)
	}
	overlapping("stripes", stripes, func(i Register) {
		for v, least := range minima {
			cost := element(costs, i).Offset(8 * v * u.lanes())
			if v*u.lanes()%8 == 0 {
				prefetch(cost)
			}
			u.lower(least, u.reduced(cost, element(duals, i).Offset(8*v*u.lanes()), never, infinity))
		}
	})
	stack := AllocLocal(8 * stripes)
	base := GP64()
	LEAQ(stack, base)
	for v, least := range minima {
		VMOVUPD(least, Mem{Base: base, Disp: 8 * v * u.lanes()})
	}
	return Mem{Base: base}
}
