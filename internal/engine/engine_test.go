package engine

import (
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/enginetest"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/parallel"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/kernel"
	"example.com/rematch/internal/oracle"
)

// The tests of package assign try every kind of change, number and size.

// checkInvariant tests what the package's comment promises between calls.
func checkInvariant(t *testing.T, c *enginetest.Case[int64], e *Engine[int64]) {
	t.Helper()
	rows, cols := e.matching.Sides()
	c.CheckSlacks(t, rows)
	c.CheckOptimal(t, enginetest.Pairs(rows))
	for _, s := range []*matching.Side[int64]{rows, cols} {
		for v := range s.Vertices() {
			if s.HasRoom(v) && (!s.MayRest(v) || s.Dual(v) != s.Rest()) {
				t.Fatalf("%v %d has room and does not rest in %+v", s.ID(), v, c)
			}
		}
	}
}

func setRow(t *testing.T, e *Engine[int64], row int32, line []int64) error {
	t.Helper()
	e.Begin(false)
	if err := errors.Join(e.SetDense(costs.Rows, row, line), e.Resolve(t.Context())); err != nil {
		e.Rollback()
		return err
	}
	e.Commit()
	return nil
}

func TestTheInvariantHoldsBetweenCalls(t *testing.T) {
	enginetest.ForSeeds(t, 300, func(t *testing.T, rng *rand.Rand) {
		c := enginetest.Draw[int64](rng, 4).DrawCapacities(rng)
		e, err := New(t.Context(), c.Source(), Config[int64]{Spec: c.Spec(), Tuning: enginetest.DrawTuning(rng)})
		for step := 0; step < 10 && e != nil; step++ {
			checkInvariant(t, c, e)
			before, row := maps.Clone(c.Costs), rng.IntN(len(c.RowRoom))
			line := slices.Repeat([]int64{kernel.Inf[int64]()}, len(c.ColRoom))
			for col := range line {
				if delete(c.Costs, oracle.Pair{Row: row, Col: col}); rng.IntN(2) == 0 {
					line[col] = rng.Int64N(9)
					c.Costs[oracle.Pair{Row: row, Col: col}] = line[col]
				}
			}
			if setRow(t, e, int32(row), line) != nil && len(c.Ranking()) == 0 {
				c.Costs = before
			}
		}
		if err != nil && len(c.Ranking()) > 0 {
			t.Fatalf("%v in %+v", err, c)
		}
	})
}

func TestDualsDoNotDrift(t *testing.T) {
	const n = 8
	rng, line := rand.New(rand.NewPCG(1, 1)), make([]int64, n)
	bound := costs.Bound[int64](n, n) / 100
	c := enginetest.Full(n, n, func(_, _ int) int64 { return 0 })
	e, err := New(t.Context(), c.Source(), Config[int64]{Tuning: tuning.Choices{BothEnds: tuning.Never}})
	if err != nil {
		t.Fatal(err)
	}
	for range 5000 {
		for col := range line {
			line[col] = rng.Int64N(bound)
		}
		row := rng.IntN(n)
		for col, cost := range line {
			c.Costs[oracle.Pair{Row: row, Col: col}] = cost
		}
		if err := setRow(t, e, int32(row), line); err != nil || e.matching.Peak() > 6*bound {
			t.Fatalf("%v; a dual has reached %d with costs below %d", err, e.matching.Peak(), bound)
		}
	}
	if c.CheckSlacks(t, e.Side(costs.Rows)); e.Size() != n {
		t.Errorf("%d pairs", e.Size())
	}
}

// gaps is a kind of storage that the engine has never seen: squared distances
// between points on a line, computed when they are asked for.
type gaps [2][]int64

func (g gaps) Size() [2]int         { return [2]int{len(g[0]), len(g[1])} }
func (g gaps) Layout() costs.Layout { return costs.Mirrored }

func (g gaps) At(row, col int32) int64 { return (g[0][row] - g[1][col]) * (g[0][row] - g[1][col]) }

func (g gaps) DenseLine(s costs.Side, v int32, scratch *costs.Scratch[int64]) []int64 {
	line := scratch.Dense(len(g[s.Other()]))
	for w := range line {
		line[w] = g.At(s.Cell(v, int32(w)))
	}
	return line
}

func (gaps) EdgeLine(costs.Side, int32, *costs.Scratch[int64]) []costs.Edge[int64] { return nil }

func (gaps) Copy(bool, costs.Store[int64], *parallel.Team, int) costs.Store[int64] {
	panic("Solve makes no copy")
}

func TestANewKindOfStorageIsOneType(t *testing.T) {
	enginetest.ForSeeds(t, 30, func(t *testing.T, rng *rand.Rand) {
		var points gaps
		for k := range 2 * (1 + rng.IntN(100)) {
			points[k%2] = append(points[k%2], rng.Int64N(1000))
		}
		// In order, or in opposite orders for the largest total.
		cfg := Config[int64]{Spec: costs.Spec[int64]{Maximize: rng.IntN(2) == 0}, Tuning: enginetest.DrawTuning(rng)}
		sorted := gaps{slices.Sorted(slices.Values(points[0])), slices.Sorted(slices.Values(points[1]))}
		if cfg.Maximize {
			slices.Reverse(sorted[1])
		}
		var got, want int64
		for v := range int32(len(sorted[0])) {
			want += sorted.At(v, v)
		}
		if err := Solve(t.Context(), points, cfg, func(e *Engine[int64]) { got = e.Total() }); err != nil || got != want {
			t.Errorf("got %d and %v, want %d", got, err, want)
		}
	})
}
