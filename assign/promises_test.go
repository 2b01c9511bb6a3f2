package assign_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/exact"
	"example.com/rematch/internal/kernel"
	"example.com/rematch/internal/oracle"
)

func TestScalingChangesNothing(t *testing.T) {
	const n = 40
	data := draws(seeded(1), make([]float64, n*n))
	want := must(assign.Solve(t.Context(), must(assign.NewDense(n, n, data)))).ColOf
	for _, scale := range []float64{1e-290, 1e-12, 1e12, 1e290} {
		scaled := slices.Clone(data)
		for k := range scaled {
			scaled[k] *= scale
		}
		if got := must(assign.Solve(t.Context(), must(assign.NewDense(n, n, scaled)))).ColOf; !slices.Equal(got, want) {
			t.Errorf("scale %g changes the pairs", scale)
		}
	}
}

func TestIntegersAreExactPast2To53(t *testing.T) {
	const big = 1 << 55
	r := must(assign.Solve(t.Context(), must(assign.FromRows([][]int64{{big + 1, big}, {big + 3, big + 3}}))))
	if r.Total != 2*big+3 {
		t.Errorf("total %d, want %d", r.Total, int64(2*big+3))
	}
}

func TestTotalDoesNotAccumulateRounding(t *testing.T) {
	const n = 6
	rng := seeded(1)
	s := must(assign.NewSolver(t.Context(), uniform(rng, n, n)))
	for range 3000 {
		costs := draws(rng, make([]float64, n))
		scale := math.Pow(10, float64(rng.IntN(12)))
		for j := range costs {
			costs[j] *= scale
		}
		check(t, s.SetRow(rng.IntN(n), costs))
		var want exact.Sum[float64]
		for row := range n {
			want.Add(s.Cost(row, s.ColOf(row)))
		}
		if s.Total() != want.Value() {
			t.Fatalf("total %v, want %v", s.Total(), want.Value())
		}
	}
}

func TestRoundingIsNoReasonToMove(t *testing.T) {
	s := must(assign.NewSolver(t.Context(), must(assign.FromRows([][]float64{{0.1, 0.3}, {9, 0.2}}))))
	check(t, s.SetCost(1, 0, 0)) // 0.3 + 0 is one bit below 0.1 + 0.2
	if moves := slices.Collect(s.Moves()); len(moves) > 0 {
		t.Errorf("moves %v", moves)
	}
}

func TestAnUpdateIsAConstantNumberOfSearches(t *testing.T) {
	searched := oracle.Floor(t, 150)
	const side = 60
	for seed := range uint64(60) {
		r := startRun[int64](t, seeded(seed), side)
		if r.grouped != [2]bool{} || r.tuning.Auction == tuning.Always {
			continue
		}
		for range 40 {
			saved, before := r.snapshot(), r.solver.Scans()
			if r.step(side)(r.solver) != nil {
				*r.model = saved
			}
			scans, vertices := r.solver.Scans()-before, int64(len(r.RowRoom)+len(r.ColRoom))
			if scans > 3*vertices {
				t.Fatalf("seed %d: %d scans among %d vertices", seed, scans, vertices)
			}
			if scans > 0 {
				searched()
			}
		}
	}
}

func TestHarmlessChangesNeedNoSearch(t *testing.T) {
	const n = 30
	s := must(assign.NewSolver(t.Context(), uniform(seeded(1), n, n)))
	before := s.Scans()
	for row := range n {
		chosen := s.ColOf(row)
		check(t, s.SetCost(row, (chosen+1)%n, 5))
		check(t, s.SetCost(row, (chosen+1)%n, 4))
		check(t, s.SetCost(row, (chosen+2)%n, assign.Forbidden[float64]()))
		check(t, s.SetCost(row, chosen, s.Cost(row, chosen)/2))
	}
	if scans := s.Scans() - before; scans != 0 {
		t.Errorf("%d scans", scans)
	}
	check(t, assign.Verify(s.Problem(), s.Result()))
}

