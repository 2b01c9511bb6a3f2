package envy_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"example.com/rematch/fair"
	"example.com/rematch/fair/internal/envy"
	"example.com/rematch/fair/internal/fairtest"
)

// monotone draws a valuation of whole numbers: additive, with rules, and of complements in turn.
func monotone(t *testing.T, seed int) envy.Valuation {
	r := fairtest.Seeded(seed)
	values := fairtest.WholeValues(r, 0, 20)
	v := envy.Additive(values)
	switch seed % 3 {
	case 1:
		table, err := fair.NewTable(values, fairtest.RandomRules(r, v.Agents, v.Items, fair.Budget, fair.Best, fair.Bonus)...)
		if err != nil {
			t.Fatal(err)
		}
		v.Value = table.Value
		v.NewTally = func() envy.Tally { return table.NewTally() }
	case 2:
		v.Agents, v.Items, v.Value = fairtest.Complements(r)
		v.Singles = nil
		v.NewTally = func() envy.Tally { return &listTally{value: v.Value} }
	}
	return v
}

type listTally struct {
	value func(agent int, bundle []int) float64
	items []int
}

func (l *listTally) With(agent, item int) float64 { return l.value(agent, append(l.items, item)) }
func (l *listTally) Add(item int)                 { l.items = append(l.items, item) }

func TestEachStepLeavesAnOptimalMatchingAndNoCycle(t *testing.T) {
	for _, method := range []envy.Method{envy.Cycles, envy.Dijkstra, envy.DAG, envy.PrunedDAG} {
		exchanges := 0
		for seed := range 1500 {
			exchanges += checkSteps(t, monotone(t, seed), method, seed)
		}
		if exchanges < 1000 {
			t.Errorf("method %d: only %d steps passed bundles around", method, exchanges)
		}
	}
}

func checkSteps(t *testing.T, v envy.Valuation, method envy.Method, seed int) (exchanges int) {
	t.Helper()
	p, err := envy.New(t.Context(), v, method)
	if err != nil {
		t.Fatal(err)
	}
	agents, items := v.Agents, v.Items
	for item := range items {
		before := slices.Clone(p.Held())
		if err := p.Step(t.Context(), item); err != nil {
			t.Fatal(err)
		}
		worth, total := fairtest.EnvyTable(fair.Func(agents, items, v.Value), p.Items()), 0.0
		if !fairtest.IsAcyclic(worth, p.Held()) {
			t.Fatalf("method %d, seed %d, item %d: envy has a cycle", method, seed, item)
		}
		// The graph is that of the grown bundles and the matching from before the step.
		weight := func(agent, bundle int) float64 {
			if bundle == before[agent] || worth[agent][bundle] > worth[agent][before[agent]] {
				return worth[agent][bundle]
			}
			return math.Inf(-1)
		}
		for agent, bundle := range p.Held() {
			total += weight(agent, bundle)
		}
		if best := fairtest.BestMatching(agents, weight); math.IsInf(total, -1) || method != envy.Cycles && total != best {
			t.Fatalf("method %d, seed %d, item %d: the matching is worth %v, the best %v", method, seed, item, total, best)
		}
		if !slices.Equal(before, p.Held()) {
			exchanges++
		}
	}
	if method != envy.Cycles && p.SoughtCycles() {
		t.Fatalf("method %d, seed %d: fell back on cancelling cycles", method, seed)
	}
	return exchanges
}

func mustGive(t *testing.T, values [][]float64, method envy.Method) *envy.Procedure {
	t.Helper()
	p, err := envy.New(t.Context(), envy.Additive(values), method)
	if err != nil {
		t.Fatal(err)
	}
	bundles, err := p.GiveInOrder(t.Context())
	if err != nil || !fairtest.GivesEachItemOnce(bundles, len(values), len(values[0])) {
		t.Fatalf("method %d: got %v, %v", method, bundles, err)
	}
	return p
}

func TestPruningChangesNoChoice(t *testing.T) {
	for name, family := range fairtest.Families {
		values := family(fairtest.Seeded(1), 150, 600)
		if !reflect.DeepEqual(mustGive(t, values, envy.PrunedDAG).Bundles(), mustGive(t, values, envy.DAG).Bundles()) {
			t.Errorf("%s: the bundles differ", name)
		}
	}
}

func TestTheRelayMakesTheClassicProcedureCancelManyCycles(t *testing.T) {
	const agents = 80
	_, cycles := mustGive(t, fairtest.Relay(nil, agents, agents), envy.Cycles).Work()
	if want := int64(agents / 2 * (agents/2 + 1) / 2); cycles != want {
		t.Errorf("%d cycles, want %d", cycles, want)
	}
}
