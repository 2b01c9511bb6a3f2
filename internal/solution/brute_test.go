package solution

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// instance is a small problem whose every assignment is listed. Its costs are multiples of
// a quarter, so that floats add them exactly.
type instance struct {
	rows, cols int
	costs      map[cell]float64 // of the allowed pairs
	flags      job.Flags
}

func randomInstance(seed uint64, withCapacities bool) instance {
	random := rand.New(rand.NewPCG(seed, 0))
	in := instance{rows: 1 + random.IntN(3), cols: 1 + random.IntN(4), costs: map[cell]float64{}}
	if random.IntN(2) == 0 {
		in.rows, in.cols = in.cols, in.rows
	}
	unit := []float64{1, 0.25}[random.IntN(2)]
	for i := range in.rows {
		for j := range in.cols {
			if random.IntN(4) > 0 {
				in.costs[cell{i, j}] = unit * float64(random.IntN(7)-2)
			}
		}
	}
	in.flags = job.Flags{Maximize: random.IntN(2) == 0, Match: []job.Match{job.MatchAll, job.MatchMost, job.MatchAny}[random.IntN(3)]}
	if in.flags.Match == job.MatchAny {
		in.flags.Limit = []json.Number{"0", "2", "0.5"}[random.IntN(3)]
	}
	capacity := func(n int) *job.Capacity {
		each := make([]int, n)
		for i := range each {
			each[i] = random.IntN(4)
		}
		return []*job.Capacity{nil, {All: 2}, {Each: each}}[random.IntN(3)]
	}
	if withCapacities {
		in.flags.RowCapacity, in.flags.ColCapacity = capacity(in.rows), capacity(in.cols)
	}
	return in
}

func (in instance) read(t *testing.T) *job.Problem {
	t.Helper()
	lines := make([]string, in.rows)
	for i := range lines {
		cells := slices.Repeat([]string{"null"}, in.cols)
		for j := range cells {
			if cost, allowed := in.costs[cell{i, j}]; allowed {
				cells[j] = fmt.Sprint(cost)
			}
		}
		lines[i] = "[" + strings.Join(cells, ",") + "]"
	}
	return readCosts(t, "["+strings.Join(lines, ",")+"]")
}

func readCosts(t *testing.T, text string) *job.Problem {
	t.Helper()
	costs, err := input.ReadCosts(t.Context(), "-", input.Options{Stdin: strings.NewReader(text)})
	if err != nil {
		t.Fatal(err)
	}
	return costs
}

// matchings lists every set of allowed pairs that keeps within the capacities.
func (in instance) matchings() [][]cell {
	all := [][]cell{nil}
	for i := range in.rows {
		for j := range in.cols {
			if _, allowed := in.costs[cell{i, j}]; !allowed {
				continue
			}
			for _, m := range all {
				if count(m, func(c cell) bool { return c.row == i }) < in.flags.RowCapacity.Of(i) &&
					count(m, func(c cell) bool { return c.col == j }) < in.flags.ColCapacity.Of(j) {
					all = append(all, append(slices.Clip(m), cell{i, j}))
				}
			}
		}
	}
	return all
}

func count(cells []cell, test func(cell) bool) (n int) {
	for _, c := range cells {
		if test(c) {
			n++
		}
	}
	return n
}

// assignments lists the matchings of the size that the mode demands, best first.
func (in instance) assignments() [][]cell {
	all := in.matchings()
	size := len(slices.MaxFunc(all, func(a, b []cell) int { return len(a) - len(b) }))
	if in.flags.Match == job.MatchAll {
		rowPlaces, colPlaces := 0, 0
		for i := range in.rows {
			rowPlaces += in.flags.RowCapacity.Of(i)
		}
		for j := range in.cols {
			colPlaces += in.flags.ColCapacity.Of(j)
		}
		size = min(rowPlaces, colPlaces)
	}
	if in.flags.Match != job.MatchAny {
		all = slices.DeleteFunc(all, func(m []cell) bool { return len(m) != size })
	}
	slices.SortStableFunc(all, func(a, b []cell) int { return cmp.Compare(in.objective(a), in.objective(b)) })
	return all
}

// objective is lower for a better assignment.
func (in instance) objective(m []cell) float64 {
	limit, _ := in.flags.Limit.Float64()
	sum := 0.0
	for _, c := range m {
		sum += in.costs[c] - limit
	}
	if in.flags.Maximize {
		return -sum
	}
	return sum
}

func cellsOf(s job.Solution) (cells []cell) {
	for _, pair := range s.Pairs {
		cells = append(cells, cell{pair.RowIndex, pair.ColIndex})
	}
	return cells
}

func verifyJSON(t *testing.T, costs *job.Problem, result string) (string, error) {
	t.Helper()
	claim, err := ParseClaim([]byte(result))
	if err != nil {
		return "", err
	}
	return Verify(t.Context(), costs, claim)
}

func toJSON(t *testing.T, answer *Answer) string {
	t.Helper()
	var b strings.Builder
	if err := output.Write(&b, output.FormatJSON, answer); err != nil {
		t.Fatal(err)
	}
	return b.String()
}