// The sizes are those at which lists, auctions and a second core come in unasked.
func TestLargeProblemsRepeatOnEveryPathAndCoreCount(t *testing.T) {
	const n = 530
	for name, cost := range map[string]func(row, col int) float64{
		"ties": func(row, col int) float64 { return float64((row*row*31 + col*col*17 + row*col) % 101) },
		"distance": func(row, col int) float64 {
			return math.Abs(float64(row*37%n-col*91%n)) + math.Abs(float64(row*53%n-col*7%n))
		},
		"product": func(row, col int) float64 { return float64(row * 37 % n * (col * 91 % n)) },
	} {
		data := make([]float64, n*n)
		for k := range data {
			data[k] = cost(k/n, k%n)
		}
		original := slices.Clone(data)
		var want *assign.Result[float64]
		for k, path := range kernel.Paths() {
			restore, cores := path.Use(), runtime.GOMAXPROCS(1+k%2)
			s := must(assign.NewSolver(t.Context(), must(assign.NewDense(n, n, data))))
			for v := range 30 {
				check(t, s.SetCol(v, data[v*n:][:n]))
			}
			restore()
			runtime.GOMAXPROCS(cores)
			if want == nil {
				want = s.Result()
				check(t, assign.Verify(s.Problem(), want))
			}
			if !reflect.DeepEqual(s.Result(), want) || !slices.Equal(data, original) {
				t.Errorf("%s: path %s differs, or wrote to the caller's data", name, path.Name)
			}
		}
	}
}

func TestInfinitiesAndNaN(t *testing.T) {
	for _, c := range []struct {
		cost     float64
		maximize bool
		want     error // nil where the pair is forbidden
	}{
		{math.NaN(), false, assign.ErrNaN},
		{math.NaN(), true, assign.ErrNaN},
		{math.Inf(-1), false, assign.ErrUnbounded},
		{-1e300, false, assign.ErrUnbounded},
		{math.Inf(1), false, nil},
		{math.MaxFloat64, false, nil},
		{1e300, true, nil},
		{math.Inf(-1), true, nil},
		{-math.MaxFloat64, true, nil},
	} {
		var opts []assign.Option
		if c.maximize {
			opts = append(opts, assign.Maximize())
		}
		row := append(slices.Repeat([]float64{math.Inf(1)}, 11), 1)
		row[5] = c.cost
		fine := slices.Repeat([]float64{1}, len(row))
		_, solveErr := assign.Solve(t.Context(), must(assign.FromRows([][]float64{fine, row})), opts...)
		edges := []assign.Edge[float64]{{0, 0, 1}, {1, 5, c.cost}, {1, 11, 1}}
		_, sparseErr := assign.Solve(t.Context(), must(assign.NewSparse(2, 12, edges)), opts...)
		s := must(assign.NewSolver(t.Context(), must(assign.FromRows([][]float64{fine, fine})), opts...))
		for k, err := range []error{
			solveErr, sparseErr, s.SetRow(1, row), s.SetCol(5, []float64{1, c.cost}), s.SetCost(1, 5, c.cost),
			s.SetRowEdges(1, []int{11, 5}, []float64{1, c.cost}),
		} {
			if !errors.Is(err, c.want) || err != nil && !strings.HasPrefix(err.Error(), "row 1, column 5: ") {
				t.Errorf("%+v, call %d: got %v", c, k, err)
			}
		}
		if c.want == nil && (s.ColOf(1) != 11 || s.Cost(1, 5) != assign.Forbidden[float64]()) {
			t.Errorf("%+v: the pair is not forbidden", c)
		}
	}
}

