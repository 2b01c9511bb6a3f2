package assign_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/oracle"
)

type keyed = assign.Keyed[string, rune, int]

type keyPair struct {
	row string
	col rune
}

// roster is a problem by keys alone, so it cannot share a slip about indexes with Keyed.
type roster struct {
	rows   map[string]bool
	places map[rune]int
	costs  map[keyPair]int
}

func (r roster) clone() roster {
	return roster{maps.Clone(r.rows), maps.Clone(r.places), maps.Clone(r.costs)}
}

// step changes the roster and k alike, and reports whether the step is valid.
func (r roster) step(rng *rand.Rand, k *keyed) (isValid bool) {
	row, col := fmt.Sprint("r", rng.IntN(4)), 'a'+rng.Int32N(3)
	_, hasCol := r.places[col]
	dropRow := func() { maps.DeleteFunc(r.costs, func(p keyPair, _ int) bool { return p.row == row }) }
	dropCol := func() { maps.DeleteFunc(r.costs, func(p keyPair, _ int) bool { return p.col == col }) }
	switch rng.IntN(8) {
	case 0, 1:
		dropRow()
		line := map[rune]int{}
		for _, col := range slices.Sorted(maps.Keys(r.places)) {
			if cost := rng.IntN(6); cost > 0 {
				line[col], r.costs[keyPair{row, col}] = cost, cost
			}
		}
		r.rows[row], _ = true, k.SetRow(row, line)
	case 2, 3:
		dropCol()
		line := map[string]int{}
		for _, row := range slices.Sorted(maps.Keys(r.rows)) {
			if cost := rng.IntN(6); cost > 0 {
				line[row], r.costs[keyPair{row, col}] = cost, cost
			}
		}
		r.places[col], _ = max(r.places[col], 1), k.SetCol(col, line)
	case 4:
		isValid, _ = r.rows[row], k.RemoveRow(row)
		dropRow()
		delete(r.rows, row)
		return isValid
	case 5:
		_ = k.RemoveCol(col)
		dropCol()
		delete(r.places, col)
		return hasCol
	case 6:
		r.places[col] = 1 + rng.IntN(2)
		_ = k.SetColCapacity(col, r.places[col])
		return hasCol
	default:
		r.costs[keyPair{row, col}] = rng.IntN(6)
		_ = k.SetCost(row, col, r.costs[keyPair{row, col}])
		return r.rows[row] && hasCol
	}
	return true
}

// best tries every assignment, for the most pairs and then the least total.
func (r roster) best(rows []string, taken map[rune]int) (size, total int) {
	if len(rows) == 0 {
		return 0, 0
	}
	size, total = r.best(rows[1:], taken)
	for col, places := range r.places {
		if cost, isAllowed := r.costs[keyPair{rows[0], col}]; isAllowed && taken[col] < places {
			taken[col]++
			n, sum := r.best(rows[1:], taken)
			taken[col]--
			if n+1 > size || n+1 == size && sum+cost < total {
				size, total = n+1, sum+cost
			}
		}
	}
	return size, total
}

func (r roster) expectIn(t *testing.T, k *keyed, told map[string]rune) {
	t.Helper()
	size, total := r.best(slices.Collect(maps.Keys(r.rows)), map[rune]int{})
	pairs, sum := maps.Collect(k.Pairs()), 0
	for row, col := range pairs {
		sum += r.costs[keyPair{row, col}]
		if own, _ := k.ColOf(row); own != col || !slices.Contains(slices.Collect(k.RowsOf(col)), row) || k.Cost(row, col) != r.costs[keyPair{row, col}] {
			t.Fatalf("the pair %s, %c is not found by its keys", row, col)
		}
	}
	if !maps.Equal(pairs, told) || len(pairs) != size || k.Size() != size || sum != total || k.Total() != total {
		t.Fatalf("pairs %v with a total of %d; the moves give %v, and brute force %d pairs for %d in %+v", pairs, k.Total(), told, size, total, r)
	}
	for n := range 4 {
		row, col := fmt.Sprint("r", n), 'a'+rune(n)
		if k.HasRow(row) != r.rows[row] || k.HasCol(col) != (r.places[col] > 0) {
			t.Fatalf("%s or %c is there or missing, against %+v", row, col, r)
		}
	}
}

// follow returns the pairs of a client that hears only of moves.
func follow(t *testing.T, before map[string]rune, moves []assign.KeyedMove[string, rune]) map[string]rune {
	t.Helper()
	told, seen := maps.Clone(before), map[string]bool{}
	for _, move := range moves {
		if from, had := told[move.Row]; had != move.Lost || from != move.From || move.From == move.To || seen[move.Row] {
			t.Fatalf("%+v is no move from %v", moves, before)
		}
		seen[move.Row] = true
		delete(told, move.Row)
		if move.Gained {
			told[move.Row] = move.To
		}
	}
	return told
}

