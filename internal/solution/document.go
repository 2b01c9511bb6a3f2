// Package solution is the solve job: it runs package assign on a problem with names,
// describes the answer as a document, and checks such a document against its input.
package solution

import (
	"encoding/json"

	"example.com/rematch/internal/input"
)

// Answer is a problem together with what was found for it.
type Answer struct {
	Costs     *input.Costs
	Document  *Document  // the best assignment; without duals if Flags.Best is set
	Solutions []Solution // if Flags.Best is set: the best assignments, in order
	Notices   []string
}

// Solution is one assignment, by name.
type Solution struct {
	Total         json.Number `json:"total"`
	Pairs         []Pair      `json:"pairs"`
	UnmatchedRows []string    `json:"unmatched_rows"`
	UnmatchedCols []string    `json:"unmatched_cols"`
}

// Document is the JSON result of a solve. Its numbers are decimal text, so that whole
// numbers stay exact past 2⁵³. Duals are in the order of the indexes.
type Document struct {
	Solution
	RowDuals []json.Number `json:"row_duals"`
	ColDuals []json.Number `json:"col_duals"`
	// In mode most, the indexes of a vertex cover: the proof that no more pairs can be made.
	CoverRows []int `json:"cover_rows,omitempty"`
	CoverCols []int `json:"cover_cols,omitempty"`
	Flags     Flags `json:"flags"`
}

// Pair is a row and a column that are matched.
type Pair struct {
	Row      string      `json:"row"`
	Col      string      `json:"col"`
	RowIndex int         `json:"row_index"`
	ColIndex int         `json:"col_index"`
	Cost     json.Number `json:"cost"`
	*Explanation
}

// Explanation says what the best assignment without a pair looks like.
type Explanation struct {
	Regret      *json.Number `json:"regret"`      // nil if there is no such assignment
	Alternative *string      `json:"alternative"` // the column the row would get; nil for none
}
