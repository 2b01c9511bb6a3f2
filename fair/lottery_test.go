package fair

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
)

func numerals(indexes []int) (names []string) {
	for _, index := range indexes {
		names = append(names, strconv.Itoa(index))
	}
	return names
}

// listed builds one problem of each kind in turn, with its agents and items listed in the given orders.
func listed(t *testing.T, seed int, agents, items []int) Valuation {
	r := fairtest.Seeded(seed)
	drawn := fairtest.Matrix(len(agents), len(items), func(int, int) float64 { return float64(r.IntN(3)) })
	values := fairtest.Matrix(len(agents), len(items), func(agent, item int) float64 { return drawn[agents[agent]][items[item]] })
	agentAt, itemAt := inverse(agents), inverse(items)
	switch seed % 6 {
	case 0:
		return mustTable(t, values)
	case 1:
		return tableOf(t, fairtest.Kinds["chores"](r, values))
	case 2:
		return mustTable(t, values, Shares(pick([]float64{3, 1, 2, 1}, agents)))
	case 3:
		return mustTable(t, values, Budget(agentAt[0], 2), Best(agentAt[1], 1), Bonus(agentAt[2], itemAt[:2], 9))
	case 4:
		return mustTable(t, values, AgentCapacities(pick([]int{1, 2, 3, 2}, agents)), ItemCapacities(pick([]int{2, 1, 3, 0, 1, 2}, items)),
			AgentConflict(agentAt[1], itemAt[2]), ItemConflict(itemAt[0], itemAt[4]))
	}
	return Func(len(agents), len(items), func(agent int, bundle []int) float64 { return math.Sqrt(basic.Sum(values[agent], bundle)) })
}

func TestALotteryDoesNotDependOnTheOrder(t *testing.T) {
	for seed := range 600 {
		var outcomes [2][][]int
		for k := range outcomes {
			r := fairtest.Seeded(1000*seed + k)
			agents, items := r.Perm(4), r.Perm(6)
			v := listed(t, seed, agents, items)
			bundles := mustAllocate(t, v, Auto, &Lottery{uint64(seed), numerals(agents), numerals(items)}).Bundles
			if report := mustCheck(t, v, bundles); len(report.Unallocated) > 0 || !report.EF1 && seed%6 != 4 {
				t.Fatalf("seed %d: %v gives %+v", seed, bundles, report)
			}
			for _, at := range inverse(agents) {
				outcomes[k] = append(outcomes[k], slices.Sorted(slices.Values(pick(items, bundles[at]))))
			}
		}
		if !reflect.DeepEqual(outcomes[0], outcomes[1]) {
			t.Fatalf("seed %d: %v", seed, outcomes)
		}
	}
}

func TestALotteryKnowsThoseWithoutNamesByTheirValues(t *testing.T) {
	for seed := range 100 {
		r := fairtest.Seeded(seed)
		values, agents, items := fairtest.Dirichlet(r, 4, 9), r.Perm(4), r.Perm(9)
		shuffled := fairtest.Matrix(4, 9, func(agent, item int) float64 { return values[agents[agent]][items[item]] })
		a := basic.OwnValues(values, mustAllocate(t, mustTable(t, values), EnvyDAG, &Lottery{}).Bundles)
		b := basic.OwnValues(shuffled, mustAllocate(t, mustTable(t, shuffled), EnvyDAG, &Lottery{}).Bundles)
		if !slices.EqualFunc(pick(a, agents), b, func(x, y float64) bool { return math.Abs(x-y) < 1e-9 }) {
			t.Fatalf("seed %d: %v and %v", seed, a, b)
		}
	}
}

func TestLotsFallEvenly(t *testing.T) {
	table := mustTable(t, slices.Repeat([][]float64{{-1, -1, -9, -9}}, 3))
	for _, names := range [][]string{nil, {"Ana", "Ben", "Cy"}} {
		var lucky [3]int
		for seed := range uint64(900) {
			lucky[slices.Index(basic.OwnValues(table.values, mustAllocate(t, table, Auto, &Lottery{Seed: seed, Agents: names}).Bundles), -2)]++
		}
		if slices.Min(lucky[:]) < 255 {
			t.Errorf("%v: the light load fell %v times", names, lucky)
		}
	}
}

func TestALotteryKeepsTheCallersIndexesInErrors(t *testing.T) {
	v := Func(3, 5, func(agent int, bundle []int) float64 {
		if agent == 1 && slices.Contains(bundle, 3) {
			return math.NaN()
		}
		return float64(len(bundle))
	})
	for seed := range uint64(10) {
		_, err := Allocate(t.Context(), v, Auto, &Lottery{Seed: seed})
		if bad, ok := errors.AsType[*ValueError](err); !ok || bad.Agent != 1 || bad.Item != 3 {
			t.Errorf("seed %d: got %v", seed, err)
		}
	}
	if _, err := Allocate(t.Context(), v, Auto, &Lottery{Agents: []string{"Ana"}}); !errors.Is(err, ErrShape) {
		t.Errorf("got %v", err)
	}
}
