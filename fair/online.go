package fair

import (
	"context"
	"fmt"

	"example.com/rematch/fair/internal/envy"
)

// Online divides items as they come, and is EF1 after each. An item stays in its bundle for
// good, but whole bundles may change hands, always to agents who prefer them.
//
// An Online is for one goroutine at a time.
type Online struct {
	valuation Valuation
	procedure *envy.Procedure
	given     map[int]bool
}

// NewOnline starts a division in which nobody has anything. The valuation may gain items
// later, as by [Table.AddItem], but its agents and the values of earlier bundles must stay.
// Shares, capacities, conflicts, pins and forbidden pairs are refused with [errors.ErrUnsupported].
func NewOnline(v Valuation) (*Online, error) {
	if _, _, err := dims(v); err != nil {
		return nil, err
	}
	if err := equalClaims(v, "dividing online"); err != nil {
		return nil, err
	}
	p, err := envy.New(context.Background(), forEnvy(v), envy.PrunedDAG)
	if err != nil {
		return nil, fromEnvy(err)
	}
	return &Online{valuation: v, procedure: p, given: map[int]bool{}}, nil
}

// Add puts an item in the unenvied bundle whose owner gains most by it, and returns the agent
// who has the item once bundles have changed hands. For n agents it takes O(n²) time and at
// most 2n valuations. An item with a negative value is refused. After an error nothing has changed.
func (o *Online) Add(item int) (agent int, err error) {
	_, items, err := dims(o.valuation)
	if err != nil {
		return -1, err
	}
	if err := o.admit(item, items); err != nil {
		return -1, err
	}
	agent, err = o.procedure.Add(item, items)
	if err != nil {
		return -1, fromEnvy(err)
	}
	o.given[item] = true
	return agent, nil
}

func (o *Online) admit(item, items int) error {
	if err := checkIndex("item", item, items); err != nil {
		return err
	}
	if o.given[item] {
		return fmt.Errorf("%w: item %d", ErrDuplicate, item)
	}
	for agent, values := range additiveValues(o.valuation) {
		if values[item] < 0 {
			return &ValueError{agent, item, fmt.Errorf("%w: chores cannot be divided online", ErrNegative)}
		}
	}
	return nil
}

// Bundles returns a copy of each agent's bundle, in ascending order.
func (o *Online) Bundles() [][]int { return o.procedure.Bundles() }
