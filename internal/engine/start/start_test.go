package start_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/enginetest"
	"example.com/rematch/internal/engine/start"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/kernel"
	"example.com/rematch/internal/oracle"
)

func problemOf(r *enginetest.Rig[int64]) *start.Problem[int64] {
	m := &r.Matching
	return &start.Problem[int64]{Graph: &r.Graph, Near: r.Near, Filling: m.Filling(), Limit: m.Limit(), DualBound: m.DualBound()}
}

// lowerBound is what far duals prove about the least total. Optimal ones prove that total.
func lowerBound(t *testing.T, r *enginetest.Rig[int64], duals []int64) (bound int64) {
	t.Helper()
	if len(duals) != r.Far.Count() || r.Far.IsOptional() && slices.Max(duals) > 0 {
		t.Fatalf("%v are no duals for the far side", duals)
	}
	for v := range r.Near.Vertices() {
		least := kernel.Inf[int64]()
		for w, cost := range r.Edges(r.Near.ID(), v) {
			least = min(least, cost-duals[w])
		}
		bound += least
	}
	for _, dual := range duals {
		bound += dual
	}
	return bound
}

// products has a known least total: the largest row factor takes the smallest column factor, and so on.
func products(rng *rand.Rand, rows, cols int) (c *enginetest.Case[int64], least int64) {
	const unit = 1000
	a, b := rng.Perm(rows), rng.Perm(cols)
	for k := range rows {
		least += unit * int64((rows-k)*(k+1))
	}
	return enginetest.Full(rows, cols, func(row, col int) int64 { return unit * int64((a[row]+1)*(b[col]+1)) }), least
}

func TestColumnReductionRemovesOffsets(t *testing.T) {
	enginetest.ForSeeds(t, 20, func(t *testing.T, rng *rand.Rand) {
		const n = 30
		a, b := rng.Perm(n), rng.Perm(n)
		r := enginetest.Full(n, n, func(row, col int) int64 { return int64(a[row] + 3*b[col]) }).Rig(t, enginetest.DrawTuning(rng))
		var reduction start.ColumnReduction[int64]
		reduction.Prepare(&r.Graph, r.Rows)
		if !start.WorthReducing(&r.Graph, r.Rows) || r.Graph.Survey(t.Context(), r.Matching.CostBound(), &reduction) != nil {
			t.Fatal("the reduction did not run")
		}
		if got, want := lowerBound(t, r, reduction.Guess(problemOf(r)).Duals), int64(4*n*(n-1)/2); got != want {
			t.Errorf("the duals prove %d, want %d", got, want)
		}
	})
}

func TestMongeSolvesProductsAndPassesOnNoise(t *testing.T) {
	var monge start.Monge[int64]
	enginetest.ForSeeds(t, 20, func(t *testing.T, rng *rand.Rand) {
		c, want := products(rng, 40, 40+rng.IntN(2)*rng.IntN(20))
		r := c.Rig(t, tuning.Choices{})
		if got := lowerBound(t, r, monge.Guess(problemOf(r)).Duals); got != want {
			t.Errorf("the duals prove %d, want %d", got, want)
		}
		noise := enginetest.Full(40, 40, func(_, _ int) int64 { return rng.Int64N(1000) }).Rig(t, tuning.Choices{})
		if monge.Guess(problemOf(noise)).Duals != nil {
			t.Error("a guess for random costs")
		}
	})
}

func TestAnAuctionComesCloseToTheOptimum(t *testing.T) {
	var auction start.Auction[int64]
	enginetest.ForSeeds(t, 20, func(t *testing.T, rng *rand.Rand) {
		c, least := products(rng, 40, 40+10*rng.IntN(2))
		r := c.Rig(t, enginetest.DrawTuning(rng))
		r.Lists.StartOneSided(r.Near)
		guess := auction.Guess(t.Context(), problemOf(r), &r.Lists, 20_000)
		before, after := least-lowerBound(t, r, r.Far.Duals()), least-lowerBound(t, r, guess.Duals)
		if after < 0 || after > before/100 {
			t.Errorf("the gap went from %d to %d", before, after)
		}
		if sold := slices.Compact(slices.Sorted(slices.Values(guess.Partners))); len(sold) != 40 || sold[0] == costs.None {
			t.Errorf("the partners are %v", guess.Partners)
		}
	})
}

// The kth pair adds k(k+1)/2 to the least total of products, so pairs are made while that is below the limit.
func TestMongeSolvesProductsUnderALimit(t *testing.T) {
	var monge start.Monge[int64]
	enginetest.ForSeeds(t, 40, func(t *testing.T, rng *rand.Rand) {
		c, _ := products(rng, 40, 40)
		c.Mode, c.Limit = oracle.Any, 1000*(50+rng.Int64N(700))
		var want, got int64
		for k := range int64(40) {
			want += min(1000*(k+1)*(k+2)/2-c.Limit, 0)
		}
		r := c.Rig(t, tuning.Choices{})
		duals := monge.Guess(problemOf(r)).Duals
		if len(duals) == 0 || slices.Max(duals) > 0 {
			t.Fatalf("the duals are %v", duals)
		}
		for v := range r.Near.Vertices() {
			offer, _, _ := r.Graph.Reader().BestTwo(r.Near, v, duals)
			got += duals[v] + min(offer-c.Limit, 0)
		}
		if got > want || got < want-1000 { // where two diagonals tie, the last dual is a unit too high
			t.Errorf("the duals prove %d, want %d", got, want)
		}
	})
}

