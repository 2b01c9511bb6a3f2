package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func extent(u unit) {
	u.begin("extent", "func(costs *uint64, n int) (low, high, nans uint64)")
	costs, never, nans := argument("costs"), u.never(), zeroed()
	low, high, nothing := u.infinity(), u.minusInfinity(), u.minusInfinity()
	u.eachVector(func(i Register) {
		prefetch(element(costs, i))
		cost := u.load(element(costs, i))
		u.lower(low, cost)
		u.raise(high, u.choose(u.vector(), u.less(cost, never), cost, nothing))
		if u.float {
			isNaN := u.mask()
			VCMPPD(U8(unordered), cost, cost, isNaN)
			ORQ(u.bits(isNaN), nans)
		}
	})
	result("low", u.across(low, u.lower))
	result("high", u.across(high, u.raise))
	Store(nans, Return("nans"))
	end()
}

func lowerTo(u unit) {
	u.begin("lowerTo", "func(mins, costs *uint64, n int, dual uint64)")
	mins, costs, dual, never := argument("mins"), argument("costs"), u.spread(argument("dual")), u.never()
	u.eachVector(func(i Register) {
		cost, least := u.load(element(costs, i)), u.load(element(mins, i))
		u.lower(least, u.sub(cost, dual), u.less(cost, never))
		VMOVUPD(least, element(mins, i))
	})
	end()
}

func negate(u unit) {
	u.begin("negate", "func(dst, costs *uint64, n int)")
	dst, costs := argument("dst"), argument("costs")
	zero, never, infinity := u.constant(0), u.never(), u.infinity()
	u.eachVector(func(i Register) {
		prefetch(element(costs, i))
		cost := u.load(element(costs, i))
		VMOVUPD(u.choose(u.vector(), u.less(cost, never), u.sub(zero, cost), infinity), element(dst, i))
	})
	end()
}
