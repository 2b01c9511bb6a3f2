package assign_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/assign"
)

// BenchmarkFrom solves a problem afresh, and from the result for it with one row more.
func BenchmarkFrom(b *testing.B) {
	const skip = 1 // the first rows are those who have left
	dense := func(n, cols, spread int, scale float64) func(int) assign.Problem[float64] {
		r, cells := rand.New(rand.NewPCG(1, 2)), make([]float64, (n+skip)*cols)
		for k := range cells {
			cells[k] = scale * float64(1+r.IntN(spread))
		}
		return func(from int) assign.Problem[float64] {
			return must(assign.NewDense(n+skip-from, cols, cells[from*cols:]))
		}
	}
	choices := func(n, options int) func(int) assign.Problem[float64] {
		return func(from int) assign.Problem[float64] {
			r := rand.New(rand.NewPCG(1, 2))
			var edges []assign.Edge[float64]
			for row := range n + skip {
				for chosen := map[int]bool{}; len(chosen) < 5; {
					if col := int(float64(options) * math.Pow(r.Float64(), 1.5)); !chosen[col] {
						chosen[col] = true
						edges = append(edges, assign.Edge[float64]{Row: row - from, Col: col, Cost: float64(len(chosen))})
					}
				}
			}
			return must(assign.NewSparse(n+skip-from, options, edges[5*from:]))
		}
	}
	points := func(n, cols int) func(int) assign.Problem[float64] {
		r, at := rand.New(rand.NewPCG(1, 2)), make([]float64, 2*(n+skip+cols))
		for k := range at {
			at[k] = r.Float64()
		}
		return func(from int) assign.Problem[float64] {
			return must(assign.NewPoints(assign.Euclidean, 2, at[2*from:2*(n+skip)], at[2*(n+skip):]))
		}
	}
	places := func(cols, each int) assign.Option { return assign.ColCapacities(slices.Repeat([]int{each}, cols)) }
	for _, c := range []struct {
		name     string
		problem  func(from int) assign.Problem[float64]
		option   assign.Option
		moveCost float64
	}{
		{"uniform-2000", dense(2000, 2001, 1<<30, 1e-9), nil, 1e-3},
		{"ties-2000", dense(2000, 2001, 100, 1), nil, 1},
		{"equal-2000", dense(2000, 2001, 1, 1), nil, 1},
		{"thin-100000x20", dense(100_000, 20, 1000, 1), places(20, 5001), 10},
		{"choices-600", choices(600, 30), places(30, 24), 1},
		{"choices-20000", choices(20_000, 500), places(500, 48), 1},
		{"points-20000", points(20_000, 21_000), nil, 1e-3},
		{"schools-40000", points(40_000, 100), places(100, 420), 1e-3},
	} {
		b.Run(c.name, func(b *testing.B) {
			var earlier []assign.Pair
			for row, col := range must(assign.Solve(b.Context(), c.problem(0), c.option)).Pairs() {
				if row >= skip {
					earlier = append(earlier, assign.Pair{Row: row - skip, Col: col})
				}
			}
			p, from := c.problem(skip), assign.From(earlier...)
			for k, options := range [][]assign.Option{nil, {from}, {from, assign.MoveCost(c.moveCost)}} {
				b.Run([]string{"afresh", "from", "move-cost"}[k], func(b *testing.B) {
					for b.Loop() {
						must(assign.Solve(b.Context(), p, append(options, c.option)...))
					}
				})
			}
		})
	}
}
