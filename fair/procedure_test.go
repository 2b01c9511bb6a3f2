package fair

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
)

func TestEachStepLeavesAnOptimalMatchingAndNoCycle(t *testing.T) {
	for _, method := range anyValuationMethods {
		exchanges := 0
		for seed := range 1500 {
			exchanges += checkSteps(t, monotone(t, seed), method, seed)
		}
		if exchanges < 1000 {
			t.Errorf("%s: only %d steps passed bundles around", method, exchanges)
		}
	}
}

func checkSteps(t *testing.T, v Valuation, method Method, seed int) (exchanges int) {
	t.Helper()
	p, err := newProcedure(t.Context(), v, method)
	if err != nil {
		t.Fatal(err)
	}
	agents, items := v.Dims()
	for item := range items {
		before := slices.Clone(p.graph.held)
		if err := p.give(t.Context(), item, p.smallestUnenvied()); err != nil {
			t.Fatal(err)
		}
		worth, total := fairtest.EnvyTable(v, p.graph.items), 0.0
		if !fairtest.IsAcyclic(worth, p.graph.held) {
			t.Fatalf("%s, seed %d, item %d: envy has a cycle", method, seed, item)
		}
		// The graph is that of the grown bundles and the matching from before the step.
		weight := func(agent, bundle int) float64 {
			if bundle == before[agent] || worth[agent][bundle] > worth[agent][before[agent]] {
				return worth[agent][bundle]
			}
			return math.Inf(-1)
		}
		for agent, bundle := range p.graph.held {
			total += weight(agent, bundle)
		}
		if best := fairtest.BestMatching(agents, weight); math.IsInf(total, -1) || method != EnvyCycle && total != best {
			t.Fatalf("%s, seed %d, item %d: the matching is worth %v, the best %v", method, seed, item, total, best)
		}
		if !slices.Equal(before, p.graph.held) {
			exchanges++
		}
	}
	if method != EnvyCycle && p.cycles.edges > 0 {
		t.Fatalf("%s, seed %d: fell back on cancelling cycles", method, seed)
	}
	return exchanges
}

func TestPruningChangesNoChoice(t *testing.T) {
	for name, family := range fairtest.Families {
		table := mustTable(t, family(fairtest.Seeded(1), 150, 600))
		p, err := newProcedure(t.Context(), table, Auto)
		if err != nil {
			t.Fatal(err)
		}
		if pruned, err := p.giveInOrder(t.Context()); err != nil || !reflect.DeepEqual(pruned, mustDivide(t, table, EnvyDAG)) {
			t.Errorf("%s: the bundles differ; %v", name, err)
		}
	}
}

func TestTheRelayMakesTheClassicProcedureCancelManyCycles(t *testing.T) {
	const agents = 80
	p, err := newProcedure(t.Context(), mustTable(t, fairtest.Relay(nil, agents, agents)), EnvyCycle)
	if err == nil {
		_, err = p.giveInOrder(t.Context())
	}
	if want := int64(agents / 2 * (agents/2 + 1) / 2); err != nil || p.cycles.cancelled != want {
		t.Errorf("%d cycles, want %d; %v", p.cycles.cancelled, want, err)
	}
}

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
