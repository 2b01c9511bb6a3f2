package board

import (
	"cmp"
	"fmt"

	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
)

// setAll sets all the costs or the point of a row or column, and creates it if its name is new.
func (t *table[T]) setAll(e *Edit) error {
	t.partners, t.costs = t.partners[:0], t.costs[:0]
	gather := t.gatherInOrder
	if e.Op != SetInOrder {
		gather = t.gatherByName
	}
	if err := gather(e, t.rosters[e.Side.Other()]); err != nil {
		return err
	}

	own, axis := t.rosters[e.Side], &t.axes[e.Side]
	at, known := own.index.Find(e.Name)
	var err error
	e.Name = names.Trim(e.Name)
	if known {
		e.Name = own.name(at)
	}
	switch {
	case e.Name == "":
		err = fmt.Errorf("the name of a %s cannot be empty", e.Side)
	case known && e.Op == SetAt:
		err = axis.setAt(at, e.At)
	case known:
		err = axis.set(at, t.partners, t.costs)
	case e.Op == SetAt:
		at, err = axis.addAt(e.At)
	default:
		at, err = axis.add(t.partners, t.costs)
	}
	if err != nil || known && own.members[at].present {
		return err
	}
	own.enter(e.Name, at)
	if usual := t.flags.Sides()[e.Side]; usual.Capacity != nil {
		return cmp.Or(axis.setCapacity(at, usual.Capacity.All), axis.setMinimum(at, usual.Minimum.All))
	}
	return nil
}

func (t *table[T]) gatherInOrder(e *Edit, other *roster) error {
	if len(e.Costs) != other.count {
		return fmt.Errorf("%s %q has %s for %s", e.Side, e.Name,
			output.Count(len(e.Costs), "cost"), output.Count(other.count, other.side.String()))
	}
	for position, at := range other.inOrder() {
		t.gather(at, e.Costs[position])
	}
	return nil
}

func (t *table[T]) gatherByName(e *Edit, other *roster) error {
	t.lists++
	for i, name := range e.Partners {
		at, err := other.find(name)
		if err != nil {
			return err
		}
		partner := &other.members[at]
		if partner.listedIn == t.lists {
			return fmt.Errorf("the costs of %s %q name %s %q twice", e.Side, e.Name, other.side, partner.name)
		}
		partner.listedIn = t.lists
		e.Partners[i] = partner.name
		t.gather(at, e.Costs[i])
	}
	return nil
}

func (t *table[T]) gather(partner int, cost Cost) {
	if cost.Allowed() {
		t.partners = append(t.partners, partner)
		t.costs = append(t.costs, valueOf[T](cost))
	}
}