func TestOverflowIsRefusedWithTheBound(t *testing.T) {
	bound := assign.MaxCost[int64](1, 2)
	for _, cost := range []int64{bound + 1, -bound - 1, math.MinInt64, math.MinInt64 + 1} {
		_, err := assign.Solve(t.Context(), must(assign.FromRows([][]int64{{1, cost}})), assign.Maximize())
		if !errors.Is(err, assign.ErrOverflow) || !strings.Contains(err.Error(), "±288230376151711744") {
			t.Errorf("cost %d: got %v", cost, err)
		}
	}
	s := must(assign.NewSolver(t.Context(), must(assign.FromRows([][]int64{{1, bound}}))))
	if _, err := s.AddRow([]int64{1, 1}); !errors.Is(err, assign.ErrOverflow) {
		t.Errorf("growing past the bound: got %v", err)
	}
	check(t, s.SetCost(0, 1, 5))
	must(s.AddRow([]int64{1, 1}))
}

func TestBadCallsAreErrorsAndChangeNothing(t *testing.T) {
	ctx, p := t.Context(), must(assign.FromRows([][]int{{1, 2, 3}, {3, 1, 2}}))
	s := must(assign.NewSolver(ctx, p))
	check(t, s.RemoveCol(2))
	before := s.Result()
	done, cancel := context.WithCancel(ctx)
	cancel()
	change := func() error { return s.SetCost(0, 0, 9) }
	own := errors.New("the caller's own")
	for want, errs := range map[error][]error{
		assign.ErrShape: {
			second(assign.NewDense(2, 2, []int{1})), second(assign.NewDense(-1, 0, []int{})), second(assign.FromRows([][]int{{1}, {}})),
			second(assign.Solve[int](ctx, nil)), second(assign.Solve(ctx, (*assign.Dense[int])(nil))), s.Reset(ctx, nil),
			second(assign.Solve(ctx, p, assign.RowCapacities([]int{1}))),
			s.SetRow(0, []int{1}), second(s.AddCol(nil)), s.SetColEdges(0, []int{0}, nil),
		},
		assign.ErrIndex: {
			second(assign.NewSparse(1, 1, []assign.Edge[int]{{Row: 1}})), s.SetCost(-1, 0, 1), s.SetCost(0, 2, 1),
			s.RemoveCol(2), s.RemoveRow(7), s.SetRowEdges(0, []int{2}, []int{1}),
		},
		assign.ErrDuplicate: {second(assign.NewSparse(1, 1, make([]assign.Edge[int], 2))), s.SetRowEdges(0, []int{1, 1}, []int{1, 2})},
		assign.ErrOption: {
			second(assign.Solve(ctx, p, assign.MatchAny(2.5))), second(assign.Solve(ctx, p, assign.MatchAny(math.NaN()))),
			second(assign.Solve(ctx, p, assign.RowCapacities([]int{1, -1}))), s.SetRowCapacity(0, 2),
			second(assign.NewSolver(ctx, p, assign.RowCapacities([]int{1, 1}), assign.ColCapacities([]int{1, 1, 1}))),
		},
		assign.ErrInBatch: {
			s.Batch(ctx, func() error { return errors.Join(change(), s.Reset(ctx, p)) }),
			s.Batch(ctx, func() error { return second(s.WhatIf(ctx, change)) }),
			s.Batch(ctx, func() error { return second(s.MarshalBinary()) }),
		},
		context.Canceled: {second(assign.Solve(done, p)), s.Batch(done, change), s.Reset(done, p), second(s.Regrets(done))},
		own:              {s.Batch(ctx, func() error { return errors.Join(change(), own) })},
	} {
		for k, err := range errs {
			if !errors.Is(err, want) {
				t.Errorf("call %d: got %v, want %v", k, err, want)
			}
		}
	}
	if !reflect.DeepEqual(before, s.Result()) || s.Cost(0, 0) != 1 {
		t.Errorf("the Solver changed: %+v", s.Result())
	}
}

func second[V any](_ V, err error) error { return err }

