package fair

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/fairtest"
)

func TestRulesApplyInTheirOrder(t *testing.T) {
	table := mustTable(t, [][]float64{{40, 5, 20, 1}}, Budget(0, 72), Best(0, 2), Bonus(0, []int{1, 0, 1}, 10), Bonus(0, []int{3}, 7))
	for want, bundle := range map[float64][]int{0: nil, 25: {1, 2}, 55: {1, 0}, 70: {0, 1, 2}, 72: {0, 1, 2, 3}, 8: {3}} {
		if got := table.Value(0, bundle); got != want {
			t.Errorf("%v is worth %v, want %v", bundle, got, want)
		}
	}
	if !math.IsNaN(table.Value(1, nil)) || !math.IsNaN(table.Value(0, []int{4})) {
		t.Error("an index out of range has a value")
	}
}

func TestTallyAgreesWithValue(t *testing.T) {
	for seed := range 500 {
		r := fairtest.Seeded(seed)
		values := fairtest.WholeValues(r, 0, 20)
		table := mustTable(t, values, fairtest.RandomRules(r, len(values), len(values[0]), Budget, Best, Bonus)...)
		tally, order := table.NewTally(), r.Perm(len(values[0]))
		for n, item := range order {
			for agent := range values {
				if got, want := tally.With(agent, item), table.Value(agent, order[:n+1]); got != want {
					t.Fatalf("seed %d: %v is worth %v to %d, want %v", seed, order[:n+1], got, agent, want)
				}
			}
			tally.Add(item)
		}
	}
}

func TestNewTableRefuses(t *testing.T) {
	plain := [][]float64{{1, 2}}
	for i, c := range []struct {
		values [][]float64
		rules  []Rule
		want   error
	}{
		{nil, nil, ErrShape},
		{[][]float64{{1}, {1, 2}}, nil, ErrShape},
		{[][]float64{{1, math.NaN()}}, nil, ErrNaN},
		{[][]float64{{math.Inf(-1)}}, nil, ErrOverflow},
		{[][]float64{{1e290, 1e290}}, nil, ErrOverflow},
		{[][]float64{{-1}}, []Rule{Best(0, 1)}, ErrNegative},
		{plain, []Rule{Budget(1, 5)}, ErrIndex},
		{plain, []Rule{Budget(0, -5)}, ErrNegative},
		{plain, []Rule{Budget(0, math.NaN())}, ErrNaN},
		{plain, []Rule{Best(0, -1)}, ErrNegative},
		{plain, []Rule{Bonus(0, []int{2}, 1)}, ErrIndex},
		{plain, []Rule{Bonus(0, nil, 1)}, ErrShape},
		{plain, []Rule{Bonus(0, []int{0}, -1)}, ErrNegative},
		{plain, []Rule{Bonus(0, []int{0}, math.Inf(1))}, ErrOverflow},
	} {
		if _, err := NewTable(c.values, c.rules...); !errors.Is(err, c.want) {
			t.Errorf("case %d: got %v, want %v", i, err, c.want)
		}
	}
}

func TestAddItemIsAllOrNothingAndLeavesTheCallersData(t *testing.T) {
	data := []float64{1, 2}
	table := mustTable(t, [][]float64{data[:1], data[1:]})
	if _, err := table.AddItem([]float64{-1, math.NaN()}); !errors.Is(err, ErrNaN) || firstChore(table) != nil {
		t.Errorf("got %v, and then %v", err, firstChore(table))
	}
	if _, err := table.AddItem([]float64{1}); !errors.Is(err, ErrShape) {
		t.Errorf("got %v", err)
	}
	item, err := table.AddItem([]float64{7, 8})
	if item != 1 || err != nil || table.Value(1, []int{0, 1}) != 10 || !slices.Equal(data, []float64{1, 2}) {
		t.Errorf("got item %d, %v; the caller's data is %v", item, err, data)
	}
}
