package board

import (
	"encoding/json"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

func (t *table[T]) total() json.Number { return output.FormatNumber(t.solver.Total()) }

func (t *table[T]) document() *job.Document {
	rows, cols := t.rosters[Rows].indexes(), t.rosters[Cols].indexes()
	return job.Describe(t.problem(), resultByPosition[T](t), func(i, j int) T {
		return t.solver.Cost(rows[i], cols[j])
	})
}

// resultByPosition returns a table's result in order of creation, with its numbers as U.
func resultByPosition[U, T job.Number](t *table[T]) *assign.Result[U] {
	rows, cols := renumberingOf(t.rosters[Rows]), renumberingOf(t.rosters[Cols])
	r := t.solver.Result()
	convert := func(x T) U { return U(x) }
	return &assign.Result[U]{
		Total:     U(r.Total),
		ColOf:     rearranged(r.ColOf, rows, cols.partner),
		RowOf:     rearranged(r.RowOf, cols, rows.partner),
		ColsOf:    rearranged(r.ColsOf, rows, cols.set),
		RowsOf:    rearranged(r.RowsOf, cols, rows.set),
		RowDuals:  rearranged(r.RowDuals, rows, convert),
		ColDuals:  rearranged(r.ColDuals, cols, convert),
		CoverRows: rows.set(r.CoverRows),
		CoverCols: cols.set(r.CoverCols),
	}
}

// renumbering translates a Solver's indexes of one side into positions in the order of creation.
type renumbering struct{ indexes, positions []int }

func renumberingOf(r *roster) renumbering { return renumbering{r.indexes(), r.positions()} }

// rearranged turns a list by index into one by position, converting each element.
func rearranged[E, F any](byIndex []E, n renumbering, convert func(E) F) []F {
	if byIndex == nil {
		return nil
	}
	list := make([]F, len(n.indexes))
	for position, at := range n.indexes {
		list[position] = convert(byIndex[at])
	}
	return list
}

func (n renumbering) partner(at int) int {
	if at == assign.Unmatched {
		return at
	}
	return n.positions[at]
}

// set returns the positions of the members among indexes, ascending.
func (n renumbering) set(indexes []int) []int {
	var positions []int
	for _, at := range indexes {
		if n.positions[at] != assign.Unmatched {
			positions = append(positions, n.positions[at])
		}
	}
	slices.Sort(positions)
	return positions
}
