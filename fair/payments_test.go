package fair

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/fairtest"
)

// longestPath tries every simple path of envy from an agent.
func longestPath(worth [][]float64, agent int, used []bool) (longest float64) {
	used[agent] = true
	for other := range worth {
		if !used[other] {
			longest = max(longest, worth[agent][other]-worth[agent][agent]+longestPath(worth, other, used))
		}
	}
	used[agent] = false
	return longest
}

func TestPaymentsAgainstBruteForce(t *testing.T) {
	paid := 0
	for seed := range 3000 {
		v := monotone(t, seed)
		bundles := mustDivide(t, v, Auto)
		worth, total := fairtest.EnvyTable(v, bundles), 0.0
		for agent := range worth {
			total += worth[agent][agent]
		}
		payments, err := Payments(v, bundles)
		if fairtest.BestMatching(len(worth), func(agent, bundle int) float64 { return worth[agent][bundle] }) > total {
			if !errors.Is(err, ErrEnvyCycle) {
				t.Fatalf("seed %d: got %v, %v", seed, payments, err)
			}
			continue
		}
		for agent := range worth {
			if want := longestPath(worth, agent, make([]bool, len(worth))); err != nil || payments[agent] != want {
				t.Fatalf("seed %d: got %v, %v; agent %d needs %v", seed, payments, err, agent, want)
			}
		}
		if slices.Max(payments) > 0 {
			paid++
		}
	}
	if paid < 300 {
		t.Errorf("only %d cases needed payments", paid)
	}
}

func TestAfterMatchingOneItemEachRemovesAllEnvy(t *testing.T) {
	scales := []float64{1e-30, 1e-15, 1e-12, 1e-9, 1, 1e3}
	for seed := range 4000 {
		r := fairtest.Seeded(seed)
		values := fairtest.Mapped(fairtest.WholeValues(r, 0, 9), func(agent int, value float64) float64 {
			return []float64{value, value / 10, value + 1e14, value * scales[agent], r.Float64()}[seed%5]
		})
		table := mustTable(t, values)
		bundles := mustDivide(t, table, Matching)
		payments, err := Payments(table, bundles)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		dearest := slices.Max(append(slices.Concat(values...), 0))
		margin := min(1e-12*dearest, 0.25)
		if slices.Min(payments) != 0 || slices.Max(payments) > dearest+margin {
			t.Fatalf("seed %d: payments %v, and the dearest item is worth %v", seed, payments, dearest)
		}
		for agent, worth := range fairtest.EnvyTable(table, bundles) {
			for other := range worth {
				if worth[other]+payments[other] > worth[agent]+payments[agent]+margin {
					t.Fatalf("seed %d: with %v, %d envies %d", seed, payments, agent, other)
				}
			}
		}
	}
}

func TestPaymentsTellTinyEnvyFromRounding(t *testing.T) {
	table := mustTable(t, [][]float64{{0.1, 0.2, 0.3, 0}, {0.1, 0.2, 0.3, 0}, {1e-20, 0, 0, 0}})
	payments, err := Payments(table, [][]int{{2}, {0, 1}, {3}})
	if err != nil || math.Abs(payments[2]/1e-20-1) > 1e-9 || payments[0] != 0 || payments[1] != 0 {
		t.Errorf("got %v, %v", payments, err)
	}
}

func TestMatchingTellsLargeWholeNumbersApart(t *testing.T) {
	for seed := range 300 {
		r := fairtest.Seeded(seed)
		table := mustTable(t, fairtest.Matrix(5, 5, func(int, int) float64 { return float64(r.IntN(2)*8e15 + 1 + r.IntN(3)) }))
		bundles := mustDivide(t, table, Matching)
		small := func(agent, item int) float64 { // the same order of totals, within the exact range
			value := table.values[agent][item]
			return math.Mod(value, 8e15) + 100*math.Floor(value/8e15)
		}
		total := 0.0
		for agent, bundle := range bundles {
			total += small(agent, bundle[0])
		}
		if best := fairtest.BestMatching(5, small); total != best {
			t.Fatalf("seed %d: %v falls %v short of the best", seed, bundles, best-total)
		}
	}
}

func TestMatchingGivesNobodyWhatOnlyOthersWant(t *testing.T) {
	for seed := range 1000 {
		values := fairtest.Small(seed)
		for agent, bundle := range mustDivide(t, mustTable(t, values), Matching) {
			for _, item := range bundle {
				if values[agent][item] == 0 && slices.ContainsFunc(values, func(row []float64) bool { return row[item] > 0 }) {
					t.Fatalf("seed %d: agent %d has item %d of %v", seed, agent, item, values)
				}
			}
		}
	}
}
