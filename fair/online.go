package fair

import (
	"context"
	"fmt"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// Online divides items as they come, and is EF1 after each. An item stays in its bundle for
// good, but whole bundles may change hands, always to agents who prefer them.
//
// An Online is for one goroutine at a time.
type Online struct {
	procedure *procedure
	given     map[int]bool
	units     []float64
}

// NewOnline starts a division in which nobody has anything. The valuation may gain items
// later, as by [Table.AddItem], but its agents and the values of earlier bundles must stay.
// Shares, capacities and conflicts are refused with [errors.ErrUnsupported].
func NewOnline(v Valuation) (*Online, error) {
	agents, _, err := dims(v)
	if err != nil {
		return nil, err
	}
	if err := equalClaims(v, "dividing online"); err != nil {
		return nil, err
	}
	p, err := newProcedure(context.Background(), v, Auto)
	if err != nil {
		return nil, err
	}
	return &Online{procedure: p, given: map[int]bool{}, units: slices.Repeat([]float64{1}, agents)}, nil
}

// Add puts an item in the unenvied bundle whose owner gains most by it, and returns the agent
// who has the item once bundles have changed hands. For n agents it takes O(n²) time and at
// most 2n valuations. An item with a negative value is refused. After an error nothing has changed.
func (o *Online) Add(item int) (agent int, err error) {
	p := o.procedure
	if err := o.admit(item); err != nil {
		return -1, err
	}
	offered := []int32{int32(item)}
	_, bundle, err := p.largestGain(func(int) []int32 { return offered }, o.units)
	if err == nil {
		err = p.give(context.Background(), item, bundle)
	}
	if err != nil {
		return -1, err
	}
	o.given[item] = true
	return p.graph.owner[bundle], nil
}

func (o *Online) admit(item int) error {
	_, items, err := dims(o.procedure.valuation)
	if err != nil {
		return err
	}
	if err := checkIndex("item", item, items); err != nil {
		return err
	}
	if o.given[item] {
		return fmt.Errorf("%w: item %d", ErrDuplicate, item)
	}
	for agent, values := range o.procedure.additive {
		if values[item] < 0 {
			return &ValueError{agent, item, fmt.Errorf("%w: chores cannot be divided online", ErrNegative)}
		}
	}
	o.procedure.graph.tolerance = basic.ToleranceFor(items)
	return nil
}

// Bundles returns a copy of each agent's bundle, in ascending order.
func (o *Online) Bundles() [][]int { return o.procedure.graph.bundles() }
