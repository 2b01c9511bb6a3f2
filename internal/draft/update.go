package draft

import (
	"context"
	"slices"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
)

// update finds the solution of next as a stream would: from the present pairs, so that nobody moves who need not.
func (a *assignment) update(ctx context.Context, e Edit, next problem) (job.Solution, error) {
	if a.board == nil {
		b, err := a.current.boardWith(ctx, a.solution().Pairs)
		if err != nil {
			return job.Solution{}, err
		}
		a.board = b
	}
	edits, err := a.current.boardEdits(e, next)
	if err == nil {
		_, err = a.board.Apply(ctx, edits)
	}
	if err != nil {
		return job.Solution{}, err
	}
	found := a.board.Document().Solution
	if choices := next.costs.Choices; choices != nil {
		found.Ranks = choices.Rank(found.Pairs)
	}
	return found, nil
}

// boardWith returns a board that holds exactly these pairs, of all that are optimal.
func (p problem) boardWith(ctx context.Context, pairs []job.Pair) (*board.Board, error) {
	flags := p.flags
	flags.Seed, flags.Forbid = nil, nil
	p, _ = p.edited() // Start may turn the costs into floats
	b, _, err := board.Start(ctx, p.costs.With(flags))
	if err != nil {
		return nil, err
	}
	var forbidden []board.Edit
	for _, pair := range p.flags.Forbid {
		forbidden = append(forbidden, p.pairEdit(board.SetCost, pair, board.Cost{}))
	}
	if forbidden != nil {
		if _, err := b.Apply(ctx, forbidden); err != nil {
			return nil, err
		}
	}
	snapshot, wanted := b.Snapshot(), make([]board.Pair, len(pairs))
	for k, pair := range pairs {
		wanted[k] = board.Pair{Row: pair.RowIndex, Col: pair.ColIndex}
	}
	if slices.Equal(snapshot.Pairs, wanted) {
		return b, nil
	}
	snapshot.Pairs = wanted
	return board.Restore(ctx, snapshot)
}

func (p problem) pairEdit(op board.Op, pair [2]int, costs ...board.Cost) board.Edit {
	return board.Edit{Op: op, Name: p.costs.Rows.Names[pair[0]], Partners: []string{p.costs.Cols.Names[pair[1]]}, Costs: costs}
}

// boardEdits returns the steps by which a board goes from p to next.
func (p problem) boardEdits(e Edit, next problem) (edits []board.Edit, err error) {
	switch side, name := e.member(); e.Op {
	case Remove:
		return []board.Edit{{Op: board.Remove, Side: board.Side(side), Name: name}}, nil
	case Move:
		return []board.Edit{{Op: board.SetAt, Side: board.Side(side), Name: name, At: e.At}}, nil
	}
	for _, pin := range p.flags.Pin {
		if !slices.Contains(next.flags.Pin, pin) {
			edits = append(edits, p.pairEdit(board.Unpin, pin))
		}
	}
	pair := [2]int{slices.Index(p.costs.Rows.Names, e.Row), slices.Index(p.costs.Cols.Names, e.Col)}
	if e.Op == Forbid {
		edits = append(edits, p.pairEdit(board.SetCost, pair, board.Cost{}))
	} else if e.Op == SetCost || slices.Contains(p.flags.Forbid, pair) {
		costAt, err := next.costReader()
		if err != nil {
			return nil, err
		}
		edits = append(edits, p.pairEdit(board.SetCost, pair, costAt(pair[0], pair[1])))
	}
	if e.Op == Pin && !slices.Contains(p.flags.Pin, pair) {
		edits = append(edits, p.pairEdit(board.Pin, pair))
	}
	return edits, nil
}
