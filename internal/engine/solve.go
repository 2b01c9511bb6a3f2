package engine

import (
	"context"
	"errors"

	"example.com/rematch/internal/kernel"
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

// placeRestLevels suits far duals of at most 0. In mode any the limit goes to
// the leading side, which has the fewest vertices left to rest at it.
func (e *Engine[T]) placeRestLevels() {
	near := e.leader()
	far := near.other
	near.optional, far.optional = !e.filling, !e.filling || far.room > near.room
	near.rest, far.rest = e.limit, 0
}

func (e *Engine[T]) releaseAll() {
	rows := &e.sides[Rows]
	for v := int32(0); e.size > 0; v++ {
		e.release(rows, v)
	}
}

// looksTied reports whether a few lines each have two best costs. Reducing the
// columns then changes little, and is not worth a second pass over a large matrix.
func (e *Engine[T]) looksTied(near *side[T]) bool {
	const samples = 6
	if near.count < shortestListed {
		return false
	}
	for k := range samples {
		if first, second, _ := e.bestTwo(e.reader(), near, int32(k*near.count/samples)); first != second {
			return false
		}
	}
	return true
}

// reduceColumns sets each column's dual to its least cost, after each row's
// least cost is taken off. That removes any row and column offsets.
func (e *Engine[T]) reduceColumns() {
	cols, least := &e.sides[Cols], e.crew.workers[0].findings.least
	for k := 1; k < e.crew.busy; k++ {
		for col, x := range e.crew.workers[k].findings.least {
			least[col] = min(least[col], x)
		}
	}
	for col, x := range least {
		if x < kernel.Inf[T]() {
			cols.dual[col] = x
		}
	}
	if !e.filling {
		_, top := cols.dualRange()
		for col := range least {
			cols.dual[col] -= top
		}
	}
}

func (e *Engine[T]) preparePrices(near *side[T]) {
	e.choices = sized(e.choices, near.count)
	if e.dropLists(); e.listsFit(near.other.count) {
		e.startLists(oneSided, near)
	}
}

// priceAgain follows new far duals. It is short, and leaves all in order even
// when the solve is about to be cancelled.
func (e *Engine[T]) priceAgain(near *side[T]) {
	e.everyLine(context.Background(), pricePass, near.id)
	e.takeChoices(near)
}

// price finds the cheapest edge of v, with its reduced cost.
func (e *Engine[T]) price(w *worker[T], s *side[T], v int32) {
	choice := &e.choices[v]
	if e.lists.kind == noLists {
		choice.Cost, _, choice.To = e.bestTwo(&w.reader, s, v)
		return
	}
	e.buildList(w, s, v, w.reader.dense(s, v))
	choice.Cost, _, choice.To = twoLowestEdges(s.lists.of(v), s.other.dual)
}

// takeChoices sets the duals of the priced side, keeps the pairs that are
// still tight, and adds tight pairs greedily.
func (e *Engine[T]) takeChoices(near *side[T]) {
	far := near.other
	e.gauge = gauge[T]{}
	for w, dual := range far.duals() {
		if dual != 0 && far.live.has(int32(w)) {
			e.gauge.note(dual)
		}
	}
	for v := range near.live.members() {
		e.setDual(near, v, e.capDual(near, v, e.choices[v].Cost))
		if !e.stillTight(near, v, near.dual[v]) {
			e.release(near, v)
		}
	}
	for v := range near.live.members() {
		if e.isOpen(near, v) && e.choices[v].Cost == near.dual[v] {
			if w := e.tightAndSpare(near, v); w != None {
				e.link(near, v, w, e.costOf(near, v, w))
			}
		}
	}
	e.listOpen(near)
	e.listOpen(far)
}

func (e *Engine[T]) tightAndSpare(near *side[T], v int32) int32 {
	far := near.other
	if far.grouped {
		return e.neediestTight(near, v)
	}
	if w := e.choices[v].To; far.spare.has(w) {
		return w
	}
	if e.lists.kind != oneSided {
		return None
	}
	for _, edge := range near.lists.of(v) {
		if far.spare.has(edge.To) && edge.Cost-far.dual[edge.To] == near.dual[v] {
			return edge.To
		}
	}
	if near.lists.bound[v] > near.dual[v] {
		return None
	}
	// There are more ties than the list holds.
	tight := e.crew.workers[0].scratch(far.count)
	kernel.Below(tight, e.costs.denseLine(near.id, v), far.dual, kernel.Next(near.dual[v]))
	for word := range tight {
		tight[word] &= far.spare[word]
	}
	return tight.next(0)
}

// restartSplit starts afresh with the cover known. Each part is then solved
// from its covered side, and no cost enters the duals only to be displaced.
func (e *Engine[T]) restartSplit() {
	e.gauge, e.margin = gauge[T]{}, 0
	for id := range e.sides {
		s := &e.sides[id]
		s.rest = 0
		clear(s.dual)
	}
	for id := range e.sides {
		s := &e.sides[id]
		for v := range s.live.members() {
			if s.isCovered(v) {
				e.reprice(s, v)
			}
		}
	}
}
