package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/reg"
)

// eachLine runs body for each line of costs, of which there is at least one.
func eachLine(body func(line, v Register)) {
	line, v, stride := argument("costs"), zeroed(), argument("stride")
	loop("line", v, argument("lines"), 1, func() {
		body(line, v)
		LEAQ(element(line, stride), line)
	})
}

func columnMinima(u unit) {
	u.begin("columnMinima", "func(mins, costs *uint64, n, lines, stride int)")
	mins := argument("mins")
	overlapping("vector", u.lanes(), func(i Register) {
		least := u.infinity()
		eachLine(func(line, _ Register) { u.lower(least, u.load(element(line, i))) })
		VMOVUPD(least, element(mins, i))
	})
	end()
}

func eachBelow(u unit) {
	u.begin("eachBelow", "func(found, costs, duals, cuts *uint64, n, lines, stride int)")
	found, duals, cuts := argument("found"), argument("duals"), argument("cuts")
	eachLine(func(line, v Register) {
		word, cut := zeroed(), u.vector()
		VPBROADCASTQ(element(cuts, v), cut)
		overlapping("vector", u.lanes(), func(i Register) {
			some := u.bits(u.less(u.sub(u.load(element(line, i)), element(duals, i)), cut))
			SHLXQ(i, some, some)
			ORQ(some, word)
		})
		MOVQ(word, element(found, v))
	})
	end()
}
