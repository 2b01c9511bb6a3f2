package verify

import (
	"fmt"
	"slices"

	"example.com/rematch/internal/engine/costs"
)

// bounds is the partners that a vertex or a group has, and how many a rival matching could give it.
type bounds struct {
	load, low, high int
	fixed           int // of its pairs, those that every rival has too
}

func (b *bounds) hold() { b.low, b.high = b.load, b.load }

func (s *checkedSide[T]) groupOf(v int) int {
	if s.member == nil {
		return costs.None
	}
	return s.member[v]
}

// closeFullGroups holds the members of a group that has no room beyond its fixed pairs.
func (s *checkedSide[T]) closeFullGroups() {
	for v, k := range s.member {
		if k != costs.None && s.groups[k].high == s.groups[k].fixed {
			s.bounds[v].hold()
		}
	}
}

// checkRules makes sure that the pairs keep the pins, the minimums and the groups' capacities.
func (c *checker[T]) checkRules() error {
	for _, pin := range c.spec.Pins {
		if row, col := int(pin.Row), int(pin.Col); !c.sides[costs.Rows].has(row, col) {
			return &Error{Row: row, Col: col, Reason: "the pair is pinned but not chosen"}
		}
	}
	for id := range c.sides {
		s := &c.sides[id]
		s.bounds = make([]bounds, s.count)
		for v := range s.bounds {
			b := bounds{load: len(s.partners(v)), high: s.room(v)}
			if c.spec.Minimum[id] != nil {
				b.low = c.spec.Minimum[id][v]
			}
			s.bounds[v] = b
			if b.load < b.low {
				return s.wrong(v, fmt.Sprintf("it has %d partners and must have at least %d", b.load, b.low))
			}
		}
		if len(c.spec.Groups[id]) > 0 {
			s.member = slices.Repeat([]int{costs.None}, s.count)
		}
		for k, group := range c.spec.Groups[id] {
			b := bounds{low: group.Minimum, high: group.Capacity}
			for _, v := range group.Members {
				s.member[v] = k
				b.load += s.bounds[v].load
			}
			s.groups = append(s.groups, b)
			if b.load > b.high {
				return s.wrong(group.Members[0], fmt.Sprintf("its group has %d partners and room for %d", b.load, b.high))
			}
		}
	}
	return nil
}

// holdPinsAsEngine makes the check one that an engine can go on from. There a pinned pair
// has duals like any other, and only the other edges of the vertex that holds the pin are left out.
func (c *checker[T]) holdPinsAsEngine() {
	holder := costs.Rows
	if c.spec.Capacity[costs.Rows] != nil {
		holder = costs.Cols
	}
	for _, pin := range c.spec.Pins {
		v, _ := holder.Cell(pin.Row, pin.Col)
		c.sides[holder].bounds[v].hold()
		c.sides[holder].bounds[v].fixed = 1
	}
	c.pinsCount = true
}
