package solution

import (
	"encoding/json"
	"iter"

	"example.com/rematch/assign"
	"example.com/rematch/internal/output"
)

// Describe returns the document for a result that has no vacant indexes.
func Describe[T number](rows, cols []string, flags Flags, r *assign.Result[T], cost func(i, j int) T) *Document {
	return &Document{
		Solution:  describeSolution(rows, cols, r.Pairs(), r.Total, cost),
		RowDuals:  formatNumbers(r.RowDuals),
		ColDuals:  formatNumbers(r.ColDuals),
		CoverRows: r.CoverRows,
		CoverCols: r.CoverCols,
		Flags:     flags,
	}
}

func describeSolution[T number](rows, cols []string, pairs iter.Seq2[int, int], total T, cost func(i, j int) T) Solution {
	s := Solution{Total: output.FormatNumber(total), Pairs: make([]Pair, 0, min(len(rows), len(cols)))}
	rowMatched, colMatched := make([]bool, len(rows)), make([]bool, len(cols))
	for i, j := range pairs {
		rowMatched[i], colMatched[j] = true, true
		s.Pairs = append(s.Pairs, Pair{
			Row: rows[i], Col: cols[j], RowIndex: i, ColIndex: j, Cost: output.FormatNumber(cost(i, j)),
		})
	}
	s.UnmatchedRows, s.UnmatchedCols = unmatched(rows, rowMatched), unmatched(cols, colMatched)
	return s
}

func unmatched(names []string, matched []bool) []string {
	left := []string{} // not nil: JSON readers expect an array
	for i, name := range names {
		if !matched[i] {
			left = append(left, name)
		}
	}
	return left
}

func formatNumbers[T number](values []T) []json.Number {
	texts := make([]json.Number, len(values))
	for i, x := range values {
		texts[i] = output.FormatNumber(x)
	}
	return texts
}
