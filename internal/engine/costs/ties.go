package costs

import "example.com/rematch/internal/kernel"

// Ties says which slacks of a certificate count as zero when a later goal chooses among
// the best matchings. The solver and the verifier must draw that line alike.
// The zero value is for whole numbers, where only zero does.
type Ties struct{ floor float64 }

// TiesOf reads all costs of a problem in floats, for the least that is not zero.
func TiesOf[T Number](p Source[T]) Ties {
	least := kernel.Never[T]()
	note := func(cost T) {
		if size := kernel.Abs(cost); size < least && size > 0 {
			least = size
		}
	}
	var scratch Scratch[T]
	for row := 0; row < p.Size()[Rows] && kernel.IsFloat[T](); row++ {
		line := LineOf(p, Rows, int32(row), &scratch)
		for _, cost := range line.Dense {
			note(cost)
		}
		for _, edge := range line.Edges {
			note(edge.Cost)
		}
	}
	if least == kernel.Never[T]() {
		return Ties{}
	}
	return Ties{float64(least)}
}

// TiesForMoves is TiesOf where only the fewest moves come after the total. Points are then never all
// compared, so a small share of their extent stands in for their least distance.
func TiesForMoves[T Number](p Source[T]) Ties {
	const share = 1.0 / (1 << 14)
	if points := PointsOf(p); points != nil {
		return Ties{share * float64(points.Extent().High)}
	}
	return TiesOf(p)
}

// Margin bounds the slack of a pair that is tied, given a bound on its cost's magnitude.
func (t Ties) Margin(cost float64) float64 {
	if t.floor == 0 {
		return 0
	}
	return tiedShare * (cost + t.floor)
}

const tiedShare = Precision / 4

// IsTied reports whether price - a - b counts as zero, for a pair of this cost. The slack and
// all that rounding may hide in it must be well within Precision of the cost, so duals
// that dwarf the costs show no ties.
func IsTied[T Number](t Ties, cost, price, a, b T) bool {
	const rounding = 1.0 / (1 << 52)
	slack := price - (a + b)
	if t.floor == 0 {
		return slack == 0
	}
	hidden := float64(rounding * float64(kernel.Abs(a)+kernel.Abs(b)))
	return float64(kernel.Abs(slack))+hidden <= t.Margin(float64(kernel.Abs(cost)))
}
