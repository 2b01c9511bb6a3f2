package solution

import (
	"encoding/json"
	"iter"
	"math"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// floatTolerance is the share of the costs' magnitudes by which float totals may differ,
// as package assign promises.
const floatTolerance = 1e-9

// score is what assignments are compared by.
type score[T job.Number] struct {
	size      int
	total     T
	magnitude float64 // the sum of the costs' absolute values

	moved int

	worst            T
	atWorst, squares int // the pairs of that cost; the squared numbers of partners, added up
}

// String returns the total as people read it.
func (s score[T]) String() string { return output.Rounded(output.FormatNumber(s.total)) }

func magnitude[T job.Number](x T) float64 { return math.Abs(float64(x)) }

func (c *checker[T]) score(pairs iter.Seq2[int, int]) score[T] {
	s := score[T]{moved: len(c.earlier)}
	var loads [2][]int
	if c.Flags.Balance {
		loads = [2][]int{make([]int, len(c.Rows.Names)), make([]int, len(c.Cols.Names))}
	}
	for row, col := range pairs {
		cost := c.problem.At(row, col)
		if s.size == 0 || cost != s.worst && cost > s.worst != c.Flags.Maximize {
			s.worst, s.atWorst = cost, 0
		}
		if cost == s.worst {
			s.atWorst++
		}
		s.size, s.total, s.magnitude = s.size+1, s.total+cost, s.magnitude+magnitude(cost)
		if c.earlier[cell{row, col}] {
			s.moved--
		}
		if c.Flags.Balance {
			s.squares += 2*(loads[0][row]+loads[1][col]) + 2
			loads[0][row]++
			loads[1][col]++
		}
	}
	return s
}

// loss returns how much worse a is than b in the mode's objective, and the size of the
// numbers that went into that difference.
func (t *task[T]) loss(a, b score[T]) (loss T, scale float64) {
	limits := t.limit * T(a.size-b.size)
	loss = a.total - b.total - limits
	if t.Flags.Maximize {
		loss = -loss
	}
	moves := t.moveCost * T(a.moved-b.moved)
	return loss + moves, a.magnitude + b.magnitude + magnitude(limits) + magnitude(moves)
}

// near reports whether a equals b: exactly for whole numbers, for floats relative to scale.
func near[T job.Number](a, b T, scale float64) bool {
	return a == b || !job.IsWhole[T]() && magnitude(a-b) <= floatTolerance*scale
}

// agrees is near for a number that is still text.
func agrees[T job.Number](claimed json.Number, actual T, scale float64) bool {
	x, ok := job.ParseNumber[T](claimed)
	return ok && near(x, actual, scale)
}
