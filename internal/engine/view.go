package engine

import "example.com/rematch/internal/kernel"

// panelWidth is the number of columns that share a cache line.
const panelWidth = 8

// view reads the caller's problem in the engine's sense, a line at a time, so
// that solving needs neither a negated nor a transposed copy.
type view[T Number] struct {
	problem *Problem[T]
	negate  bool

	costs []T
	edges []Edge[T]

	panel      []T   // the columns from panelStart on, one after the other
	panelStart int32 // or None
	lastColumn int32
}

func (w *view[T]) at(row, col int32) T {
	cost := w.problem.At(row, col)
	if w.negate {
		return flipped(cost)
	}
	return cost
}

func (w *view[T]) denseLine(s Side, v int32) []T {
	var costs []T
	if s == Rows {
		costs = w.problem.denseRow(v)
	} else {
		costs = w.column(v)
	}
	if w.negate {
		w.costs = sized(w.costs, len(costs))
		kernel.Negate(w.costs, costs)
		costs = w.costs
	}
	return costs
}

func (w *view[T]) sparseLine(s Side, v int32) []Edge[T] {
	edges := w.problem.sparseLine(s, v)
	if !w.negate {
		return edges
	}
	w.edges = w.edges[:0]
	for _, edge := range edges {
		if edge.Cost > -kernel.Never[T]() {
			w.edges = append(w.edges, Edge[T]{To: edge.To, Cost: 0 - edge.Cost})
		}
	}
	return w.edges
}

// column gathers one column. A caller that walks the columns in order gets
// them a panel at a time, which reads each cache line once.
func (w *view[T]) column(col int32) []T {
	p := w.problem
	rows, cols := p.Size[Rows], p.Size[Cols]
	start := col &^ (panelWidth - 1)
	inOrder := col == w.lastColumn+1
	w.lastColumn = col
	if inOrder && start != w.panelStart && rows > 0 {
		w.panel, w.panelStart = sized(w.panel, min(panelWidth, cols)*rows), start
		transposePanel(w.panel, rows, p.Dense[start:], cols, rows, min(panelWidth, cols-int(start)))
	}
	if start == w.panelStart {
		return w.panel[int(col-start)*rows:][:rows]
	}
	w.costs = sized(w.costs, rows)
	at := int(col)
	for row := range w.costs {
		w.costs[row] = p.Dense[at]
		at += cols
	}
	return w.costs
}

// transposePanel copies width columns of src to as many rows of dst.
func transposePanel[T Number](dst []T, dstStride int, src []T, srcStride, rows, width int) {
	if width < panelWidth {
		for row := range rows {
			for col := range width {
				dst[col*dstStride+row] = src[row*srcStride+col]
			}
		}
		return
	}
	line := func(col int) []T { return dst[col*dstStride:][:rows] }
	a, b, c, d, e, f, g, h := line(0), line(1), line(2), line(3), line(4), line(5), line(6), line(7)
	for row := range rows {
		from := (*[panelWidth]T)(src[row*srcStride:])
		a[row], b[row], c[row], d[row] = from[0], from[1], from[2], from[3]
		e[row], f[row], g[row], h[row] = from[4], from[5], from[6], from[7]
	}
}
