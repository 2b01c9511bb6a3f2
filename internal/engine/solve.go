package engine

import (
	"context"
	"errors"
)

// start is a way to choose the duals from which a solve sets out.
type start uint8

const (
	warmStart    start = iota // the present ones
	quickStart                // reduce the columns, and hold an auction if need be
	carefulStart              // zeros, so that no dual is larger than it has to be
)

// solve finds an optimal matching as the end of the paper's Section 3.1 does,
// by one update for each vertex. It tries ever more careful starts until the
// result is precise.
func (e *Engine[T]) solve(ctx context.Context, how start) error {
	e.beginSolving()
	defer e.endSolving()
	for knowsCover := false; how <= carefulStart; how++ {
		var err error
		if knowsCover && how == carefulStart {
			e.restartSplit()
		} else {
			err = e.restart(ctx, how)
		}
		if err == nil {
			err = e.repair(ctx, how != carefulStart)
		}
		switch {
		case errors.Is(err, errDrift) && how != carefulStart:
		case err != nil:
			return err
		case e.isPrecise():
			return nil
		default:
			knowsCover = e.split
		}
	}
	return e.refine(ctx)
}

// beginSolving sets aside the lists that serve changes.
func (e *Engine[T]) beginSolving() { e.solving, e.lists = true, listPolicy[T]{} }

func (e *Engine[T]) endSolving() {
	if e.solving {
		e.solving, e.lists = false, listPolicy[T]{}
	}
}

// restart gives the far side its starting duals, prices the leading side
// against them, and makes the pairs that need no search.
func (e *Engine[T]) restart(ctx context.Context, how start) error {
	near, wasFilling, sampling := e.leader(), e.filling, how != carefulStart && e.worthSampling()
	if sampling {
		near = e.singles()
	}
	far := near.other
	e.saveSide(near)
	e.saveSide(far)
	if how != warmStart {
		e.releaseAll()
		e.split = false
		clear(far.dual)
	}
	e.preparePrices(near)

	var also pass
	switch {
	case how == quickStart && e.dense && !e.grouped && near.room == far.room && !e.looksTied(near):
		also = reducePass
	case near.id == Rows && !sampling:
		also = pricePass
	}
	if err := e.surveyRows(ctx, also); err != nil {
		return err
	}
	e.filling = e.shouldFill()
	if how == warmStart && e.filling != wasFilling {
		return errDrift
	}
	if also == reducePass && (e.filling || e.limit > e.extent.high) {
		e.reduceColumns()
	}
	if how != warmStart {
		e.placeRestLevels()
	}
	if how == quickStart && sampling {
		e.sampleDuals(ctx)
	}
	if also != pricePass {
		e.everyLine(ctx, pricePass, near.id)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	e.takeChoices(near)
	if e.margin = 0; how != carefulStart {
		e.outbid(near)
		e.slackenAll()
	}
	return nil
}

// shouldFill reports whether more pairs come first. They do in mode any too if
// the limit dwarfs the costs, and then it is kept out of the arithmetic.
func (e *Engine[T]) shouldFill() bool {
	pathLength := float64(min(e.sides[Rows].count, e.sides[Cols].count) + 1)
	return e.mode != Any || !e.plainLimit && float64(e.limit) > 32*pathLength*float64(e.extent.largest())
}
