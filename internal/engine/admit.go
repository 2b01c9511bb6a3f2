package engine

import (
	"context"
	"fmt"
	"math"

	"example.com/rematch/internal/kernel"
)

// MaxCost is the largest magnitude of a cost in a problem of this size. An
// alternating path has at most min(rows, cols) edges of each kind, and duals
// and distances are sums of a few such paths.
func MaxCost[T Number](rows, cols int) T {
	if kernel.IsFloat[T]() {
		return T(math.Nextafter(float64(kernel.Never[T]()), 0))
	}
	return (kernel.Inf[T]()/16 + 1) / T(min(rows, cols)+1)
}

// maxCost also keeps the total in range, which with capacities has more terms.
func (e *Engine[T]) maxCost() T {
	rows, cols := &e.sides[Rows], &e.sides[Cols]
	bound := MaxCost[T](rows.count, cols.count)
	if e.grouped && !kernel.IsFloat[T]() {
		pairs := min(rows.room, cols.room, int64(rows.count)*int64(cols.count))
		bound = min(bound, T(int64(kernel.Inf[T]()/4)/(pairs+1)))
	}
	return bound
}

// extent bounds the allowed costs, in the engine's sense. Changes only widen it.
type extent[T Number] struct{ low, high T }

func noExtent[T Number]() extent[T] { return extent[T]{kernel.Inf[T](), -kernel.Inf[T]()} }

func (x *extent[T]) include(other extent[T]) {
	if other.low < x.low {
		x.low = other.low
	}
	if other.high > x.high {
		x.high = other.high
	}
}

func (x extent[T]) largest() T { return max(0, -x.low, x.high) }

// CheckCost judges one cost as the caller gave it.
func CheckCost[T Number](cost T, maximize bool, bound T) error {
	never := kernel.Never[T]()
	switch {
	case cost >= never, cost >= -bound && cost <= bound:
		return nil
	case !kernel.IsFloat[T]():
		return fmt.Errorf("%w: %v is beyond ±%v, the bound for integers at this size", ErrOverflow, cost, bound)
	case math.IsNaN(float64(cost)):
		return ErrNaN
	case maximize:
		return nil
	default:
		return ErrUnbounded
	}
}

// admit checks a line as the caller gave it, and returns its extent.
func admit[T Number](s Side, v int32, given Line[T], maximize bool, bound T) (extent[T], *CostError) {
	if x, ok := admitQuickly(given.Dense, maximize, bound); ok && given.Dense != nil {
		return x, nil
	}
	x := noExtent[T]()
	for w, cost := range given.All {
		if cost < x.low || cost > x.high || math.IsNaN(float64(cost)) {
			if err := CheckCost(cost, maximize, bound); err != nil {
				row, col := s.cell(v, w)
				return x, &CostError{Row: int(row), Col: int(col), Err: err}
			}
			if cost >= -bound {
				x.include(extent[T]{cost, cost})
			}
		}
	}
	if maximize {
		x = extent[T]{-x.high, -x.low}
	}
	return x, nil
}

// admitQuickly is admit for a dense line whose costs are all ordinary.
func admitQuickly[T Number](given []T, maximize bool, bound T) (x extent[T], ok bool) {
	switch low, high, ok := kernel.Extent(given); {
	case !ok || low < -bound || high > bound:
		return x, false
	case low > high:
		return noExtent[T](), true
	case maximize:
		return extent[T]{-high, -low}, true
	default:
		return extent[T]{low, high}, true
	}
}

// findings is what one worker learns in a survey.
type findings[T Number] struct {
	extent extent[T]
	fault  *CostError // the first
	least  []T        // by column, of cost minus the row's least cost
}

func (f *findings[T]) reset(reduce bool, cols int) {
	f.extent, f.fault, f.least = noExtent[T](), nil, f.least[:0]
	if reduce {
		f.least = sized(f.least, cols)
		kernel.Fill(f.least, kernel.Inf[T]())
	}
}

// surveyBlock reports whether a run of rows could be passed as one line, which
// is quicker where rows are short.
func (e *Engine[T]) surveyBlock(w *worker[T], from, to int) bool {
	p := w.view.problem
	if p == nil || !e.dense {
		return false
	}
	x, ok := admitQuickly(p.Dense[from*p.Size[Cols]:to*p.Size[Cols]], w.view.negate, e.crew.bound)
	if ok {
		w.findings.extent.include(x)
	}
	return ok
}

func (e *Engine[T]) survey(w *worker[T], row int32) (ok bool) {
	f, p := &w.findings, w.view.problem
	if f.fault != nil {
		return false
	}
	var x extent[T]
	if p != nil && e.dense {
		x, ok = admitQuickly(p.denseRow(row), w.view.negate, e.crew.bound)
	}
	switch {
	case ok:
	case p != nil:
		x, f.fault = admit(Rows, row, p.Row(row), w.view.negate, e.crew.bound)
	default:
		x, f.fault = admit(Rows, row, e.wholeLine(e.store, Rows, row), false, e.crew.bound)
	}
	f.extent.include(x)
	if len(f.least) > 0 && f.fault == nil {
		kernel.LowerTo(f.least, w.reader.from.denseLine(Rows, row), x.low)
	}
	return f.fault == nil
}

// surveyRows checks all costs and finds their extent, along with more work.
func (e *Engine[T]) surveyRows(ctx context.Context, also pass) error {
	e.crew.bound = e.maxCost()
	e.everyLine(ctx, surveyPass|also, Rows)
	var first *CostError
	e.extent = noExtent[T]()
	for k := range e.crew.busy {
		f := &e.crew.workers[k].findings
		e.extent.include(f.extent)
		if f.fault != nil && (first == nil || f.fault.Row < first.Row) {
			first = f.fault
		}
	}
	if first != nil {
		return first
	}
	if e.mode == Any && kernel.Abs(e.limit) > e.crew.bound {
		return fmt.Errorf("%w: the limit %v is beyond ±%v, the bound for integers at this size",
			ErrOverflow, e.signed(e.limit), e.crew.bound)
	}
	return ctx.Err()
}
