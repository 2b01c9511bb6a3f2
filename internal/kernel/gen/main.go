// Command gen writes the assembly of package kernel. Each routine is described
// once, in terms of [unit], and comes out for AVX2 and AVX-512 on floats and
// integers. Run it with "go generate" in this directory.
package main

import . "github.com/mmcloughlin/avo/build"

//go:generate go run . -out ../vector_amd64.s -stubs ../vector_amd64.go -pkg kernel

func main() {
	ConstraintExpr("!purego")
	declareIndexes()
	prefetchBytes()
	for _, wide := range []bool{false, true} {
		take(unit{wide: wide})
		distances(unit{wide: wide, float: true}, "squares", true)
		distances(unit{wide: wide, float: true}, "magnitudes", false)
		for _, kind := range []string{"Squares", "Root", "Magnitudes"} {
			measure(unit{wide: wide, float: true}, kind)
		}
		lowerKeys(unit{wide: wide, float: true})
		columnMinima(unit{wide: wide, float: true})
		eachBelow(unit{wide: wide, float: true})
		for _, float := range []bool{true, false} {
			u := unit{wide: wide, float: float}
			relax(u, 1)
			relax(u, 2)
			below(u)
			twoLowest(u)
			cutoff(u)
			extent(u)
			lowerTo(u)
			negate(u)
		}
	}
	Generate()
}
