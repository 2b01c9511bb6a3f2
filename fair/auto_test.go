package fair

import (
	"math"
	"reflect"
	"testing"

	"example.com/rematch/fair/internal/fairtest"
)

func TestAutoGivesItemsWhereTheyGainMost(t *testing.T) {
	for form, v := range forms(t, [][]float64{{1, 9, 1, 8}, {9, 1, 8, 1}}) {
		if got, want := mustDivide(t, v, Auto), [][]int{{1, 3}, {0, 2}}; !reflect.DeepEqual(got, want) {
			t.Errorf("form %d: got %v, want %v", form, got, want)
		}
	}
}

func TestAutoDoesNotRewardLargerNumbers(t *testing.T) {
	for seed := range 200 {
		values := fairtest.Dirichlet(fairtest.Seeded(seed), 4, 10)
		scaled := fairtest.Mapped(values, func(agent int, value float64) float64 { return math.Ldexp(value, 10*agent) })
		if a, b := mustDivide(t, mustTable(t, values), Auto), mustDivide(t, mustTable(t, scaled), Auto); !reflect.DeepEqual(a, b) {
			t.Fatalf("seed %d: %v and %v", seed, a, b)
		}
	}
}

func TestPolishingStopsWhenItsWorkIsSpent(t *testing.T) {
	values := fairtest.Dirichlet(fairtest.Seeded(1), 10, 200)
	table := mustTable(t, values)
	last := fairtest.NashWelfare(values, mustDivide(t, table, EnvyDAG))
	for _, work := range []int{1000, 10_000, 1_000_000} {
		bundles := mustDivide(t, table, EnvyDAG)
		p := newPolisher(newStandard(table.instance(), ef1), bundles)
		p.work = work
		if err := p.run(t.Context()); err != nil {
			t.Fatal(err)
		}
		welfare := fairtest.NashWelfare(values, bundles)
		if welfare <= last || p.work < -2000 || !mustCheck(t, table, bundles).EF1 {
			t.Errorf("work %d: %d is left, and Nash welfare went from %v to %v", work, p.work, last, welfare)
		}
		last = welfare
	}
}
