package solution

import (
	"io"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// WriteJSON writes the document, or under Flags.Best the solutions.
func (a *Answer) WriteJSON(w io.Writer) error {
	if a.Document.Flags.Best == 0 {
		frame := *a.Document
		frame.Pairs = []job.Pair{}
		return output.WriteJSONList(w, frame, "pairs", a.Document.Pairs)
	}
	return output.WriteJSONList(w, struct {
		Solutions []job.Solution `json:"solutions"`
		Flags     job.Flags      `json:"flags"`
	}{[]job.Solution{}, a.Document.Flags}, "solutions", a.Solutions)
}

// Tables returns the pairs, and for a workbook what the pairs do not say.
func (a *Answer) Tables() []output.Table {
	if a.Document.Flags.Best > 0 {
		return a.rankingTables()
	}
	tables := []output.Table{a.pairsTable(), a.summaryTable()}
	tables = append(tables, a.countTables()...)
	if left := a.unmatchedTable(); len(left.Rows) > 0 {
		tables = append(tables, left)
	}
	if a.Document.Changes != nil {
		tables = append(tables, a.movesTable())
	}
	return tables
}

func pairCells(p job.Pair) []output.Cell {
	return []output.Cell{output.Text(p.Row), output.Text(p.Col), output.Number(p.Cost)}
}

func (a *Answer) pairsTable() output.Table {
	table := output.Table{Name: "Pairs", Header: []string{"row", "col", "cost"}, Rows: make([][]output.Cell, 0, len(a.Document.Pairs))}
	if a.Document.Flags.Explain {
		table.Header = append(table.Header, "regret", "alternative")
	}
	for _, pair := range a.Document.Pairs {
		row := pairCells(pair)
		if pair.Explanation != nil && pair.Regret != nil {
			row = append(row, output.Number(*pair.Regret))
			if pair.Alternative != nil {
				row = append(row, output.Text(*pair.Alternative))
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func (a *Answer) summaryTable() output.Table {
	return output.Table{
		Name:   "Summary",
		Header: []string{"total", "pairs", "goal", "read"},
		Rows: [][]output.Cell{{
			output.Number(a.Document.Total), whole(len(a.Document.Pairs)),
			output.Text(describeGoal(a.Document.Flags)), output.Text(describeInput(a.Problem)),
		}},
	}
}

func (a *Answer) unmatchedTable() output.Table {
	table := output.Table{Name: "Unmatched", Header: []string{"side", "name"}}
	for _, name := range a.Document.UnmatchedRows {
		table.Rows = append(table.Rows, []output.Cell{output.Text("row"), output.Text(name)})
	}
	for _, name := range a.Document.UnmatchedCols {
		table.Rows = append(table.Rows, []output.Cell{output.Text("col"), output.Text(name)})
	}
	return table
}

func (a *Answer) rankingTables() []output.Table {
	pairs := output.Table{Name: "Pairs", Header: []string{"solution", "total", "row", "col", "cost"}}
	totals := output.Table{Name: "Summary", Header: []string{"solution", "total", "pairs"}}
	for k, s := range a.Solutions {
		rank, total := whole(k+1), output.Number(s.Total)
		totals.Rows = append(totals.Rows, []output.Cell{rank, total, whole(len(s.Pairs))})
		if len(s.Pairs) == 0 {
			pairs.Rows = append(pairs.Rows, []output.Cell{rank, total})
		}
		for _, pair := range s.Pairs {
			pairs.Rows = append(pairs.Rows, append([]output.Cell{rank, total}, pairCells(pair)...))
		}
	}
	return []output.Table{pairs, totals}
}

func whole(n int) output.Cell { return output.Number(output.FormatNumber(n)) }
