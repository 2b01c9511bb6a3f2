package fair

import (
	"cmp"
	"fmt"
	"slices"
)

func (c *Checker) hasSeats() bool { return c.table != nil && c.table.seats != nil }

// checkSeats requires that every agent can hold their bundle, and notes the seats that go to waste.
func (c *Checker) checkSeats() error {
	holders := make([]int, len(c.table.seats.ItemCapacity))
	for agent, bundle := range c.bundles {
		for at, item := range bundle {
			if why := c.obstacle(agent, item, bundle[:at], holders[item]); why != "" {
				return &ValueError{agent, item, fmt.Errorf("%w: %s", ErrConflict, why)}
			}
			holders[item]++
		}
	}
	for item := range holders {
		for agent, bundle := range c.bundles {
			if c.table.values[agent][item] > 0 && !holds(bundle, item) && c.obstacle(agent, item, bundle, holders[item]) == "" {
				c.unallocated = append(c.unallocated, item)
				break
			}
		}
	}
	return nil
}

// obstacle says why an agent cannot add an item that has so many holders to a bundle, or is empty.
func (c *Checker) obstacle(agent, item int, bundle []int, holders int) string {
	seats := c.table.seats
	switch {
	case seats.Barred[agent][item]:
		return "they are in conflict"
	case holders >= seats.ItemCapacity[item]:
		return "the item is over its capacity"
	case len(bundle) >= seats.AgentCapacity[agent]:
		return "the agent is over their capacity"
	case slices.ContainsFunc(seats.Conflicts[item], func(other int) bool { return holds(bundle, other) }):
		return "it is in conflict with another in the bundle"
	}
	return ""
}

// holds takes a bundle in ascending order.
func holds(bundle []int, item int) bool {
	_, found := slices.BinarySearch(bundle, item)
	return found
}

// extremeSeats is extremes where a seat that the agent cannot hold is worth nothing to them.
func (c *Checker) extremeSeats(agent int, bundle []int) []int {
	if len(bundle) == 0 {
		return nil
	}
	worth := func(item int) float64 {
		if c.table.seats.Barred[agent][item] {
			return 0
		}
		return c.table.values[agent][item]
	}
	byWorth := func(a, b int) int { return cmp.Compare(worth(a), worth(b)) }
	return []int{slices.MaxFunc(bundle, byWorth), slices.MinFunc(bundle, byWorth)}
}
