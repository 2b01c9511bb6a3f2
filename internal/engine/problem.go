package engine

import (
	"cmp"
	"slices"

	"example.com/rematch/internal/hugepage"
	"example.com/rematch/internal/kernel"
)

// Edge is an allowed pair as one of its vertices sees it.
type Edge[T Number] struct {
	To   int32
	tag  uint32 // for the container's own use
	Cost T
}

// Line is the costs around one vertex: Dense if that is not nil, else Edges in
// ascending order.
type Line[T Number] struct {
	Dense []T
	Edges []Edge[T]
}

// All yields the pairs that are not forbidden, those with a NaN among them.
func (l Line[T]) All(yield func(to int32, cost T) bool) {
	never := kernel.Never[T]()
	for to, cost := range l.Dense {
		if forbidden := cost >= never; !forbidden && !yield(int32(to), cost) {
			return
		}
	}
	for _, edge := range l.Edges {
		if forbidden := edge.Cost >= never; !forbidden && !yield(edge.To, edge.Cost) {
			return
		}
	}
}

// twoLowestEdges is kernel.TwoLowest for edges.
func twoLowestEdges[T Number](edges []Edge[T], duals []T) (first, second T, at int32) {
	first, second = kernel.Inf[T](), kernel.Inf[T]()
	for _, edge := range edges {
		switch x := edge.Cost - duals[edge.To]; {
		case x >= second:
		case x < first:
			first, second, at = x, first, edge.To
		default:
			second = x
		}
	}
	return first, second, at
}

func findEdge[T Number](edges []Edge[T], to int32) (int, bool) {
	low, high := 0, len(edges)
	for low < high {
		if middle := int(uint(low+high) >> 1); edges[middle].To < to {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low < len(edges) && edges[low].To == to
}

func costIn[T Number](edges []Edge[T], to int32) T {
	if k, found := findEdge(edges, to); found {
		return edges[k].Cost
	}
	return kernel.Inf[T]()
}

// sortEdges orders edges and returns a vertex that occurs twice, or None.
func sortEdges[T Number](edges []Edge[T]) (repeated int32) {
	slices.SortFunc(edges, func(a, b Edge[T]) int { return cmp.Compare(a.To, b.To) })
	for k := 1; k < len(edges); k++ {
		if edges[k].To == edges[k-1].To {
			return edges[k].To
		}
	}
	return None
}

// Problem is the caller's costs, which the engine only reads.
type Problem[T Number] struct {
	Size  [2]int
	Dense []T // row-major
	// A sparse problem lists its edges once for each side.
	starts [2][]int
	edges  [2][]Edge[T]
}

// NewSparse builds a sparse problem from count cells, whose indexes are in range.
func NewSparse[T Number](rows, cols, count int, cell func(k int) (row, col int, cost T)) (*Problem[T], error) {
	p := &Problem[T]{Size: [2]int{rows, cols}}
	p.starts[Rows], p.edges[Rows] = bucket(rows, count, cell)
	for row := range int32(rows) {
		if col := sortEdges(p.Row(row).Edges); col != None {
			return nil, &CostError{Row: int(row), Col: int(col), Err: ErrDuplicate}
		}
	}
	p.dropForbidden()
	byRow := p.edges[Rows]
	p.starts[Cols], p.edges[Cols] = bucket(cols, len(byRow), func(k int) (int, int, T) {
		return int(byRow[k].To), int(byRow[k].tag), byRow[k].Cost
	})
	return p, nil
}

// bucket groups cells by their first index, in the order given. Each edge is
// tagged with that index.
func bucket[T Number](vertices, count int, cell func(k int) (int, int, T)) ([]int, []Edge[T]) {
	starts, edges := make([]int, vertices+2), hugepage.Make[Edge[T]](count)
	for k := range count {
		v, _, _ := cell(k)
		starts[v+2]++
	}
	for v := range vertices {
		starts[v+2] += starts[v+1]
	}
	for k := range count {
		v, to, cost := cell(k)
		edges[starts[v+1]] = Edge[T]{To: int32(to), tag: uint32(v), Cost: cost}
		starts[v+1]++
	}
	return starts[:vertices+1], edges
}

func (p *Problem[T]) dropForbidden() {
	starts := p.starts[Rows]
	p.edges[Rows] = slices.DeleteFunc(p.edges[Rows], func(edge Edge[T]) bool { return edge.Cost >= kernel.Never[T]() })
	clear(starts)
	for _, edge := range p.edges[Rows] {
		starts[edge.tag+1]++
	}
	for row := range p.Size[Rows] {
		starts[row+1] += starts[row]
	}
}

// IsDense reports whether p is a matrix.
func (p *Problem[T]) IsDense() bool { return p.starts[Rows] == nil }

func (p *Problem[T]) sparseLine(s Side, v int32) []Edge[T] {
	return p.edges[s][p.starts[s][v]:p.starts[s][v+1]]
}

func (p *Problem[T]) denseRow(row int32) []T { return p.Dense[int(row)*p.Size[Cols]:][:p.Size[Cols]] }

// Row is the costs of one row as the caller gave them.
func (p *Problem[T]) Row(row int32) Line[T] {
	if p.IsDense() {
		return Line[T]{Dense: p.denseRow(row)}
	}
	return Line[T]{Edges: p.sparseLine(Rows, row)}
}

// At is one cost as the caller gave it, or Inf for a missing edge.
func (p *Problem[T]) At(row, col int32) T {
	if p.IsDense() {
		return p.Dense[int(row)*p.Size[Cols]+int(col)]
	}
	return costIn(p.sparseLine(Rows, row), col)
}
