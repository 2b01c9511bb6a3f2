package assign

import (
	"fmt"
	"math"
	"slices"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/exact"
	"example.com/rematch/internal/kernel"
)

// Verify checks that r is an optimal assignment for p under the given options.
// It takes linear time and runs no solver. A result that fails gives a
// [*VerifyError]; a problem or option that [Solve] refuses gives the same error.
//
// Integers must fit the certificate exactly. For floats, all departures from
// it together may come to 1e-9 times the sum of the chosen costs' magnitudes,
// plus the rounding of duals as large as the costs and the limit make necessary.
func Verify[T Cost](p Problem[T], r *Result[T], opts ...Option) error {
	_, cfg, err := configure(p, opts)
	if err != nil {
		return err
	}
	if r == nil {
		return wrong("there is no result")
	}
	c := newChecker(p, r, cfg)
	for _, check := range []func() error{c.checkPairs, c.checkTotal, c.checkFilled, c.checkDuals} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// promised is the precision of a float total, relative to the chosen costs.
const promised = 1e-9

type checker[T Cost] struct {
	p     Problem[T]
	r     *Result[T]
	cfg   engine.Config[T]
	sides [2]checkedSide[T]

	pairs     int64
	magnitude float64 // of the chosen costs
	covered   bool    // the result's cover says what must be matched
}

// checkedSide is the rows' or the columns' half of a result.
type checkedSide[T Cost] struct {
	id       engine.Side
	count    int
	capacity []int
	lowest   []int
	all      [][]int
	duals    []T

	vacant, required []bool
}

func newChecker[T Cost](p Problem[T], r *Result[T], cfg engine.Config[T]) *checker[T] {
	rows, cols := p.Dims()
	return &checker[T]{p: p, r: r, cfg: cfg, sides: [2]checkedSide[T]{
		{id: engine.Rows, count: rows, capacity: cfg.Capacity[engine.Rows], lowest: r.ColOf, all: r.ColsOf, duals: r.RowDuals},
		{id: engine.Cols, count: cols, capacity: cfg.Capacity[engine.Cols], lowest: r.RowOf, all: r.RowsOf, duals: r.ColDuals},
	}}
}

func wrong(reason string) *VerifyError { return &VerifyError{Row: -1, Col: -1, Reason: reason} }

func (s *checkedSide[T]) wrong(v int, reason string) *VerifyError {
	if s.id == engine.Rows {
		return &VerifyError{Row: v, Col: -1, Reason: reason}
	}
	return &VerifyError{Row: -1, Col: v, Reason: reason}
}

func (s *checkedSide[T]) partners(v int) []int {
	switch {
	case s.all != nil:
		return s.all[v]
	case s.lowest[v] == Unmatched:
		return nil
	default:
		return s.lowest[v : v+1]
	}
}

func (s *checkedSide[T]) has(v, partner int) bool {
	if s.all == nil {
		return s.lowest[v] == partner
	}
	_, found := slices.BinarySearch(s.all[v], partner)
	return found
}

func (s *checkedSide[T]) room(v int) int {
	switch {
	case s.vacant[v]:
		return 0
	case s.capacity == nil:
		return 1
	default:
		return min(s.capacity[v], math.MaxInt32)
	}
}

func (s *checkedSide[T]) set(members []int, name string) ([]bool, error) {
	set := make([]bool, s.count)
	for _, v := range members {
		if v < 0 || v >= s.count {
			return nil, wrong(fmt.Sprintf("the %s %s %d is out of range", name, sideNames[s.id], v))
		}
		set[v] = true
	}
	return set, nil
}

// checkPairs makes sure that both sides name the same pairs, within their capacities.
func (c *checker[T]) checkPairs() (err error) {
	for id, vacant := range [...][]int{c.r.VacantRows, c.r.VacantCols} {
		s := &c.sides[id]
		if len(s.lowest) != s.count || s.all != nil && len(s.all) != s.count {
			return wrong(fmt.Sprintf("the partners given are not those of %d %ss", s.count, sideNames[id]))
		}
		if s.vacant, err = s.set(vacant, "vacant"); err != nil {
			return err
		}
	}
	for id := range c.sides {
		for v := range c.sides[id].count {
			if reason := c.sides[id].faultOfPartners(v, &c.sides[1-id]); reason != "" {
				return c.sides[id].wrong(v, reason)
			}
		}
	}
	return nil
}

func (s *checkedSide[T]) faultOfPartners(v int, other *checkedSide[T]) string {
	partners, lowest := s.partners(v), Unmatched
	for k, w := range partners {
		switch {
		case w < 0 || w >= other.count:
			return "its partner is out of range"
		case k > 0 && w <= partners[k-1]:
			return "its partners are not ascending, or one is named twice"
		case !other.has(w, v):
			return "its partner does not name it in return"
		}
		lowest = partners[0]
	}
	if lowest != s.lowest[v] {
		return "its lowest partner is not the one named as such"
	}
	if len(partners) > s.room(v) {
		return fmt.Sprintf("it has %d partners and room for %d", len(partners), s.room(v))
	}
	return ""
}

// allowed judges a cost as the caller gave it.
func (c *checker[T]) allowed(row, col int, cost T, bound T) (bool, error) {
	if cost >= -bound && cost <= bound {
		return true, nil
	}
	if err := engine.CheckCost(cost, c.cfg.Maximize, bound); err != nil {
		return false, &CostError{Row: row, Col: col, Err: err}
	}
	return false, nil
}

func (c *checker[T]) sumPairs() (T, error) {
	var total exact.Sum[T]
	bound := MaxCost[T](c.p.Dims())
	for row := range c.sides[engine.Rows].count {
		for _, col := range c.sides[engine.Rows].partners(row) {
			cost := c.p.At(row, col)
			if ok, err := c.allowed(row, col, cost, bound); err != nil {
				return 0, err
			} else if !ok {
				return 0, &VerifyError{Row: row, Col: col, Reason: "the pair is chosen but forbidden"}
			}
			total.Add(cost)
			c.pairs++
			c.magnitude += math.Abs(float64(cost))
		}
	}
	return total.Value(), nil
}

func (c *checker[T]) checkTotal() error {
	sum, err := c.sumPairs()
	if err != nil {
		return err
	}
	if sum != c.r.Total && !(kernel.IsFloat[T]() && math.Abs(float64(sum-c.r.Total)) <= promised*c.magnitude) {
		return wrong(fmt.Sprintf("the total is given as %v, but the chosen costs add up to %v", c.r.Total, sum))
	}
	return nil
}

// checkFilled works out who must be matched, and makes sure that they are.
func (c *checker[T]) checkFilled() (err error) {
	var room [2]int64
	for id := range c.sides {
		for v := range c.sides[id].count {
			room[id] += int64(c.sides[id].room(v))
		}
	}
	hasCover := len(c.r.CoverRows)+len(c.r.CoverCols) > 0
	c.covered = c.cfg.Mode == engine.Most && (hasCover || c.pairs < min(room[0], room[1]))
	for id, cover := range [...][]int{c.r.CoverRows, c.r.CoverCols} {
		s := &c.sides[id]
		s.required = slices.Repeat([]bool{c.cfg.Mode != engine.Any && room[id] <= room[1-id]}, s.count)
		if c.covered {
			if s.required, err = s.set(cover, "covered"); err != nil {
				return err
			}
		}
		for v, required := range s.required {
			if has := len(s.partners(v)); required && has < s.room(v) {
				return s.wrong(v, fmt.Sprintf("it has %d partners and must have %d", has, s.room(v)))
			}
		}
	}
	return nil
}
