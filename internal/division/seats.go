package division

import (
	"cmp"
	"slices"

	"example.com/rematch/fair"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

func (t task) seatRules() ([]fair.Rule, error) {
	if t.Seats == nil && t.flags.AgentCapacity == nil && t.flags.ItemCapacity == nil {
		return nil, message.Errorf(`%s finds no "agent_capacities", "item_capacities", "agent_conflicts" or "item_conflicts" in %s`, setting.Seats, message.Input).
			Advise("for a table, give %s or %s", setting.AgentCapacity, setting.ItemCapacity)
	}
	seats := cmp.Or(t.Seats, &job.Seats{})
	rules := []fair.Rule{
		fair.AgentCapacities(t.limits()),
		fair.ItemCapacities(t.places()),
	}
	for _, pair := range seats.AgentConflicts {
		rules = append(rules, fair.AgentConflict(pair[0], pair[1]))
	}
	for _, pair := range seats.ItemConflicts {
		rules = append(rules, fair.ItemConflict(pair[0], pair[1]))
	}
	return rules, nil
}

// places returns how many agents may hold each item.
func (t task) places() []int {
	capacity := t.flags.ItemCapacity
	if capacity == nil && t.flags.HasSeats() && t.Seats != nil {
		capacity = t.Seats.ItemCapacity
	}
	return cmp.Or(capacity, &job.Capacity{All: 1}).Slice(len(t.Items))
}

// limits returns how many items each agent may hold.
func (t task) limits() []int {
	seats := cmp.Or(t.Seats, &job.Seats{})
	return cmp.Or(t.flags.AgentCapacity, seats.AgentCapacity, &job.Capacity{All: len(t.Items)}).Slice(len(t.Agents))
}

// checkCrowd refuses seats whose check would take too long. Each agent is compared with each distinct
// bundle. Without seats those are hardly more than the items, but with them every agent may have their own.
func (t task) checkCrowd() error {
	agents, bundles := len(t.Agents), t.mostDistinctBundles()
	if limit := t.flags.MaxCells; limit > 0 && bundles > len(t.Items)+1 && int64(agents)*int64(bundles) > limit {
		return message.Limitf(setting.MaxCells, "checking for envy would compare each of %s with up to %s, which is more than the limit of %d cells",
			output.Count(agents, "agent"), output.Count(bundles, "different bundle"), limit)
	}
	return nil
}

// mostDistinctBundles is the least of three bounds: the agents, the seats, and the sets of items that anyone may hold.
func (t task) mostDistinctBundles() int {
	agents, items, seats := len(t.Agents), len(t.Items), 0
	for _, places := range t.places() {
		seats += min(places, agents)
	}
	largest, sets, setsOfSize := min(slices.Max(t.limits()), items), 1, 1
	for size := 1; size <= largest && sets < agents; size++ {
		setsOfSize = setsOfSize * (items - size + 1) / size
		sets += setsOfSize
	}
	return min(agents, seats+1, sets)
}
