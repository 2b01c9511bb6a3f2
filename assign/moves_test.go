package assign_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/oracle"
)

func publicPairs(pairs []oracle.Pair) (public []assign.Pair) {
	for _, pair := range pairs {
		public = append(public, assign.Pair(pair))
	}
	return public
}

// drawMoveCost is about as large as the differences between costs.
func (m *model[T]) drawMoveCost() T {
	for {
		if cost := (m.draw() - m.draw()) / 2; cost >= 0 && float64(cost) < 1e19 {
			return max(cost, T(m.rng.IntN(2)))
		}
	}
}

// drawEarlier takes any pairs, be they forbidden or more than there is room for.
func (m *model[T]) drawEarlier() {
	m.Earlier = []oracle.Pair{}
	for range m.rng.IntN([]int{2 * len(m.RowRoom), len(m.RowRoom) / 4}[m.rng.IntN(4)/3] + 1) {
		if pair := (oracle.Pair{Row: m.pick(0), Col: m.pick(1)}); pair.Col >= 0 && !slices.Contains(m.Earlier, pair) {
			m.Earlier = append(m.Earlier, pair)
		}
	}
	if m.rng.IntN(3) == 0 {
		m.MoveCost = m.drawMoveCost()
	}
}

func solvesFromEarlier[T assign.Cost](side int) func(*testing.T, uint64) {
	return func(t *testing.T, seed uint64) {
		t.Helper()
		m := modelForOracle[T](seed, side, seed%5 == 0, seed%7+2, seed%3)
		if seed%3 > 0 {
			m.drawRules(seed%3 == 1)
		}
		m.drawEarlier()
		if side > bruteSide {
			m.MoveCost = T(int(m.MoveCost)) // the flow takes whole numbers
		}
		m.expectSolved(t, side > bruteSide)
	}
}

func TestFewestMovesAgainstBruteForce(t *testing.T) {
	forSeeds(t, 3000, solvesFromEarlier[float64](bruteSide), solvesFromEarlier[int64](bruteSide), solvesFromEarlier[int](bruteSide))
}

func TestFewestMovesAgainstAFlow(t *testing.T) {
	forSeeds(t, 500, solvesFromEarlier[float64](25), solvesFromEarlier[int64](36), solvesFromEarlier[int](12))
}

// expectWorthTheMoves checks a change of a Solver with a cost for moves against the pairs before it.
func (r *run[T]) expectWorthTheMoves(before, after []oracle.Pair) {
	if r.MoveCost == 0 || !r.isSmall() {
		return
	}
	judge := *r.model
	judge.Earlier = slices.DeleteFunc(before, func(p oracle.Pair) bool { return r.removed[0][p.Row] || r.removed[1][p.Col] })
	got, valid := judge.Score(after)
	if best := judge.Ranking()[0]; !valid || got.CompareBeforeTotal(best) != 0 || got.Behind(best) > judge.slack(after) {
		r.t.Fatalf("from %v to %v is not the best by brute force\n%+v", before, after, r.model)
	}
}

func followsWithMoveCost[T assign.Cost](side, steps int) func(*testing.T, uint64) {
	return func(t *testing.T, seed uint64) {
		t.Helper()
		r := startRun[T](t, seeded(seed), side)
		r.MoveCost, r.ruled = r.drawMoveCost(), seed%3 == 0
		r.solver = must(assign.NewSolver(t.Context(), r.problem(), r.options()...))
		r.twin = r.solver.Clone()
		for range steps {
			r.advance()
			if r.rng.IntN(40) == 0 {
				r.reopen()
			}
		}
	}
}

func TestMoveCostUnderChange(t *testing.T) {
	forSeeds(t, 300, followsWithMoveCost[float64](4, 80), followsWithMoveCost[int64](4, 80), followsWithMoveCost[int](4, 80))
	forSeeds(t, 60, followsWithMoveCost[float64](40, 60), followsWithMoveCost[int64](40, 60), followsWithMoveCost[int](9, 150))
}

func keptOf(r *assign.Result[float64], earlier []assign.Pair) (kept int) {
	for row, col := range r.Pairs() {
		if slices.Contains(earlier, assign.Pair{Row: row, Col: col}) {
			kept++
		}
	}
	return kept
}

