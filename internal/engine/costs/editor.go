package costs

import (
	"slices"

	"example.com/rematch/internal/engine/bitset"
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/parallel"
	"example.com/rematch/internal/kernel"
)

// Editor writes the caller's changes to a Store. Every cost in the store has
// passed Check and is in the sense of minimising. A refused write changes
// nothing, and Rollback undoes all writes since the last Commit.
//
// The setters take indexes that are in range and slices of the right length.
type Editor[T Number] struct {
	store    Store[T]
	size     [2]int
	dense    bool
	maximize bool
	plain    plainCosts[T]
	incoming Line[T]
	scratch  Scratch[T]

	edits    []edit[T]
	replaced Line[T]   // the lines that edits overwrote, end to end
	left     []float64 // likewise the points that were moved
}

type editKind uint8

const (
	cellEdit editKind = iota
	lineEdit
	growEdit
	moveEdit
	unbarEdit
	discountEdit
)

// edit is one write to the store, with what it replaced.
type edit[T Number] struct {
	kind editKind
	side Side
	v    int32
	col  int32 // of a cell, whose row is v
	cost T
	from int // where the line starts in Editor.replaced, or the point in Editor.left
}

// Load replaces the store by a copy of p, whose costs have been checked. It cannot be undone.
func (e *Editor[T]) Load(p Problem[T], maximize bool, team *parallel.Team, workers int) {
	e.store = p.Copy(maximize, e.store, team, workers)
	e.size, e.dense, e.maximize = p.Size(), p.Layout() != Sparse, maximize
}

// Store is the costs as they stand.
func (e *Editor[T]) Store() Store[T] { return e.store }

// SetDense replaces all costs around v, and returns their extent. Those at the
// vacant indexes are ignored.
func (e *Editor[T]) SetDense(s Side, v int32, given []T, vacant *bitset.Indexed, bound T) (Extent[T], *Error) {
	in := &e.incoming
	in.Dense = append(in.Dense[:0], given...)
	for w := range vacant.Members() {
		if int(w) >= len(given) {
			break
		}
		in.Dense[w] = kernel.Inf[T]()
	}
	x, fault := checkLine(s, v, Line[T]{Dense: in.Dense}, e.maximize, bound)
	if fault != nil {
		return x, fault
	}
	if e.maximize {
		kernel.Negate(in.Dense, in.Dense)
	}
	if !e.dense {
		in.Edges = in.Edges[:0]
		for w, cost := range (Line[T]{Dense: in.Dense}).All {
			in.Edges = append(in.Edges, Edge[T]{To: w, Cost: cost})
		}
	}
	e.replaceLine(s, v)
	return x, nil
}

// SetEdges replaces all costs around v, and returns their extent. The pairs not
// named are forbidden.
func (e *Editor[T]) SetEdges(s Side, v int32, to []int, given []T, bound T) (Extent[T], *Error) {
	in := &e.incoming
	in.Edges = in.Edges[:0]
	for k, w := range to {
		in.Edges = append(in.Edges, Edge[T]{To: int32(w), Cost: given[k]})
	}
	if w := sortEdges(in.Edges); w != None {
		return Extent[T]{}, errorAt(s, v, w, ErrDuplicate)
	}
	x, fault := checkLine(s, v, Line[T]{Edges: in.Edges}, e.maximize, bound)
	if fault != nil {
		return x, fault
	}
	allowed := in.Edges[:0]
	for _, edge := range in.Edges {
		edge.Cost = e.minimised(edge.Cost)
		if edge.Cost < kernel.Never[T]() {
			allowed = append(allowed, edge)
		}
	}
	in.Edges = allowed
	if e.dense {
		in.Dense = buffer.Sized(in.Dense, e.size[s.Other()])
		kernel.Fill(in.Dense, kernel.Inf[T]())
		for _, edge := range in.Edges {
			in.Dense[edge.To] = edge.Cost
		}
	}
	e.replaceLine(s, v)
	return x, nil
}

func (e *Editor[T]) minimised(cost T) T {
	if e.maximize {
		return Negated(cost)
	}
	return cost
}

