package assign_test

import (
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/oracle"
)

// Any tuning sends a problem to the engine, so this sets the solver of small matrices against it.
func TestSmallMatricesAgreeWithTheEngine(t *testing.T) {
	solvedAsSmall := oracle.Floor(t, 700) // in the other cases the engine meets itself
	for seed := range uint64(1500) {
		checkSmall(t, seed, int64(1), solvedAsSmall)
		checkSmall(t, seed, 0.1, solvedAsSmall)
	}
}

func checkSmall[T assign.Cost](t *testing.T, seed uint64, unit T, solvedAsSmall func()) {
	t.Helper()
	rng := seeded(seed)
	side := []int{5, 20, 66, 130}[rng.IntN(4)]
	rows, spread, holes := 1+rng.IntN(side), []int{3, 100, 1e6, 2e9}[rng.IntN(4)], rng.IntN(4)
	cols, base := []int{rows, 1 + rng.IntN(side)}[rng.IntN(2)], T([]int64{0, 0, int64(-spread / 2), 1e12}[rng.IntN(4)])
	data := make([]T, rows*cols)
	for k := range data {
		if data[k] = base + unit*T(rng.IntN(spread)); rng.IntN(4) < holes {
			data[k] = assign.Forbidden[T]()
		}
	}
	p := must(assign.NewDense(rows, cols, data))
	limit := base + unit*T(rng.IntN(spread))
	mode := rng.IntN(3)
	opts := []assign.Option{[]assign.Option{nil, assign.MatchMost(), assign.MatchAny(limit)}[mode], []assign.Option{nil, assign.Maximize()}[rng.IntN(2)]}
	got, err := assign.Solve(t.Context(), p, opts...)
	want, wantErr := assign.Solve(t.Context(), p, append(opts, assign.Tuned(tuning.Choices{Lists: tuning.Never}))...)
	if (err == nil) != (wantErr == nil) {
		t.Fatalf("seed %d: got %v, want %v", seed, err, wantErr)
	}
	if err != nil {
		return
	}
	if assign.IsSolvedAsSmall(p, opts...) {
		solvedAsSmall()
	}
	if err := assign.Verify(p, got, opts...); err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	if !slices.Equal(got.ColOf, want.ColOf) || got.Total != want.Total {
		t.Fatalf("seed %d: got %v with the total %v, want %v with %v", seed, got.ColOf, got.Total, want.ColOf, want.Total)
	}
}
