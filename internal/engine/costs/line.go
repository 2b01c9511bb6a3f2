package costs

import (
	"cmp"
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/kernel"
)

// Edge is an allowed pair as one of its vertices sees it.
type Edge[T Number] struct {
	To   int32
	Tag  uint32 // for the container's own use; it fills what would be padding
	Cost T
}

// Line is the costs around one vertex: Dense, which may hold forbidden costs, or
// else Edges in ascending order.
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

// Negated is the cost of a gain, or the gain of a cost. What is forbidden stays so.
func Negated[T Number](cost T) T {
	if cost >= kernel.Never[T]() {
		return kernel.Inf[T]()
	}
	return 0 - cost
}

// TwoLowest is kernel.TwoLowest for edges.
func TwoLowest[T Number](edges []Edge[T], duals []T) (first, second T, at int32) {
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
	if firstOutOfOrder(edges) == None {
		return None
	}
	slices.SortFunc(edges, func(a, b Edge[T]) int { return cmp.Compare(a.To, b.To) })
	return firstOutOfOrder(edges)
}

// firstOutOfOrder returns the first far end that is not above the one before it, or None.
func firstOutOfOrder[T Number](edges []Edge[T]) int32 {
	for k := 1; k < len(edges); k++ {
		if edges[k].To <= edges[k-1].To {
			return edges[k].To
		}
	}
	return None
}

// appendNegated leaves out the edges that negating makes forbidden.
func appendNegated[T Number](to, edges []Edge[T]) []Edge[T] {
	for _, edge := range edges {
		if edge.Cost > -kernel.Never[T]() {
			to = append(to, Edge[T]{To: edge.To, Cost: 0 - edge.Cost})
		}
	}
	return to
}

// Scratch is one goroutine's room for lines that a Source does not hold as they
// are. The zero value is ready to use.
type Scratch[T Number] struct {
	line       Line[T]
	panel      []T // the columns from panelStart on, one after the other; or empty
	panelStart int32
	nextColumn int32 // of a walk in order
}

// Reset must come before s serves another Source, or one whose costs have changed.
func (s *Scratch[T]) Reset() { s.panel, s.nextColumn = s.panel[:0], 0 }

// WalkFrom is a hint that the lines from v on will be read in order.
func (s *Scratch[T]) WalkFrom(v int32) { s.nextColumn = v }

// Dense is room for a dense line of the given length.
func (s *Scratch[T]) Dense(length int) []T {
	s.line.Dense = buffer.Sized(s.line.Dense, length)
	return s.line.Dense
}

// NegateDense returns a dense line negated, in s.
func (s *Scratch[T]) NegateDense(line []T) []T {
	negated := s.Dense(len(line))
	kernel.Negate(negated, line)
	return negated
}

// NegateEdges returns a line of edges negated, in s.
func (s *Scratch[T]) NegateEdges(edges []Edge[T]) []Edge[T] {
	s.line.Edges = appendNegated(s.line.Edges[:0], edges)
	return s.line.Edges
}
