package engine

import "example.com/rematch/internal/kernel"

// epsilon is the spacing of floats at 1.
const epsilon = 1.0 / (1 << 52)

// gauge watches the duals. They remember every cost that passed through them:
// a float dual that was once 1e18 has lost its digits below 128 for good.
type gauge[T Number] struct {
	wear    float64 // epsilon times this bounds the rounding in all duals together
	peak    T       // the largest magnitude of a dual since they were last centred
	centred T       // the peak just after that
	dropped bool    // a search has ended at a rest level since then
}

func (g *gauge[T]) note(dual T) {
	magnitude := kernel.Abs(dual)
	if magnitude > g.peak {
		g.peak = magnitude
	}
	g.wear += float64(magnitude)
}

// dualLimit is the magnitude past which the duals must be found anew. Below it
// no integer distance overflows; see MaxCost.
func (e *Engine[T]) dualLimit() T {
	limit := kernel.Inf[T]() / 16 * 3
	if e.mode == Any && e.filling {
		limit = min(limit, e.limit/8)
	}
	return limit
}

// isPrecise tallies the matching and reports whether its total is safely
// within a billionth of the chosen costs' magnitudes of the optimum.
func (e *Engine[T]) isPrecise() bool {
	e.tally()
	if !kernel.IsFloat[T]() {
		return true
	}
	scale := float64(e.draft.magnitude.Value())
	if scale == 0 && (e.extent.low >= 0 || e.size == 0) {
		if e.filling {
			e.zeroDuals()
			return true
		}
		// No matching of this size is cheaper, so only the size is in question.
		scale = float64(kernel.Abs(e.limit))
	}
	budget := float64(scale*(1e-9/4/epsilon)) - e.restWear()
	if e.gauge.wear <= budget {
		return true
	}
	e.gauge.wear = e.measureWear()
	return e.gauge.wear <= budget/2
}

// restWear is the rounding that the rest levels add to a certificate, whose
// duals are measured from them. What the limit accounts for cannot be helped.
func (e *Engine[T]) restWear() float64 {
	var level T
	for id := range e.sides {
		if s := &e.sides[id]; s.optional {
			level += max(0, kernel.Abs(s.rest)-kernel.Abs(e.limit))
		}
	}
	return float64(float64(level) * float64(e.size+1))
}

// zeroDuals certifies pairs that cost nothing where no cost is negative.
func (e *Engine[T]) zeroDuals() {
	if e.gauge.wear+e.restWear() == 0 {
		return
	}
	e.dropLists()
	for id := range e.sides {
		s := &e.sides[id]
		e.saveSide(s)
		clear(s.dual)
		s.rest = 0
	}
	e.gauge = gauge[T]{}
}

// measureWear reads the whole problem for the rounding that is really there,
// which is most often far below the gauge's running bound.
func (e *Engine[T]) measureWear() float64 {
	rows, cols := &e.sides[Rows], &e.sides[Cols]
	var gap, magnitudes float64
	for row := range rows.live.members() {
		dual, worst := rows.dual[row], T(0)
		for col, cost := range e.line(Rows, row).All {
			slack := cost - cols.dual[col] - dual
			if slack < worst && !rows.linked(row, col) && (!e.split || rows.isCovered(row) != cols.isCovered(col)) {
				worst = slack
			}
		}
		gap -= float64(float64(worst) * float64(min(rows.capacityOf(row), cols.count)))
		for _, pair := range rows.partners(row) {
			if e.split && rows.isCovered(row) == cols.isCovered(pair.To) {
				continue
			}
			if slack := pair.Cost - cols.dual[pair.To] - dual; slack > 0 || !e.grouped {
				gap += float64(kernel.Abs(slack))
			}
			magnitudes += float64(kernel.Abs(dual) + kernel.Abs(cols.dual[pair.To]))
		}
	}
	return float64(gap/epsilon) + magnitudes
}

// renormalise undoes drift between changes. Raising all duals of one side and
// lowering the other's alike changes no slack, and searches do that by the way.
func (e *Engine[T]) renormalise() {
	switch {
	case e.split:
	case !e.filling:
		e.spreadRestLevels()
	case e.gauge.peak/2 > e.gauge.centred:
		e.centreDuals()
	}
}

func (e *Engine[T]) centreDuals() {
	far := e.leader().other
	shift := far.rest
	if !far.optional {
		var sum float64
		for w := range far.live.members() {
			sum += float64(far.dual[w])
		}
		shift = T(sum / float64(max(far.occupied, 1)))
	}
	e.gauge.peak = 0
	for _, s := range [...]*side[T]{far, far.other} {
		shift = -shift
		s.rest += shift
		for v := range s.live.members() {
			e.setDual(s, v, s.dual[v]+shift)
		}
		e.shiftLists(s, shift)
	}
	e.gauge.centred = e.gauge.peak
}

// spreadRestLevels serves mode any while everybody is matched. The two levels
// add up to the limit, but nothing else pins them then, and searches from both
// ends are cut short unless both sides have room below theirs.
func (e *Engine[T]) spreadRestLevels() {
	rows, cols := &e.sides[Rows], &e.sides[Cols]
	if !e.gauge.dropped && e.gauge.centred != 0 || int64(e.size) != rows.room || rows.room != cols.room {
		return
	}
	_, rowTop := rows.dualRange()
	_, colTop := cols.dualRange()
	room := e.limit - rowTop - colTop
	if level := colTop + room/2; room > 0 && kernel.Abs(level) <= kernel.Abs(e.limit)+kernel.Abs(e.books.magnitude.Value()) {
		cols.rest = level
		rows.rest = max(e.limit-cols.rest, rowTop)
	}
	e.gauge.dropped, e.gauge.centred = false, e.gauge.peak
}

// LargestDual bounds the magnitude of the duals.
func (e *Engine[T]) LargestDual() T { return e.gauge.peak }