func TestKeyedAgainstBruteForce(t *testing.T) {
	refused := oracle.Floor(t, 1000)
	for seed := range uint64(200) {
		rng := seeded(seed)
		empty := []assign.Problem[int]{must(assign.NewDense[int](0, 0, nil)), must(assign.NewSparse[int](0, 0, nil))}[seed%2]
		k := must(assign.NewKeyed[string, rune](must(assign.NewSolver(t.Context(), empty, assign.MatchMost(), assign.ColCapacities([]int{}))), nil, nil))
		r, told := roster{map[string]bool{}, map[rune]int{}, map[keyPair]int{}}, map[string]rune{}
		for range 60 {
			next, isValid := r.clone(), true
			steps := func() error {
				for range 1 + rng.IntN(4) {
					isValid = next.step(rng, k) && isValid
				}
				if !maps.Equal(maps.Collect(k.Pairs()), told) {
					t.Fatal("inside a batch the pairs are not the old ones")
				}
				return nil
			}
			var err error
			if rng.IntN(4) == 0 {
				var outcome *assign.KeyedOutcome[string, rune, int]
				outcome, err = k.WhatIf(t.Context(), steps)
				if size, total := next.best(slices.Collect(maps.Keys(next.rows)), map[rune]int{}); err == nil &&
					(outcome.Total != total || outcome.Size != size || len(follow(t, told, outcome.Moves)) != size) {
					t.Fatalf("seed %d: %+v, and brute force has %d pairs for %d", seed, outcome, size, total)
				}
			} else if err = k.Batch(t.Context(), steps); err == nil {
				r, told = next, follow(t, told, slices.Collect(k.Moves()))
			}
			if isValid != (err == nil) || !isValid && !errors.Is(err, assign.ErrIndex) {
				t.Fatalf("seed %d: valid %t, and the error is %v", seed, isValid, err)
			}
			if !isValid {
				refused()
			}
			if rng.IntN(10) == 0 {
				k = must(assign.NewKeyed(k.Indexed()))
			}
			r.expectIn(t, k, told)
		}
	}
}

func TestKeyedErrorsHaveTheKeys(t *testing.T) {
	k := must(assign.NewKeyed(must(assign.NewSolver(t.Context(), must(assign.FromRows([][]float64{{1, math.Inf(1)}})))), []string{"Ana"}, []int{7, 8}))
	for cause, c := range map[error]struct {
		cost float64
		rows []string
	}{assign.ErrInfeasible: {1, []string{"Ana", "Ben"}}, assign.ErrNaN: {math.NaN(), []string{"Ben"}}} {
		err := k.SetRow("Ben", map[int]float64{7: c.cost})
		e, ok := errors.AsType[*assign.KeyedError[string, int]](err)
		if !ok || !errors.Is(err, cause) || !slices.Equal(e.Rows, c.rows) || !slices.Equal(e.Cols, []int{7}) || k.HasRow("Ben") {
			t.Errorf("got %v, want %v for %v", err, cause, c.rows)
		}
	}
	for _, rows := range [][]string{{"Ana", "Ana", "Cy"}, {"Ana"}} {
		if _, err := assign.NewKeyed(newSolver(), rows, []int{1, 2, 3}); !errors.Is(err, assign.ErrShape) {
			t.Errorf("the keys %v give %v", rows, err)
		}
	}
}

func TestKeyedSurvivesAPanicInABatch(t *testing.T) {
	k := must(assign.NewKeyed(newSolver(), []string{"Ana", "Ben", "Cy"}, []int{1, 2, 3}))
	defer func() {
		if recover() == nil || !k.HasRow("Ana") || k.RemoveRow("Ben") != nil || !k.HasRow("Ana") {
			t.Error("the batch has left a trace")
		}
	}()
	_ = k.Batch(t.Context(), func() error { panic(k.RemoveRow("Ana")) })
}

func TestKeyedKeepsRulesByKey(t *testing.T) {
	s := must(assign.NewSolver(t.Context(), minutes(), assign.MatchAny(0), assign.RowCapacities([]int{1, 1, 1})))
	k := must(assign.NewKeyed(s, []string{"Ana", "Ben", "Cy"}, []rune("xyz")))
	must(0, errors.Join(k.SetRowCapacity("Cy", 2), k.SetRowMinimum("Cy", 2), k.Pin("Ana", 'z')))
	if cols := slices.Sorted(k.ColsOf("Cy")); string(cols) != "xy" || k.Total() != 8 {
		t.Errorf("Cy has %c, for a total of %d", cols, k.Total())
	}
	must(0, k.Unpin("Ana", 'z'))
	if row, _ := k.RowOf('z'); row != "Cy" || k.Total() != 4 {
		t.Errorf("z has %q, for a total of %d", row, k.Total())
	}
	if err := k.SetColMinimum('x', 1); !errors.Is(err, assign.ErrOption) {
		t.Errorf("a minimum on the side without capacities gives %v", err)
	}
}
