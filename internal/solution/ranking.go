package solution

import (
	"context"
	"iter"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// rank lists the best assignments. More may be asked for than the limit allows, if there are not so many.
func (t *task[T]) rank(ctx context.Context, d *drawing[T]) (*Answer, error) {
	members := max(len(t.Rows.Names)+len(t.Cols.Names), 1) // each solution lists them all
	most := max(t.mostListed()/members, 1)
	var found []assign.Assignment[T]
	for next, err := range assign.Ranked(ctx, d.problem, d.options...) {
		if err != nil {
			return nil, d.restoreError(err)
		}
		next = d.restoreAssignment(next)
		if len(found) == most || len(found) == 0 && t.Flags.Best > most && t.fewestLike(d, next) > float64(most) {
			return nil, message.Errorf("%s %d is more than the limit of %d assignments for a problem of %d × %d",
				setting.Best, t.Flags.Best, most, len(t.Rows.Names), len(t.Cols.Names)).OfKind(message.Limit).
				Advise("ask for fewer").Advise("or raise it with %s", setting.MaxCells)
		}
		found = append(found, next)
		if len(found) == t.Flags.Best {
			break
		}
	}
	solutions := make([]job.Solution, len(found))
	for k, a := range found {
		solutions[k] = job.DescribeSolution(t.Problem, pairsOf(a), a.Total, d.cost)
	}
	return &Answer{Problem: t.Problem, Document: &job.Document{Solution: solutions[0], Flags: t.Flags}, Solutions: solutions}, nil
}

// fewestLike bounds the number of assignments from below, by those that match the same rows or columns as a.
// Where some members can all be matched, and their numbers of partners are d₀ ≤ d₁ ≤ …, they
// can be in at least ∏ max(1, dᵢ − i) ways.
func (t *task[T]) fewestLike(d *drawing[T], a assign.Assignment[T]) float64 {
	ofRow, ofCol := make([]int, len(t.Rows.Names)), make([]int, len(t.Cols.Names))
	for edge := range d.problem.Edges() {
		ofRow[d.rows.given(edge.Row)]++
		ofCol[d.cols.given(edge.Col)]++
	}
	for _, pair := range t.Flags.Forbid {
		ofRow[pair[0]]--
		ofCol[pair[1]]--
	}
	var rows, cols []int
	for row, col := range pairsOf(a) {
		rows, cols = append(rows, ofRow[row]), append(cols, ofCol[col])
	}
	alone := 0
	if t.Flags.Match == job.MatchAny {
		rows, cols, alone = ofRow, ofCol, 1 // having no partner is one more choice for everybody
	}
	ways := func(partners []int) float64 {
		slices.Sort(partners)
		product := 1.0
		for i, count := range partners {
			product *= float64(max(1, count+alone-i))
		}
		return product
	}
	return max(ways(rows), ways(cols))
}

func pairsOf[T job.Number](a assign.Assignment[T]) iter.Seq2[int, int] {
	return (&assign.Result[T]{ColOf: a.ColOf}).Pairs()
}
