package verify

import (
	"fmt"
	"math"
	"slices"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/exact"
	"example.com/rematch/internal/kernel"
)

func wrong(reason string) *Error { return &Error{Row: -1, Col: -1, Reason: reason} }

func (s *checkedSide[T]) wrong(v int, reason string) *Error {
	if s.id == costs.Rows {
		return &Error{Row: v, Col: -1, Reason: reason}
	}
	return &Error{Row: -1, Col: v, Reason: reason}
}

func (s *checkedSide[T]) partners(v int) []int {
	switch {
	case s.All != nil:
		return s.All[v]
	case s.Lowest[v] == costs.None:
		return nil
	default:
		return s.Lowest[v : v+1]
	}
}

func (s *checkedSide[T]) has(v, partner int) bool {
	if s.All == nil {
		return s.Lowest[v] == partner
	}
	_, found := slices.BinarySearch(s.All[v], partner)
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
			return nil, wrong(fmt.Sprintf("the %s %s %d is out of range", name, s.id, v))
		}
		set[v] = true
	}
	return set, nil
}

// checkPairs makes sure that both sides name the same pairs, within their capacities.
func (c *checker[T]) checkPairs() (err error) {
	for id := range c.sides {
		s := &c.sides[id]
		if len(s.Lowest) != s.count || s.All != nil && len(s.All) != s.count {
			return wrong(fmt.Sprintf("the partners given are not those of %d %ss", s.count, s.id))
		}
		s.vacant, err = s.set(s.Vacant, "vacant")
		if err != nil {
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
	partners, lowest := s.partners(v), costs.None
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
	if lowest != s.Lowest[v] {
		return "its lowest partner is not the one named as such"
	}
	if len(partners) > s.room(v) {
		return fmt.Sprintf("it has %d partners and room for %d", len(partners), s.room(v))
	}
	return ""
}

// allowed judges a cost as the caller gave it.
func (c *checker[T]) allowed(row, col int, cost T) (bool, error) {
	if cost >= -c.bound && cost <= c.bound {
		return true, nil
	}
	if err := costs.Check(cost, c.spec.Maximize, c.bound); err != nil {
		return false, &costs.Error{Row: row, Col: col, Err: err}
	}
	return false, nil
}

func (c *checker[T]) sumPairs() (T, error) {
	var total exact.Sum[T]
	for row := range c.sides[costs.Rows].count {
		for _, col := range c.sides[costs.Rows].partners(row) {
			cost := c.p.At(int32(row), int32(col))
			if ok, err := c.allowed(row, col, cost); err != nil {
				return 0, err
			} else if !ok {
				return 0, &Error{Row: row, Col: col, Reason: "the pair is chosen but forbidden"}
			}
			total.Add(cost)
			c.pairs++
			c.worst = max(c.worst, c.minimised(cost))
			c.magnitude += math.Abs(float64(cost))
			if c.spec.Earlier.Has(int32(row), int32(col)) {
				c.discounts += float64(c.spec.MoveCost)
			}
		}
	}
	return total.Value(), nil
}

func (c *checker[T]) checkTotal() error {
	sum, err := c.sumPairs()
	if err != nil {
		return err
	}
	if sum != c.claim.Total && !(kernel.IsFloat[T]() && math.Abs(float64(sum-c.claim.Total)) <= costs.Precision*c.magnitude) {
		return wrong(fmt.Sprintf("the total is given as %v, but the chosen costs add up to %v", c.claim.Total, sum))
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
	hasCover := len(c.claim.Cover[costs.Rows])+len(c.claim.Cover[costs.Cols]) > 0
	c.covered = c.spec.Mode == costs.Most && !c.bySize() && (hasCover || c.pairs < min(room[0], room[1]))
	for id := range c.sides {
		s := &c.sides[id]
		s.required = slices.Repeat([]bool{c.spec.Mode != costs.Any && !c.bySize() && room[id] <= room[1-id]}, s.count)
		if c.covered {
			s.required, err = s.set(c.claim.Cover[id], "covered")
			if err != nil {
				return err
			}
		}
		for v, required := range s.required {
			if has := len(s.partners(v)); required && has < s.room(v) {
				return s.wrong(v, fmt.Sprintf("it has %d partners and must have %d", has, s.room(v)))
			} else if required {
				s.bounds[v].hold()
			}
		}
	}
	return nil
}

// checkVacant makes sure that no vacant index has an allowed pair.
func (c *checker[T]) checkVacant() error {
	if points := costs.PointsOf(c.p); points != nil && !c.hasVacantPoint(points) {
		return nil
	}
	for row, vacant := range c.sides[costs.Rows].vacant {
		for col := range c.row(row).All {
			if vacant || c.sides[costs.Cols].vacant[col] {
				return &Error{Row: row, Col: int(col), Reason: vacantButAllowed}
			}
		}
	}
	return nil
}