func (e *Editor[T]) replaceLine(s Side, v int32) {
	log, old := &e.replaced, LineOf(e.store, s, v, &e.scratch)
	e.edits = append(e.edits, edit[T]{kind: lineEdit, side: s, v: v, from: len(log.Dense) + len(log.Edges)})
	log.Dense = append(log.Dense, old.Dense...)
	log.Edges = append(log.Edges, old.Edges...)
	e.store.Replace(s, v, e.incoming)
}

// Move puts v of a store of points at a point that has passed Space.Check, or nowhere if
// that is nil. Like any new line, it ends the bars on v. It returns the extent of all costs.
func (e *Editor[T]) Move(s Side, v int32, at []float64) Extent[T] {
	points := PointsOf(e.store)
	for _, w := range points.Barred(s, v) {
		row, col := s.Cell(v, w)
		e.edits = append(e.edits, edit[T]{kind: unbarEdit, v: row, col: col})
		points.bar(row, col, false)
	}
	e.edits = append(e.edits, edit[T]{kind: moveEdit, side: s, v: v, from: len(e.left)})
	e.left = append(e.left, points.Point(s, v)...)
	points.Place(s, v, at)
	return points.Extent()
}

// SetCost replaces one cost. It returns the old and the new one as stored.
func (e *Editor[T]) SetCost(row, col int32, given, bound T) (old, cost T, fault *Error) {
	if err := Check(given, e.maximize, bound); err != nil {
		return 0, 0, errorAt(Rows, row, col, err)
	}
	old, cost = e.store.At(row, col), e.minimised(given)
	e.edits = append(e.edits, edit[T]{kind: cellEdit, v: row, col: col, cost: old})
	e.store.Set(row, col, cost)
	return old, cost, nil
}

// Grow adds a vertex with no allowed pair at the end of a side.
func (e *Editor[T]) Grow(s Side) {
	e.edits = append(e.edits, edit[T]{kind: growEdit, side: s})
	e.size[s]++
	e.store.Resize(s, e.size[s])
}

// Edited reports whether there is anything to undo.
func (e *Editor[T]) Edited() bool { return len(e.edits) > 0 }

// Commit makes the writes so far final.
func (e *Editor[T]) Commit() {
	e.edits = e.edits[:0]
	e.replaced.Dense = e.replaced.Dense[:0]
	e.replaced.Edges = e.replaced.Edges[:0]
	e.left = e.left[:0]
}

// Rollback undoes the writes since the last Commit.
func (e *Editor[T]) Rollback() {
	log := &e.replaced
	for _, edit := range slices.Backward(e.edits) {
		switch {
		case edit.kind == cellEdit:
			e.store.Set(edit.v, edit.col, edit.cost)
		case edit.kind == growEdit:
			e.size[edit.side]--
			e.store.Resize(edit.side, e.size[edit.side])
		case edit.kind == discountEdit:
			e.toggleDiscount(Cell{edit.v, edit.col}, edit.cost)
		case edit.kind == unbarEdit:
			PointsOf(e.store).bar(edit.v, edit.col, true)
		case edit.kind == moveEdit:
			PointsOf(e.store).Place(edit.side, edit.v, e.left[edit.from:])
			e.left = e.left[:edit.from]
		case e.dense:
			e.store.Replace(edit.side, edit.v, Line[T]{Dense: log.Dense[edit.from:]})
			log.Dense = log.Dense[:edit.from]
		default:
			e.store.Replace(edit.side, edit.v, Line[T]{Edges: log.Edges[edit.from:]})
			log.Edges = log.Edges[:edit.from]
		}
	}
	e.Commit()
}

// CopyFrom makes e an Editor that shares nothing with from, and can undo the same writes.
func (e *Editor[T]) CopyFrom(from *Editor[T]) {
	*e = Editor[T]{
		store: from.store.Clone(), size: from.size, dense: from.dense, maximize: from.maximize, left: slices.Clone(from.left),
		plain: from.plain.clone(),
		edits: slices.Clone(from.edits), replaced: Line[T]{slices.Clone(from.replaced.Dense), slices.Clone(from.replaced.Edges)},
	}
}

// Vertex is a row or a column.
type Vertex struct {
	Side  Side
	Index int32
}

// Cell is a row and a column.
type Cell struct{ Row, Col int32 }

// Changes lists the lines and the single costs that a change has replaced.
type Changes struct {
	Lines []Vertex
	Cells []Cell
}
