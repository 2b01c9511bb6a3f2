package costs

import "example.com/rematch/internal/kernel"

// Ties says which slacks of a certificate count as zero when a later goal chooses among
// the best matchings. The solver and the verifier must draw that line alike.
// The zero value is for whole numbers, where only zero does.
type Ties struct{ floor float64 }

// TiesOf reads all costs of a problem in floats, for the least that is not zero.
func TiesOf[T Number](p Source[T]) Ties { return tiesAmong(p, 0, 1) }

// TiesForMoves is TiesOf where only the fewest moves come after the total. It reads evenly spaced rows,
// since points are then never all compared.
func TiesForMoves[T Number](p Source[T]) (t Ties) {
	const sample, mostTries = 64, 4
	stride := max(p.Size()[Rows]/sample, 1)
	for first := 0; first < min(stride, mostTries) && t.floor == 0; first++ {
		t = tiesAmong(p, first, stride)
	}
	return t
}

func tiesAmong[T Number](p Source[T], first, stride int) (t Ties) {
	var scratch Scratch[T]
	for row := first; row < p.Size()[Rows] && kernel.IsFloat[T](); row += stride {
		for _, cost := range LineOf(p, Rows, int32(row), &scratch).All {
			if size := float64(kernel.Abs(cost)); size > 0 && size < kernel.Never[float64]() && (t.floor == 0 || size < t.floor) {
				t.floor = size
			}
		}
	}
	return t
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
