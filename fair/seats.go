package fair

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/rematch/fair/internal/seating"
)

// ItemCapacities lets capacities[k] agents hold item k, a seat each. Without it, one may.
//
// This rule, [AgentCapacities], [AgentConflict] and [ItemConflict] each make the items seats, as in
// courses. [Auto] then keeps to all of them, gives nobody a seat that is worth nothing to them, and
// leaves none empty that someone wants and could add. It aims at EF1 and then at Nash welfare, but
// is sure of neither: [Check] says what holds.
func ItemCapacities(capacities []int) Rule {
	return capacityRule("item", capacities, func(s *seating.Constraints) []int { return s.ItemCapacity })
}

// AgentCapacities lets agent i hold at most capacities[i] items. Without it there is no limit.
// See [ItemCapacities] for what is promised of seats.
func AgentCapacities(capacities []int) Rule {
	return capacityRule("agent", capacities, func(s *seating.Constraints) []int { return s.AgentCapacity })
}

func capacityRule(kind string, capacities []int, side func(*seating.Constraints) []int) Rule {
	capacities = slices.Clone(capacities)
	return Rule{seatRules, func(t *Table) error {
		if want := len(side(t.seats)); len(capacities) != want {
			return fmt.Errorf("%w: %d capacities for %d %ss", ErrShape, len(capacities), want, kind)
		}
		if at := slices.IndexFunc(capacities, func(capacity int) bool { return capacity < 0 }); at >= 0 {
			return fmt.Errorf("the capacity of %s %d: %w", kind, at, ErrNegative)
		}
		copy(side(t.seats), capacities)
		return nil
	}}
}

// AgentConflict says that an agent cannot hold an item.
func AgentConflict(agent, item int) Rule {
	return Rule{seatRules, func(t *Table) error {
		agents, items := t.Dims()
		if err := cmp.Or(checkIndex("agent", agent, agents), checkIndex("item", item, items)); err != nil {
			return err
		}
		t.seats.Barred[agent][item] = true
		return nil
	}}
}

// ItemConflict says that nobody can hold both of two items. An item is never in conflict with itself.
func ItemConflict(a, b int) Rule {
	return Rule{seatRules, func(t *Table) error {
		conflicts := t.seats.Conflicts
		if err := cmp.Or(checkIndex("item", a, len(conflicts)), checkIndex("item", b, len(conflicts))); err != nil {
			return err
		}
		if a != b && !slices.Contains(conflicts[a], b) {
			conflicts[a], conflicts[b] = append(conflicts[a], b), append(conflicts[b], a)
		}
		return nil
	}}
}