func TestScalingProvesItsPairsOptimal(t *testing.T) {
	var scaling start.Scaling[int64]
	enginetest.ForSeeds(t, 200, func(t *testing.T, rng *rand.Rand) {
		rows, spread := 2+rng.IntN(60), []int64{2, 30, 1e9}[rng.IntN(3)]
		c := enginetest.Full(rows, rows+rng.IntN(2)*rng.IntN(20), func(_, _ int) int64 { return rng.Int64N(spread) - spread/3 })
		maps.DeleteFunc(c.Costs, func(pair oracle.Pair, cost int64) bool {
			return pair.Row != pair.Col && (int64(pair.Row*pair.Col)+cost)%3 != 0
		})
		c.Sparse, c.Maximize = true, rng.IntN(2) == 0
		checkProof(t, &scaling, c.Rig(t, tuning.Choices{}))
	})
}

// These are large enough to leave stragglers, and make the prices leave their first currency both ways.
func TestScalingProvesItsPairsWhereCostsDifferInScale(t *testing.T) {
	const rows = 700
	var scaling start.Scaling[int64]
	enginetest.ForSeeds(t, 24, func(t *testing.T, rng *rand.Rand) {
		c := enginetest.Full(0, 0, func(_, _ int) int64 { return 0 })
		cols := rows + rng.IntN(2)*rng.IntN(9)
		c.RowRoom, c.ColRoom, c.Sparse = slices.Repeat([]int{1}, rows), slices.Repeat([]int{1}, cols), true
		hugeInTen := []int{0, 1, 7}[rng.IntN(3)]
		for row := range rows {
			for _, col := range [...]int{row, (row + 1) % cols, rng.IntN(cols), rng.IntN(cols)} {
				cost := rng.Int64N(100)
				if rng.IntN(10) < hugeInTen {
					cost += 1e9
				}
				c.Costs[oracle.Pair{Row: row, Col: col}] = cost
			}
		}
		checkProof(t, &scaling, c.Rig(t, tuning.Choices{}))
	})
}

func checkProof(t *testing.T, scaling *start.Scaling[int64], r *enginetest.Rig[int64]) {
	t.Helper()
	guess, total := scaling.Guess(t.Context(), problemOf(r), true), int64(0)
	for v, w := range guess.Partners {
		total += r.Graph.Cost(r.Near, int32(v), w)
	}
	sold := slices.Compact(slices.Sorted(slices.Values(guess.Partners)))
	if bound := lowerBound(t, r, guess.Duals); total != bound || len(sold) != r.Near.Count() {
		t.Errorf("%d pairs of %d cost %d, and the duals prove %d", len(sold), r.Near.Count(), total, bound)
	}
}

func TestScalingGivesUpOnASideThatCannotBeFilled(t *testing.T) {
	c := enginetest.Full(50, 50, func(row, col int) int64 { return int64(row * col) })
	maps.DeleteFunc(c.Costs, func(pair oracle.Pair, _ int64) bool { return pair.Row < 10 && pair.Col > 8 })
	c.Sparse = true
	var scaling start.Scaling[int64]
	if guess := scaling.Guess(t.Context(), problemOf(c.Rig(t, tuning.Choices{})), false); guess.Duals != nil {
		t.Errorf("a guess with the partners %v", guess.Partners)
	}
}

func TestASampleKeepsTheProportions(t *testing.T) {
	const students = 20 * start.SampleRatio
	c := enginetest.Full(students, 2, func(row, col int) int64 { return int64(2*row + col) })
	c.Capacities[costs.Cols], c.ColRoom = true, []int{students / 4, students * 3 / 4}
	guess := start.Sample(problemOf(c.Rig(t, tuning.Choices{})), func(p costs.Problem[int64], spec costs.Spec[int64]) ([2][]int64, []costs.Cell) {
		if p.Size() != [2]int{20, 2} || !slices.Equal(spec.Capacity[costs.Cols], []int{5, 15}) {
			t.Fatalf("a sample of %v with capacities %v", p.Size(), spec.Capacity)
		}
		for run := range int32(20) {
			if student := p.At(run, 0) / 2; student/start.SampleRatio != int64(run) || p.At(run, 1) != 2*student+1 {
				t.Errorf("row %d of the sample is no student of its run", run)
			}
		}
		return [2][]int64{costs.Cols: {3, -4}}, nil
	})
	if !slices.Equal(guess.Duals, []int64{3, -4}) {
		t.Errorf("the guess is %v", guess.Duals)
	}
}
