package solution

import (
	"context"
	"fmt"
	"slices"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// ownPairs serves the state of a stream with a cost for moves, whose next change counts them from its present pairs.
func (c *Claim) ownPairs() [][2]string {
	pairs := [][2]string{}
	for _, pair := range c.Pairs {
		if pair.Row != nil && pair.Col != nil {
			pairs = append(pairs, [2]string{*pair.Row, *pair.Col})
		}
	}
	return pairs
}

// checkChanges checks what a result says about how it differs from the earlier one.
func (c *checker[T]) checkChanges(ctx context.Context, claimed claimedChanges, cells []cell) error {
	var pairs []job.Pair
	for _, at := range sortedCells(cells) {
		pairs = append(pairs, job.Pair{Col: c.Cols.Names[at.col], RowIndex: at.row, ColIndex: at.col})
	}
	actual := c.Compare(pairs)
	if claimed.Moved != nil && *claimed.Moved != actual.Moved {
		return fmt.Errorf(`"moved" is given as %d, but it is %d`, *claimed.Moved, actual.Moved)
	}
	for _, list := range []struct {
		field           string
		claimed, actual []string
	}{
		{"moves", endsOf(claimed.Moves), endsOf(actual.Moves)}, {"new_rows", claimed.NewRows, actual.NewRows},
		{"gone_rows", claimed.GoneRows, actual.GoneRows}, {"gone_cols", claimed.GoneCols, actual.GoneCols},
	} {
		if list.claimed != nil && !slices.Equal(slices.Sorted(slices.Values(list.claimed)), slices.Sorted(slices.Values(list.actual))) {
			return fmt.Errorf("%q is not how the pairs differ from the earlier ones, which is: %s", list.field, output.List(list.actual, job.NamesInMessage))
		}
	}
	if claimed.BestTotal == "" {
		return nil
	}
	best, err := c.bestTotal(ctx)
	if err == nil && !agrees(claimed.BestTotal, best, magnitude(best)) {
		return fmt.Errorf(`"best_total" is given as %s, but it is %s`, claimed.BestTotal, output.FormatNumber(best))
	}
	return err
}

// endsOf lists what each row loses and gains. A row with several moves may match those up in any way.
func endsOf(moves []job.Move) []string {
	if moves == nil {
		return nil
	}
	ends := []string{}
	for _, move := range moves {
		if move.From != nil {
			ends = append(ends, fmt.Sprintf("%q from %q", move.Row, *move.From))
		}
		if move.To != nil {
			ends = append(ends, fmt.Sprintf("%q to %q", move.Row, *move.To))
		}
	}
	return ends
}
