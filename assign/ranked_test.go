package assign_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/oracle"
)

// spread is the size of the numbers that the duals are made of.
func (m *model[T]) spread() float64 {
	if T(1)/2 == 0 {
		return 0
	}
	spread := math.Abs(float64(m.Limit))
	for _, cost := range m.Costs {
		spread += math.Abs(float64(cost))
	}
	return spread
}

func ranks[T assign.Cost](t *testing.T, seed uint64) {
	t.Helper()
	m := newModel[T](seeded(seed), 4, false)
	m.grouped = [2]bool{}
	m.fill(m.rng.IntN(5), m.rng.IntN(6))
	if m.Mode == oracle.Any && seed%3 == 0 {
		m.draw, m.Limit = func() T { return T(m.rng.IntN(9)) }, T(100_000*(1-2*int(seed%2)))
		m.redraw()
	}
	want, seen := m.Ranking(), map[string]bool{}
	for got, err := range assign.Ranked(t.Context(), m.problem(), m.options()...) {
		if err != nil {
			m.expectInfeasible(t, err)
			return
		}
		pairs, k := pairsOf(&assign.Result[T]{ColOf: got.ColOf}), len(seen)
		score, valid := m.Score(pairs)
		if seen[fmt.Sprint(pairs)] || !valid || k >= len(want) ||
			score.Missing != want[k].Missing || math.Abs(score.Behind(want[k])) > 1e-14*m.spread() {
			t.Fatalf("assignment %d, %v, is out of place\n%+v", k, pairs, m)
		}
		seen[fmt.Sprint(pairs)] = true
		var total T
		for _, pair := range pairs {
			total += m.Costs[pair]
		}
		if math.Abs(float64(total-got.Total)) > m.slack(pairs) {
			t.Fatalf("assignment %d has total %v, want %v", k, got.Total, total)
		}
	}
	if len(seen) != len(want) {
		t.Fatalf("%d assignments, want %d\n%+v", len(seen), len(want), m)
	}
}

func TestRankedListsEveryAssignmentInOrder(t *testing.T) {
	forSeeds(t, 1000, ranks[float64], ranks[int64], ranks[int])
}

func TestRankedRefusesCapacities(t *testing.T) {
	var errs []error
	for _, err := range assign.Ranked(t.Context(), must(assign.FromRows([][]int{{1}})), assign.RowCapacities([]int{2})) {
		errs = append(errs, err)
	}
	if len(errs) != 1 || !errors.Is(errs[0], assign.ErrOption) {
		t.Fatalf("got %v, want one ErrOption", errs)
	}
}

func regrets[T assign.Cost](t *testing.T, seed uint64) {
	t.Helper()
	r := startRun[T](t, seeded(seed), 4)
	before, saved := r.solver.Result(), r.snapshot()
	best, _ := r.Score(pairsOf(before))
	regrets := must(r.solver.Regrets(t.Context()))
	r.expectUnchanged(before, &saved)
	if len(regrets) != r.solver.Size() {
		t.Fatalf("%d regrets for %d pairs", len(regrets), r.solver.Size())
	}
	for _, regret := range regrets {
		without := saved.snapshot()
		delete(without.Costs, oracle.Pair{Row: regret.Row, Col: regret.Col})
		ranking := without.Ranking()
		if essential := len(ranking) == 0 || ranking[0].Missing > best.Missing; essential != regret.Essential {
			t.Fatalf("%+v, want Essential = %v\n%+v", regret, essential, saved)
		} else if essential {
			continue
		}
		tolerance := 1e-9 * saved.spread()
		if want := ranking[0].Behind(best); math.Abs(float64(regret.Loss)-want) > tolerance {
			t.Fatalf("%+v, want Loss = %v\n%+v", regret, want, saved)
		}
		if regret.Alternative != assign.Unmatched && !without.canUse(oracle.Pair{Row: regret.Row, Col: regret.Alternative}, ranking[0], tolerance) {
			t.Fatalf("%+v: no best assignment has that alternative\n%+v", regret, saved)
		}
	}
}

func (m *model[T]) canUse(pair oracle.Pair, best oracle.Score, tolerance float64) bool {
	for pairs := range m.Matchings() {
		if score, _ := m.Score(pairs); slices.Contains(pairs, pair) && score.Missing == best.Missing && score.Behind(best) <= tolerance {
			return true
		}
	}
	return false
}

func TestRegretsAgainstBruteForce(t *testing.T) {
	forSeeds(t, 600, regrets[float64], regrets[int64], regrets[int])
}
