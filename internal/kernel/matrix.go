package kernel

import "math"

// The functions here take a whole small matrix, whose lines are too short to be worth a
// call each. They know no forbidden pairs, only large costs.

// ColumnMinima finds the least cost at each place of the lines that lie end to end in costs.
func ColumnMinima(mins, costs []float64, lines int) {
	n := len(mins)
	costs = costs[:lines*n]
	if r, done := vectorFor[float64](n); done > 0 && lines > 0 {
		r.columnMinima(address(mins), address(costs), n, lines, n)
	} else {
		columnMinimaGo(mins, costs)
	}
}

func columnMinimaGo(mins, costs []float64) {
	Fill(mins, math.Inf(1))
	for ; len(costs) > 0; costs = costs[len(mins):] {
		for j, cost := range costs[:len(mins)] {
			if cost < mins[j] {
				mins[j] = cost
			}
		}
	}
}

// EachBelow is Below for one line for each cut, and for up to a Block of duals. The lines begin a stride apart.
func EachBelow(found []uint64, costs, duals, cuts []float64, stride int) {
	found, costs = found[:len(cuts)], costs[:(len(cuts)-1)*stride+len(duals)]
	if r, done := vectorFor[float64](len(duals)); done > 0 {
		r.eachBelow(&found[0], address(costs), address(duals), address(cuts), len(duals), len(cuts), stride)
	} else {
		eachBelowGo(found, costs, duals, cuts, stride)
	}
}

func eachBelowGo(found []uint64, costs, duals, cuts []float64, stride int) {
	for v, cut := range cuts {
		var word uint64
		for j, cost := range costs[v*stride:][:len(duals)] {
			if cost-duals[j] < cut {
				word |= 1 << (j % Block)
			}
		}
		found[v] = word
	}
}
