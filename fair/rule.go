package fair

import (
	"fmt"
	"math"
	"slices"
)

// A Rule makes one agent's valuation in a [Table] other than additive.
type Rule struct {
	agent int
	apply func(t *Table, rules *agentRules) error
}

type agentRules struct {
	budget  float64
	best    int
	bonuses []bonus
	byItem  map[int][]bonus // the bonuses that need an item
}

var noRules = agentRules{budget: math.Inf(1), best: math.MaxInt}

type bonus struct {
	items []int
	value float64
}

// Budget caps what any bundle is worth to an agent. Of several budgets, the lowest holds.
func Budget(agent int, limit float64) Rule {
	return Rule{agent, func(_ *Table, rules *agentRules) error {
		rules.budget = min(rules.budget, limit)
		return checkAmount(agent, "budget", limit)
	}}
}

// Best makes only an agent's k most valuable items in a bundle count. Of several, the lowest k holds.
func Best(agent, k int) Rule {
	return Rule{agent, func(_ *Table, rules *agentRules) error {
		rules.best = min(rules.best, k)
		return checkAmount(agent, "number of best items", float64(k))
	}}
}

// Bonus adds value to an agent's worth of any bundle that holds all the items.
func Bonus(agent int, items []int, value float64) Rule {
	b := bonus{slices.Compact(slices.Sorted(slices.Values(items))), value}
	return Rule{agent, func(t *Table, rules *agentRules) error {
		if err := checkAmount(agent, "bonus", value); err != nil {
			return err
		}
		if len(b.items) == 0 {
			return fmt.Errorf("%w: a bonus of agent %d has no items", ErrShape, agent)
		}
		if rules.byItem == nil {
			rules.byItem = map[int][]bonus{}
		}
		for _, item := range b.items {
			if err := checkIndex("item", item, len(t.values[agent])); err != nil {
				return err
			}
			rules.byItem[item] = append(rules.byItem[item], b)
		}
		rules.bonuses = append(rules.bonuses, b)
		return t.checkValues(agent, NoItem, []float64{value})
	}}
}

func checkAmount(agent int, what string, amount float64) error {
	switch {
	case math.IsNaN(amount):
		return &ValueError{agent, NoItem, fmt.Errorf("%s: %w", what, ErrNaN)}
	case amount < 0:
		return &ValueError{agent, NoItem, fmt.Errorf("%s: %w", what, ErrNegative)}
	}
	return nil
}

func (t *Table) apply(rule Rule) error {
	if err := checkIndex("agent", rule.agent, len(t.values)); err != nil || rule.apply == nil {
		return err
	}
	return rule.apply(t, &t.rules[rule.agent])
}
