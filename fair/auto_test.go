package fair

import (
	"math"
	"math/bits"
	"reflect"
	"testing"
)

func nashWelfare(values [][]float64, bundles [][]int) float64 {
	product := 1.0
	for agent, bundle := range bundles {
		product *= sumOf(values[agent], bundle)
	}
	return math.Pow(product, 1/float64(len(bundles)))
}

// bestProduct tries every subset of the items that are left, a bit for each, for the first agent.
func bestProduct(values [][]float64, left uint) (best float64) {
	worth := func(set uint) (total float64) {
		for ; set != 0; set &= set - 1 {
			total += values[0][bits.TrailingZeros(set)]
		}
		return total
	}
	if len(values) == 1 {
		return worth(left)
	}
	for set := left; set != 0; set = (set - 1) & left {
		best = max(best, worth(set)*bestProduct(values[1:], left&^set))
	}
	return best
}

func TestAutoComesCloseToTheBestNashWelfare(t *testing.T) {
	const instances, agents, items = 100, 4, 8
	mean, worst := map[Method]float64{}, map[Method]float64{}
	for seed := range instances {
		values := dirichlet(seeded(seed), agents, items)
		best := math.Pow(bestProduct(values, 1<<items-1), 1.0/agents)
		for _, method := range Methods() {
			share := nashWelfare(values, mustDivide(t, mustTable(t, values), method)) / best
			mean[method] += share / instances
			worst[method] = max(worst[method], 1-share)
		}
	}
	for _, method := range Methods() {
		t.Logf("%-13s mean %.3f, worst %.3f", method, mean[method], 1-worst[method])
	}
	if mean[Auto] < 0.99 {
		t.Errorf("auto reaches %.4f of the best", mean[Auto])
	}
}

func TestAutoGivesItemsWhereTheyGainMost(t *testing.T) {
	for form, v := range forms(t, [][]float64{{1, 9, 1, 8}, {9, 1, 8, 1}}) {
		if got, want := mustDivide(t, v, Auto), [][]int{{1, 3}, {0, 2}}; !reflect.DeepEqual(got, want) {
			t.Errorf("form %d: got %v, want %v", form, got, want)
		}
	}
}

func TestAutoDoesNotRewardLargerNumbers(t *testing.T) {
	for seed := range 200 {
		values := dirichlet(seeded(seed), 4, 10)
		scaled := mapped(values, func(agent int, value float64) float64 { return math.Ldexp(value, 10*agent) })
		if a, b := mustDivide(t, mustTable(t, values), Auto), mustDivide(t, mustTable(t, scaled), Auto); !reflect.DeepEqual(a, b) {
			t.Fatalf("seed %d: %v and %v", seed, a, b)
		}
	}
}

func TestPolishingStopsWhenItsWorkIsSpent(t *testing.T) {
	values := dirichlet(seeded(1), 10, 200)
	table := mustTable(t, values)
	last := nashWelfare(values, mustDivide(t, table, EnvyDAG))
	for _, work := range []int{1000, 10_000, 1_000_000} {
		bundles := mustDivide(t, table, EnvyDAG)
		p := newPolisher(values, bundles, false)
		p.work = work
		if err := p.run(t.Context()); err != nil {
			t.Fatal(err)
		}
		welfare := nashWelfare(values, bundles)
		if welfare <= last || p.work < -2000 || !mustCheck(t, table, bundles).EF1 {
			t.Errorf("work %d: %d is left, and Nash welfare went from %v to %v", work, p.work, last, welfare)
		}
		last = welfare
	}
}
