package fair

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/rent"
)

// Rent gives each agent one room and a rent, so that nobody prefers another's room at its rent.
// Of all such rents that add up to the total, it returns those that leave the worst-off agent the
// most, value less rent, then the next worst-off, and so on. If rents of that kind exist with none
// negative, it chooses among those alone.
//
// There must be a room for each agent, and spare ones stay empty. Values are money, and count to the
// nearest cent; they and the total may be 1e11 in size at most. The rents are whole cents, which can
// leave one cent of envy. The lottery settles ties, or the indexes if it is nil.
//
// The only rules are [Pin] and [Forbid]. If they leave no envy-free rents, agents envy only rooms that
// they may not move to, and the largest such envy is as small as it can be. If they leave somebody no
// room, the error is an [*assign.InfeasibleError] in which agents are rows and rooms are columns.
func Rent(ctx context.Context, t *Table, total float64, lottery *Lottery) (*Division, error) {
	if err := admitRooms(t); err != nil {
		return nil, err
	}
	if !(math.Abs(total) <= rent.MaxAmount) || math.Round(100*total)/100 != total {
		return nil, fmt.Errorf("the rent is %v, but must be whole cents, and 1e11 in size at most", total)
	}
	return lottery.hold(t, func(v Valuation) (*Division, error) {
		drawn := v.(*Table)
		rooms, rents, err := rent.Split(ctx, drawn.values, drawn.barredRooms(), total)
		division := &Division{Rents: rents}
		for _, room := range rooms {
			division.Bundles = append(division.Bundles, []int{room})
		}
		return division, err
	})
}

// barredRooms is barred, where whoever is pinned to a room may have no other.
func (t *Table) barredRooms() basic.Barred {
	barred := t.barred()
	for pinned, agent := range t.pinned {
		for room := range barred[agent] {
			barred[agent][room] = room != pinned
		}
	}
	return barred
}

func admitRooms(t *Table) error {
	agents, rooms, err := dims(t)
	switch {
	case err != nil:
		return err
	case agents > rooms:
		return fmt.Errorf("%w: %d rooms for %d agents", ErrShape, rooms, agents)
	case t.kind != "":
		return unsupported("rent", t.kind)
	}
	housed := map[int]bool{}
	for _, room := range slices.Sorted(maps.Keys(t.pinned)) {
		agent := t.pinned[room]
		if housed[agent] {
			return &ValueError{agent, room, fmt.Errorf("%w: another room is pinned to them", ErrConflict)}
		}
		housed[agent] = true
	}
	for agent, row := range t.values {
		if room := slices.IndexFunc(row, func(value float64) bool { return math.Abs(value) > rent.MaxAmount }); room >= 0 {
			return &ValueError{agent, room, errors.New("the value of a room may be 1e11 in size at most")}
		}
	}
	return nil
}
