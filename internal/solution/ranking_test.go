package solution

import (
	"strings"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

func TestFewestIsNeverMoreThanThereAre(t *testing.T) {
	exact := 0
	for seed := range uint64(4 * seeds) {
		in := randomInstance(seed, false)
		all, costs := in.assignments(), in.read(t)
		if len(all) == 0 {
			continue
		}
		problem, err := costs.AsFloats().Problem()
		if err != nil {
			t.Fatal(err)
		}
		first := assign.Assignment[float64]{ColOf: make([]int, in.rows)}
		for row := range first.ColOf {
			first.ColOf[row] = assign.Unmatched
		}
		for _, pair := range all[0] {
			first.ColOf[pair.row] = pair.col
		}
		switch fewest := (&task[float64]{Problem: costs.With(in.flags)}).fewestLike(&drawing[float64]{problem: problem}, first); {
		case fewest > float64(len(all)):
			t.Fatalf("%+v: at least %v, but there are %d", in, fewest, len(all))
		case fewest == float64(len(all)) && fewest > 2:
			exact++
		}
	}
	if exact < seeds/2 {
		t.Errorf("the bound was met only %d times", exact)
	}
}

// blocksOf has rows in twos that share two columns, and so 2 to the power of pairs assignments, among idle columns.
func blocksOf(t *testing.T, pairs, idle int) *job.Problem {
	t.Helper()
	numbers := &job.Numbers[int64]{Sparse: true, Rows: 2 * pairs, Cols: 2*pairs + idle}
	for row := range numbers.Rows {
		numbers.Edges = append(numbers.Edges, assign.Edge[int64]{Row: row, Col: row, Cost: 1}, assign.Edge[int64]{Row: row, Col: row ^ 1, Cost: 2})
	}
	return &job.Problem{Rows: job.Members{Names: make([]string, numbers.Rows), Named: true}, Cols: job.Members{Names: make([]string, numbers.Cols), Named: true}, Costs: job.Costs{Ints: numbers}}
}

func TestBestIsLimitedOnlyWhereThereAreSoMany(t *testing.T) {
	const huge = 100_000_000
	row := "[" + strings.Repeat("1,", 29) + "1]"
	for name, c := range map[string]struct {
		costs      *job.Problem
		best, want int
		refusal    string
	}{
		"few":          {costs: readCosts(t, "[[1,2,3],[4,5,6],[7,8,9]]"), best: huge, want: 6},
		"surely more":  {costs: readCosts(t, "["+strings.Repeat(row+",", 29)+row+"]"), best: huge, refusal: "limit of 16666 assignments"},
		"just so many": {costs: blocksOf(t, 4, 62_000), best: huge, want: 16},
		"found more":   {costs: blocksOf(t, 5, 62_000), best: 17, refusal: "limit of 16 assignments"},
		"at the limit": {costs: blocksOf(t, 5, 62_000), best: 16, want: 16},
	} {
		answer, err := Solve(t.Context(), c.costs.With(job.Flags{Match: job.MatchAll, Best: c.best, MaxCells: 9}))
		switch {
		case err != nil && (c.refusal == "" || !strings.Contains(err.Error(), c.refusal)):
			t.Errorf("%s: %v", name, err)
		case err == nil && len(answer.Solutions) != c.want:
			t.Errorf("%s: %d solutions, want %d", name, len(answer.Solutions), c.want)
		}
	}
}
