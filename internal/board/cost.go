package board

import (
	"math"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

// Cost is a cost apart from the type it will be solved in. The zero value is a forbidden pair.
type Cost struct {
	kind costKind
	bits uint64
}

type costKind uint8

const (
	forbidden costKind = iota
	whole
	inexact // a fraction, or too large to be known as a whole number
)

// Whole returns the cost n.
func Whole(n int64) Cost {
	if n == assign.Forbidden[int64]() {
		return Real(float64(n))
	}
	return Cost{whole, uint64(n)}
}

// Real returns the cost x, which must be finite. It is whole if x surely is.
func Real(x float64) Cost {
	if x == math.Trunc(x) && math.Abs(x) <= 1<<53 {
		return Whole(int64(x))
	}
	return Cost{inexact, math.Float64bits(x)}
}

// Allowed reports whether the pair may be made.
func (c Cost) Allowed() bool { return c.kind != forbidden }

// Int returns the cost if it is whole.
func (c Cost) Int() (n int64, ok bool) { return int64(c.bits), c.kind == whole }

// Float returns the nearest float to the cost, and +Inf for a forbidden pair.
func (c Cost) Float() float64 { return valueOf[float64](c) }

func valueOf[T job.Number](c Cost) T {
	switch c.kind {
	case whole:
		return T(int64(c.bits))
	case inexact:
		return T(math.Float64frombits(c.bits))
	default:
		return assign.Forbidden[T]()
	}
}

// costOf is the inverse of valueOf for an allowed pair.
func costOf[T job.Number](x T) Cost {
	if job.IsWhole[T]() {
		return Whole(int64(x))
	}
	return Real(float64(x))
}
