package fair

import (
	"context"
	"fmt"
)

var errAwaitingAssign = fmt.Errorf("%w: it needs package assign", ErrMethod)

func newMatchingKeeper(context.Context, *envyGraph) (reassigner, error) {
	return nil, errAwaitingAssign
}

func repeatedMatching(context.Context, [][]float64) ([][]int, error) { return nil, errAwaitingAssign }
