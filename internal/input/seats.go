package input

import (
	"slices"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/jsondoc"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
)

// setSeats turns the names in a document's capacities and conflicts into positions.
func (r *reader) setSeats(v *job.Values, found *jsondoc.Seats) (err error) {
	if found == nil {
		return nil
	}
	agents, items := names.NewIndex(v.Agents), names.NewIndex(v.Items)
	v.Seats = &job.Seats{}
	v.Seats.AgentCapacity, err = r.seatCapacity(found.AgentCapacities, v.Agents, "an agent", len(v.Items), "no limit")
	if err != nil {
		return err
	}
	v.Seats.ItemCapacity, err = r.seatCapacity(found.ItemCapacities, v.Items, "an item", 1, "one seat")
	if err != nil {
		return err
	}
	v.Seats.AgentConflicts, err = conflictPairs(found.AgentConflicts, agents, "an agent", items)
	if err != nil {
		return err
	}
	v.Seats.ItemConflicts, err = conflictPairs(found.ItemConflicts, items, "an item", items)
	return err
}

// seatCapacity gives those who are not listed the usual capacity, which the words describe.
func (r *reader) seatCapacity(found *jsondoc.Capacities, side []string, what string, usual int, words string) (c *job.Capacity, err error) {
	if found == nil {
		return nil, nil
	}
	c = new(job.Capacity)
	if found.All != nil {
		c.All, err = countOf(*found.All, "the capacity")
		return c, err
	}
	const unlisted = -1
	c.Each = slices.Repeat([]int{unlisted}, len(side))
	err = eachEntry(found.Each, names.NewIndex(side), what, func(member int, e grid.Entry) (err error) {
		if e.Value.Kind != number.Absent {
			c.Each[member], err = countOf(e, "the capacity")
		}
		return err
	})
	if first := slices.Index(c.Each, unlisted); first >= 0 && err == nil {
		r.file.Noticef("%s with no capacity has %s; the first is %s", what, words, source.Quote(side[first]))
	}
	for member, capacity := range c.Each {
		if capacity == unlisted {
			c.Each[member] = usual
		}
	}
	return c, err
}

func conflictPairs(conflicts []jsondoc.Conflict, side *names.Index, what string, items *names.Index) (pairs [][2]int, err error) {
	for _, c := range conflicts {
		member, found := side.Find(c.Name)
		if !found {
			return nil, c.At.Errorf("%s is not %s", source.Quote(c.Name), what)
		}
		for _, e := range c.Items {
			item, found := items.Find(e.Name)
			if !found {
				return nil, e.At.Errorf("%s is not an item", source.Quote(e.Name))
			}
			pairs = append(pairs, [2]int{member, item})
		}
	}
	return pairs, nil
}
