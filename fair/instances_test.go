package fair

import (
	"iter"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
)

var envyMethods = []Method{EnvyDAG, EnvyDijkstra, EnvyCycle}

// anyValuationMethods take every monotone valuation.
var anyValuationMethods = append([]Method{Auto}, envyMethods...)

func mustTable(t testing.TB, values [][]float64, rules ...Rule) *Table {
	t.Helper()
	table, err := NewTable(values, rules...)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// monotone draws a valuation of whole numbers, of each kind in turn.
func monotone(t testing.TB, seed int) Valuation {
	r := fairtest.Seeded(seed)
	switch values := fairtest.WholeValues(r, 0, 20); seed % 3 {
	case 0:
		return mustTable(t, values)
	case 1:
		return mustTable(t, values, fairtest.RandomRules(r, len(values), len(values[0]), Budget, Best, Bonus)...)
	}
	return Func(fairtest.Complements(r))
}

// mustDivide also requires that every item is given out once.
func mustDivide(t testing.TB, v Valuation, method Method) [][]int {
	t.Helper()
	bundles, err := Divide(t.Context(), v, method)
	if err != nil {
		t.Fatalf("%s: %v", method, err)
	}
	agents, items := v.Dims()
	if !fairtest.GivesEachItemOnce(bundles, agents, items) {
		t.Fatalf("%s: %v does not give %d items to %d agents", method, bundles, items, agents)
	}
	return bundles
}

func mustCheck(t testing.TB, v Valuation, bundles [][]int) *Report {
	t.Helper()
	report, err := Check(v, bundles)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// everyDivision yields all ways to give out the items. The bundles are reused.
func everyDivision(agents, items int) iter.Seq[[][]int] {
	return func(yield func([][]int) bool) {
		bundles := make([][]int, agents)
		var give func(item int) bool
		give = func(item int) bool {
			if item == items {
				return yield(bundles)
			}
			for agent, had := range bundles {
				if bundles[agent] = append(had, item); !give(item + 1) {
					return false
				}
				bundles[agent] = had
			}
			return true
		}
		give(0)
	}
}

func mustAllocate(t testing.TB, v Valuation, method Method, lottery *Lottery) *Division {
	t.Helper()
	division, err := Allocate(t.Context(), v, method, lottery)
	if err != nil {
		t.Fatalf("%s: %v", method, err)
	}
	return division
}

func tableOf(t testing.TB, in basic.Instance) *Table {
	t.Helper()
	if in.Shares != nil {
		return mustTable(t, in.Values, Shares(in.Shares))
	}
	return mustTable(t, in.Values)
}
