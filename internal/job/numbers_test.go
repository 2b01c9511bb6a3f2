package job

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/oracle"
	"example.com/rematch/internal/output"
)

func TestTheSameCostsGetTheSameType(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		cells         []float64
		ints          []int64 // nil for floats
		isWorthNotice bool
	}{
		{[]float64{1, inf, -inf, -4}, []int64{1, x, x, -4}, false},
		{[]float64{1, 2.5, 3, 1e30}, nil, false},
		{[]float64{1, 2, 3, 1 << 62}, nil, true},
	} {
		given := slices.Clone(c.cells)
		var costs Costs
		notices := costs.SetFloats(&Numbers[float64]{Rows: 2, Cols: 2, Cells: given, Borrowed: true}, true)
		if (costs.Floats != nil) != (c.ints == nil) || c.ints != nil && !slices.Equal(costs.Ints.Cells, c.ints) || (notices != nil) != c.isWorthNotice {
			t.Errorf("%v gives %+v, %+v and %v", c.cells, costs.Ints, costs.Floats, notices)
		}
		if !slices.Equal(given, c.cells) {
			t.Errorf("borrowed cells were written: %v", given)
		}
	}
	var costs Costs
	notices := costs.SetWholes(&Numbers[int64]{Rows: 2, Cols: 2, Cells: []int64{1, x, 3, math.MinInt64}})
	if notices == nil || costs.Ints != nil || !slices.Equal(costs.Floats.Cells, []float64{1, inf, 3, -(1 << 63)}) {
		t.Errorf("a huge whole number gives %+v and %v", costs.Floats, notices)
	}
}

func TestIntegersThatAreKeptNeverOverflow(t *testing.T) {
	kept, turned := oracle.Floor(t, 200), oracle.Floor(t, 50)
	for seed := range uint64(1000) {
		r := rand.New(rand.NewPCG(seed, 0))
		rows, cols := 1+r.IntN(6), 1+r.IntN(6)
		most := assign.MaxCost[int64](rows, cols) >> r.IntN(4)
		cells := make([]int64, rows*cols)
		for k := range cells {
			cells[k] = []int64{most, -most, r.Int64N(most)}[r.IntN(3)]
		}
		flags := Flags{Match: MatchMost, Maximize: r.IntN(2) == 0}
		if r.IntN(2) == 0 {
			flags.Match, flags.Limit = MatchAny, output.FormatNumber(r.Int64()>>r.IntN(12))
		}
		if r.IntN(2) == 0 {
			flags.SetCounts(r.IntN(2), &Capacity{All: 1 + r.IntN(6)}, nil)
		}
		p := matrix(cols, cells, flags)
		if notices := p.FitNumbers(t.Context()); p.Ints == nil && notices != nil {
			turned()
			continue
		}
		kept()
		problem, _ := p.Ints.Problem()
		options, _ := Options[int64](p)
		if _, err := assign.NewSolver(t.Context(), problem, options...); cmp.Or(err, solveWhole(t, p)) != nil {
			t.Fatalf("seed %d: %+v: %v", seed, flags, cmp.Or(err, solveWhole(t, p)))
		}
	}
}
