package fair

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Rule adds to what a [Table] says. There are three kinds, and a Table takes rules of one kind:
// [Budget], [Best] and [Bonus] make values other than additive; [Shares] makes claims unequal;
// capacities and conflicts, such as [ItemCapacities], make the items seats. [Pin] and [Forbid] stand
// apart: they go with any additive Table.
type Rule struct {
	kind  ruleKind
	apply func(t *Table) error
}

// A ruleKind is its name in errors.
type ruleKind string

const (
	valueRules ruleKind = "budgets, best items or bonuses"
	shareRules ruleKind = "shares"
	seatRules  ruleKind = "capacities or conflicts"
	pairRules  ruleKind = "pins or forbidden pairs" // never a Table's kind
)

// valueRule makes one agent's valuation other than additive.
func valueRule(agent int, apply func(t *Table, rules *agentRules) error) Rule {
	return Rule{valueRules, func(t *Table) error {
		if err := checkIndex("agent", agent, len(t.values)); err != nil {
			return err
		}
		return apply(t, &t.rules[agent])
	}}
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
	return valueRule(agent, func(_ *Table, rules *agentRules) error {
		rules.budget = min(rules.budget, limit)
		return checkAmount(agent, "budget", limit)
	})
}

// Best makes only an agent's k most valuable items in a bundle count. Of several, the lowest k holds.
func Best(agent, k int) Rule {
	return valueRule(agent, func(_ *Table, rules *agentRules) error {
		rules.best = min(rules.best, k)
		return checkAmount(agent, "number of best items", float64(k))
	})
}

// Bonus adds value to an agent's worth of any bundle that holds all the items.
func Bonus(agent int, items []int, value float64) Rule {
	b := bonus{slices.Compact(slices.Sorted(slices.Values(items))), value}
	return valueRule(agent, func(t *Table, rules *agentRules) error {
		if err := checkAmount(agent, "bonus", value); err != nil {
			return err
		}
		if len(b.items) == 0 {
			return fmt.Errorf("%w: a bonus of agent %d has no items", ErrShape, agent)
		}
		for _, item := range b.items {
			if err := checkIndex("item", item, len(t.values[agent])); err != nil {
				return err
			}
		}
		rules.add(b)
		return t.checkValues(agent, NoItem, []float64{value})
	})
}

func (r *agentRules) add(b bonus) {
	if r.byItem == nil {
		r.byItem = map[int][]bonus{}
	}
	for _, item := range b.items {
		r.byItem[item] = append(r.byItem[item], b)
	}
	r.bonuses = append(r.bonuses, b)
}

// maxShare keeps the product of a share and a value finite.
const maxShare = 1e15

// Shares gives the agents unequal claims, in any one unit: 2, 1, 1 is a half and two quarters.
// Each is from 1e-15 to 1e15. Envy then compares the value of a bundle over its holder's share,
// so EF1 becomes weighted EF1, and in Nash welfare each value is raised to the power of its share.
func Shares(shares []float64) Rule {
	shares = slices.Clone(shares)
	return Rule{shareRules, func(t *Table) error {
		if len(shares) != len(t.values) {
			return fmt.Errorf("%w: %d shares for %d agents", ErrShape, len(shares), len(t.values))
		}
		for agent, share := range shares {
			if err := checkAmount(agent, "share", share); err != nil {
				return err
			}
			if share < 1/maxShare || share > maxShare {
				return &ValueError{agent, NoItem, fmt.Errorf("the share is %v, but must be from 1e-15 to 1e15", share)}
			}
		}
		t.shares = shares
		if slices.Min(shares) == slices.Max(shares) {
			t.shares = nil
		}
		return nil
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

// kindOf returns the kind that the rules have in common, or "" if there are none.
func kindOf(rules []Rule) (kind ruleKind, err error) {
	for _, rule := range rules {
		if kind != "" && rule.kind != "" && rule.kind != kind {
			return "", fmt.Errorf("%w: %s together with %s", errors.ErrUnsupported, kind, rule.kind)
		}
		kind = cmp.Or(kind, rule.kind)
	}
	return kind, nil
}
