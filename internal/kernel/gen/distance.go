package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// distances keeps 8 sums under both instruction sets, so that they round alike.
func distances(u unit, name string, squared bool) {
	open("distances", u.symbol(name), "func(sums, point, others *uint64, count, n, stride int)")
	sums, point, others := argument("sums"), argument("point"), argument("others")
	n, stride, w := argument("n"), argument("stride"), zeroed()
	magnitude := u.constant(math.MaxInt64)
	loop("other", w, argument("count"), 1, func() {
		parts, i := make([]VecVirtual, 8/u.lanes()), zeroed()
		for k := range parts {
			parts[k] = u.vector()
			VXORPD(magnitude, magnitude, parts[k])
		}
		loop("vector", i, n, 8, func() {
			prefetch(element(others, i))
			for k, part := range parts {
				term := u.sub(u.load(element(point, i).Offset(32*k)), element(others, i).Offset(32*k))
				if squared {
					VMULPD(term, term, term)
				} else {
					VANDPD(magnitude, term, term)
				}
				VADDPD(term, part, part)
			}
		})
		if !u.wide {
			VADDPD(parts[1], parts[0], parts[0])
		}
		VMOVSD(u.across(parts[0], func(sum, x VecVirtual, _ ...Register) { VADDPD(x, sum, sum) }).AsX(), element(sums, w))
		LEAQ(element(others, stride), others)
	})
	end()
}

// measure is for the kernel.FormulaKind of the given name.
func measure(u unit, kind string) {
	open("measure", u.symbol("measure"+kind), "func(lengths, batch, from *uint64, n int, scale, bend uint64)")
	lengths, batch, point := argument("lengths"), argument("batch"), argument("from")
	scale, bend := u.spread(argument("scale")), u.spread(argument("bend"))
	one, magnitude := u.constant(math.Float64bits(1)), u.constant(math.MaxInt64)
	var from [3]VecVirtual
	for axis := range from {
		from[axis] = u.vector()
		VPBROADCASTQ(Mem{Base: point, Disp: 8 * axis}, from[axis])
	}
	u.eachVector(func(i Register) {
		var terms [3]VecVirtual
		for axis := range terms {
			terms[axis] = u.sub(from[axis], element(batch, i).Offset(8*blockLen*axis))
			if kind == "Magnitudes" {
				VANDPD(magnitude, terms[axis], terms[axis])
			} else {
				VMULPD(terms[axis], terms[axis], terms[axis])
			}
		}
		length := u.add(u.add(terms[0], terms[1]), terms[2])
		switch kind {
		case "Squares":
			VMULPD(scale, length, length)
		case "Root":
			extra := u.vector()
			VMULPD(bend, length, extra)
			VSQRTPD(length, length)
			VMULPD(scale, length, length)
			VMULPD(u.add(one, extra), length, length)
		}
		VMOVUPD(length, element(lengths, i))
	})
	end()
}
