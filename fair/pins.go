package fair

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/fair/internal/basic"
)

// Pin says that an item goes to an agent.
//
// This rule and [Forbid] change nobody's values, so envy is judged as without them, and they may
// leave no division that is EF1. [Auto] and [LeastEnvy] keep to them, and return an EF1 division if
// they find one: [Check] says what holds. [Rent] and [Settle] keep to them too. They go with chores
// and with [Shares], and with no other rule.
func Pin(agent, item int) Rule {
	return pairRule(agent, item, func(t *Table) error {
		if !t.allows(agent, item) {
			return &ValueError{agent, item, fmt.Errorf("%w: it is forbidden to them, or pinned to another", ErrConflict)}
		}
		t.pinned[item] = agent
		return nil
	})
}

// Forbid says that an item does not go to an agent. See [Pin] for what is then promised.
// If an item is left that nobody may have, dividing returns an [*assign.InfeasibleError] in which
// agents are rows and items are columns.
func Forbid(agent, item int) Rule {
	return pairRule(agent, item, func(t *Table) error {
		if holder, isPinned := t.pinned[item]; isPinned && holder == agent {
			return &ValueError{agent, item, fmt.Errorf("%w: it is both pinned and forbidden to them", ErrConflict)}
		}
		t.forbidden[[2]int{agent, item}] = true
		return nil
	})
}

func pairRule(agent, item int, apply func(t *Table) error) Rule {
	return Rule{apply: func(t *Table) error {
		agents, items := t.Dims()
		if err := cmp.Or(checkIndex("agent", agent, agents), checkIndex("item", item, items)); err != nil {
			return err
		}
		if !t.additive() {
			return unsupported(pairRules, t.kind)
		}
		return apply(t)
	}}
}

// restricted reports whether there are pins or forbidden pairs.
func (t *Table) restricted() bool { return len(t.pinned)+len(t.forbidden) > 0 }

// allows reports whether an item may go to an agent.
func (t *Table) allows(agent, item int) bool {
	holder, isPinned := t.pinned[item]
	return (!isPinned || holder == agent) && !t.forbidden[[2]int{agent, item}]
}

// barred returns the pins and forbidden pairs as the methods take them, or nil if there are none.
func (t *Table) barred() basic.Barred {
	if !t.restricted() {
		return nil
	}
	barred := basic.NewRows[bool](t.Dims())
	for item, holder := range t.pinned {
		for agent := range barred {
			barred[agent][item] = agent != holder
		}
	}
	for pair := range t.forbidden {
		barred[pair[0]][pair[1]] = true
	}
	return barred
}

// everyItemHasATaker refuses a Table with items that are forbidden to all.
func everyItemHasATaker(v Valuation) error {
	t, isTable := v.(*Table)
	if !isTable {
		return nil
	}
	refusals := map[int]int{}
	var stranded []int
	for pair := range t.forbidden {
		refusals[pair[1]]++
		if refusals[pair[1]] == len(t.values) {
			stranded = append(stranded, pair[1])
		}
	}
	if stranded == nil {
		return nil
	}
	slices.Sort(stranded)
	return &assign.InfeasibleError{Cols: stranded, ColsCompete: true}
}
