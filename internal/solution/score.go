package solution

import (
	"encoding/json"
	"iter"
	"math"

	"example.com/rematch/internal/output"
)

// floatTolerance is the share of the costs' magnitudes by which float totals may differ,
// as package assign promises.
const floatTolerance = 1e-9

// score is what assignments are compared by.
type score[T number] struct {
	size      int
	total     T
	magnitude float64 // the sum of the costs' absolute values
}

func (s *score[T]) add(cost T) {
	s.size++
	s.total += cost
	s.magnitude += magnitude(cost)
}

// String returns the total as people read it.
func (s score[T]) String() string { return output.Rounded(output.FormatNumber(s.total)) }

func magnitude[T number](x T) float64 { return math.Abs(float64(x)) }

func (j *job[T]) score(pairs iter.Seq2[int, int]) score[T] {
	var s score[T]
	for row, col := range pairs {
		s.add(j.problem.At(row, col))
	}
	return s
}

// loss returns how much worse a is than b in the mode's objective, and the size of the
// numbers that went into that difference.
func (j *job[T]) loss(a, b score[T]) (loss T, scale float64) {
	limits := j.limit * T(a.size-b.size)
	loss = a.total - b.total - limits
	if j.flags.Maximize {
		loss = -loss
	}
	return loss, a.magnitude + b.magnitude + magnitude(limits)
}

// near reports whether a equals b: exactly for whole numbers, for floats relative to scale.
func near[T number](a, b T, scale float64) bool {
	return a == b || !isWhole[T]() && magnitude(a-b) <= floatTolerance*scale
}

// agrees is near for a number that is still text.
func agrees[T number](claimed json.Number, actual T, scale float64) bool {
	x, ok := parseNumber[T](claimed)
	return ok && near(x, actual, scale)
}