// The earlier pairs are the best ones for the points in reverse order, which differ wherever there are ties.
func TestPointsKeepAnOptimumThatTheyAreGiven(t *testing.T) {
	tied := oracle.Floor(t, 50)
	for seed := range uint64(400 * *seedFactor) {
		s, p := newScene(seed, []int{8, 60, 200}[seed%3])
		rows, cols := p.Dims()
		mirrored := must(assign.NewFunc(rows, cols, func(i, j int) float64 { return p.At(rows-1-i, cols-1-j) }))
		other, err := assign.Solve(t.Context(), mirrored, s.options[:2]...)
		if err != nil {
			continue
		}
		var earlier []assign.Pair
		for i, j := range other.Pairs() {
			earlier = append(earlier, assign.Pair{Row: rows - 1 - i, Col: cols - 1 - j})
		}
		if keptOf(must(assign.Solve(t.Context(), p, s.options[:2]...)), earlier) < len(earlier) {
			tied()
		}
		hasExactTies := s.shape == 1 && s.metric != assign.Cosine
		if r := must(assign.Solve(t.Context(), p, s.options[0], s.options[1], assign.From(earlier...))); hasExactTies && keptOf(r, earlier) < len(earlier) {
			t.Fatalf("seed %d: %d of %d pairs of an optimum are kept", seed, keptOf(r, earlier), len(earlier))
		}

		options := append(slices.Clone(s.options), assign.From(earlier[:len(earlier)*2/3]...), assign.From(assign.Pair{Row: s.IntN(rows), Col: s.IntN(cols)}))
		if typical := p.At(s.IntN(rows), s.IntN(cols)); seed%2 == 0 && !math.IsInf(typical, 0) {
			options = append(options, assign.MoveCost(typical/4))
		}
		if r, err := assign.Solve(t.Context(), p, options...); err == nil {
			if err := assign.Verify(p, r, options...); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			total := *r
			total.MovesDuals = nil
			if err := assign.Verify(matrixOf(p), &total, options...); err != nil && !strings.Contains(err.Error(), "no duals for the fewest moves") {
				t.Fatalf("seed %d: the matrix says %v", seed, err)
			}
		} else if !errors.Is(err, assign.ErrInfeasible) {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestMovingPointsWithAMoveCost(t *testing.T) {
	accepted := oracle.Floor(t, 3000)
	for seed := range uint64(150 * *seedFactor) {
		s, p := newScene(seed, []int{5, 30, 90}[seed%3])
		price := min(p.At(0, 0), 1) / 4
		moveCost := assign.MoveCost(price)
		points, err := assign.NewSolver(t.Context(), p, append(s.options, moveCost)...)
		if err != nil {
			continue
		}
		for step := range 50 {
			before := points.Result()
			change := func() error {
				for range []int{1, 1, 3, 40}[s.IntN(4)] {
					side, at := s.IntN(2), s.point()
					v := s.IntN(len([][]int{before.ColOf, before.RowOf}[side]))
					if err := []func(int, []float64) error{points.SetRowAt, points.SetColAt}[side](v, at); err != nil {
						return err
					}
				}
				return nil
			}
			if step%5 == 0 {
				_, _ = points.WhatIf(t.Context(), change)
			}
			if points.Batch(t.Context(), change) != nil {
				continue
			}
			accepted()
			options, now := append(optionsNow(points, s.options), moveCost), matrixOf(points.Problem())
			expectCertified(t, seed, points.Problem(), points.Result(), options)
			var earlier []assign.Pair
			for row, col := range before.Pairs() {
				earlier = append(earlier, assign.Pair{Row: row, Col: col})
			}
			// Among those as good by the total with the moves, the size may differ only in mode any.
			best, got := must(assign.Solve(t.Context(), now, append(options, assign.From(earlier...))...)), points.Result()
			if points.Maximizes() {
				price = -math.Abs(price)
			}
			worth := func(r *assign.Result[float64]) float64 { return r.Total - price*float64(keptOf(r, earlier)) }
			if len(pairsOf(best)) == points.Size() && math.Abs(worth(got)-worth(best)) > 1e-8*(best.Total+math.Abs(price)*float64(len(earlier))) {
				t.Fatalf("seed %d, step %d: the change is worth %v, and a solve finds %v", seed, step, worth(got), worth(best))
			}
			if step == 25 {
				check(t, points.UnmarshalBinary(must(points.Clone().MarshalBinary())))
			}
		}
	}
}

func TestAMoveCostHoldsAFleetStillWithNoMoreSearches(t *testing.T) {
	const size, drift = 400, 0.002
	refresh := func(options ...assign.Option) (moves int, scans int64) {
		r := rand.New(rand.NewPCG(1, 2))
		at := make([]float64, 4*size)
		for k := range at {
			at[k] = r.Float64()
		}
		s := must(assign.NewSolver(t.Context(), must(assign.NewPoints(assign.Euclidean, 2, at[:2*size], at[2*size:])), options...))
		start := s.Scans()
		for row := range size {
			check(t, s.SetRowAt(row, []float64{at[2*row] + drift*r.NormFloat64(), at[2*row+1] + drift*r.NormFloat64()}))
			moves += len(slices.Collect(s.Moves()))
		}
		return moves, s.Scans() - start
	}
	freeMoves, freeScans := refresh()
	moves, scans := refresh(assign.MoveCost(10 * drift))
	if moves > 0 || freeMoves < 50 || scans > freeScans {
		t.Errorf("%d moves and %d scans, against %d and %d with no cost", moves, scans, freeMoves, freeScans)
	}
}

func TestBadEarlierPairsAndMoveCostsAreRefused(t *testing.T) {
	p := must(assign.FromRows([][]int{{1, 2}, {3, 4}}))
	for want, option := range map[error]assign.Option{
		assign.ErrIndex: assign.From(assign.Pair{Row: 2}), assign.ErrOption: assign.MoveCost(-1), assign.ErrOverflow: assign.MoveCost(math.MaxInt64),
	} {
		if _, err := assign.Solve(t.Context(), p, option); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	from := assign.From(assign.Pair{})
	_, _, explainErr := assign.Explain(t.Context(), p, from)
	_, fractionErr := assign.Solve(t.Context(), p, assign.MoveCost(0.5))
	errs := []error{explainErr, fractionErr}
	for _, err := range assign.Ranked(t.Context(), p, from) {
		errs = append(errs, err)
	}
	if slices.ContainsFunc(errs, func(err error) bool { return !errors.Is(err, assign.ErrOption) }) {
		t.Errorf("got %v", errs)
	}
}
