package fair

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/seating"
)

// Table is the built-in [Incremental] valuation. A bundle is worth the sum of its items'
// values (only the [Best] few, where that rule is given), plus every [Bonus] whose items it
// holds, capped at the [Budget]. [Shares], [Pin] and [Forbid] leave a Table additive.
// With capacities or conflicts, a bundle is worth the best items in it that the agent may take;
// conflicts between items are left aside, since no bundle that is given out has any.
type Table struct {
	values [][]float64 // by agent, then item
	sizes  []float64   // by agent: the magnitudes of all values and bonuses, added up
	rules  []agentRules
	kind   ruleKind             // of the rules, if there are any
	shares []float64            // nil if they are equal
	seats  *seating.Constraints // nil unless the items are seats
	chore  *ValueError          // the first negative value

	pinned    map[int]int     // by item: the agent
	forbidden map[[2]int]bool // by agent and item
}

// NewTable returns the valuation in which item k alone is worth values[i][k] to agent i.
// The values are not copied, and must not change while the Table is in use. Negative values
// are chores; a Table that has any takes no rules but [Pin] and [Forbid].
func NewTable(values [][]float64, rules ...Rule) (*Table, error) {
	if len(values) == 0 {
		return nil, fmt.Errorf("%w: there are no agents", ErrShape)
	}
	kind, err := kindOf(rules)
	if err != nil {
		return nil, err
	}
	t := &Table{
		values: make([][]float64, len(values)),
		sizes:  make([]float64, len(values)),
		rules:  slices.Repeat([]agentRules{noRules}, len(values)),
		kind:   kind,

		pinned:    map[int]int{},
		forbidden: map[[2]int]bool{},
	}
	for agent, row := range values {
		if len(row) != len(values[0]) {
			return nil, fmt.Errorf("%w: agent %d has %d values, agent 0 has %d", ErrShape, agent, len(row), len(values[0]))
		}
		if err := t.checkValues(agent, 0, row); err != nil {
			return nil, err
		}
		t.values[agent] = slices.Clip(row) // so that AddItem never writes to the caller's array
	}
	if kind == seatRules {
		t.seats = seating.NewConstraints(t.Dims())
	}
	for _, rule := range rules {
		if rule.apply == nil {
			continue
		}
		if err := rule.apply(t); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// checkValues takes note of an agent's values for the items from first on.
func (t *Table) checkValues(agent, first int, values []float64) error {
	size := t.sizes[agent]
	for k, value := range values {
		size += math.Abs(value)
		if !usable(size) {
			return unusableError(agent, first+k, size)
		}
		if value < 0 && t.chore == nil {
			if t.kind != "" {
				return &ValueError{agent, first + k, fmt.Errorf("%w, and chores go with no %s", ErrNegative, t.kind)}
			}
			t.chore = &ValueError{agent, first + k, ErrNegative}
		}
	}
	t.sizes[agent] = size
	return nil
}

// AddItem adds an item with one value for each agent, and returns its index. It is how an
// [Online] division learns of items that were not known at its start. A Table of seats takes
// no further items.
func (t *Table) AddItem(values []float64) (item int, err error) {
	agents, item := t.Dims()
	if len(values) != agents {
		return NoItem, fmt.Errorf("%w: %d values for %d agents", ErrShape, len(values), agents)
	}
	if t.seats != nil {
		return NoItem, fmt.Errorf("%w: adding an item to a Table with %s", errors.ErrUnsupported, t.kind)
	}
	grown := *t
	grown.sizes = slices.Clone(t.sizes)
	for agent := range values {
		if err := grown.checkValues(agent, item, values[agent:agent+1]); err != nil {
			return NoItem, err
		}
	}
	*t = grown
	for agent, value := range values {
		t.values[agent] = append(t.values[agent], value)
	}
	return item, nil
}

// Dims returns the numbers of agents and items.
func (t *Table) Dims() (agents, items int) {
	if len(t.values) == 0 {
		return 0, 0
	}
	return len(t.values), len(t.values[0])
}

// Value returns the worth of a bundle of distinct items, in any order, to an agent.
// It is NaN if an index is out of range.
func (t *Table) Value(agent int, bundle []int) float64 {
	agents, items := t.Dims()
	if agent < 0 || agent >= agents || slices.ContainsFunc(bundle, func(k int) bool { return k < 0 || k >= items }) {
		return math.NaN()
	}
	if t.seats != nil {
		allowed := make([]int, 0, usualBundle)
		for _, item := range bundle {
			if !t.seats.Barred[agent][item] {
				allowed = append(allowed, item)
			}
		}
		return sumOfBest(t.values[agent], allowed, t.seats.AgentCapacity[agent])
	}
	rules := &t.rules[agent]
	value := sumOfBest(t.values[agent], bundle, rules.best)
	for _, b := range rules.bonuses {
		if !slices.ContainsFunc(b.items, func(item int) bool { return !slices.Contains(bundle, item) }) {
			value += b.value
		}
	}
	return min(value, rules.budget)
}

// usualBundle is how many items can be valued without allocating.
const usualBundle = 16

func sumOfBest(values []float64, bundle []int, best int) (total float64) {
	if best >= len(bundle) {
		return basic.Sum(values, bundle)
	}
	sorted := make([]float64, 0, usualBundle)
	for _, item := range bundle {
		sorted = append(sorted, values[item])
	}
	slices.Sort(sorted)
	for _, value := range sorted[len(sorted)-best:] {
		total += value
	}
	return total
}

func (t *Table) additive() bool { return t.kind == "" || t.kind == shareRules }

func (t *Table) instance() basic.Instance {
	return basic.Instance{Values: t.values, Shares: t.shares, Chores: t.chore != nil, Barred: t.barred()}
}

// additiveValues returns the values by agent and item, or nil unless v is an additive Table.
func additiveValues(v Valuation) [][]float64 {
	if t, ok := v.(*Table); ok && t.additive() {
		return t.values
	}
	return nil
}

// firstChore returns an error that names a negative value, if v is a Table that has one.
func firstChore(v Valuation) error {
	if t, ok := v.(*Table); ok && t.chore != nil {
		return &ValueError{t.chore.Agent, t.chore.Item, fmt.Errorf("%w: only the methods auto and least-envy divide chores", ErrNegative)}
	}
	return nil
}

// equalClaims refuses a Table with shares, seats, pins or forbidden pairs for a task that knows none of them.
func equalClaims(v Valuation, task string) error {
	t, isTable := v.(*Table)
	switch {
	case !isTable || t == nil:
	case t.kind == shareRules || t.kind == seatRules:
		return unsupported(task, t.kind)
	case t.restricted():
		return unsupported(task, pairRules)
	}
	return nil
}

func unsupported[S ~string](task S, kind ruleKind) error {
	return fmt.Errorf("%w: %s with %s", errors.ErrUnsupported, task, kind)
}
