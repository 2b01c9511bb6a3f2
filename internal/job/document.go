package job

import (
	"encoding/json"
	"iter"

	"example.com/rematch/assign"
	"example.com/rematch/internal/output"
)

// Solution is one assignment, by name.
type Solution struct {
	Total         json.Number `json:"total"`
	Pairs         []Pair      `json:"pairs"`
	UnmatchedRows []string    `json:"unmatched_rows"`
	UnmatchedCols []string    `json:"unmatched_cols"`
	Ranks         RankCounts  `json:"ranks,omitzero"` // with choices
}

// Document is the JSON result of a solve. Its numbers are decimal text, so that whole
// numbers stay exact past 2⁵³.
type Document struct {
	Solution
	*Changes // nil without an earlier result
	Proof
	Flags Flags `json:"flags"`
}

// Proof is the certificate of an assignment, as in assign.Result. Duals are in the order of the indexes.
type Proof struct {
	Duals
	// In mode most, the indexes of a vertex cover: the proof that no more pairs can be made.
	CoverRows []int `json:"cover_rows,omitempty"`
	CoverCols []int `json:"cover_cols,omitempty"`

	SizeDuals    *Duals `json:"size_duals,omitempty"`
	WorstDuals   *Duals `json:"worst_duals,omitempty"`
	BalanceDuals *Duals `json:"balance_duals,omitempty"`
	MovesDuals   *Duals `json:"moves_duals,omitempty"`
}

// Duals are those of one goal.
type Duals struct {
	RowDuals      []json.Number `json:"row_duals"`
	ColDuals      []json.Number `json:"col_duals"`
	RowGroupDuals []json.Number `json:"row_group_duals,omitempty"`
	ColGroupDuals []json.Number `json:"col_group_duals,omitempty"`
}

func describeDuals[T Number](d *assign.Duals[T]) *Duals {
	if d == nil {
		return nil
	}
	return &Duals{formatNumbers(d.Rows), formatNumbers(d.Cols), formatNumbers(d.RowGroups), formatNumbers(d.ColGroups)}
}

// Pair is a row and a column that are matched.
type Pair struct {
	Row      string      `json:"row"`
	Col      string      `json:"col"`
	RowIndex int         `json:"row_index"`
	ColIndex int         `json:"col_index"`
	Cost     json.Number `json:"cost"`
	Rank     int         `json:"rank,omitempty"` // with choices, unless the option was not chosen
	*Explanation
}

// Explanation says what the best assignment without a pair looks like.
type Explanation struct {
	Regret      *json.Number `json:"regret"`      // nil if there is no such assignment
	Alternative *string      `json:"alternative"` // the column the row would get; nil for none
}

// Describe returns the document for a result that has no vacant indexes.
func Describe[T Number](p *Problem, r *assign.Result[T], cost func(i, j int) T) *Document {
	return &Document{
		Solution: DescribeSolution(p, r.Pairs(), r.Total, cost),
		Proof: Proof{
			Duals:     *describeDuals(&assign.Duals[T]{Rows: r.RowDuals, Cols: r.ColDuals, RowGroups: r.RowGroupDuals, ColGroups: r.ColGroupDuals}),
			CoverRows: r.CoverRows, CoverCols: r.CoverCols,
			SizeDuals: describeDuals(r.SizeDuals), WorstDuals: describeDuals(r.WorstDuals), BalanceDuals: describeDuals(r.BalanceDuals),
			MovesDuals: describeDuals(r.MovesDuals),
		},
		Flags: p.Flags,
	}
}

// DescribeSolution returns an assignment by name, without its proof.
func DescribeSolution[T Number](p *Problem, pairs iter.Seq2[int, int], total T, cost func(i, j int) T) Solution {
	rows, cols := p.Rows.Names, p.Cols.Names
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

func formatNumbers[T Number](values []T) []json.Number {
	texts := make([]json.Number, len(values))
	for i, x := range values {
		texts[i] = output.FormatNumber(x)
	}
	return texts
}
