package fair

import (
	"slices"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
)

func TestFixedOrderAsksEachAgentOnceAnItem(t *testing.T) {
	const agents, items = 7, 40
	values := fairtest.Families["random"](fairtest.Seeded(1), agents, items)
	for _, method := range envyMethods {
		calls := 0
		mustDivide(t, Func(agents, items, func(agent int, bundle []int) float64 {
			if calls++; !slices.IsSorted(bundle) {
				t.Fatalf("%s: %v is not ascending", method, bundle)
			}
			return basic.Sum(values[agent], bundle)
		}), method)
		if want := agents * (items + 1); calls != want {
			t.Errorf("%s: %d calls, want %d with those for the empty bundle", method, calls, want)
		}
	}
}

// countingTable counts the items that Value is made to read.
type countingTable struct {
	*Table
	read int
}

func (c *countingTable) Value(agent int, bundle []int) float64 {
	c.read += len(bundle)
	return c.Table.Value(agent, bundle)
}

func TestTheIncrementalFormIsUsed(t *testing.T) {
	v := &countingTable{Table: mustTable(t, fairtest.Families["random"](fairtest.Seeded(1), 5, 50))}
	if mustDivide(t, v, EnvyDAG); v.read > 0 {
		t.Errorf("Value read %d items", v.read)
	}
}