func TestAPanicInABatchIsRolledBack(t *testing.T) {
	s := must(assign.NewSolver(t.Context(), must(assign.FromRows([][]int{{1, 2}, {2, 1}}))))
	var clone *assign.Solver[int]
	defer func() {
		if recover() == nil || s.Cost(0, 0) != 1 || clone.Cost(0, 0) != 1 || s.SetCost(0, 0, 9) != nil || s.Total() != 4 {
			t.Errorf("after the panic: %+v", s.Result())
		}
	}()
	_ = s.Batch(t.Context(), func() error {
		check(t, s.SetCost(0, 0, 7))
		clone = s.Clone()
		panic("in the caller's code")
	})
}

func TestTheZeroSolverGrows(t *testing.T) {
	var s assign.Solver[int]
	must(s.AddRow(nil))
	must(s.AddCol([]int{4}))
	if s.Total() != 4 || s.ColOf(0) != 0 || s.ColOf(5) != assign.Unmatched {
		t.Errorf("got %+v", s.Result())
	}
}

func TestZeroChosenCostsNeedNoRebuild(t *testing.T) {
	const n = 40
	rng := seeded(1)
	offsets, data := draws(rng, make([]float64, n)), draws(rng, make([]float64, n*n))
	for k := range data {
		if data[k] += offsets[k/n] - offsets[k%n]; k/n == k%n {
			data[k] = 0
		}
	}
	s := must(assign.NewSolver(t.Context(), must(assign.NewDense(n, n, data))))
	before := s.Scans()
	for row := range n {
		check(t, s.SetRow(row, data[row*n:][:n]))
	}
	if scans := s.Scans() - before; s.Total() != 0 || scans > n*n/4 {
		t.Errorf("total %v after %d scans", s.Total(), scans)
	}
}

// Both halves of a search negate the caller's gains as they read them.
func TestTwoCoresMaximiseOneProblem(t *testing.T) {
	const n, degree = 3000, 5
	rng := seeded(1)
	var edges []assign.Edge[int]
	for row := range n {
		for k := range degree {
			edges = append(edges, assign.Edge[int]{Row: row, Col: (row*7 + k*(600-row%97)) % n, Cost: rng.IntN(1000)})
		}
	}
	p := must(assign.NewSparse(n, n, edges))
	forced := assign.Tuned(tuning.Choices{Workers: tuning.Always, BothEnds: tuning.Always, Auction: tuning.Never})
	check(t, assign.Verify(p, must(assign.Solve(t.Context(), p, assign.Maximize(), forced)), assign.Maximize()))
}

func TestANewcomerAtAReusedIndexIsAMove(t *testing.T) {
	for name, c := range map[string]struct {
		costs   [][]int
		replace func(*assign.Solver[int]) error
		want    []assign.Move
	}{
		"column": {[][]int{{5}}, func(s *assign.Solver[int]) error {
			check(t, s.RemoveCol(0))
			_, err := s.AddCol([]int{7})
			return err
		}, []assign.Move{{Row: 0, From: 0, To: 0}}},
		"row": {[][]int{{5}}, func(s *assign.Solver[int]) error {
			check(t, s.RemoveRow(0))
			_, err := s.AddRow([]int{5})
			return err
		}, []assign.Move{{Row: 0, From: 0, To: 0}}},
		"a tie for another row": {[][]int{{5, assign.Forbidden[int]()}, {9, 3}}, func(s *assign.Solver[int]) error {
			check(t, s.RemoveCol(0))
			_, err := s.AddCol([]int{assign.Forbidden[int](), 3})
			return err
		}, []assign.Move{{Row: 0, From: 0, To: assign.Unmatched}}},
	} {
		s := must(assign.NewSolver(t.Context(), must(assign.FromRows(c.costs)), assign.MatchMost()))
		check(t, s.Batch(t.Context(), func() error { return c.replace(s) }))
		if got := slices.Collect(s.Moves()); !slices.Equal(got, c.want) {
			t.Errorf("%s: the moves are %v, want %v", name, got, c.want)
		}
	}
}
